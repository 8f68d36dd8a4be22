/**
 * Shrinks a network for searches that ask about a few places only.
 *
 * Every other place with few neighbours is bypassed: its neighbours are joined by shortcuts, and it keeps its own arcs
 * but none leads to it any more. A search may still start anywhere, soon climbs into the small core that remains, and
 * finds the same times to the places that were kept. This is a contraction hierarchy without its costly parts (a careful
 * order, witness searches), so it is built in the time of some ten full searches. Roads shrink about twentyfold.
 */

import { type Arcs, type Costs, costArray, sumOf } from "../network/arcs.js";
import { grown, indices } from "../network/arrays.js";

/** Round by round, the most neighbours that a place may have to be bypassed; 0 is a round of dropping detours. */
const ROUNDS = [2, 3, 4, 5, 0, 5, 6, 7, 0, 8, 10, 0];
/** Work on a place grows with the square of its neighbours, so hubs are left alone. At most 31: see `dropDetours`. */
const HUB = 31;

/** Arcs that give the times of `arcs` from any place to any of `kept`. `opposite` is `arcs` turned round. */
export function withShortcuts(arcs: Arcs, opposite: Arcs, kept: ArrayLike<number>): Arcs {
  const web = new Web(arcs, opposite);
  const isKept = new Uint8Array(web.size);
  for (let index = 0; index < kept.length; index++) isKept[kept[index]] = 1;

  let core = indices(web.size);
  for (const most of ROUNDS) {
    if (most > 0) core = bypassAll(web, core, isKept, most);
    else for (let index = 0; index < core.length; index++) web.dropDetours(core[index]);
  }
  return {
    first: web.start,
    end: web.end,
    head: web.neighbour.subarray(0, web.used),
    cost: web.out.subarray(0, web.used),
  };
}

/** Bypasses the places of `core` that have at most `most` neighbours, and returns the rest. */
function bypassAll(web: Web, core: Int32Array, isKept: Uint8Array, most: number): Int32Array {
  const { start, end } = web;
  let left = 0;
  for (let index = 0; index < core.length; index++) {
    const place = core[index];
    if (end[place] - start[place] > most || isKept[place] || !web.bypass(place)) core[left++] = place;
  }
  return core.subarray(0, left);
}

/**
 * A network that can be edited. Each place lists its neighbours in the slots from `start` up to `end`, with the cost out
 * to each and in from each: Infinity where there is no such arc.
 */
class Web {
  readonly size: number;
  readonly start: Int32Array;
  readonly end: Int32Array;
  neighbour: Int32Array;
  out: Costs;
  /** The same array as `out` on a two-way network. */
  private into: Costs;
  /** Where the room of each place's list ends, and where that of all lists does. */
  private readonly limit: Int32Array;
  used: number;
  /** The sum of all costs. No cheapest way costs more, so neither need a shortcut. */
  private readonly dearest: number;
  /** Scratch: the slot of each neighbour of the place in hand. Older entries lie outside its list, or name another. */
  private readonly slotOf: Int32Array;

  constructor(arcs: Arcs, opposite: Arcs) {
    this.size = arcs.first.length - 1;
    this.used = arcs.head.length;
    this.start = arcs.first.slice(0, -1);
    this.end = arcs.first.slice(1);
    this.limit = this.end.slice();
    this.slotOf = new Int32Array(this.size);
    this.dearest = sumOf(arcs.cost);
    // Memory that is never written costs nothing, and copying to a larger array costs much.
    const room = 4 * this.used;
    this.neighbour = grown(arcs.head, room);
    this.out = costArray(room, arcs === opposite ? this.dearest : Infinity);
    this.out.set(arcs.cost);
    this.into = this.out;
    if (arcs === opposite) return;
    this.into = new Float64Array(room).fill(Infinity, 0, this.used);
    const { first, head, cost } = opposite;
    for (let place = 0; place < this.size; place++) {
      this.mark(place);
      for (let arc = first[place]; arc < first[place + 1]; arc++) this.join(place, head[arc], Infinity, cost[arc]);
    }
  }

