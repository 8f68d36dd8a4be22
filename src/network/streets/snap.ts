/** Finds the nearest point along a street. */

import { indices } from "../arrays.js";
import type { Position } from "../globe.js";
import { type Box, GlobeIndex, METRES_PER_DEGREE, metresBetween, RADIANS } from "../globe.js";
import {
  eastward,
  JOINS,
  metresAlong,
  PER_DEGREE,
  type Role,
  SEPARATED,
  type Snap,
  type Streets,
  TUNNEL,
} from "./streets.js";

/**
 * A point lies on a street that nobody could step on to if it is within so many metres of its middle. A house may well
 * stand over a tunnel, so there it must be very close.
 */
const ON_SEPARATED = 5;
const ON_TUNNEL = 1.5;
/** Even then an ordinary street is preferred, unless that is so many times as far. */
const RELUCTANCE = 4;

const indexes = new WeakMap<Uint8Array, GlobeIndex>();
const ordinary = new WeakMap<Uint8Array, boolean>();

/** The nearest point of a street that it may join in its `role`. Beyond `within` metres it is only one of the nearest. */
export function snap(streets: Streets, point: Position, role: Role, within: number): Snap {
  const { flags, joinable } = streets;
  const flat = new FlatView(streets, point);
  const offGround = hasOrdinaryStreets(streets) ? TUNNEL | SEPARATED : 0;
  const isOrdinary = (link: number): boolean => (joinable[link] & JOINS[role]) !== 0 && !(flags[link] & offGround);
  const measure = (link: number): number => {
    if (!(joinable[link] & JOINS[role])) return Infinity;
    const metres = flat.metresTo(link);
    if (isOrdinary(link)) return metres;
    return metres <= (flags[link] & TUNNEL ? ON_TUNNEL : ON_SEPARATED) ? RELUCTANCE * metres + 0.05 : Infinity;
  };
  const { thing: link } = indexOf(streets).nearest(point, within, measure, (a, b) => a - b, isOrdinary);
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
  const [fromLat, fromLon, toLat, toLon] = shape.subarray(2 * corner, 2 * corner + 4);
  const lat = Math.round(fromLat + past * (toLat - fromLat)) / PER_DEGREE;
  const lon = eastward(0, Math.round(fromLon + past * eastward(fromLon, toLon))) / PER_DEGREE;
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
      const x = eastward(this.east, shape[2 * at + 1]) * this.squeeze;
      const dy = shape[2 * at + 2] - shape[2 * at];
      const dx = eastward(shape[2 * at + 1], shape[2 * at + 3]) * this.squeeze;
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

/** In a network of nothing but motorways, points join those. */
export function hasOrdinaryStreets({ joinable, flags }: Streets): boolean {
  const has =
    ordinary.get(joinable) ??
    joinable.some((roles, link) => roles & JOINS.both && !(flags[link] & (TUNNEL | SEPARATED)));
  ordinary.set(joinable, has);
  return has;
}

function indexOf(streets: Streets): GlobeIndex {
  const { joinable } = streets;
  const index =
    indexes.get(joinable) ??
    new GlobeIndex(
      indices(joinable.length).filter((link) => joinable[link]),
      (link) => boxOf(streets, link),
    );
  indexes.set(joinable, index);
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
  // A link that crosses the date line has ends on either side of the map.
  if (east - west > 180 * PER_DEGREE) return [-180, south / PER_DEGREE, 180, north / PER_DEGREE];
  return [west / PER_DEGREE, south / PER_DEGREE, east / PER_DEGREE, north / PER_DEGREE];
}
