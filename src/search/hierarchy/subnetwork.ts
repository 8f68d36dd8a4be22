/** The part of a hierarchy that ways from some origins to some targets can use: the selection of RPHAST (Delling and others). */

import { type Arcs, buildArcs } from "../../network/arcs.js";
import { departureOf, type Graph } from "../../network/graph.js";
import type { Hierarchy } from "../../network/hierarchy.js";
import { LinkList } from "../../network/links.js";
import { numberingOf, Search } from "../search.js";
import type { Heading } from "../way.js";
import { slopesOf } from "./slopes.js";

/** A guess at the arcs that each origin or target brings in. */
const ARCS_PER_END = 16;

/** It has numbers of its own: 0 for all that it leaves out, then the core, the nodes above the targets, and the rest. */
export class Subnetwork {
  /** The number of each node of the graph, and the node of each number. */
  private readonly numbers: Int32Array;
  private readonly nodes: number[] = [0];
  private readonly links: LinkList;
  /** The first so many `links` lead down. */
  private readonly downCount: number;
  /** The nodes above the targets have the numbers from `coreEnd` up to `downEnd`, each after all that lead down to it. */
  readonly coreEnd: number;
  readonly downEnd: number;

  constructor(
    private readonly graph: Graph,
    hierarchy: Hierarchy,
    private readonly heading: Heading,
    origins: ArrayLike<number>,
    targets: ArrayLike<number>,
  ) {
    const numbers = new Int32Array(graph.size);
    this.numbers = numbers;
    const { first, end, core } = hierarchy;
    const coreArcs = core.reduce((sum, node) => sum + end[node] - first[node], 0);
    this.links = new LinkList(coreArcs + ARCS_PER_END * (origins.length + targets.length + 1));
    const { nodes, links } = this;
    const { upFrom, downTo } = slopesOf(graph, hierarchy, heading);
    const nodeOf = (place: number, departs: boolean): number => (departs ? departureOf(graph, place) : place);
    const number = (node: number): void => {
      numbers[node] = nodes.push(node) - 1;
    };

    core.forEach(number);
    this.coreEnd = nodes.length;
    let at = 0;
    const addDown = (before: number, cost: number): number => links.add(Math.max(numbers[before], 0), at, cost);
    const descend = (node: number): void => {
      if (numbers[node] !== 0) return;
      numbers[node] = -1;
      downTo(node, descend);
      number(node);
      at = numbers[node];
      downTo(node, addDown);
    };
    for (let index = 0; index < targets.length; index++) descend(nodeOf(targets[index], heading === "backward"));
    this.downEnd = nodes.length;
    this.downCount = links.count;

    const isClimbed = new Uint8Array(graph.size);
    const waiting: number[] = [];
    const reach = (node: number): number => {
      if (numbers[node] === 0) number(node);
      if (!isClimbed[node]) waiting.push(node);
      isClimbed[node] = 1;
      return numbers[node];
    };
    const addUp = (next: number, cost: number): number => links.add(at, reach(next), cost);
    for (let index = 0; index < origins.length; index++) reach(nodeOf(origins[index], heading === "forward"));
    for (const node of waiting) {
      at = numbers[node];
      upFrom(node, addUp);
    }
  }

  /** A search that finds the times of the targets, nearest first. */
  search(): Search {
    return this.searchFrom(0);
  }

  /** A search that only climbs, and crosses the core. */
  climb(): Search {
    return this.searchFrom(this.downCount);
  }

  /** The arcs that lead down, in the order of the numbers that they lead to. */
  down(): { from: Int32Array; to: Int32Array; cost: Float64Array } {
    const { links, downCount } = this;
    return {
      from: links.from.subarray(0, downCount),
      to: links.to.subarray(0, downCount),
      cost: links.cost.subarray(0, downCount),
    };
  }

  private searchFrom(firstLink: number): Search {
    const part = { numbers: this.numbers, nodes: Int32Array.from(this.nodes) };
    return new Search(this.arcsFrom(firstLink), true, { ...numberingOf(this.graph, this.heading), part });
  }

  private arcsFrom(firstLink: number): Arcs {
    const { from, to, cost, count } = this.links;
    const along = cost.subarray(firstLink, count);
    let dearest = 2 ** 16;
    for (let index = 0; index < along.length; index++) if (along[index] > dearest) dearest = along[index];
    const ends = { from: from.subarray(firstLink, count), to: to.subarray(firstLink, count) };
    return buildArcs(this.nodes.length, { ...ends, along, against: undefined, dearest }).arcs;
  }
}
