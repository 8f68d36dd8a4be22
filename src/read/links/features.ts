import type { Graph } from "../../network/graph.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { StreetSettings } from "../streets/settings.js";
import type { Json } from "../table/json.js";

export async function readFeatures(
  json: Json,
  reading: Reading,
  _options: NetworkReadOptions,
  settings: StreetSettings,
): Promise<Graph> {
  return (await import("../streets/geojson.js")).readGeoJson(json.value, reading, settings);
}
