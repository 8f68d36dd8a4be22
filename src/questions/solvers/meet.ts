/**
 * meet: the places where travellers can meet most cheaply.
 *
 * A traveller's round trip to a place costs the least, over every way of sharing k free legs, of the way there with i
 * of them and the way back with k - i. One search per free leg and direction gives that for all places at once, so the
 * best place is found by comparing them all: O(travellers × (k + 1)) searches, and half as many on a two-way network.
 */

import { type Graph, isTwoWay } from "../../network/graph.js";
import type { Progress } from "../../progress.js";
import { freeLegLayers } from "../../search/free-legs.js";
import { Search } from "../../search/search.js";
import { type Step, traceWay } from "../../search/way.js";

export interface MeetTask {
  readonly travellers: readonly { readonly home: number; readonly freeLegs: number }[];
  /** The places to choose from, and the order that settles ties between two of them, by index. */
  readonly candidates: Int32Array;
  readonly compare: (a: number, b: number) => number;
  readonly objective: "total" | "worst";
  readonly roundTrip: boolean;
  readonly top: number;
}

export interface Meeting {
  /** An index into `candidates`. */
  readonly candidate: number;
  readonly total: number;
  readonly worst: number;
}

export interface Itinerary {
  readonly cost: number;
  readonly there: Step[];
  readonly back: Step[];
}

/** A traveller's costs to and from every place, by the number of free legs spent. `back` is absent on a one-way trip. */
interface Fares {
  readonly there: readonly Float64Array[];
  readonly back: readonly Float64Array[] | undefined;
}

/** Fares are kept for the itineraries up to this many numbers (160 MB); the rest are searched again. */
const KEPT_FARES = 20_000_000;

export class MeetSolver {
  private readonly outward: Search;
  private readonly homeward: Search;
  private readonly kept: Fares[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly task: MeetTask,
  ) {
    this.outward = new Search(graph.forward, graph.stopovers);
    this.homeward = isTwoWay(graph) ? this.outward : new Search(graph.backward, graph.stopovers);
  }

  /** The `top` best candidates that everybody can use, best first. */
  best(onProgress?: Progress): Meeting[] {
    const { travellers, candidates } = this.task;
    const total = new Float64Array(candidates.length);
    const worst = new Float64Array(candidates.length);
    const ceiling = this.ceiling();
    let room = KEPT_FARES;
    for (let traveller = 0; traveller < travellers.length; traveller++) {
      onProgress?.("Pricing trips", traveller, travellers.length);
      const fares = this.faresOf(traveller, ceiling);
      addTrips(fares, candidates, total, worst);
      room -= new Set([...fares.there, ...(fares.back ?? [])]).size * this.graph.size;
      if (room >= 0) this.kept.push(fares);
    }
    return this.rank(total, worst);
  }

  /** A traveller's cheapest trip to a meeting that `best` returned. */
  itinerary(traveller: number, meeting: Meeting): Itinerary {
    const { home, freeLegs } = this.task.travellers[traveller];
    const place = this.task.candidates[meeting.candidate];
    const fares = this.kept[traveller] ?? this.faresOf(traveller, meeting.worst);
    const cost = tripCost(fares, place);
    let spent = freeLegs;
    while (fares.back && fares.there[spent][place] + fares.back[freeLegs - spent][place] > cost) spent--;
    return {
      cost,
      there: traceWay(this.graph, "forward", fares.there.slice(0, spent + 1), home, place),
      back: fares.back ? traceWay(this.graph, "backward", fares.back.slice(0, freeLegs - spent + 1), home, place) : [],
    };
  }

  private faresOf(traveller: number, limit: number): Fares {
    const { home, freeLegs } = this.task.travellers[traveller];
    const there = freeLegLayers(this.outward, home, freeLegs, limit);
    if (!this.task.roundTrip) return { there, back: undefined };
    return { there, back: isTwoWay(this.graph) ? there : freeLegLayers(this.homeward, home, freeLegs, limit) };
  }

  private rank(total: Float64Array, worst: Float64Array): Meeting[] {
    const { objective, compare, top } = this.task;
    const value = objective === "total" ? total : worst;
    const order = (a: number, b: number): number => value[a] - value[b] || total[a] - total[b] || compare(a, b);
    let leaders: number[] = [];
    let toBeat = Number.MAX_VALUE;
    for (let candidate = 0; candidate < value.length; candidate++) {
      if (value[candidate] > toBeat || leaders.push(candidate) < 2 * top + 64) continue;
      leaders = leaders.sort(order).slice(0, top);
      toBeat = value[leaders[top - 1]];
    }
    leaders = leaders.sort(order).slice(0, top);
    return leaders.map((candidate) => ({ candidate, total: total[candidate], worst: worst[candidate] }));
  }

  /**
   * A cost that nobody exceeds at any of the best places, so that neighbours need not search a continent: what it would
   * cost to gather at the first home and go on to a candidate near it. Infinity unless that is found close by.
   */
  private ceiling(): number {
    const { travellers, candidates, objective, top } = this.task;
    if (!this.graph.stopovers) return Infinity;
    const [outward, homeward] = [this.outward, this.homeward].map((search) => search.start([travellers[0].home]));
    for (let left = this.graph.size >> 4; left > 0 && Math.max(outward.next(), homeward.next()) >= 0; left--);
    const roundTrip = (place: number): number => outward.time[place] + homeward.time[place];

    const gathering = travellers.map(({ home }) => roundTrip(home));
    if (gathering.includes(Infinity)) return Infinity;
    const near = candidates.filter((place) => roundTrip(place) < Infinity);
    const onward = Float64Array.from(near, roundTrip).sort()[top - 1] ?? Infinity;
    return gathering.reduce(
      (bound, cost) => (objective === "total" ? bound + cost + onward : Math.max(bound, cost + onward)),
      0,
    );
  }
}

function tripCost({ there, back }: Fares, place: number): number {
  const freeLegs = there.length - 1;
  if (!back) return there[freeLegs][place];
  let least = Infinity;
  for (let spent = 0; spent <= freeLegs; spent++) {
    const cost = there[spent][place] + back[freeLegs - spent][place];
    if (cost < least) least = cost;
  }
  return least;
}

function addTrips(fares: Fares, candidates: Int32Array, total: Float64Array, worst: Float64Array): void {
  for (let candidate = 0; candidate < candidates.length; candidate++) {
    if (total[candidate] === Infinity) continue;
    const cost = tripCost(fares, candidates[candidate]);
    total[candidate] += cost;
    if (cost > worst[candidate]) worst[candidate] = cost;
  }
}
