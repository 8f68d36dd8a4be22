/** The lengths of the short steps between a street's points. */

import { METRES_PER_DEGREE, RADIANS } from "../../network/globe.js";
import { metresAlong, PER_DEGREE } from "../../network/streets/streets.js";

const HALF_RADIANS = RADIANS / PER_DEGREE / 2;
const DIAMETER = (2 * METRES_PER_DEGREE) / RADIANS;
/** In radians, half of some 6 km. Up to here, two terms of the series of a sine or an arcsine are exact to 14 digits. */
const SHORT = 5e-4;

/** As `metresAlong`, with one call of trigonometry in place of five where the points are close. */
export function metresOfStep(shape: Int32Array, from: number, to: number): number {
  const north = (shape[2 * to] - shape[2 * from]) * HALF_RADIANS;
  const east = (shape[2 * to + 1] - shape[2 * from + 1]) * HALF_RADIANS;
  if (Math.abs(north) + Math.abs(east) > SHORT) return metresAlong(shape, from, to);
  const northSquared = north * north * (1 - (north * north) / 3);
  const eastSquared = east * east * (1 - (east * east) / 3);
  const cosine = Math.cos((shape[2 * from] + shape[2 * to]) * HALF_RADIANS);
  const haversine = northSquared + (cosine * cosine - northSquared) * eastSquared;
  return DIAMETER * Math.sqrt(haversine) * (1 + haversine / 6);
}
