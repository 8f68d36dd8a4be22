import type { Progress } from "../../../progress.js";
import { Heap } from "../../../search/heap.js";
import type { Nearby } from "../nearby.js";
import { type Matching, NO_SITE, type Task, withSparesBenched } from "./matching.js";

/**
 * A matching of least total time, with its proof: what a site is worth to each party, as a time. A site costs its
 * holder's worth less the holder's time; no party could get one for less than its own worth, time and cost together.
 */
export interface PricedMatching {
  readonly matching: Matching;
  readonly worth: Float64Array;
}

/** What a party that took `site` would have to pay its holder. Nothing for a vacant one. */
export function priceOf({ matching, worth }: PricedMatching, site: number): number {
  return worth[matching.holder[site]] - matching.heldAt[site];
}

/**
 * The matching of least total time in which nobody travels longer than `limit`. There must be one.
 *
 * This is the Hungarian method: teams are placed one by one, each by the chain of moves that adds least. Prices are
 * never negative, so no start looks past its nearest vacant site. O(teams × pairs of start and site seen × log).
 */
export function cheapestMatching(task: Task, nearby: Nearby, limit: number, onProgress?: Progress): PricedMatching {
  const { matching, toPlace } = withSparesBenched(task);
  const { vacant, bench, holder, benched } = matching;
  const worth = new Float64Array(matching.parties);
  const priced = { matching, worth };
  const added = new Float64Array(matching.parties);
  const heap = new Heap();

  function offer(taker: number, party: number, site: number, time: number, price: number): void {
    const total = added[taker] + (time + price - worth[taker]);
    if (total >= added[party]) return;
    added[party] = total;
    matching.note(taker, party, site, time);
    heap.push(party, total);
  }

  function explore(party: number): void {
    if (party === bench) {
      for (let start = 0; start < task.starts; start++)
        if (benched[start] > 0) offer(bench, start, NO_SITE, 0, worth[start]);
      return;
    }
    const { sites } = nearby.lists[party];
    for (let rank = 0; ; rank++) {
      const time = nearby.time(party, rank);
      if (time > limit || added[party] + time - worth[party] >= added[vacant]) break;
      offer(party, holder[sites[rank]], sites[rank], time, priceOf(priced, sites[rank]));
      if (holder[sites[rank]] === vacant) break;
    }
    if (task.wanted < task.teams.length) offer(party, bench, NO_SITE, 0, worth[bench]);
  }

  for (const [index, start] of toPlace.entries()) {
    onProgress?.("Shortening the plan", index, toPlace.length);
    added.fill(Infinity);
    added[start] = 0;
    heap.clear();
    heap.push(start, 0);
    while (heap.leastKey < added[vacant]) {
      const total = heap.leastKey;
      const party = heap.pop();
      if (total === added[party]) explore(party);
    }
    const least = added[vacant];
    for (let party = 0; party < matching.parties; party++)
      if (added[party] < least) worth[party] += least - added[party];
    matching.shift(start, vacant);
  }
  return priced;
}
