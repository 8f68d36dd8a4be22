/** From the steps of a way to the legs that results show. */

import { checkFlag } from "../check.js";
import { findArc } from "../network/arcs.js";
import { toDecimal } from "../network/decimal.js";
import type { Graph } from "../network/graph.js";
import { linkName } from "../network/links.js";
import { positionOf } from "../network/positions.js";
import { stretchOf } from "../network/streets/describe.js";
import { type Line, lengthOf, type Streets } from "../network/streets/streets.js";
import { Search } from "../search/search.js";
import { type Heading, type Step, traceWay } from "../search/way.js";
import { placeName } from "./spots.js";
import type { Leg, PlanOptions } from "./types.js";

export function legsOf(graph: Graph, steps: readonly Step[]): Leg[] {
  return graph.streets ? streetLegs(graph, graph.streets, steps) : steps.map((step) => linkLeg(graph, step));
}

function linkLeg(graph: Graph, { from, to, free }: Step): Leg {
  const arc = findArc(graph.forward, from, to);
  const cost = toDecimal(graph.forward.cost[arc], graph.decimals);
  const leg: Leg = { from: placeName(graph, from), to: placeName(graph, to), cost, free };
  const name = linkName(graph.linkNames, graph.forward.link?.[arc] ?? -1);
  if (name !== undefined) leg.name = name;
  const [start, end] = [positionOf(graph, from), positionOf(graph, to)];
  if (start && end) leg.geometry = [start, end].map(({ lat, lon }) => [lon, lat]);
  return leg;
}

/** Paid links that follow each other along one street make one leg. */
function streetLegs(graph: Graph, streets: Streets, steps: readonly Step[]): Leg[] {
  const runs: { from: number; to: number; cost: number; free: boolean; name?: string; access: boolean; line: Line }[] =
    [];
  for (const step of steps) {
    const arc = findArc(graph.forward, step.from, step.to);
    const cost = graph.forward.cost[arc];
    const stretch = stretchOf(graph, streets, graph.forward.link?.[arc] ?? -1, step.from);
    const run = runs.at(-1);
    if (run && run.name === stretch.name && !(run.free || step.free || run.access || stretch.access)) {
      run.to = step.to;
      run.cost += cost;
      for (const point of stretch.line.slice(1)) run.line.push(point);
    } else runs.push({ ...step, ...stretch, cost });
  }
  return runs.map(({ from, to, cost, free, name, access, line }) => ({
    from: placeName(graph, from),
    to: placeName(graph, to),
    cost: toDecimal(cost, graph.decimals),
    free,
    ...(name !== undefined && { name }),
    distance: Math.round(10 * lengthOf(line)) / 10,
    ...(access && { access }),
    geometry: line,
  }));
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
    this.search = new Search(graph[heading], graph.stopovers);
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
