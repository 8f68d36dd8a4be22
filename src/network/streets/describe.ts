/** Streets in words and lines, for results. */

import { findArc } from "../arcs.js";
import type { Graph } from "../graph.js";
import { linkName } from "../links.js";
import { compareNames } from "../order.js";
import { furtherNodesOf } from "./nodes.js";
import { CONNECTOR, type DirectedLink, type Line, lineOf, type Snap, type Streets, WALK } from "./streets.js";

export interface Stretch {
  readonly name: string | undefined;
  readonly access: boolean;
  readonly line: Line;
}

/** The way along an arc from the node `from`. Undefined if it only joins two nodes of one place. */
export function stretchOf(graph: Graph, streets: Streets, from: number, arc: number): Stretch | undefined {
  const link = graph.forward.link?.[arc] ?? CONNECTOR;
  const to = graph.forward.head[arc];
  if (link === CONNECTOR) return undefined;
  if (link === WALK) return { name: undefined, access: true, line: [pointOf(graph, from), pointOf(graph, to)] };
  const whole = lineOf(streets, link >> 1);
  const [start, end] = [snapAt(streets, from), snapAt(streets, to)];
  const line = link & 1 ? cut(whole, end, start).reverse() : cut(whole, start, end);
  return { name: linkName(graph.linkNames, link >> 1), access: false, line };
}

/** A node by its streets and position, such as "Mill Lane & High Street (51.5, -0.12)". A point by its position alone. */
export function describePlace(graph: Graph, streets: Streets, node: number): string {
  const [lon, lat] = pointOf(graph, node).map((degrees) => Math.round(degrees * 1e6) / 1e6);
  const names = new Set<string>();
  for (const link of linksAt(graph, streets, node)) {
    const name = link < 0 ? undefined : linkName(graph.linkNames, link >> 1);
    if (name !== undefined) names.add(name);
  }
  if (names.size === 0) return `${lat},${lon}`;
  return `${[...names].sort(compareNames).slice(0, 2).join(" & ")} (${lat}, ${lon})`;
}

function linksAt(graph: Graph, streets: Streets, node: number): DirectedLink[] {
  if (streets.added && node >= streets.added.first) {
    const snap = snapAt(streets, node);
    return snap ? [2 * snap.link] : [];
  }
  const { forward, backward, names } = graph;
  const junction = node < names.count ? node : (streets.nodes?.junction[node - names.count] ?? node);
  const arcs: number[] = [];
  for (const own of [junction, ...furtherNodesOf(graph, streets, junction)]) {
    for (let arc = forward.first[own]; arc < forward.end[own]; arc++) arcs.push(arc);
    for (let arc = backward.first[own]; arc < backward.end[own]; arc++)
      arcs.push(findArc(forward, backward.head[arc], own));
  }
  return arcs.map((arc) => forward.link?.[arc] ?? CONNECTOR);
}

function pointOf({ positions }: Graph, node: number): Line[0] {
  return [positions?.[2 * node + 1] ?? NaN, positions?.[2 * node] ?? NaN];
}

function snapAt({ added }: Streets, node: number): Snap | undefined {
  return added && node >= added.first ? added.snaps[(node - added.first) >> 1] : undefined;
}

function cut(line: Line, start: Snap | undefined, end: Snap | undefined): Line {
  const between = line.slice(start ? start.segment + 1 : 0, end ? end.segment + 1 : undefined);
  if (start) between.unshift([start.lon, start.lat]);
  if (end) between.push([end.lon, end.lat]);
  return between;
}
