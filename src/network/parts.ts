/** The separate parts of a network. Each is worked out once per graph, in O(places + links). */

import { type Arcs, withMoreArcs } from "./arcs.js";
import { departureOf, type Graph, isTwoWay, type Topology } from "./graph.js";
import { LinkList } from "./links.js";

export interface Parts {
  readonly count: number;
  /** The part of each place, from 0. */
  readonly ofPlace: Int32Array;
}

const connected = new WeakMap<Arcs, Parts>();
const strong = new WeakMap<Arcs, Parts>();

function remembered(cache: WeakMap<Arcs, Parts>, graph: Topology, work: () => Parts): Parts {
  const parts = cache.get(graph.forward) ?? work();
  cache.set(graph.forward, parts);
  return parts;
}

/** Parts that no link joins, in either direction. */
export function connectedParts(graph: Topology): Parts {
  const arcs = isTwoWay(graph) ? [graph.forward] : [graph.forward, graph.backward];
  return remembered(connected, graph, () => flood(graph.size, arcs, (index) => index));
}

/** Parts within which every place can reach every other (Kosaraju's method). */
export function strongParts(graph: Topology): Parts {
  if (isTwoWay(graph)) return connectedParts(graph);
  return remembered(strong, graph, () => {
    const finished = finishingOrder(graph.forward);
    return flood(graph.size, [graph.backward], (index) => finished[graph.size - 1 - index]);
  });
}

/** The part of each of `places`. Those of one part have round trips to each other, if need be with stopovers. */
export function roundTripParts(graph: Graph, places: Int32Array): Int32Array {
  const stays = new LinkList();
  for (const place of graph.departures ? new Set(places) : []) {
    if (departureOf(graph, place) !== place) stays.add(place, departureOf(graph, place), 0);
  }
  const { ofPlace } = strongParts(
    stays.count === 0 ? graph : { size: graph.size, ...withMoreArcs(graph, graph.size, stays) },
  );
  return places.map((place) => ofPlace[place]);
}

/** Starts a new part from each seed that has none yet, and spreads it along `ways`. */
function flood(size: number, ways: readonly Arcs[], seedAt: (index: number) => number): Parts {
  const ofPlace = new Int32Array(size).fill(-1);
  const stack = new Int32Array(size);
  let count = 0;
  for (let index = 0; index < size; index++) {
    stack[0] = seedAt(index);
    if (ofPlace[stack[0]] >= 0) continue;
    ofPlace[stack[0]] = count;
    for (let height = 1; height > 0; ) {
      const place = stack[--height];
      for (let way = 0; way < ways.length; way++) {
        const { first, head } = ways[way];
        for (let arc = first[place]; arc < first[place + 1]; arc++) {
          if (ofPlace[head[arc]] >= 0) continue;
          ofPlace[head[arc]] = count;
          stack[height++] = head[arc];
        }
      }
    }
    count++;
  }
  return { count, ofPlace };
}

/** The places in the order in which a depth-first walk is done with them. */
function finishingOrder({ first, head }: Arcs): Int32Array {
  const size = first.length - 1;
  const finished = new Int32Array(size);
  const stack = new Int32Array(size);
  const nextArc = new Int32Array(size).fill(-1);
  let done = 0;
  for (let root = 0; root < size; root++) {
    if (nextArc[root] >= 0) continue;
    nextArc[root] = first[root];
    stack[0] = root;
    for (let height = 1; height > 0; ) {
      const place = stack[height - 1];
      if (nextArc[place] === first[place + 1]) {
        finished[done++] = place;
        height--;
        continue;
      }
      const next = head[nextArc[place]++];
      if (nextArc[next] >= 0) continue;
      nextArc[next] = first[next];
      stack[height++] = next;
    }
  }
  return finished;
}
