import type { Clock } from "../clock.js";
import { opening, type Problem, totalWith } from "../problem.js";

/**
 * Good plans, quickly: it adds the most useful site until there are enough, then makes the best exchange of one site for
 * another until none helps. All exchanges are priced in one pass over the pairs that are nearer than each person's
 * second choice (Resende and Werneck's method).
 */
export class Swaps {
  /** Stands in for an endless fallback: more than any plan that serves everybody. */
  private readonly penalty: number;
  /** What opening each site would save. */
  private readonly gain: Float64Array;
  private readonly regain: Float64Array;
  /** Each person's two cheapest options, and the people of each open site as a linked list. */
  private readonly best: Float64Array;
  private readonly second: Float64Array;
  private readonly firstUser: Int32Array;
  private readonly nextUser: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly clock: Clock,
  ) {
    const { siteCount, start, cost, fallback } = problem;
    const dearest = (person: number): number => (start[person + 1] > start[person] ? cost[start[person + 1] - 1] : 0);
    this.penalty = fallback.reduce((sum, least, person) => sum + (least < Infinity ? least : dearest(person)), 1);
    this.gain = new Float64Array(siteCount);
    this.regain = new Float64Array(siteCount);
    this.best = new Float64Array(fallback.length);
    this.second = new Float64Array(fallback.length);
    this.firstUser = new Int32Array(siteCount);
    this.nextUser = new Int32Array(fallback.length);
  }

  /** A plan that grows from `seed` and is no worse. It stays short of sites if no more would help. */
  improved(seed: readonly number[]): { sites: number[]; value: number } {
    let sites = [...seed];
    for (let added = 0; sites.length < this.problem.toOpen && added >= 0; ) {
      added = this.survey(sites);
      if (added >= 0) sites.push(added);
    }
    let value = totalWith(this.problem, sites);
    while (!this.clock.isUp) {
      const swapped = this.bestSwap(sites);
      const swappedValue = swapped ? totalWith(this.problem, swapped) : Infinity;
      if (!swapped || swappedValue >= value) break;
      sites = swapped;
      value = swappedValue;
    }
    return { sites, value };
  }

  /** Finds everybody's options and every site's gain. Returns the site that gains most, or -1 if none gains. */
  private survey(sites: readonly number[]): number {
    const { siteCount, start, site, cost, fallback } = this.problem;
    const { gain, best, second, firstUser, nextUser } = this;
    const isOpen = opening(siteCount, sites);
    gain.fill(0);
    firstUser.fill(-1);
    for (let person = 0; person < fallback.length; person++) {
      const end = start[person + 1];
      const otherwise = Math.min(fallback[person], this.penalty);
      let nearest = start[person];
      while (nearest < end && !isOpen[site[nearest]]) nearest++;
      best[person] = nearest < end ? cost[nearest] : otherwise;
      for (let pair = start[person]; pair < nearest; pair++) gain[site[pair]] += best[person] - cost[pair];
      if (nearest === end) continue;
      let next = nearest + 1;
      while (next < end && !isOpen[site[next]]) next++;
      second[person] = next < end ? cost[next] : otherwise;
      nextUser[person] = firstUser[site[nearest]];
      firstUser[site[nearest]] = person;
    }
    let most = 0;
    for (let candidate = 1; candidate < siteCount; candidate++) if (gain[candidate] > gain[most]) most = candidate;
    return gain[most] > 0 ? most : -1;
  }

  private bestSwap(sites: readonly number[]): number[] | undefined {
    const { siteCount, start, site, cost } = this.problem;
    const { gain, regain, best, second } = this;
    if (this.survey(sites) < 0) return undefined;
    let profit = 0;
    let leaving = -1;
    let entering = -1;
    for (const open of sites) {
      // Its users lose the step to their second choice, and win back part of that from a new site that is nearer.
      let loss = 0;
      regain.fill(0);
      for (let person = this.firstUser[open]; person >= 0; person = this.nextUser[person]) {
        loss += second[person] - best[person];
        for (let pair = start[person]; pair < start[person + 1] && cost[pair] < second[person]; pair++) {
          regain[site[pair]] += second[person] - Math.max(cost[pair], best[person]);
        }
      }
      for (let candidate = 0; candidate < siteCount; candidate++) {
        const change = gain[candidate] + regain[candidate] - loss;
        if (change > profit && gain[candidate] > 0) [profit, leaving, entering] = [change, open, candidate];
      }
    }
    return entering < 0 ? undefined : sites.map((open) => (open === leaving ? entering : open));
  }
}
