import { checkAmount, checkChoice, checkFlag, checkWhole } from "../check.js";
import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { decimalsOf, toDecimal, toScaled } from "../network/decimal.js";
import type { Graph } from "../network/graph.js";
import type { Network } from "../network/network.js";
import { Clock, type Siting } from "../search/siting/clock.js";
import { tooFewSites, whyBeyondReach, wrongCount } from "./locate-reason.js";
import { Placing } from "./placing.js";
import { checkWeights, type Reach, Reaches, type ReachOptions, timeLimitOf } from "./reach.js";
import { inOrder, type Roster, rosterOf, someOf } from "./roster.js";
import { CoverSolver, type Nearest } from "./solvers/cover.js";
import { type LocateTask, type Objective, solveLocate } from "./solvers/locate.js";
import { type Candidate, type NamedSpot, type Person, type Result, type Row, TRIPS } from "./types.js";

export const LOCATE_OBJECTIVES = ["total", "worst", "covered"] as const;

export interface LocateOptions extends ReachOptions {
  /** By default, every place. */
  candidates?: Iterable<Row<Candidate>>;
  /** How many sites there are to be, with those open already. Without it: the fewest that cover everybody. */
  open?: number;
  /**
   * With `open`: the least weighted sum of times ("total", the default), the least longest time ("worst"), or the most
   * weight `within` or `under` a time ("covered"). Beside the first two, such a time is a limit for everybody.
   */
  objective?: (typeof LOCATE_OBJECTIVES)[number];
  /** Seconds, after which the best plan so far is returned with its bound. 60 by default. */
  timeLimit?: number;
}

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

/** The share of the time limit that is kept for checking the plan and writing it out. */
const RESERVE = 0.04;

/** Which sites to open, with a bound that proves how good the choice is. */
export async function locate(network: Network, options: LocateOptions): Promise<LocateResult> {
  const own = [
    "people",
    "candidates",
    "open",
    "under",
    "within",
    "objective",
    "trip",
    "timeLimit",
    "routes",
    "details",
  ] as const;
  const placing = new Placing(network, "locate", options, own);
  const seconds = options.timeLimit === Infinity ? Infinity : checkAmount(options.timeLimit ?? 60, "locate: timeLimit");
  const clock = new Clock(
    seconds * (1 - RESERVE),
    (value, bound) => `Best so far ${inOwnTerms(value)}, bound ${inOwnTerms(bound)}`,
    options.onProgress,
  );
  const [peopleRows, candidateRows] = [
    placing.optionalTable(options.people, "people"),
    placing.optionalTable(options.candidates, "candidates"),
  ];
  const graph = placing.graph();
  const [people, candidates] = [inOrder(rosterOf(graph, peopleRows)), inOrder(rosterOf(graph, candidateRows))];
  const limit = timeLimitOf(graph, "locate", options);
  const { task, weightDecimals } = taskOf(people, candidates, options, limit?.most);
  const { objective, weights } = task;
  const allWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const decimals = {
    fewest: 0,
    total: graph.decimals + weightDecimals,
    worst: graph.decimals,
    covered: weightDecimals,
  }[objective];
  const inOwnTerms = (scaled: number): number =>
    (objective === "covered" ? allWeight - scaled : scaled) / 10 ** decimals;

  const measurer = new CoverSolver(graph, people.places, task.trip, 2);
  const reaches = new Reaches(graph, people, task.trip, options);
  const spotsOf = (roster: Roster): NamedSpot[] =>
    Array.from(roster.places, (_, site) => ({ name: roster.name(site), ...roster.spot(site) }));
  const about = (sites: Roster, nearest: Nearest): Pick<LocateResult, "uncovered" | "weight" | "details"> => ({
    uncovered: reaches.beyond(task.limit, sites, nearest),
    weight: toDecimal(allWeight, weightDecimals),
    ...limit?.option,
    ...placing.notes(),
    ...(options.details && {
      details: { candidates: candidateRows ? spotsOf(candidates) : [], people: reaches.forMap(sites, nearest, 1) },
    }),
  });

  const atBest = measurer.nearest(candidates.places);
  const noAnswer = (why: Pick<LocateResult, "reason" | "leastTime" | "leastSites">): LocateResult => {
    const nothing = { value: null, bound: null, gap: null, sites: [], opened: [], assignments: [] };
    return { found: false, optimal: false, objective, ...why, ...nothing, ...about(candidates, atBest) };
  };
  const trouble =
    wrongCount(task) ??
    (objective === "covered"
      ? undefined
      : whyBeyondReach(reaches.beyond(task.limit, candidates, atBest), limit, graph.unit));
  if (trouble) return noAnswer(trouble);
  const siting = await solveLocate(graph, task, clock, options.onProgress);
  if ("needed" in siting) return noAnswer(tooFewSites(task.open, siting.needed, limit));

  const sites = someOf(candidates, siting.sites);
  const nearest = measurer.nearest(sites.places);
  toDecimal(siting.value, decimals);
  verify(task, siting, nearest);
  const [value, bound] = [inOwnTerms(siting.value), inOwnTerms(siting.bound)];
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
    assignments: reaches.all(sites, nearest, options.routes === true),
    ...about(sites, nearest),
  };
}

