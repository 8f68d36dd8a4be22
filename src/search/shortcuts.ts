/**
 * Shrinks a network for searches that ask about a few places only.
 *
 * Every other place with few neighbours is bypassed: its neighbours are joined by shortcuts, and it keeps its own arcs
 * but none leads to it any more. A search may still start anywhere, soon climbs into the small core that remains, and
 * finds the same times to the places that were kept. This is a contraction hierarchy without its costly parts (ordering
 * and witness searches), so it is built in the time of a few full searches. Road networks shrink some twentyfold.
 */

import { type Arcs, costArray } from "../network/arcs.js";
import { grown, indices } from "../network/arrays.js";

/** Round by round, the most neighbours that a place may have to be bypassed. */
const ROUNDS = [2, 3, 3, 4, 4, 5, 6, 7, 8, 10, 12];
/** Looking for detours round a place takes the square of its neighbours, so hubs are left alone. At most 31: see `dropDetours`. */
const HUB = 31;

/** Arcs that give the times of `arcs` from any place to any of `kept`. `opposite` is `arcs` turned round. */
export function withShortcuts(arcs: Arcs, opposite: Arcs, kept: ArrayLike<number>): Arcs {
  const web = new Web(arcs, opposite);
  const isKept = new Uint8Array(web.size);
  for (let index = 0; index < kept.length; index++) isKept[kept[index]] = 1;

  const core = indices(web.size);
  let coreSize = web.size;
  for (const most of ROUNDS) {
    coreSize = bypassAll(web, core.subarray(0, coreSize), isKept, most);
    if (most > 3) for (let index = 0; index < coreSize; index++) web.dropDetours(core[index]);
  }
  return web.toArcs();
}

/** Bypasses the places of `core` that have at most `most` neighbours; moves the rest to its front and counts them. */
function bypassAll(web: Web, core: Int32Array, isKept: Uint8Array, most: number): number {
  let left = 0;
  for (let index = 0; index < core.length; index++) {
    const place = core[index];
    if (isKept[place] || !web.bypass(place, most)) core[left++] = place;
  }
  return left;
}

/** A network that can be edited. Each place lists its neighbours, with the cost out to each and in from each. */
class Web {
  readonly size: number;
  private readonly start: Int32Array;
  private readonly degree: Int32Array;
  private readonly room: Int32Array;
  private neighbour: Int32Array;
  private out: Float64Array;
  /** The same array as `out` on a two-way network. */
  private into: Float64Array;
  private used: number;
  /** Scratch: the slot of each neighbour of the place in hand, else -1. */
  private readonly slotOf: Int32Array;

  constructor(arcs: Arcs, opposite: Arcs) {
    this.size = arcs.first.length - 1;
    this.used = arcs.head.length;
    this.start = arcs.first.slice(0, this.size);
    this.degree = this.start.map((first, place) => arcs.first[place + 1] - first);
    this.room = this.degree.slice();
    this.slotOf = new Int32Array(this.size).fill(-1);
    this.neighbour = grown(arcs.head, 2 * this.used);
    this.out = new Float64Array(2 * this.used);
    this.out.set(arcs.cost);
    this.into = this.out;
    if (arcs !== opposite) this.addWaysIn(opposite);
  }

  private addWaysIn({ first, head, cost }: Arcs): void {
    const { slotOf } = this;
    this.into = new Float64Array(this.out.length).fill(Infinity, 0, this.used);
    for (let place = 0; place < this.size; place++) {
      this.mark(place);
      const oneWay: number[] = [];
      for (let arc = first[place]; arc < first[place + 1]; arc++) {
        if (slotOf[head[arc]] >= 0) this.into[slotOf[head[arc]]] = cost[arc];
        else oneWay.push(arc);
      }
      this.unmark(place);
      for (const arc of oneWay) this.append(place, head[arc], Infinity, cost[arc]);
    }
  }

  /** Takes `place` out of its neighbours' lists and joins them to each other, unless it has more than `most`. */
  bypass(place: number, most: number): boolean {
    if (this.degree[place] > most) return false;
    const first = this.start[place];
    const end = first + this.degree[place];
    for (let slot = first; slot < end; slot++) if (this.degree[this.neighbour[slot]] > HUB) return false;
    for (let slot = first; slot < end; slot++) {
      const here = this.neighbour[slot];
      this.remove(here, this.find(here, place));
      for (let other = first; other < end; other++) {
        if (other === slot) continue;
        this.join(here, this.neighbour[other], this.into[slot] + this.out[other], this.into[other] + this.out[slot]);
      }
    }
    return true;
  }

