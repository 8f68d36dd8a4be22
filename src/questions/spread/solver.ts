/**
 * spread: the least time by which teams hold enough different sites, and the plan of least travel at that time.
 *
 * Both are matchings between teams and sites, and both are exact by the usual argument: a matching is improved along
 * alternating chains until none is left. A team looks at its sites nearest first and never past a vacant one, so the
 * searches grow only where teams compete, and stop when the matching is large enough.
 */

import type { Graph } from "../../network/graph.js";
import type { Progress } from "../../progress.js";
import { cheapestMatching } from "./matching/cheapest.js";
import type { Task } from "./matching/matching.js";
import { soonestTime, teamsLeftOver } from "./matching/soonest.js";
import { firstAmongEquals, type Posting } from "./matching/ties.js";
import { Nearby } from "./nearby.js";

export class SpreadSolver {
  private readonly task: Task;
  private readonly nearby: Nearby;

  /** `teams` and `sites` are places, one per team and site. Earlier teams win ties. */
  constructor(graph: Graph, teams: readonly number[], sites: ArrayLike<number>, wanted: number) {
    const starts = [...new Set(teams)];
    const startAt = new Map(starts.map((place, start) => [place, start]));
    this.task = {
      teams: teams.map((place) => startAt.get(place) ?? 0),
      starts: starts.length,
      sites: sites.length,
      wanted,
    };
    const needs = new Int32Array(starts.length);
    for (const start of this.task.teams) if (needs[start] < wanted) needs[start]++;
    this.nearby = new Nearby(graph, starts, sites, needs);
  }

  /** The least time, or Infinity if so many sites can never be held. */
  soonest(onProgress?: Progress): number {
    return soonestTime(this.task, this.nearby, onProgress);
  }

  /** The teams left without a site when as many sites are held as can be. */
  leftOver(onProgress?: Progress): number[] {
    return teamsLeftOver(this.task, this.nearby, onProgress);
  }

  /** Each team's site in the plan of least total travel that is done by `time`; undefined for a team that stays. */
  plan(time: number, compareSites: (a: number, b: number) => number, onProgress?: Progress): (Posting | undefined)[] {
    const cheapest = cheapestMatching(this.task, this.nearby, time, onProgress);
    return firstAmongEquals(this.task, this.nearby, time, cheapest, compareSites);
  }
}