function taskOf(
  people: Roster<Person>,
  candidates: Roster<Candidate>,
  options: LocateOptions,
  limit: number | undefined,
): { task: LocateTask; weightDecimals: number } {
  const objective = objectiveOf(options, limit !== undefined);
  if (limit === undefined) {
    checkLimit(
      "pairs of person and site",
      people.places.length * candidates.places.length,
      "locate",
      "Give fewer people or candidates, or a time to be within.",
    );
  }
  checkWeights(people);
  const weights = Float64Array.from(people.places, (_, person) => people.rows?.[person].row.weight ?? 1);
  const weightDecimals = decimalsOf(weights);
  const task = {
    people: people.places,
    weights: weights.map((weight) => toScaled(weight, weightDecimals)),
    candidates: candidates.places,
    existing: (candidates.rows ?? []).flatMap(({ row, cite }, site) =>
      checkFlag(row.open, `${cite}: open`) ? site : [],
    ),
    objective,
    open: objective === "fewest" ? 0 : checkWhole(options.open, "locate: open", 1),
    limit: limit ?? Number.MAX_VALUE,
    trip: checkChoice(options.trip ?? "both", "locate: trip", TRIPS),
  };
  return { task, weightDecimals };
}

function objectiveOf({ open, objective }: LocateOptions, hasLimit: boolean): Objective {
  if (open === undefined && objective === undefined && hasLimit) return "fewest";
  if (open === undefined) {
    throw new InputError(
      "locate needs a number of sites to open, or else just a time for the fewest sites to be within.",
      { option: "open" },
    );
  }
  if (objective === "covered" && !hasLimit)
    throw new InputError('locate: the objective "covered" needs a time to be within.', { option: "within" });
  return checkChoice(objective ?? "total", "locate: objective", LOCATE_OBJECTIVES);
}

/** Holds the plan against times measured afresh on the network, which owe nothing to the solvers' tables. */
function verify(
  { objective, weights, limit, open, existing }: LocateTask,
  { sites, value, bound }: Siting,
  { times }: Nearest,
): void {
  const measures: Record<Objective, () => number> = {
    fewest: () => sites.length,
    total: () => times.reduce((sum, time, person) => sum + time * weights[person], 0),
    worst: () => times.reduce((most, time) => Math.max(most, time), 0),
    covered: () => times.reduce((sum, time, person) => (time > limit ? sum + weights[person] : sum), 0),
  };
  const servesAll = objective === "covered" || times.every((time) => time <= limit);
  const isComplete =
    (objective === "fewest" || new Set(sites).size === open) && existing.every((site) => sites.includes(site));
  if (servesAll && isComplete && measures[objective]() === value && bound <= value) return;
  throw new Error(
    `The plan does not hold: its value is ${measures[objective]()}, and ${value} with the bound ${bound} was claimed.`,
  );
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
