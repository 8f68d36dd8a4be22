/** What cover and locate share: people, a time limit, and each person's way to a site. */

import { checkAmount } from "../check.js";
import { InputError } from "../errors.js";
import { scaledBound, toDecimalOrNull } from "../network/decimal.js";
import { type Graph, isTwoWay } from "../network/graph.js";
import { measured } from "../words.js";
import { Router } from "./legs.js";
import type { Roster } from "./roster.js";
import type { Nearest } from "./solvers/cover.js";
import type { Leg, Person, PlanOptions, Row, Spot, Trip } from "./types.js";

export interface ReachOptions extends PlanOptions {
  /** By default, every place counts as a person. */
  people?: Iterable<Row<Person>>;
  /** A time counts if it is below this. */
  under?: number;
  /** A time counts if it is at most this. */
  within?: number;
  /** "both" by default: the longer of the way there and the way back, to the same site. */
  trip?: Trip;
}

/** A person and their nearest site. `site`, `time` and `to` are `null` if they can reach none. */
export interface Reach {
  person: string;
  site: string | null;
  time: number | null;
  from: Spot;
  to: Spot | null;
  weight?: number;
  /** Only for the farthest person: the way that sets their time. */
  legs?: Leg[];
}

export interface TimeLimit {
  /** The longest scaled time that counts. */
  readonly most: number;
  /** "within 20 min". */
  readonly words: string;
  readonly option: { under: number } | { within: number };
}

export function timeLimitOf(graph: Graph, call: string, { under, within }: ReachOptions): TimeLimit | undefined {
  if (under !== undefined && within !== undefined)
    throw new InputError(`${call}: give either under or within, not both.`);
  if (under === undefined && within === undefined) return undefined;
  const word = under === undefined ? "within" : "under";
  const time = checkAmount(under ?? within, `${call}: ${word}`);
  return {
    most: scaledBound(time, graph.decimals, word === "under"),
    words: `${word} ${measured(time, graph.unit)}`,
    option: word === "under" ? { under: time } : { within: time },
  };
}

export function checkWeights(people: Roster<Person>): void {
  for (const { row, cite } of people.rows ?? [])
    if (row.weight !== undefined) checkAmount(row.weight, `${cite}: weight`);
}

/** Puts the times that a solver found into words. */
export class Reaches {
  private readonly routers: Router[];

  constructor(
    private readonly graph: Graph,
    private readonly people: Roster<Person>,
    trip: Trip,
    options: PlanOptions,
  ) {
    const headings =
      trip === "both" && !isTwoWay(graph)
        ? (["forward", "backward"] as const)
        : ([trip === "back" ? "backward" : "forward"] as const);
    this.routers = headings
      .map((heading) => Router.ifWanted(graph, heading, options))
      .filter((router) => router !== undefined);
  }

  of(person: number, sites: Roster, { times, sites: nearest }: Nearest): Reach {
    const { people } = this;
    const site = nearest[person];
    const weight = people.rows?.[person].row.weight;
    return {
      person: people.name(person),
      site: site < 0 ? null : sites.name(site),
      time: toDecimalOrNull(times[person], this.graph.decimals),
      from: people.spot(person),
      to: site < 0 ? null : sites.spot(site),
      ...(weight !== undefined && { weight }),
    };
  }

  /** Everybody, in natural order. */
  all(sites: Roster, nearest: Nearest): Reach[] {
    return Array.from(this.people.places.keys())
      .sort(this.people.compare)
      .map((person) => this.of(person, sites, nearest));
  }

  /** Those whose time is over `most`, farthest first. */
  beyond(most: number, sites: Roster, nearest: Nearest): Reach[] {
    const missed: number[] = [];
    for (let person = 0; person < nearest.times.length; person++) if (nearest.times[person] > most) missed.push(person);
    return missed.sort((a, b) => this.fartherFirst(nearest, a, b)).map((person) => this.of(person, sites, nearest));
  }

  /** The person with the longest time, and their way if routes are wanted. */
  farthest(sites: Roster, nearest: Nearest): Reach {
    const { times } = nearest;
    let person = 0;
    for (let other = 1; other < times.length; other++) {
      if (times[other] >= times[person] && this.fartherFirst(nearest, other, person) < 0) person = other;
    }
    const reach = this.of(person, sites, nearest);
    if (reach.time === null) return reach;
    const [home, site] = [this.people.places[person], sites.places[nearest.sites[person]]];
    const router = this.routers.find((router) => router.time(home, site) === times[person]);
    return router ? { ...reach, legs: router.legs(home, site) } : reach;
  }

  private fartherFirst({ times }: Nearest, a: number, b: number): number {
    return times[a] === times[b] ? this.people.compare(a, b) : times[b] - times[a];
  }
}
