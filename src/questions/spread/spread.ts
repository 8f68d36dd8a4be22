import { checkWhole } from "../../check.js";
import { toDecimal } from "../../network/decimal.js";
import type { Network } from "../../network/network.js";
import { counted, grouped, listed } from "../../words.js";
import { Router } from "../legs.js";
import { Placing } from "../placing.js";
import { byName, namedSpot, type Placed, rosterOf, spotOfRow } from "../roster.js";
import type { Leg, NamedSpot, PlanOptions, Result, Row, Spot } from "../types.js";
import { SpreadSolver } from "./solver.js";

export interface SpreadOptions extends PlanOptions {
  teams: Iterable<Row>;
  /** Each row is a site of its own. By default, every place is one. */
  sites?: Iterable<Row>;
  /** How many sites must be held: by default, as many as there are teams. */
  atLeast?: number;
}

export interface SpreadResult extends Result {
  found: boolean;
  time: number | null;
  /** The sum of the teams' times. */
  total: number | null;
  /** In natural order of the teams. */
  assignments: { team: string; site: string; time: number; from: Spot; to: Spot; legs?: Leg[] }[];
  /** The teams that stay where they are. */
  staying: NamedSpot[];
  /** Without an answer: the most sites that can be held, and the teams that are then left without one. */
  most?: number;
  stuck?: NamedSpot[];
  /** @internal */
  details?: { sites: NamedSpot[] };
}

/** The least time by which teams hold enough different sites, and who goes where. */
export function spread(network: Network, options: SpreadOptions): SpreadResult {
  const placing = new Placing(network, "spread", options, ["teams", "sites", "atLeast", "routes", "details"]);
  const teamRows = placing.table(options.teams, "teams");
  const siteRows = placing.optionalTable(options.sites, "sites");
  const wanted = checkWhole(options.atLeast ?? teamRows.length, "spread: atLeast");
  const graph = placing.graph();
  const teams = byName(graph, teamRows);
  const sites = rosterOf(graph, siteRows);
  const router = Router.ifWanted(graph, "forward", options);
  const spots = (rows: readonly Placed[]): NamedSpot[] => rows.map((row) => namedSpot(graph, row));
  const notes = { ...(options.details && { details: { sites: spots(sites.rows ?? []) } }), ...placing.notes() };

  const solver = new SpreadSolver(
    graph,
    teams.map(({ place }) => place),
    sites.places,
    wanted,
  );
  const time = solver.soonest(options.onProgress);
  if (time === Infinity) {
    const stuck = solver.leftOver(options.onProgress).map((team) => teams[team]);
    const most = teams.length - stuck.length;
    const reason = whyTooFew(wanted, most, sites.places.length, stuck);
    return {
      found: false,
      time: null,
      total: null,
      assignments: [],
      staying: spots(teams),
      reason,
      most,
      stuck: spots(stuck),
      ...notes,
    };
  }

  const postings = solver.plan(time, sites.compare, options.onProgress);
  const assignments = teams.flatMap((team, index) => {
    const posting = postings[index];
    if (!posting) return [];
    return {
      team: team.name,
      site: sites.name(posting.site),
      time: toDecimal(posting.time, graph.decimals),
      from: spotOfRow(graph, team),
      to: sites.spot(posting.site),
      ...(router && { legs: router.legs(team.place, sites.places[posting.site]) }),
    };
  });
  return {
    found: true,
    time: toDecimal(time, graph.decimals),
    total: toDecimal(
      postings.reduce((sum, posting) => sum + (posting?.time ?? 0), 0),
      graph.decimals,
    ),
    assignments,
    staying: spots(teams.filter((_, index) => !postings[index])),
    ...notes,
  };
}

function whyTooFew(wanted: number, most: number, sites: number, stuck: readonly Placed[]): string {
  const shortfall = `At most ${counted(most, "site")} can be held, not ${grouped(wanted)}`;
  if (stuck.length === 0) return `${shortfall}: there are no more teams.`;
  const names = listed(stuck.map(({ name }) => name));
  return most === sites
    ? `${shortfall}: there are no more sites, so ${names} would have none.`
    : `${shortfall}: no site is left within reach of ${names}.`;
}
