import { checkAmount } from "../../check.js";
import { toDecimal } from "../../network/decimal.js";
import type { Graph } from "../../network/graph.js";
import type { Network } from "../../network/network.js";
import { type Nearest, NearestSiteSearch } from "../../search/nearest-site.js";
import { Placing } from "../placing.js";
import { type Reach, Reaches, ROLES, timeLimitOf, tripOf } from "../reach.js";
import { inOrder, type Roster, rosterOf, someOf, withKeptSpots } from "../roster.js";
import type { NamedSpot, Result } from "../types.js";
import { Population } from "../unreachable.js";
import { Clock, type Siting } from "./clock.js";
import { type ForcedSite, forcedSites, mainSites } from "./forced.js";
import { type Trouble, tooFewSites, whyBeyondReach, wrongCount } from "./reason.js";
import { type LocateTask, type Objective, solveLocate } from "./solver.js";
import { type LocateOptions, taskOf, verify } from "./task.js";

export interface LocateResult extends Result {
  found: boolean;
  /** True only if it is proved that no plan is better. */
  optimal: boolean;
  objective: Objective;
  /** Of the objective: a number of sites, a weighted sum of times, a time, or a weight. */
  value: number | null;
  /** No plan has a better value than this. */
  bound: number | null;
  /** The difference between the two, as a share of the larger. */
  gap: number | null;
  /** In natural order, with those open already. */
  sites: string[];
  /** The same sites, with where they are and whom they serve. */
  opened: (NamedSpot & { existing: boolean; people: number; weight: number; worst: number | null })[];
  /** The sites that are opened only because some people are cut off. Absent if there are none. */
  forced?: ForcedSite[];
  /** Everybody's nearest site, in natural order. */
  assignments: Reach[];
  /** The people beyond the time limit, farthest first. Without an answer: those beyond every candidate. */
  uncovered: Reach[];
  /** The weight of all the people. */
  weight: number;
  under?: number;
  within?: number;
  /** Without an answer: the least time, or the fewest sites, that would do, where there is one. */
  leastTime?: number;
  leastSites?: number;
  /** @internal */
  details?: { candidates: NamedSpot[]; people: Reach[] };
}

/** The fields that a result has with or without an answer. */
type About = Pick<LocateResult, "uncovered" | "weight" | "details">;

const OPTIONS = [
  "people",
  "candidates",
  "open",
  "under",
  "within",
  "objective",
  "trip",
  "skipUnreachable",
  "back",
  "timeLimit",
  "routes",
  "details",
] as const;

/** The share of the time limit that is kept for a solver to stop in. */
const RESERVE = 0.04;
/** The seconds that are kept for each person, to name them and write them out, and more if they get their legs. */
const PER_PERSON = { listed: 1e-5, routed: 3e-4 };

