/** Streets from GeoJSON lines (RFC 7946). Lines meet where they share a point; those that merely cross do not. */

import { InputError, quote } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import { PER_DEGREE } from "../../network/streets/streets.js";
import type { Reading } from "../reading.js";
import { parseYesNo } from "../table/amounts.js";
import { isObject, type JsonObject } from "../table/json.js";
import { buildStreets, OSM_CREDIT, Ways } from "./build.js";
import { isStreet, passageOf, type Tags } from "./rules.js";
import type { StreetSettings } from "./settings.js";

const TO_WGS84 = 'Convert it to longitude and latitude, as "ogr2ogr -t_srs EPSG:4326" does.';

export function readGeoJson(value: unknown, reading: Reading, settings: StreetSettings): Graph {
  const { mode } = settings;
  const { file } = reading;
  reading.format = "GeoJSON";
  refuseOtherProjection(value, file);
  const features = featuresIn(value, file).map((feature, index) => ({
    feature,
    tags: tagsOf(feature.properties, `${file}, feature ${index + 1}`),
  }));
  // A file cut from OpenStreetMap follows its rules. In any other, every line is a plain street.
  const isOsm = features.some(({ tags }) => tags.has("highway"));

  const ways = new Ways(file);
  const points = new Map<string, number>();
  const coordinates: number[] = [];
  const pointOf = (position: unknown, cite: string): number => {
    const [lon, lat]: unknown[] = Array.isArray(position) ? position : [];
    if (typeof lon !== "number" || typeof lat !== "number" || Math.abs(lon) > 180 || Math.abs(lat) > 90) {
      throw new InputError(
        `${cite}: ${Array.isArray(position) ? `[${quote(lon)}, ${quote(lat)}]` : quote(position)} is not [longitude, latitude]. ${TO_WGS84}`,
      );
    }
    const rounded = [Math.round(lat * PER_DEGREE), Math.round(lon * PER_DEGREE)];
    const point = points.get(rounded.join()) ?? coordinates.push(...rounded) / 2 - 1;
    points.set(rounded.join(), point);
    return point;
  };

  for (const [index, { feature, tags }] of features.entries()) {
    const where = `feature ${index + 1}`;
    const lines = linesIn(feature.type === "Feature" ? feature.geometry : feature, `${file}, ${where}`);
    const passage = passageOf(
      isOsm || isStreet(tags) ? tags : new Map([...tags, ["highway", "unclassified"]]),
      settings,
    );
    if (lines.length === 0) reading.skip("feature (not a line)", { where });
    else if (!passage)
      reading.skip(isStreet(tags) ? `line (closed to --mode ${mode})` : "line (not a street)", {
        where,
        quietly: true,
      });
    else
      for (const line of lines)
        ways.add(
          passage,
          line.map((position) => pointOf(position, `${file}, ${where}`)),
        );
  }
  reading.rows = ways.passages.length;
  const nameOf = (point: number): string =>
    `${coordinates[2 * point] / PER_DEGREE} ${coordinates[2 * point + 1] / PER_DEGREE}`;
  return buildStreets(
    ways,
    { coordinates: Int32Array.from(coordinates), flags: new Uint8Array(points.size), nameOf },
    settings,
    isOsm ? OSM_CREDIT : undefined,
    reading,
  );
}

function refuseOtherProjection(value: unknown, file: string): void {
  const name =
    isObject(value) && isObject(value.crs) && isObject(value.crs.properties) ? value.crs.properties.name : undefined;
  if (typeof name === "string" && !/CRS:?84|\b(4326|4258|4269|4674)$/.test(name))
    throw new InputError(`${file} is in the projection ${quote(name)}. ${TO_WGS84}`);
}

function featuresIn(value: unknown, file: string): JsonObject[] {
  const features = isObject(value) ? (value.type === "FeatureCollection" ? value.features : [value]) : value;
  if (Array.isArray(features) && features.every(isObject)) return features;
  throw new InputError(`${file}: "features" must be a list of objects. Export the lines again.`);
}

function linesIn(geometry: unknown, cite: string): unknown[][] {
  const pending = [geometry];
  const lines: unknown[] = [];
  for (const part of pending) {
    if (!isObject(part)) continue;
    if (part.type === "LineString") lines.push(part.coordinates);
    else if (part.type === "MultiLineString") for (const line of [part.coordinates].flat()) lines.push(line);
    else if (Array.isArray(part.geometries)) for (const inner of part.geometries) pending.push(inner);
  }
  if (lines.every(Array.isArray)) return lines;
  throw new InputError(`${cite}: a line's "coordinates" must be a list of positions. Export the lines again.`);
}

/** The properties as tags, with those that GDAL folds into `other_tags` as "key"=>"value". */
function tagsOf(properties: unknown, cite: string): Tags {
  const tags = new Map<string, string>();
  for (const [key, value] of isObject(properties) ? Object.entries(properties) : []) {
    if (typeof value === "boolean") tags.set(key.toLowerCase(), value ? "yes" : "no");
    else if (typeof value === "number" || (typeof value === "string" && value !== ""))
      tags.set(key.toLowerCase(), String(value));
  }
  for (const [, key, value] of tags.get("other_tags")?.matchAll(/"([^"]*)"=>"([^"]*)"/g) ?? []) tags.set(key, value);
  const oneway = tags.get("oneway");
  if (oneway !== undefined) tags.set("oneway", onewayOf(oneway, tags, cite));
  return tags;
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
  if (tags.has("highway") || ["-1", "reverse"].includes(value)) return value;
  throw new InputError(`${cite}: oneway is ${quote(written)}, but must be yes, no, or -1 for one-way in reverse.`);
}