  /** Takes `place` out of its neighbours' lists and joins them to each other, unless one is a hub. */
  bypass(place: number): boolean {
    const { start, end, slotOf } = this;
    const first = start[place];
    const last = end[place];
    for (let slot = first; slot < last; slot++)
      if (end[this.neighbour[slot]] - start[this.neighbour[slot]] > HUB) return false;
    for (let slot = first; slot < last; slot++) {
      const here = this.neighbour[slot];
      this.mark(here);
      this.remove(here, slotOf[place]);
      for (let other = first; other < last; other++) {
        if (other !== slot)
          this.join(here, this.neighbour[other], this.into[slot] + this.out[other], this.into[other] + this.out[slot]);
      }
    }
    return true;
  }

  /** Parts `place` from the neighbours that a way of two arcs reaches sooner. No cheapest way used those arcs. */
  dropDetours(place: number): void {
    const { start, end, neighbour, out, into, slotOf } = this;
    const first = start[place];
    const count = end[place] - first;
    if (count > HUB) return;
    this.mark(place);
    // One bit per neighbour.
    let beatenOut = 0;
    let beatenIn = 0;
    for (let slot = first; slot < first + count; slot++) {
      const via = neighbour[slot];
      for (let onward = start[via], last = Math.min(end[via], onward + HUB); onward < last; onward++) {
        const direct = slotOf[neighbour[onward]];
        if ((direct - first) >>> 0 >= count || neighbour[direct] !== neighbour[onward]) continue;
        beatenOut |= +(out[slot] + out[onward] < out[direct] || out[direct] === Infinity) << (direct - first);
        beatenIn |= +(into[slot] + into[onward] < into[direct] || into[direct] === Infinity) << (direct - first);
      }
    }
    for (let beaten = beatenOut & beatenIn; beaten !== 0; ) {
      const highest = 31 - Math.clz32(beaten);
      const other = neighbour[first + highest];
      beaten ^= 1 << highest;
      this.remove(other, neighbour.indexOf(place, start[other]));
      this.remove(place, first + highest);
    }
  }

  private mark(place: number): void {
    const { neighbour, slotOf } = this;
    for (let slot = this.start[place], last = this.end[place]; slot < last; slot++) slotOf[neighbour[slot]] = slot;
  }

  /** Gives `place`, which must be marked, arcs to and from `other`, unless it has cheaper ones. */
  private join(place: number, other: number, out: number, into: number): void {
    const known = this.slotOf[other];
    if (known >= this.start[place] && known < this.end[place] && this.neighbour[known] === other) {
      if (out < this.out[known]) this.out[known] = out;
      if (into < this.into[known]) this.into[known] = into;
    } else if (out <= this.dearest || into <= this.dearest) {
      if (this.end[place] === this.limit[place]) this.enlarge(place);
      const slot = this.end[place]++;
      this.neighbour[slot] = other;
      this.into[slot] = into;
      this.out[slot] = out;
    }
  }

  private remove(place: number, slot: number): void {
    this.move(--this.end[place], slot);
  }

  private move(from: number, to: number): void {
    this.neighbour[to] = this.neighbour[from];
    this.into[to] = this.into[from];
    this.out[to] = this.out[from];
    this.slotOf[this.neighbour[to]] = to;
  }

  /** Moves the list of `place` to the end of the arrays, with more room. */
  private enlarge(place: number): void {
    const count = this.end[place] - this.start[place];
    const limit = this.used + 2 * count + 2;
    if (limit > this.neighbour.length) {
      const twoWay = this.into === this.out;
      this.neighbour = grown(this.neighbour, 2 * limit);
      this.out = grown(this.out, 2 * limit);
      this.into = twoWay ? this.out : grown(this.into, 2 * limit);
    }
    for (let index = 0; index < count; index++) this.move(this.start[place] + index, this.used + index);
    this.start[place] = this.used;
    this.end[place] = this.used + count;
    this.limit[place] = limit;
    this.used = limit;
  }
}
