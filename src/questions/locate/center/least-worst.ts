/**
 * The least longest cost for a Problem. It is one of the costs in the table, so those are bisected, asking each time
 * whether enough sites can cover everybody within it. A few awkward people usually decide that, so the covering problem
 * starts with none and takes in people only as its answers miss them. If even they cannot be covered, nobody can.
 */

import type { Clock, Siting } from "../clock.js";
import { costsWith, type Problem, worstWith } from "../problem.js";
import { coveringOf, fewest } from "../set-cover/fewest.js";

/** `seed` is a plan of finite cost to start from. */
export async function leastWorst(problem: Problem, seed: readonly number[], clock: Clock): Promise<Siting> {
  const { siteCount, toOpen } = problem;
  const levels = levelsOf(problem);
  const levelOf = (cost: number): number => firstAtLeast(levels, cost);
  let best = { sites: seed, value: worstWith(problem, seed) };
  let low = levelOf(worstWith(problem, Array(siteCount).keys()));
  const awkward: number[] = [];

  for (let trial = -1; levels[low] < best.value && !clock.isUp; ) {
    clock.tell(best.value, levels[low]);
    const high = levelOf(best.value);
    if (trial < low || trial >= high) trial = (low + high) >> 1;
    const cover = await fewest(coveringOf(problem, levels[trial], awkward), siteCount, clock, toOpen);
    if (cover.bound > toOpen) low = trial + 1;
    else if (cover.value > toOpen) break;
    else {
      const sites = [...cover.sites];
      awkward.push(...takeInMissed(problem, sites, levels[trial]));
      const value = worstWith(problem, sites);
      if (value < best.value) best = { sites, value };
    }
  }
  return { ...best, bound: Math.min(levels[low], best.value) };
}

const MOST_SLOTS = 1 << 20;

/** Every cost that a person might pay, once, ascending. */
function levelsOf({ start, cost, fallback }: Problem): Float64Array {
  const pairs = start[fallback.length];
  const all = new Float64Array(pairs + fallback.length);
  all.set(fallback);
  let count = fallback.length;
  // Costs are whole numbers and mostly repeats, of which this table keeps nearly all out of the sort.
  const lately = new Float64Array(Math.min(pairs, MOST_SLOTS)).fill(-1);
  for (let pair = 0; pair < pairs; pair++) {
    const slot = (cost[pair] >>> 0) % lately.length;
    if (lately[slot] === cost[pair]) continue;
    lately[slot] = cost[pair];
    all[count++] = cost[pair];
  }
  return all
    .subarray(0, count)
    .sort()
    .filter((level, at) => at === 0 || level > all[at - 1]);
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Some of the people whom `sites` leave beyond `limit`: the farthest first, and none whose nearest site an earlier one has
 * in reach, so that they tell of different troubles. While there are sites to spare, each also gets their nearest.
 */
function takeInMissed(problem: Problem, sites: number[], limit: number): number[] {
  const { start, site, cost, toOpen } = problem;
  const costs = costsWith(problem, sites);
  const missed = [...costs.keys()]
    .filter((person) => costs[person] > limit)
    .sort((a, b) => (costs[a] === costs[b] ? a - b : costs[b] - costs[a]));
  const isClaimed = new Uint8Array(problem.siteCount);
  const taken: number[] = [];
  for (const person of missed) {
    if (isClaimed[site[start[person]]]) continue;
    taken.push(person);
    if (sites.length < toOpen) sites.push(site[start[person]]);
    for (let pair = start[person]; pair < start[person + 1] && cost[pair] <= limit; pair++) isClaimed[site[pair]] = 1;
    if (taken.length >= Math.max(5, toOpen)) break;
  }
  return taken;
}
