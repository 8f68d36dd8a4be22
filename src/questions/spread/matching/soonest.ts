import { Heap } from "../../../network/heap.js";
import type { Progress } from "../../../progress.js";
import type { Nearby } from "../nearby.js";
import { Matching, type Task } from "./matching.js";

const DEAD_END = 2 ** 31 - 1;

/**
 * The least time by which the wanted number of sites can be held, or Infinity if they cannot be.
 *
 * As many teams as can be are placed within the present time. If k more are needed, the time rises until chains of
 * moves lead to k vacant sites: nothing less can do, and at least one more team then finds a site.
 */
export function soonestTime(task: Task, nearby: Nearby, onProgress?: Progress): number {
  if (task.wanted > Math.min(task.teams.length, task.sites)) return Infinity;
  const placement = new Placement(task, nearby);
  let time = 0;
  while (time < Infinity) {
    placement.placeWithin(time, task.wanted, onProgress);
    if (placement.placed === task.wanted) break;
    time = placement.timeToReach(task.wanted - placement.placed);
  }
  return time;
}

/** The teams that find no site, however long it takes: as few as can be, with earlier teams served first. */
export function teamsLeftOver(task: Task, nearby: Nearby, onProgress?: Progress): number[] {
  const placement = new Placement(task, nearby);
  placement.placeWithin(Number.MAX_VALUE, Math.min(task.teams.length, task.sites), onProgress);
  return placement.unplaced;
}

/** A matching that only grows. */
class Placement {
  unplaced: number[];
  placed = 0;
  private readonly matching: Matching;
  /** For each start, a rank before which all its sites are held. A held site never falls vacant. */
  private readonly firstVacant: Int32Array;
  /** The latest search to reach each start. */
  private readonly reachedIn: Int32Array;
  private search = 0;

  constructor(
    private readonly task: Task,
    private readonly nearby: Nearby,
  ) {
    this.unplaced = [...task.teams.keys()];
    this.matching = new Matching(task.starts, task.sites);
    this.firstVacant = new Int32Array(task.starts);
    this.reachedIn = new Int32Array(task.starts);
  }

  /** Places teams, in order, until `wanted` hold a site or no more can within `limit`. */
  placeWithin(limit: number, wanted: number, onProgress?: Progress): void {
    this.reachedIn.fill(0);
    const left: number[] = [];
    for (const team of this.unplaced) {
      onProgress?.("Placing teams", this.placed, wanted);
      if (this.placed < wanted && this.place(this.task.teams[team], limit)) this.placed++;
      else left.push(team);
    }
    this.unplaced = left;
  }

  /** The least time within which chains of moves lead from the unplaced teams to `count` vacant sites. */
  timeToReach(count: number): number {
    const { task, nearby } = this;
    const { holder, vacant } = this.matching;
    const siteTime = new Float64Array(task.sites).fill(Infinity);
    const isReached = new Uint8Array(task.starts);
    const nextRank = new Int32Array(task.starts);
    const offered = new Heap();
    /** Starts whose lists must grow before the time passes their key. That takes a search, so it is put off till then. */
    const runningOut = new Heap();

    function offerSites(start: number, now: number): void {
      isReached[start] = 1;
      if (nearby.time(start, nextRank[start]) === Infinity) return;
      const { sites, times } = nearby.lists[start];
      for (let rank = nextRank[start]; rank < sites.length; rank++) {
        const time = Math.max(times[rank], now);
        if (time >= siteTime[sites[rank]]) continue;
        siteTime[sites[rank]] = time;
        offered.push(sites[rank], time);
      }
      nextRank[start] = sites.length;
      runningOut.push(start, Math.max(now, times[sites.length - 1]));
    }

    for (const team of this.unplaced) if (!isReached[task.teams[team]]) offerSites(task.teams[team], 0);
    for (let found = 0; offered.size + runningOut.size > 0; ) {
      const now = Math.min(offered.leastKey, runningOut.leastKey);
      if (offered.leastKey > now) {
        offerSites(runningOut.pop(), now);
        continue;
      }
      const site = offered.pop();
      if (now > siteTime[site]) continue;
      if (holder[site] === vacant) {
        if (++found === count) return now;
      } else if (!isReached[holder[site]]) offerSites(holder[site], now);
    }
    return Infinity;
  }

  /** Gives one more site to `start` by a shortest chain of moves, if there is one within `limit`. */
  private place(start: number, limit: number): boolean {
    const { matching, nearby, reachedIn } = this;
    const { holder } = matching;
    if (reachedIn[start] === DEAD_END) return false;
    if (this.endChain(start, start, limit)) return true;
    const search = ++this.search;
    const reached = [start];
    reachedIn[start] = search;
    for (const taker of reached) {
      // Having no vacant site within the limit, it has listed all that are.
      const { sites, times } = nearby.lists[taker];
      for (let rank = 0; rank < sites.length && times[rank] <= limit; rank++) {
        const node = holder[sites[rank]];
        if (reachedIn[node] >= search) continue;
        reachedIn[node] = search;
        matching.note(taker, node, sites[rank], 0);
        if (this.endChain(start, node, limit)) return true;
        reached.push(node);
      }
    }
    // These starts hold every site in their reach, so no later chain through them can succeed.
    for (const node of reached) reachedIn[node] = DEAD_END;
    return false;
  }

  /** Carries out the chain from `first` to `last`, if `last` has a vacant site within `limit` to move on to. */
  private endChain(first: number, last: number, limit: number): boolean {
    const { matching, nearby, firstVacant } = this;
    const list = nearby.lists[last];
    for (; nearby.time(last, firstVacant[last]) <= limit; firstVacant[last]++) {
      const site = list.sites[firstVacant[last]];
      if (matching.holder[site] !== matching.vacant) continue;
      matching.note(last, matching.vacant, site, 0);
      matching.augment(first, matching.vacant);
      return true;
    }
    return false;
  }
}
