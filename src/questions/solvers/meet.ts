/**
 * meet: the places where travellers can meet most cheaply.
 *
 * A traveller's round trip to a place costs the least, over every way of sharing k free legs, of the way there with i
 * of them and the way back with k - i. One search per free leg and direction gives that for all places at once, so the
 * best place is found by comparing them all: O(travellers × (k + 1)) searches, and half as many on a two-way network.
 */

import type { Costs } from "../../network/arcs.js";
import { type Graph, isTwoWay } from "../../network/graph.js";
import type { Progress } from "../../progress.js";
import { type FreeLegSearch, freeLegSearch } from "../../search/free-legs.js";
import { Search } from "../../search/search.js";
import { type Step, traceWay } from "../../search/way.js";

export interface MeetTask {
  readonly travellers: readonly { readonly home: number; readonly freeLegs: number }[];
  /** The places to choose from, and the order that settles ties between two of them, by index. */
  readonly candidates: Int32Array;
  readonly compare: (a: number, b: number) => number;
  readonly allowHome: boolean;
  readonly objective: "total" | "worst";
  readonly roundTrip: boolean;
  readonly top: number;
}

export interface Meeting {
  /** An index into `candidates`. */
  readonly candidate: number;
  /** Of the objective. */
  readonly value: number;
  readonly total: number;
}

/** A traveller's costs to and from every place, by the number of free legs spent. `back` is absent on a one-way trip. */
interface Fares {
  readonly there: readonly Costs[];
  readonly back: readonly Costs[] | undefined;
}

/** Fares are kept for the itineraries up to this many layers, or numbers if that is more. The rest are found again. */
const KEPT = { layers: 20, numbers: 20_000_000 };
/** Homes are close if this fraction of the network holds them all. In a small one it is not worth asking. */
const NEARBY = 1 / 64;
const SMALL = 20_000;

export class MeetSolver {
  private readonly outward: FreeLegSearch;
  private readonly homeward: FreeLegSearch | undefined;
  /** The first layer of each traveller whose fares are kept, and then the one that all the others share. */
  private readonly shelves = [0];
  private readonly kept: Fares[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly task: MeetTask,
    room = Math.max(KEPT.layers * graph.size, KEPT.numbers),
  ) {
    let [all, shared] = [0, 0];
    for (const { freeLegs } of task.travellers) {
      all += freeLegs + 1;
      if (all * graph.size <= room) this.shelves.push(all);
      else shared = Math.max(shared, freeLegs + 1);
    }
    const layers = this.shelves[this.shelves.length - 1] + shared;
    this.outward = freeLegSearch(graph.forward, graph.stopovers, layers);
    if (task.roundTrip && !isTwoWay(graph)) this.homeward = freeLegSearch(graph.backward, graph.stopovers, layers);
  }

  /** The `top` best candidates that everybody can use, best first. */
  best(onProgress?: Progress): Meeting[] {
    const { travellers, candidates, objective } = this.task;
    const total = this.startingTotals();
    const worst = objective === "worst" ? total.slice() : undefined;
    const ceiling = this.ceiling(total);
    for (let traveller = 0; traveller < travellers.length; traveller++) {
      onProgress?.("Pricing trips", traveller, travellers.length);
      const fares = this.faresOf(traveller, ceiling);
      addTrips(fares, this.outward.unreached, candidates, total, worst);
      if (traveller + 1 < this.shelves.length) this.kept.push(fares);
    }
    return this.rank(worst ?? total, total);
  }

  /** A traveller's cheapest trip to a meeting that `best` returned. Of equal shares, free legs go on the way there. */
  itinerary(traveller: number, meeting: Meeting): { cost: number; there: Step[]; back: Step[] } {
    const { home, freeLegs } = this.task.travellers[traveller];
    const place = this.task.candidates[meeting.candidate];
    const { there, back } = this.kept[traveller] ?? this.faresOf(traveller, meeting.value);
    const shares = there.map((layer, spent) => layer[place] + (back ? back[freeLegs - spent][place] : 0));
    const cost = Math.min(...shares);
    const spent = shares.lastIndexOf(cost);
    return {
      cost,
      there: traceWay(this.graph, "forward", there.slice(0, spent + 1), home, place),
      back: back ? traceWay(this.graph, "backward", back.slice(0, freeLegs - spent + 1), home, place) : [],
    };
  }

