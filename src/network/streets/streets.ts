/** What a street network has beyond a graph. Its places are junctions, and a link is the stretch between two of them. */

import type { ScaledLinks } from "../arcs.js";
import { metresBetween } from "../globe.js";

export const MODES = ["car", "bike", "foot"] as const;
export type Mode = (typeof MODES)[number];

export const MEASURES = ["time", "distance"] as const;
export type Measure = (typeof MEASURES)[number];

/** Shapes count in ten-millionths of a degree, as OpenStreetMap does: about a centimetre. */
export const PER_DEGREE = 1e7;

/** [longitude, latitude] pairs. */
export type Line = [number, number][];

export interface Streets {
  readonly mode: Mode;
  readonly by: Measure;
  /** Whom a map of these streets must credit. */
  readonly credit?: string;
  /** Every stretch, also one that a cheaper parallel hides from the arcs: a point may still lie on it. */
  readonly links: ScaledLinks & { readonly against: Float64Array };
  /** The points of a link, both ends included, are numbered from `shapeStart[link]` up to `shapeStart[link + 1]`. */
  readonly shapeStart: Int32Array;
  /** The latitude, then the longitude, of each point. */
  readonly shape: Int32Array;
  /** 1 for each link that a point may join: neither a ferry nor part of a tiny detached fragment. */
  readonly joinable: Uint8Array;
  /** The scaled cost of walking one metre. */
  readonly walkCost: number;
  /** The links added for one question's points. They are numbered after `links`. */
  readonly added?: readonly AddedLink[];
}

export interface AddedLink {
  readonly from: number;
  readonly to: number;
  /** The link that this is a piece of, or -1 for the way between a point and its street. */
  readonly street: number;
  readonly line: () => Line;
}

export function lineOf({ shapeStart, shape }: Streets, link: number): Line {
  const line: Line = [];
  for (let point = shapeStart[link]; point < shapeStart[link + 1]; point++) {
    line.push([shape[2 * point + 1] / PER_DEGREE, shape[2 * point] / PER_DEGREE]);
  }
  return line;
}

/** The metres between two points, by their numbers in an array like `Streets.shape`. */
export function metresAlong(shape: Int32Array, from: number, to: number): number {
  return metresBetween(
    shape[2 * from] / PER_DEGREE,
    shape[2 * from + 1] / PER_DEGREE,
    shape[2 * to] / PER_DEGREE,
    shape[2 * to + 1] / PER_DEGREE,
  );
}

export function lengthOf(line: Line): number {
  let metres = 0;
  for (let at = 1; at < line.length; at++)
    metres += metresBetween(line[at - 1][1], line[at - 1][0], line[at][1], line[at][0]);
  return metres;
}