  /** Drops the arcs of `place` that a way of two arcs beats. No cheapest way can have used them. */
  dropDetours(place: number): void {
    const { start, degree, neighbour, out, into, slotOf } = this;
    if (degree[place] > HUB) return;
    const first = start[place];
    this.mark(place);
    // One bit per neighbour.
    let beatenOut = 0;
    let beatenIn = 0;
    for (let slot = first, end = first + degree[place]; slot < end; slot++) {
      const via = neighbour[slot];
      if (degree[via] > HUB) continue;
      for (let onward = start[via], last = onward + degree[via]; onward < last; onward++) {
        const direct = slotOf[neighbour[onward]];
        if (direct < 0) continue;
        if (out[slot] + out[onward] < out[direct]) beatenOut |= 1 << (direct - first);
        if (into[slot] + into[onward] < into[direct]) beatenIn |= 1 << (direct - first);
      }
    }
    this.unmark(place);
    if ((beatenOut | beatenIn) === 0) return;
    for (let slot = first + degree[place] - 1; slot >= first; slot--) {
      const bit = 1 << (slot - first);
      if (!(beatenOut & bit || out[slot] === Infinity) || !(beatenIn & bit || into[slot] === Infinity)) continue;
      this.remove(neighbour[slot], this.find(neighbour[slot], place));
      this.remove(place, slot);
    }
  }

  toArcs(): Arcs {
    const { size, start, degree, neighbour, out } = this;
    const first = new Int32Array(size + 1);
    let count = 0;
    let dearest = 0;
    for (let place = 0; place < size; place++) {
      for (let slot = start[place], end = slot + degree[place]; slot < end; slot++) {
        if (out[slot] === Infinity) continue;
        count++;
        if (out[slot] > dearest) dearest = out[slot];
      }
      first[place + 1] = count;
    }
    const head = new Int32Array(count);
    const cost = costArray(count, dearest);
    for (let place = 0, arc = 0; place < size; place++) {
      for (let slot = start[place], end = slot + degree[place]; slot < end; slot++) {
        if (out[slot] === Infinity) continue;
        head[arc] = neighbour[slot];
        cost[arc++] = out[slot];
      }
    }
    return { first, head, cost };
  }

  private mark(place: number): void {
    const first = this.start[place];
    for (let slot = first; slot < first + this.degree[place]; slot++) this.slotOf[this.neighbour[slot]] = slot;
  }

  private unmark(place: number): void {
    const first = this.start[place];
    for (let slot = first; slot < first + this.degree[place]; slot++) this.slotOf[this.neighbour[slot]] = -1;
  }

  private find(place: number, wanted: number): number {
    const { neighbour } = this;
    for (let slot = this.start[place], end = slot + this.degree[place]; slot < end; slot++) {
      if (neighbour[slot] === wanted) return slot;
    }
    return -1;
  }

  private join(place: number, other: number, out: number, into: number): void {
    if (out === Infinity && into === Infinity) return;
    const slot = this.find(place, other);
    if (slot < 0) {
      this.append(place, other, out, into);
      return;
    }
    if (out < this.out[slot]) this.out[slot] = out;
    if (into < this.into[slot]) this.into[slot] = into;
  }

  private append(place: number, other: number, out: number, into: number): void {
    if (this.degree[place] === this.room[place]) this.enlarge(place);
    const slot = this.start[place] + this.degree[place]++;
    this.neighbour[slot] = other;
    this.into[slot] = into;
    this.out[slot] = out;
  }

  private remove(place: number, slot: number): void {
    this.move(this.start[place] + --this.degree[place], slot);
  }

  private move(from: number, to: number): void {
    this.neighbour[to] = this.neighbour[from];
    this.into[to] = this.into[from];
    this.out[to] = this.out[from];
  }

  /** Moves the list of `place` to the end of the arrays, with more room. */
  private enlarge(place: number): void {
    const room = this.room[place] + 4;
    if (this.used + room > this.neighbour.length) {
      const capacity = Math.ceil(1.5 * (this.used + room));
      const twoWay = this.into === this.out;
      this.neighbour = grown(this.neighbour, capacity);
      this.out = grown(this.out, capacity);
      this.into = twoWay ? this.out : grown(this.into, capacity);
    }
    for (let index = 0; index < this.degree[place]; index++) this.move(this.start[place] + index, this.used + index);
    this.start[place] = this.used;
    this.room[place] = room;
    this.used += room;
  }
}
