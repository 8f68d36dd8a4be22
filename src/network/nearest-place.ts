import { indices } from "./arrays.js";
import type { Position } from "./globe.js";
import { GlobeIndex, metresBetween } from "./globe.js";
import { type Graph, rangeOf, type Side } from "./graph.js";

const indexes = new WeakMap<Float64Array, Partial<Record<Side, GlobeIndex>>>();

/** The place nearest to a point, or undefined if no place has a position. */
export function nearestPlace(graph: Graph, point: Position, side: Side): { place: number; metres: number } | undefined {
  const { positions } = graph;
  if (!positions) return undefined;
  let index = indexes.get(positions)?.[side];
  if (!index) {
    const { start, end } = rangeOf(graph, side);
    const places = indices(end)
      .subarray(start)
      .filter((place) => !Number.isNaN(positions[2 * place]));
    if (places.length === 0) return undefined;
    index = new GlobeIndex(places, (place) => {
      const [lat, lon] = positions.subarray(2 * place, 2 * place + 2);
      return [lon, lat, lon, lat];
    });
    indexes.set(positions, { ...indexes.get(positions), [side]: index });
  }
  const measure = (place: number): number =>
    metresBetween(point.lat, point.lon, positions[2 * place], positions[2 * place + 1]);
  const { thing, metres } = index.nearest(point, Infinity, measure, (a, b) => graph.names.compare(a, b));
  return { place: thing, metres };
}
