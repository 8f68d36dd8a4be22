/** From the steps of a way to the legs that results show. */

import { checkFlag } from "../check.js";
import { findArc } from "../network/arcs.js";
import { toDecimal } from "../network/decimal.js";
import type { Graph } from "../network/graph.js";
import { linkLine, linkName } from "../network/links.js";
import { positionOf } from "../network/positions.js";
import { stretchOf } from "../network/streets/describe.js";
import { type Line, lengthOf, type Streets } from "../network/streets/streets.js";
import { type Search, searchOf } from "../search/search.js";
import { type Heading, type Step, traceWay } from "../search/way.js";
import { placeName } from "./spots.js";
import type { Leg, PlanOptions } from "./types.js";

export function legsOf(graph: Graph, steps: readonly Step[]): Leg[] {
  if (!graph.streets) return steps.map((step) => linkLeg(graph, step));
  return runsOf(graph, graph.streets, steps).map((run) => streetLeg(graph, run));
}

function linkLeg(graph: Graph, { from, to, free }: Step): Leg {
  const arc = findArc(graph.forward, from, to);
  const cost = toDecimal(graph.forward.cost[arc], graph.decimals);
  const leg: Leg = { from: placeName(graph, from), to: placeName(graph, to), cost, free };
  const link = graph.forward.link?.[arc] ?? -1;
  const name = linkName(graph.linkNames, link);
  if (name !== undefined) leg.name = name;
  const start = positionOf(graph, from);
  const end = positionOf(graph, to);
  const line = graph.linkShapes ? linkLine(graph.linkShapes, link, from) : [];
  if (line.length > 0) leg.geometry = line;
  else if (start && end) leg.geometry = [start, end].map(({ lat, lon }) => [lon, lat]);
  return leg;
}

/** Paid links that follow each other along one street. They make one leg. */
interface Run {
  from: number;
  to: number;
  cost: number;
  free: boolean;
  name?: string;
  access: boolean;
  line: Line;
}

function runsOf(graph: Graph, streets: Streets, steps: readonly Step[]): Run[] {
  const runs: Run[] = [];
  for (const step of steps) {
    const arc = findArc(graph.forward, step.from, step.to);
    const stretch = stretchOf(graph, streets, step.from, arc);
    if (!stretch) continue;
    const next = { ...step, ...stretch, cost: graph.forward.cost[arc] };
    const run = runs.at(-1);
    if (run && canMerge(run, next)) {
      run.to = next.to;
      run.cost += next.cost;
      for (const point of next.line.slice(1)) run.line.push(point);
    } else runs.push(next);
  }
  return runs;
}

function canMerge(run: Run, next: Run): boolean {
  return run.name === next.name && !run.free && !next.free && !run.access && !next.access;
}

function streetLeg(graph: Graph, { from, to, cost, free, name, access, line }: Run): Leg {
  const leg: Leg = {
    from: placeName(graph, from),
    to: placeName(graph, to),
    cost: toDecimal(cost, graph.decimals),
    free,
  };
  if (name !== undefined) leg.name = name;
  leg.distance = Math.round(10 * lengthOf(line)) / 10;
  if (access) leg.access = true;
  leg.geometry = line;
  return leg;
}

/** Cheapest ways between places. Asking about one origin several times in a row takes a single search. */
export class Router {
  private readonly search: Search;
  private origin = -1;

  /** With the heading "backward", ways lead to the origin. */
  constructor(
    private readonly graph: Graph,
    private readonly heading: Heading,
  ) {
    this.search = searchOf(graph, heading);
  }

  /** A router, if the options call for routes. */
  static ifWanted(graph: Graph, heading: Heading, { routes, details }: PlanOptions): Router | undefined {
    return details || (checkFlag(routes, "routes") ?? graph.streets) ? new Router(graph, heading) : undefined;
  }

  /** Scaled; Infinity if there is no way. */
  time(origin: number, target: number): number {
    if (origin !== this.origin) this.search.start([origin]);
    this.origin = origin;
    return this.search.timeTo(target);
  }

  /** There must be a way. */
  legs(origin: number, target: number): Leg[] {
    const { time } = this.search.runTo(this.time(origin, target));
    return legsOf(this.graph, traceWay(this.graph, this.heading, [time], origin, target));
  }
}
