import { checkChoice, checkFlag, checkList, checkWhole } from "../../check.js";
import { InputError } from "../../errors.js";
import { checkFreeLegs } from "../../limits.js";
import { toDecimal } from "../../network/decimal.js";
import type { Graph } from "../../network/graph.js";
import type { Network } from "../../network/network.js";
import { legsOf } from "../legs.js";
import { Placing } from "../placing.js";
import { namedSpot, type Placed, type Roster, rosterOf, spotOfRow } from "../roster.js";
import type { Leg, NamedSpot, QuestionOptions, Result, Row, Spot, Traveller } from "../types.js";
import type { Itinerary } from "./itinerary.js";
import { whyNoMeeting } from "./reason.js";
import { type Meeting, MeetSolver } from "./solver.js";

export const MEET_OBJECTIVES = ["total", "worst"] as const;

export interface MeetOptions extends QuestionOptions {
  travellers: Iterable<Row<Traveller>>;
  /** For travellers who have no `freeLegs` of their own. 0 by default. */
  freeLegs?: number;
  /** "total", the default, minimises the sum of the costs; "worst" the largest of them, then the sum. */
  objective?: (typeof MEET_OBJECTIVES)[number];
  /** False counts only the way there. */
  return?: boolean;
  /** On a timetable: when they leave the meeting, as HH:MM. Without it, only the way there counts. */
  back?: string;
  /** Let a traveller's home be the meeting place. */
  allowHome?: boolean;
  /** The places to choose from: by default, every place. */
  candidates?: Iterable<Row>;
  /** How many of the best places to give: the answer, and the rest as `alternatives`. 1 by default. */
  top?: number;
}

export interface MeetResult extends Result {
  found: boolean;
  place: string | null;
  /** The value of the objective. */
  cost: number | null;
  objective: (typeof MEET_OBJECTIVES)[number];
  /** The sum of the travellers' costs, whatever the objective. */
  total: number | null;
  at: Spot | null;
  /** In the order given. */
  travellers: { name: string; cost: number | null; home: Spot; there: Leg[]; back: Leg[] }[];
  /** The runners-up, best first. */
  alternatives: { place: string; cost: number; at: Spot }[];
  /** Without an answer: the travellers who keep the others from meeting. */
  stuck?: NamedSpot[];
}

const OPTIONS = ["travellers", "freeLegs", "objective", "return", "back", "allowHome", "candidates", "top"] as const;

/** The cheapest place for travellers to meet, with each one's itinerary. */
export function meet(network: Network, options: MeetOptions): MeetResult {
  const placing = new Placing(network, "meet", options, OPTIONS);
  const objective = checkChoice(options.objective ?? "total", "meet: objective", MEET_OBJECTIVES);
  const roundTrip = (checkFlag(options.return, "meet: return") ?? true) && placing.hasWayBack;
  if (!roundTrip && options.back !== undefined)
    throw new InputError("meet: a time to go back is given, but the way back is not to count. Leave one of them out.");
  const top = checkWhole(options.top ?? 1, "meet: top", 1);
  const usualFreeLegs = checkWhole(options.freeLegs ?? 0, "meet: freeLegs");
  const rows = checkList(options.travellers, "meet: travellers");
  if (usualFreeLegs > 0 || rows.some((row) => typeof row === "object" && row?.freeLegs)) placing.allowForFreeLegs();
  const travellers = placing.table(rows, "travellers", roundTrip ? "both" : "start");
  const candidateRows = placing.optionalTable(options.candidates, "candidates", roundTrip ? "both" : "end");
  const graph = placing.graph();
  const roster = rosterOf(graph, candidateRows, "destination");
  const allowHome = checkFlag(options.allowHome, "meet: allowHome") ?? false;

  const solver = new MeetSolver(graph, {
    travellers: travellers.map((traveller) => ({
      home: traveller.place,
      freeLegs: freeLegsOf(graph, traveller, usualFreeLegs),
    })),
    candidates: roster.places,
    compare: roster.compare,
    allowHome,
    objective,
    roundTrip,
    top,
  });
  const meetings = solver.best(options.onProgress);
  const best = meetings.at(0);
  const plans = travellers.map((traveller, index) => {
    options.onProgress?.("Tracing itineraries", index, travellers.length);
    return planOf(graph, traveller, best && solver.itinerary(index, best));
  });
  const alternatives = meetings.slice(1).map((meeting) => choiceOf(graph, roster, meeting));
  const rest = { travellers: plans, alternatives, ...placing.notes() };

  if (!best) {
    const why = whyNoMeeting(graph, travellers, roster, { allowHome, roundTrip });
    const stuck = why.stuck.map((traveller) => namedSpot(graph, traveller));
    return {
      found: false,
      place: null,
      cost: null,
      objective,
      total: null,
      at: null,
      reason: why.reason,
      stuck,
      ...rest,
    };
  }
  const { place, cost, at } = choiceOf(graph, roster, best);
  return { found: true, place, cost, objective, total: toDecimal(best.total, graph.decimals), at, ...rest };
}

function choiceOf(graph: Graph, roster: Roster, { candidate, value }: Meeting): MeetResult["alternatives"][0] {
  return { place: roster.name(candidate), cost: toDecimal(value, graph.decimals), at: roster.spot(candidate) };
}

function planOf(graph: Graph, traveller: Placed, trip: Itinerary | undefined): MeetResult["travellers"][0] {
  return {
    name: traveller.name,
    cost: trip ? toDecimal(trip.cost, graph.decimals) : null,
    home: spotOfRow(graph, traveller),
    there: legsOf(graph, trip?.there ?? []),
    back: legsOf(graph, trip?.back ?? []),
  };
}

function freeLegsOf(graph: Graph, { row, cite }: Placed<Traveller>, usual: number): number {
  const freeLegs = checkWhole(row.freeLegs ?? usual, `${cite}: freeLegs`);
  checkFreeLegs(freeLegs, graph.size, cite);
  return freeLegs;
}
