import type { Graph } from "../network/graph.js";
import { positionOf } from "../network/positions.js";
import { describePlace } from "../network/streets/describe.js";
import type { Spot } from "./types.js";

/** What results call a place. */
export function placeName(graph: Graph, place: number): string {
  return graph.streets ? describePlace(graph, graph.streets, place) : graph.names.at(place);
}

export function spotOf(graph: Graph, place: number): Spot {
  const spot: Spot = { place: placeName(graph, place) };
  const title = graph.titles?.get(place);
  if (title !== undefined) spot.title = title;
  return Object.assign(spot, positionOf(graph, place));
}