/** Which sites to open, with a bound that proves how good the choice is. */
export async function locate(network: Network, options: LocateOptions): Promise<LocateResult> {
  const placing = new Placing(network, "locate", options, OPTIONS);
  const seconds = options.timeLimit === Infinity ? Infinity : checkAmount(options.timeLimit ?? 60, "locate: timeLimit");
  const clock = new Clock(
    seconds * (1 - RESERVE),
    (value, bound) => `Best so far ${inOwnTerms(value)}, bound ${inOwnTerms(bound)}`,
    options.onProgress,
  );
  const trip = tripOf("locate", options, placing.hasWayBack);
  const roles = ROLES[trip];
  const peopleRows = placing.optionalTable(options.people, "people", roles.people);
  const candidateRows = placing.optionalTable(options.candidates, "candidates", roles.sites);
  const graph = placing.graph();
  const population = new Population(graph, inOrder(rosterOf(graph, peopleRows, "origin")), trip, "locate", options);
  const { people } = population;
  const candidates = inOrder(rosterOf(graph, candidateRows, "destination"));
  const limit = timeLimitOf(graph, "locate", options);
  const { task, weightDecimals } = taskOf(people, candidates, { ...options, trip }, limit?.most);
  const { objective, weights } = task;
  const allWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const decimals = decimalsOfValue(objective, graph.decimals, weightDecimals);
  const inOwnTerms = (scaled: number): number =>
    toDecimal(objective === "covered" ? allWeight - scaled : scaled, decimals);

  const measurer = new NearestSiteSearch(graph, people.places, candidates.places, task.trip, 2);
  const reaches = new Reaches(graph, people, task.trip, options);
  const about = (sites: Roster, nearest: Nearest): About => {
    const fields: About = {
      uncovered: reaches.beyond(task.limit, sites, nearest),
      weight: toDecimal(allWeight, weightDecimals),
      ...limit?.option,
      ...population.noted(placing.notes()),
    };
    if (options.details) {
      fields.details = {
        candidates: candidateRows ? spotsOf(candidates) : [],
        people: reaches.forMap(sites, nearest, 1),
      };
    }
    return fields;
  };

  const started = Date.now();
  const atBest = measurer.nearest(candidates.places);
  // Checking the plan takes another such search.
  const checking = (Date.now() - started) / 1000;
  clock.reserve(checking + people.places.length * PER_PERSON[options.routes ? "routed" : "listed"]);
  const noAnswer = (trouble: Trouble, isCurable = false): LocateResult => {
    const why = isCurable ? { ...trouble, reason: `${trouble.reason} ${population.remedy()}` } : trouble;
    const nothing = { value: null, bound: null, gap: null, sites: [], opened: [], assignments: [] };
    return { found: false, optimal: false, objective, ...why, ...nothing, ...about(candidates, atBest) };
  };
  const miscount = wrongCount(task);
  if (miscount) return noAnswer(miscount);
  if (objective !== "covered") {
    const outOfReach = whyBeyondReach(reaches.beyond(task.limit, candidates, atBest), limit, graph.unit);
    if (outOfReach) return noAnswer(outOfReach, population.missesOnlyCutOff(atBest, task.limit));
  }

  const siting = await solveLocate(graph, task, clock, options.onProgress);
  if ("needed" in siting) {
    const { sites } = siting.needed;
    const main = mainSites(population, measurer.nearest(someOf(candidates, sites).places));
    const kept = sites.filter((site, index) => main.has(index) || task.existing.includes(site));
    const hasCutOff = people.places.some((_, person) => population.isCutOff(person));
    return noAnswer(tooFewSites(task.open, siting.needed, limit), hasCutOff && kept.length <= task.open);
  }

  const sites = withKeptSpots(someOf(candidates, siting.sites));
  const nearest = measurer.nearest(sites.places);
  const value = inOwnTerms(siting.value);
  const bound = inOwnTerms(siting.bound);
  verify(task, siting, nearest);
  const isExisting = (site: number): boolean => task.existing.includes(siting.sites[site]);
  const forced = objective === "covered" ? [] : forcedSites(population, sites, isExisting, nearest, measurer);
  return {
    found: true,
    optimal: siting.value === siting.bound,
    objective,
    value,
    bound,
    gap: value === bound ? 0 : Math.abs(value - bound) / Math.max(value, bound),
    sites: siting.sites.map((site) => candidates.name(site)),
    opened: loadsOf(graph, task, siting, nearest, weightDecimals).map((load, site) => ({
      name: sites.name(site),
      ...sites.spot(site),
      ...load,
    })),
    ...(forced.length > 0 && { forced }),
    assignments: reaches.all(sites, nearest, options.routes === true),
    ...about(sites, nearest),
  };
}

function decimalsOfValue(objective: Objective, timeDecimals: number, weightDecimals: number): number {
  const decimals = { fewest: 0, total: timeDecimals + weightDecimals, worst: timeDecimals, covered: weightDecimals };
  return decimals[objective];
}

function spotsOf(roster: Roster): NamedSpot[] {
  return Array.from(roster.places, (_, site) => ({ name: roster.name(site), ...roster.spot(site) }));
}

/** Whom each site serves within the limit. */
function loadsOf(
  graph: Graph,
  { weights, limit, existing }: LocateTask,
  { sites }: Siting,
  nearest: Nearest,
  weightDecimals: number,
): Omit<LocateResult["opened"][0], keyof NamedSpot>[] {
  const loads = sites.map(() => ({ people: 0, weight: 0, worst: 0 }));
  for (const [person, time] of nearest.times.entries()) {
    if (time > limit) continue;
    const load = loads[nearest.sites[person]];
    load.people++;
    load.weight += weights[person];
    load.worst = Math.max(load.worst, time);
  }
  return loads.map(({ people, weight, worst }, site) => ({
    existing: existing.includes(sites[site]),
    people,
    weight: toDecimal(weight, weightDecimals),
    worst: people === 0 ? null : toDecimal(worst, graph.decimals),
  }));
}
