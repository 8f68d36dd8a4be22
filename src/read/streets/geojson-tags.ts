/** From a GeoJSON feature's properties, as osmium, GDAL, OSMnx and Geofabrik write them, to OpenStreetMap's tags. */

import { InputError, quote } from "../../errors.js";
import { parseYesNo } from "../table/amounts.js";
import { isObject } from "../table/json.js";
import type { Tags } from "./access.js";
import { PROFILES } from "./profiles.js";

/** Whether there is an `fclass` that names a class of street, as in Geofabrik's shapefiles. */
export function hasRoadClass(properties: unknown): boolean {
  const fclass = entriesOf(properties).find(([key]) => key === "fclass")?.[1];
  if (typeof fclass !== "string") return false;
  return fclass.startsWith("track_grade") || Object.values(PROFILES).some(({ speeds }) => speeds.has(fclass));
}

/**
 * One set of tags, or several where properties are lists, as for a street that OSMnx merged from several ways. Each
 * listed value is then in at least one set.
 */
export function tagsOf(properties: unknown, byFclass: boolean, cite: string): Tags[] {
  const lists = new Map<string, string[]>();
  for (const [key, value] of entriesOf(properties)) {
    const values = valuesOf(value);
    if (values.length > 0) lists.set(key, values);
  }
  // GDAL folds the tags that have no column into "key"=>"value".
  for (const [, key, value] of lists.get("other_tags")?.[0].matchAll(/"([^"]*)"=>"([^"]*)"/g) ?? [])
    lists.set(key, [value]);
  for (const key of ["name", "ref"]) {
    const names = lists.get(key);
    if (names) lists.set(key, [names.join(" / ")]);
  }
  // Lists of ids say nothing of travel, and can be long.
  lists.delete("osmid");

  const count = [...lists.values()].reduce((most, values) => Math.max(most, values.length), 1);
  return Array.from({ length: count }, (_, part) => {
    const tags = new Map([...lists].map(([key, values]) => [key, values[part % values.length]]));
    if (byFclass) applyFclass(tags);
    for (const key of ["bridge", "tunnel"]) if (/^(f|false|n|0)$/i.test(tags.get(key) ?? "")) tags.delete(key);
    const oneway = tags.get("oneway");
    if (oneway !== undefined) tags.set("oneway", onewayOf(oneway, tags, cite));
    return tags;
  });
}

/** Those that Overpass and others nest under `tags` count too. */
function entriesOf(properties: unknown): [string, unknown][] {
  if (!isObject(properties)) return [];
  const all = isObject(properties.tags) ? { ...properties, ...properties.tags } : properties;
  return Object.entries(all).map(([key, value]) => [key.toLowerCase(), value]);
}

/** A list may be a real one, or Python's text for one. "nan" is how pandas writes a blank. */
function valuesOf(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) ? value : (pythonList(value) ?? [value]);
  const texts = items.flatMap((item) => {
    if (typeof item === "boolean") return [item ? "yes" : "no"];
    return typeof item === "number" || typeof item === "string" ? [String(item)] : [];
  });
  return [...new Set(texts)].filter((text) => text !== "" && text !== "nan");
}

function pythonList(value: unknown): string[] | undefined {
  if (typeof value !== "string" || !/^\[\s*(['"\d]|True|False|nan)/.test(value) || !value.endsWith("]"))
    return undefined;
  return [...value.matchAll(/'([^']*)'|"([^"]*)"|([\w.-]+)/g)].map(
    ([, single, double, bare]) => single ?? double ?? bare,
  );
}

function applyFclass(tags: Map<string, string>): void {
  const fclass = tags.get("fclass");
  if (fclass === undefined || tags.has("highway")) return;
  const [, grade] = /^track_(grade\d)$/.exec(fclass) ?? [];
  if (grade) tags.set("highway", "track").set("tracktype", grade);
  else tags.set("highway", fclass === "unknown" ? "road" : fclass);
}

/** A `oneway` property as OpenStreetMap would write it. */
function onewayOf(written: string, tags: Tags, cite: string): string {
  const value = written.toLowerCase();
  // In Geofabrik's shapefiles, which have an fclass, F is forward and T backward. Elsewhere they may be false and true.
  const letters: Record<string, string> = tags.has("fclass")
    ? { f: "yes", t: "-1", b: "no" }
    : { ft: "yes", tf: "-1", b: "no" };
  const isOneWay = /^[ft]$/.test(value) ? undefined : parseYesNo(value);
  if (Object.hasOwn(letters, value)) return letters[value];
  if (isOneWay !== undefined) return isOneWay ? "yes" : "no";
  if ((tags.has("highway") && !tags.has("fclass")) || ["-1", "reverse"].includes(value)) return value;
  throw new InputError(`${cite}: oneway is ${quote(written)}, but must be yes, no, or -1 for one-way in reverse.`);
}
