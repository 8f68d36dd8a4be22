/** Finds the nearest point along a street. */

import { indices } from "../arrays.js";
import type { Position } from "../globe.js";
import { type Box, GlobeIndex, METRES_PER_DEGREE, metresBetween, RADIANS } from "../globe.js";
import { metresAlong, PER_DEGREE, type Streets } from "./streets.js";

/** Where a point meets a street. */
export interface Snap extends Position {
  readonly link: number;
  /** It lies between this point of the link, counted from 0, and the next. */
  readonly segment: number;
  /** How much of the link's length lies before it, from 0 to 1. */
  readonly share: number;
  /** From the point to here. */
  readonly metres: number;
}

/** Whether trips start at a point, end there, or both. */
export type Role = "start" | "end" | "both";

const indexes = new WeakMap<Int32Array, GlobeIndex>();

/** The nearest point of any joinable street. Beyond `within` metres it is only one of the nearest. */
export function snap(streets: Streets, point: Position, _role: Role, within: number): Snap {
  const flat = new FlatView(streets, point);
  const { thing: link } = indexOf(streets).nearest(
    point,
    within,
    (link) => flat.metresTo(link),
    (a, b) => a - b,
  );
  flat.metresTo(link);

  const { shape, shapeStart } = streets;
  const { corner, past } = flat;
  let before = 0;
  let length = 0;
  for (let at = shapeStart[link]; at + 1 < shapeStart[link + 1]; at++) {
    const metres = metresAlong(shape, at, at + 1);
    if (at === corner) before = length + past * metres;
    length += metres;
  }
  const [lat, lon] = [2 * corner, 2 * corner + 1].map(
    (at) => Math.round(shape[at] + past * (shape[at + 2] - shape[at])) / PER_DEGREE,
  );
  const share = length > 0 ? before / length : 0;
  return {
    lat,
    lon,
    link,
    segment: corner - shapeStart[link],
    share,
    metres: metresBetween(point.lat, point.lon, lat, lon),
  };
}

/** The streets as seen from one point, on a plane that touches the globe there. */
class FlatView {
  /** For the link measured last: the point that begins its nearest segment, and how far along that segment is nearest. */
  corner = 0;
  past = 0;
  private readonly north: number;
  private readonly east: number;
  private readonly squeeze: number;

  constructor(
    private readonly streets: Streets,
    { lat, lon }: Position,
  ) {
    this.north = lat * PER_DEGREE;
    this.east = lon * PER_DEGREE;
    this.squeeze = Math.cos(lat * RADIANS);
  }

  metresTo(link: number): number {
    const { shape, shapeStart } = this.streets;
    let least = Infinity;
    for (let at = shapeStart[link]; at + 1 < shapeStart[link + 1]; at++) {
      const y = shape[2 * at] - this.north;
      const x = (shape[2 * at + 1] - this.east) * this.squeeze;
      const dy = shape[2 * at + 2] - shape[2 * at];
      const dx = (shape[2 * at + 3] - shape[2 * at + 1]) * this.squeeze;
      const past = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)));
      const squared = (x + past * dx) ** 2 + (y + past * dy) ** 2;
      if (squared >= least) continue;
      least = squared;
      this.corner = at;
      this.past = past;
    }
    return (Math.sqrt(least) / PER_DEGREE) * METRES_PER_DEGREE;
  }
}

function indexOf(streets: Streets): GlobeIndex {
  const { shape, joinable } = streets;
  const index =
    indexes.get(shape) ??
    new GlobeIndex(
      indices(joinable.length).filter((link) => joinable[link]),
      (link) => boxOf(streets, link),
    );
  indexes.set(shape, index);
  return index;
}

function boxOf({ shape, shapeStart }: Streets, link: number): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = shapeStart[link]; at < shapeStart[link + 1]; at++) {
    south = Math.min(south, shape[2 * at]);
    north = Math.max(north, shape[2 * at]);
    west = Math.min(west, shape[2 * at + 1]);
    east = Math.max(east, shape[2 * at + 1]);
  }
  return [west / PER_DEGREE, south / PER_DEGREE, east / PER_DEGREE, north / PER_DEGREE];
}
