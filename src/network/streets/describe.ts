/** Streets in words and lines, for results. */

import { findArc } from "../arcs.js";
import type { Graph } from "../graph.js";
import { linkName } from "../links.js";
import { compareNames } from "../order.js";
import { type Line, lineOf, type Streets } from "./streets.js";

/** A link as it is travelled from the place `from`. */
export function stretchOf(
  graph: Graph,
  streets: Streets,
  link: number,
  from: number,
): { name: string | undefined; access: boolean; line: Line } {
  const added = streets.added?.[link - streets.joinable.length];
  const street = added ? added.street : link;
  const line = added ? added.line() : lineOf(streets, link);
  const forwards = from === (added ? added.from : streets.links.from[link]);
  return { name: linkName(graph.linkNames, street), access: street < 0, line: forwards ? line : line.reverse() };
}

/** A place by its streets and position, such as "Mill Lane & High Street (51.5, -0.12)". A point by its position alone. */
export function describePlace(graph: Graph, streets: Streets, place: number): string {
  const [lat, lon] =
    graph.positions?.subarray(2 * place, 2 * place + 2).map((degrees) => Math.round(degrees * 1e6) / 1e6) ?? [];
  const names = new Set<string>();
  const { forward, backward } = graph;
  const addName = (arc: number): void => {
    const link = forward.link?.[arc] ?? -1;
    const name = linkName(graph.linkNames, streets.added?.[link - streets.joinable.length]?.street ?? link);
    if (name !== undefined) names.add(name);
  };
  for (let arc = forward.first[place]; arc < forward.first[place + 1]; arc++) addName(arc);
  for (let arc = backward.first[place]; arc < backward.first[place + 1]; arc++)
    addName(findArc(forward, backward.head[arc], place));
  return names.size === 0
    ? `${lat},${lon}`
    : `${[...names].sort(compareNames).slice(0, 2).join(" & ")} (${lat}, ${lon})`;
}
