/**
 * Shrinks a network for searches that ask about a few places only.
 *
 * Every other place with few neighbours is bypassed: its neighbours are joined by shortcuts, and it keeps its own arcs
 * but none leads to it any more. A search may still start anywhere, soon climbs into the small core that remains, and
 * finds the same times to the places that were kept. This is a contraction hierarchy without its costly parts (a careful
 * order, witness searches), so it is built in the time of some ten full searches. Roads shrink about twentyfold.
 */

import { type Arcs, costArray, sumOf } from "../network/arcs.js";
import { grown, indices } from "../network/arrays.js";

/**
 * In each round, the most neighbours that a place may have to be bypassed, pass by pass; then detours are dropped. A
 * round repays its cost from so many full searches on.
 */
const ROUNDS = [
  { passes: [2, 3, 4], worthFrom: 0 },
  { passes: [4, 5, 6], worthFrom: 0 },
  { passes: [7, 8], worthFrom: 20 },
  { passes: [10, 12], worthFrom: 35 },
];
/** Work on a place grows with the square of its neighbours, so hubs are left alone. At most 31: see `dropDetours`. */
const HUB = 31;
/** Room for this many times the arcs. Memory that is never written costs nothing; if it runs out, the core stays larger. */
const ROOM = { twoWay: 3, oneWay: 8 };

/** Arcs between nodes, which are the places under other numbers: the core comes first, so that it shares the cache. */
export interface Shortcuts {
  readonly arcs: Arcs;
  /** The node of each place and, as they only trade numbers, the place of each node. */
  readonly alias: Int32Array;
}

/**
 * A network that gives the times of `arcs` from any place to any of `kept`. `opposite` is `arcs` turned round. It is
 * shrunk only as far as pays for so many full `searches`.
 *
 * The steps are closures because the engine then compiles the arrays into their loops, which saves a third.
 */
