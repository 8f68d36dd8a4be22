/** Tells the streets that lead somewhere from the scraps: a fenced car park, a slip road cut off by the extract's edge. */

import { buildArcs, type ScaledLinks } from "../arcs.js";
import type { Graph } from "../graph.js";
import { NO_WAY } from "../links.js";
import { connectedParts, type Parts, strongParts } from "../parts.js";

/** With this many metres of street that can be travelled round, a detached part is a real island. */
const ISLAND = 2000;
/** In a very small network, so is anything with this share of the largest part's length. */
const FAIR_SHARE = 0.25;

/** 1 for each link that a point may join. `lengths` are in metres. */
export function joinableLinks(
  graph: Graph,
  links: ScaledLinks,
  lengths: readonly number[],
  ferries: ReadonlySet<number>,
): Uint8Array {
  const { from, to } = links;
  const strong = strongParts(graph);
  const isInside = (link: number): boolean => strong.ofPlace[from[link]] === strong.ofPlace[to[link]];
  const partLengths = lengthsBy(strong, isInside);
  const largest = partLengths.reduce((a, b) => Math.max(a, b), 0);
  const isMain = (link: number): boolean =>
    isInside(link) && partLengths[strong.ofPlace[from[link]]] >= Math.min(ISLAND, FAIR_SHARE * largest);

  // The rest falls into pieces, and one may still be a fair share: a lone one-way street has no part to go round.
  const rest = Float64Array.from(lengths, (_, link) => (isMain(link) ? NO_WAY : 0));
  const { arcs: restArcs } = buildArcs(graph.size, { from, to, along: rest, against: rest, dearest: 0 });
  const pieces = connectedParts({ ...graph, forward: restArcs, backward: restArcs });
  const pieceLengths = lengthsBy(pieces, (link) => !isMain(link));
  const counts = (link: number): boolean =>
    isMain(link) || pieceLengths[pieces.ofPlace[from[link]]] >= FAIR_SHARE * largest;

  const joinable = Uint8Array.from(lengths, (_, link) => Number(counts(link) && !ferries.has(link)));
  return joinable.includes(1) ? joinable : joinable.fill(1);

  function lengthsBy({ count, ofPlace }: Parts, includes: (link: number) => boolean): Float64Array {
    const sums = new Float64Array(count);
    for (let link = 0; link < lengths.length; link++) if (includes(link)) sums[ofPlace[from[link]]] += lengths[link];
    return sums;
  }
}
