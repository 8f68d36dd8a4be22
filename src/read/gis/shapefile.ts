/** Esri's shapefile, as GeoJSON: shapes from the .shp, attributes from the .dbf, and the projection from the .prj. */

import { parseDbf, parseShp } from "shpjs";
import { checkLimit, SMALLER } from "../../limits.js";
import { utf8, viewOf } from "../bytes/bytes.js";
import { damaged, damageIn } from "../bytes/damage.js";
import type { Codecs } from "../bytes/stored.js";
import type { Reading } from "../reading.js";
import type { JsonObject } from "../table/json.js";
import { projectionOf, reproject } from "./projection.js";

/** The bytes of the file with this extension, if there is one. */
export type Parts = (extension: "shp" | "dbf" | "prj" | "cpg") => Promise<Uint8Array | undefined>;

const DELETED = 0x2a;

export async function shapefileFeatures(
  parts: Parts,
  encoding: string | undefined,
  codecs: Codecs,
  reading: Reading,
): Promise<JsonObject[]> {
  const { file } = reading;
  const [shp = new Uint8Array(), dbf, prj, cpg] = await Promise.all([
    parts("shp"),
    parts("dbf"),
    parts("prj"),
    parts("cpg"),
  ]);
  if (!dbf) reading.warn("there is no .dbf with it, so its shapes have no names or other columns.");
  if (!prj) reading.warn("there is no .prj with it, so its numbers are taken as longitude and latitude.");
  let features: JsonObject[];
  try {
    if (2 * viewOf(shp).getInt32(24) > shp.length) throw new Error("it is cut short");
    const shapes = parseShp(shp);
    const rows = dbf && rowsOf(dbf, cpg ? utf8(cpg).trim() : encoding, codecs, reading);
    if (rows && rows.length !== shapes.length)
      throw new Error(`it has ${shapes.length} shapes, but ${rows.length} rows`);
    features = shapes.flatMap((geometry, at) =>
      rows && !rows[at] ? [] : { type: "Feature", geometry, properties: rows?.[at] },
    );
  } catch (error) {
    throw damaged(file, "shapefile", damageIn(error));
  }
  if (prj) reproject(features, await projectionOf(utf8(prj).trim(), file));
  return features;
}

/** Undefined for a row that is marked as deleted. */
function rowsOf(
  dbf: Uint8Array,
  named: string | undefined,
  codecs: Codecs,
  reading: Reading,
): (JsonObject | undefined)[] {
  const view = viewOf(dbf);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || start + count * width > dbf.length) throw new Error("its .dbf is cut short");
  checkLimit("cells of JSON or workbook", count * Math.floor(start / 32), reading.file, SMALLER);
  reading.encoding = named ?? (codecs.isUtf8(dbf.subarray(start)) ? "UTF-8" : "Windows-1252");
  if (!named && reading.encoding !== "UTF-8") {
    reading.warn("its .dbf is not UTF-8, so it is read as Windows-1252. If names look wrong, use --encoding.");
  }
  return parseDbf(dbf, reading.encoding).map((row, at) => {
    if (dbf[start + at * width] !== DELETED)
      return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, plain(value)]));
    reading.skip("deleted row", { quietly: true });
    return undefined;
  });
}

/** A blank number comes as NaN, and a date as midnight on this machine's clock. */
function plain(value: unknown): unknown {
  if (!(value instanceof Date)) return Number.isNaN(value) ? null : value;
  if (Number.isNaN(value.getTime())) return null;
  return new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate())).toJSON().slice(0, 10);
}
