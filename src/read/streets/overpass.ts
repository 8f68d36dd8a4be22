/** OpenStreetMap as the JSON of Overpass and of the API. */

import { InputError, quote } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import type { Source } from "../bytes/source.js";
import type { Reading } from "../reading.js";
import { isObject, type JsonObject } from "../table/json.js";
import type { OsmListener } from "./elements.js";
import { readOsm, refuseIfCutShort } from "./osm.js";
import type { StreetSettings } from "./settings.js";

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function readOverpass(
  reply: JsonObject,
  source: Source,
  reading: Reading,
  settings: StreetSettings,
): Promise<Graph> {
  reading.format = "OpenStreetMap JSON";
  refuseIfCutShort(String(reply.remark ?? ""), reading.file);
  // "out skel" repeats elements without their tags, which must not undo those that have them.
  const elements = listOf(reply.elements).filter(isObject);
  const tagged = new Set(elements.filter(({ tags }) => tags).map(({ type, id }) => `${type} ${id}`));
  const kept = elements.filter(({ type, id, tags }) => tags || !tagged.has(`${type} ${id}`));
  const parse = async (_: unknown, listener: OsmListener): Promise<void> => {
    for (const element of kept) report(element, listener, reading.file);
  };
  return readOsm(source, parse, reading, settings);
}

function report(element: JsonObject, listener: OsmListener, file: string): void {
  const { type, lat, lon } = element;
  const id = Number(element.id);
  const tags = (): Map<string, string> =>
    new Map(Object.entries(isObject(element.tags) ? element.tags : {}).map(([key, value]) => [key, String(value)]));
  if (type === "node" && typeof lat === "number" && typeof lon === "number") listener.node?.(id, lat, lon, tags());
  if (type === "way" && listener.way) {
    if (!Array.isArray(element.nodes)) {
      throw new InputError(`${file}: way ${quote(element.id)} does not list its nodes. Download it with "out geom".`);
    }
    const positions = listOf(element.geometry).flatMap((point) =>
      isObject(point) ? [Number(point.lat), Number(point.lon)] : [NaN, NaN],
    );
    listener.way({ id, tags: tags(), nodes: element.nodes.map(Number), positions });
  }
  if (type === "relation" && listener.relation) {
    const members = listOf(element.members)
      .filter(isObject)
      .map(({ type, ref, role }) => ({ type: String(type), id: Number(ref), role: String(role ?? "") }));
    listener.relation({ id, tags: tags(), members });
  }
}
