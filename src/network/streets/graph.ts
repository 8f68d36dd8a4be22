/** From stretches of street and their rules to the graph that searches run on. */

import { buildArcs } from "../arcs.js";
import { backwardOf, byName } from "../build.js";
import type { Graph } from "../graph.js";
import { joinableLinks } from "./fragments.js";
import { FERRY, metresAlong, type StreetData } from "./streets.js";

/** What a street network has whatever its rules. `positions` may be longer than the junctions need. */
export type Junctions = Pick<Graph, "names" | "linkNames" | "decimals" | "unit"> & { readonly positions: Float64Array };

export function streetGraph({ names, linkNames, decimals, unit, positions }: Junctions, data: StreetData): Graph {
  const { links, flags, shape, shapeStart } = data;
  const { arcs: forward } = buildArcs(names.count, links, byName(linkNames));
  const graph: Graph = {
    size: names.count,
    names,
    linkCount: flags.length,
    forward,
    backward: backwardOf(forward),
    decimals,
    unit,
    direction: "per-link",
    stopovers: true,
    linkNames,
    positions,
  };
  const lengths = Array.from(flags, (_, link) => {
    let metres = 0;
    for (let at = shapeStart[link] + 1; at < shapeStart[link + 1]; at++) metres += metresAlong(shape, at - 1, at);
    return metres;
  });
  const ferries = new Set([...flags.keys()].filter((link) => flags[link] & FERRY));
  return { ...graph, streets: { ...data, joinable: joinableLinks(graph, links, lengths, ferries) } };
}