  /** 0 for each candidate, or Infinity for one that is ruled out as somebody's home. */
  private startingTotals(): Float64Array {
    const { travellers, candidates, allowHome } = this.task;
    const total = new Float64Array(candidates.length);
    const isHome = new Uint8Array(this.graph.size);
    for (const { home } of allowHome ? [] : travellers) isHome[home] = 1;
    for (let candidate = 0; candidate < total.length; candidate++)
      if (isHome[candidates[candidate]]) total[candidate] = Infinity;
    return total;
  }

  private faresOf(traveller: number, limit: number): Fares {
    const { home, freeLegs } = this.task.travellers[traveller];
    const shelf = this.shelves[Math.min(traveller, this.shelves.length - 1)];
    const there = this.outward.from(home, freeLegs, limit, shelf);
    return {
      there,
      back: this.task.roundTrip ? (this.homeward?.from(home, freeLegs, limit, shelf) ?? there) : undefined,
    };
  }

  private rank(value: Float64Array, total: Float64Array): Meeting[] {
    const { compare, top } = this.task;
    const order = (a: number, b: number): number => value[a] - value[b] || total[a] - total[b] || compare(a, b);
    let leaders: number[] = [];
    let toBeat = Number.MAX_VALUE;
    for (let candidate = 0; candidate < value.length; candidate++) {
      if (value[candidate] > toBeat || leaders.push(candidate) < 2 * top + 16) continue;
      leaders = leaders.sort(order).slice(0, top);
      toBeat = value[leaders[top - 1]];
    }
    leaders = leaders.sort(order).slice(0, top);
    return leaders.map((candidate) => ({ candidate, value: value[candidate], total: total[candidate] }));
  }

  /**
   * A cost that nobody exceeds at any of the best places, so that neighbours need not search a continent: what it would
   * cost to gather at the first home and go on to a candidate near it. Infinity unless that is found close by.
   */
  private ceiling(startingTotals: Float64Array): number {
    const { graph } = this;
    const { travellers, candidates, objective, top } = this.task;
    if (!graph.stopovers || graph.size < SMALL) return Infinity;
    const [outward, homeward = outward] = [...new Set([graph.forward, graph.backward])].map((arcs) => {
      const search = new Search(arcs, true).start([travellers[0].home]);
      while (search.settled < NEARBY * graph.size && search.next() >= 0);
      return search;
    });
    const roundTrip = (place: number): number => outward.time[place] + homeward.time[place];

    const gathering = travellers.map(({ home }) => roundTrip(home));
    if (gathering.includes(Infinity)) return Infinity;
    const near = candidates.filter((place, candidate) => startingTotals[candidate] + roundTrip(place) < Infinity);
    const onward = Float64Array.from(near, roundTrip).sort()[top - 1] ?? Infinity;
    return gathering.reduce(
      (bound, cost) => (objective === "total" ? bound + cost + onward : Math.max(bound, cost + onward)),
      0,
    );
  }
}

function addTrips(
  { there, back }: Fares,
  unreached: number,
  candidates: Int32Array,
  total: Float64Array,
  worst?: Float64Array,
): void {
  const freeLegs = there.length - 1;
  // On a two-way network, sharing the legs the other way round costs the same.
  const fewest = !back ? freeLegs : back === there ? (freeLegs + 1) >> 1 : 0;
  for (let candidate = 0; candidate < candidates.length; candidate++) {
    if (total[candidate] === Infinity) continue;
    const place = candidates[candidate];
    let least = Infinity;
    for (let spent = fewest; spent <= freeLegs; spent++) {
      const cost = there[spent][place] + (back ? back[freeLegs - spent][place] : 0);
      if (cost < least) least = cost;
    }
    if (least >= unreached) least = Infinity;
    total[candidate] += least;
    if (worst && least > worst[candidate]) worst[candidate] = least;
  }
}
