/** A network as GeoJSON lines: streets or, if the user points to their own ends and costs, a link table with shapes. */

import { InputError } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import type { Line } from "../../network/streets/streets.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { StreetSettings } from "../streets/settings.js";
import { chosenHeaders, columnFlag, type Fits, fitColumns, settleColumns } from "../table/columns.js";
import { TABLES } from "../table/fields.js";
import { isObject, type Json, type JsonObject, jsonSheet } from "../table/json.js";
import { findHeader, sampleOf } from "../table/layout.js";
import { noHeader } from "../table/no-header.js";
import { Table } from "../table/table.js";
import { readLinkTable } from "./link-table.js";

const LINK_FIELDS = ["from", "to", "cost"];

export async function readFeatures(
  { value }: Json,
  reading: Reading,
  options: NetworkReadOptions,
  settings: StreetSettings,
): Promise<Graph> {
  const listed: unknown = isObject(value) ? (value.features ?? [value]) : value;
  const features = Array.isArray(listed) ? listed.filter(isObject) : [];
  const headers = Object.keys(propertiesOf(features[0] ?? {}));
  const fits = fitColumns(headers, TABLES.network, options.columns);
  const isChosen = LINK_FIELDS.some((field) => chosenHeaders(options.columns, field).length > 0);
  if (
    options.od ||
    options.countLegs ||
    (isChosen && fits.has("from")) ||
    chosenHeaders(options.columns, "cost").length > 0
  ) {
    return readLines(features, reading, options);
  }
  if (!headers.includes("highway") && LINK_FIELDS.every((field) => fits.has(field))) {
    const flags = LINK_FIELDS.map((field) => columnFlag(field, headers[fits.get(field)?.[0] ?? 0]));
    reading.warn(`the lines are read as streets. To use their own ends and costs instead, add ${flags.join(" ")}.`);
  }
  return (await import("../streets/geojson.js")).readGeoJson(value, reading, settings);
}

function readLines(features: readonly JsonObject[], reading: Reading, options: NetworkReadOptions): Graph {
  const wanted = options.countLegs ? ["from", "to"] : LINK_FIELDS;
  const lacking = (fits: Fits): string[] => wanted.filter((field) => !fits.has(field));
  const samples = [sampleOf(jsonSheet({ value: features.map(propertiesOf) }, reading.file))];
  const found = findHeader(samples, TABLES.network, options.columns, (fits) => lacking(fits).length === 0);
  if (!found) throw noHeader(samples, "network", options, reading.file, lacking);
  reading.format = `link table (${/^JSON/.test(reading.format) ? "GeoJSON" : reading.format})`;
  const table = new Table(found.layout, reading, options);
  const fits = new Map([...found.fits].filter(([field]) => !options.countLegs || field !== "cost"));
  const columns = settleColumns(fits, table.headers, reading.file);
  return readLinkTable(table, columns, options, () => lineOf(features[table.rows.line - 1], table.cite()));
}

function propertiesOf({ properties }: JsonObject): JsonObject {
  return isObject(properties) ? properties : {};
}

/** The parts of a MultiLineString follow each other. Any other geometry gives no line. */
function lineOf({ geometry }: JsonObject, cite: string): Line {
  if (!isObject(geometry) || !Array.isArray(geometry.coordinates) || !/LineString$/.test(String(geometry.type)))
    return [];
  const positions: unknown[] = geometry.type === "LineString" ? geometry.coordinates : geometry.coordinates.flat();
  return positions.map((position) => {
    const [lon, lat]: unknown[] = Array.isArray(position) ? position : [];
    if (typeof lon === "number" && typeof lat === "number" && Math.abs(lon) <= 180 && Math.abs(lat) <= 90)
      return [lon, lat];
    throw new InputError(
      `${cite}: the line is not in longitude and latitude. Convert it, as "ogr2ogr -t_srs EPSG:4326" does.`,
    );
  });
}
