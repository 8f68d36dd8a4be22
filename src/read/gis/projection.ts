/** From the coordinates of any projection to longitude and latitude. */

import proj4 from "proj4";
import { InputError, quote } from "../../errors.js";
import type { Line } from "../../network/streets/streets.js";
import { isPosition } from "./geometry.js";

export type Projection = (position: Line[0]) => Line[0];

const TO_WGS84 = 'Convert it to longitude and latitude, as "ogr2ogr -t_srs EPSG:4326" does.';
/** A collection of features of collections of multipolygons is about so deep. */
const DEEPEST = 14;

/** `crs` names an EPSG code, or is a definition in well-known text or PROJ's own form. */
export async function projectionOf(crs: string, file: string): Promise<Projection> {
  const code = /^(?!\s*(?:PROJ|GEOG|COMP|\+proj)).*epsg\D*(?:[\d.]*\D)?(\d+)\s*$/i.exec(crs)?.[1];
  const definition = code === undefined ? crs : (await import("proj4-list")).default[`EPSG:${code}`]?.[1];
  try {
    if (definition === undefined) throw new Error("The code is unknown.");
    const converter = proj4(definition, "WGS84");
    return ([x, y]) => {
      const degrees = forward(converter, x, y);
      if (isPosition(degrees)) return degrees;
      throw new InputError(`${file}: [${x}, ${y}] is not within its projection. ${TO_WGS84}`);
    };
  } catch (cause) {
    throw new InputError(`${file} is in the projection ${quote(crs)}, which whereto lacks. ${TO_WGS84}`, { cause });
  }
}

function forward(converter: { forward(position: number[]): number[] }, x: number, y: number): number[] | undefined {
  try {
    return converter.forward([x, y]).map((degrees) => Math.round(degrees * 1e7) / 1e7);
  } catch {
    return undefined;
  }
}

/** Converts every position of some GeoJSON, in place. */
export function reproject(value: unknown, projection: Projection, depth = 0): void {
  if (typeof value !== "object" || value === null || depth > DEEPEST) return;
  if (isPosition(value)) value.splice(0, 2, ...projection(value));
  else if (Array.isArray(value)) for (const inner of value) reproject(inner, projection, depth + 1);
  else {
    const { features, geometry, geometries, coordinates } = value as Record<string, unknown>;
    reproject(features ?? geometry ?? geometries ?? coordinates, projection, depth + 1);
  }
}