export function withShortcuts(arcs: Arcs, opposite: Arcs, kept: ArrayLike<number>, searches: number): Shortcuts {
  const size = arcs.end.length;
  const twoWay = arcs === opposite;
  /** No cheapest way costs more, so neither need a shortcut. */
  const dearest = sumOf(arcs.cost);

  // Each place lists its neighbours in the slots from `first` up to `end`, with room up to `limit`. A slot has the cost
  // out to the neighbour and in from it: Infinity where there is no such arc.
  const first = arcs.first.slice(0, size);
  const end = arcs.end.slice();
  const limit = arcs.end.slice();
  const neighbour = grown(arcs.head, ROOM[twoWay ? "twoWay" : "oneWay"] * arcs.head.length + 16 * HUB ** 2);
  const out = costArray(neighbour.length, twoWay ? dearest : Infinity);
  const into = twoWay ? out : new Float64Array(neighbour.length).fill(Infinity, 0, arcs.head.length);
  out.set(arcs.cost);
  let used = arcs.head.length;
  /** The slot of each neighbour of the place marked last. Older entries lie outside its list, or name another. */
  const slotOf = new Int32Array(size);
  const isKept = new Uint8Array(size);

  function mark(place: number): void {
    for (let slot = first[place], last = end[place]; slot < last; slot++) slotOf[neighbour[slot]] = slot;
  }

  function move(from: number, to: number): void {
    neighbour[to] = neighbour[from];
    out[to] = out[from];
    if (!twoWay) into[to] = into[from];
    slotOf[neighbour[to]] = to;
  }

  /** Moves the list of `place` to the end of the arrays, with more room. */
  function enlarge(place: number): void {
    const count = end[place] - first[place];
    for (let index = 0; index < count; index++) move(first[place] + index, used + index);
    first[place] = used;
    end[place] = used + count;
    used += count + (count >> 1) + 2;
    limit[place] = used;
  }

  /** Gives `place`, which must be marked, arcs to and from `other`, unless it has cheaper ones. */
  function join(place: number, other: number, costOut: number, costIn: number): void {
    let slot = slotOf[other];
    if (slot >= first[place] && slot < end[place] && neighbour[slot] === other) {
      if (costOut < out[slot]) out[slot] = costOut;
      if (!twoWay && costIn < into[slot]) into[slot] = costIn;
    } else if (costOut <= dearest || costIn <= dearest) {
      if (end[place] === limit[place]) enlarge(place);
      slot = end[place]++;
      neighbour[slot] = other;
      out[slot] = costOut;
      if (!twoWay) into[slot] = costIn;
    }
  }

  /** Takes `place` out of its neighbours' lists and joins them to each other, unless one is a hub. */
  function bypass(place: number): boolean {
    const start = first[place];
    const last = end[place];
    if (used + 8 * HUB * (last - start) > neighbour.length) return false;
    for (let slot = start; slot < last; slot++) if (end[neighbour[slot]] - first[neighbour[slot]] > HUB) return false;
    for (let slot = start; slot < last; slot++) {
      const here = neighbour[slot];
      mark(here);
      move(--end[here], slotOf[place]);
      for (let other = start; other < last; other++) {
        if (other !== slot) join(here, neighbour[other], into[slot] + out[other], into[other] + out[slot]);
      }
    }
    return true;
  }

  /** Bypasses the places of `core` that have at most `most` neighbours, and returns the rest. */
  function bypassAll(core: Int32Array, most: number): Int32Array {
    let left = 0;
    for (let index = 0; index < core.length; index++) {
      const place = core[index];
      if (end[place] - first[place] > most || isKept[place] || !bypass(place)) core[left++] = place;
    }
    return core.subarray(0, left);
  }

  /** Parts `place` from the neighbours that a way of two arcs reaches sooner. No cheapest way used those arcs. */
  function dropDetours(place: number): void {
    const start = first[place];
    const count = end[place] - start;
    if (count > HUB) return;
    mark(place);
    // One bit per neighbour.
    let beatenOut = 0;
    let beatenIn = twoWay ? -1 : 0;
    for (let slot = start; slot < start + count; slot++) {
      const via = neighbour[slot];
      for (let onward = first[via], last = Math.min(end[via], onward + HUB); onward < last; onward++) {
        const direct = slotOf[neighbour[onward]];
        // Whether the two share this neighbour is anybody's guess, so it is worked into the bit and not branched on.
        const bit =
          (+((direct - start) >>> 0 < count) & +(neighbour[direct] === neighbour[onward])) << (direct - start);
        beatenOut |= bit & -(+(out[slot] + out[onward] < out[direct]) | +(out[direct] === Infinity));
        if (!twoWay) beatenIn |= bit & -(+(into[slot] + into[onward] < into[direct]) | +(into[direct] === Infinity));
      }
    }
    for (let beaten = beatenOut & beatenIn; beaten !== 0; ) {
      const highest = 31 - Math.clz32(beaten);
      const other = neighbour[start + highest];
      let slot = first[other];
      while (neighbour[slot] !== place) slot++;
      move(--end[other], slot);
      move(--end[place], start + highest);
      beaten ^= 1 << highest;
    }
  }

  for (let index = 0; index < kept.length; index++) isKept[kept[index]] = 1;
  for (let place = 0; place < size && !twoWay; place++) {
    mark(place);
    for (let arc = opposite.first[place]; arc < opposite.end[place]; arc++)
      join(place, opposite.head[arc], Infinity, opposite.cost[arc]);
  }
  let core = indices(size);
  for (const { passes, worthFrom } of ROUNDS) {
    if (searches < worthFrom) break;
    for (const most of passes) core = bypassAll(core, most);
    core.forEach(dropDetours);
  }
  return withCoreFirst(
    { first, end, head: neighbour.subarray(0, used), cost: out.subarray(0, used), link: undefined },
    core,
    slotOf,
  );
}

/** Renumbers in place. `core` is in ascending order, and `alias` is spare memory with an entry for each place. */
function withCoreFirst(arcs: Arcs, core: Int32Array, alias: Int32Array): Shortcuts {
  const { first, end, head } = arcs;
  for (let place = 0; place < alias.length; place++) alias[place] = place;
  // Each core place from beyond the front trades with a place at the front that is not of the core.
  for (let front = 0, inFront = 0, last = core.length - 1; last >= 0 && core[last] >= core.length; front++) {
    if (core[inFront] === front) {
      inFront++;
      continue;
    }
    const place = core[last--];
    [alias[front], alias[place]] = [place, front];
    [first[front], first[place], end[front], end[place]] = [first[place], first[front], end[place], end[front]];
  }
  for (let arc = 0; arc < head.length; arc++) head[arc] = alias[head[arc]];
  return { arcs, alias };
}
