/** KML and GPX, as GeoJSON. */

import { gpx, kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import { damaged, damageIn } from "../bytes/damage.js";
import { walkXml } from "../bytes/xml.js";
import type { JsonObject } from "../table/json.js";

/** What the library adds for drawing. As columns, they would only clutter the list of those not used. */
const STYLE = /^(style|icon|stroke|fill|label-|_gpx|coordinateProperties|visibility$)/;

export function markupFeatures(xml: string, format: "KML" | "GPX", file: string): JsonObject[] {
  // The library's parser forgives much, and would lose the rest of a damaged file in silence.
  walkXml(xml, file, {});
  try {
    const document = new DOMParser({ onError: () => {} }).parseFromString(xml, "text/xml");
    return (format === "KML" ? kml(document) : gpx(document)).features.map(({ geometry, properties }) => ({
      type: "Feature",
      geometry,
      properties: Object.fromEntries(Object.entries(properties ?? {}).filter(([key]) => !STYLE.test(key))),
    }));
  } catch (error) {
    throw damaged(file, `${format} file`, damageIn(error));
  }
}
