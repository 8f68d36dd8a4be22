import { Heap } from "../../../network/heap.js";
import type { Progress } from "../../../progress.js";
import type { Nearby } from "../nearby.js";
import { type Matching, NO_SITE, type Task, withSparesUnassigned } from "./matching.js";

/**
 * A matching of least total time, with its proof: a potential (dual value) for each node. A site's price is its holder's
 * potential less the holder's time; for no node do a site's time and price add up to less than its own potential.
 */
export interface PricedMatching {
  readonly matching: Matching;
  readonly potential: Float64Array;
}

/** What a node that took `site` would have to pay its holder. Nothing for a vacant one. */
export function priceOf({ matching, potential }: PricedMatching, site: number): number {
  return potential[matching.holder[site]] - matching.heldAt[site];
}

/**
 * The matching of least total time in which nobody travels longer than `limit`. There must be one.
 *
 * This is the Hungarian method: teams are placed one by one, each by the chain of moves that adds least. Prices are
 * never negative, so no start looks past its nearest vacant site. O(teams × pairs of start and site seen × log).
 */
export function cheapestMatching(task: Task, nearby: Nearby, limit: number, onProgress?: Progress): PricedMatching {
  const { matching, toPlace } = withSparesUnassigned(task);
  const { vacant, spare, holder, unassigned } = matching;
  const potential = new Float64Array(matching.nodeCount);
  const priced = { matching, potential };
  const added = new Float64Array(matching.nodeCount);
  const heap = new Heap();

  function offer(taker: number, node: number, site: number, time: number, price: number): void {
    const total = added[taker] + (time + price - potential[taker]);
    if (total >= added[node]) return;
    added[node] = total;
    matching.note(taker, node, site, time);
    heap.push(node, total);
  }

  function explore(node: number): void {
    if (node === spare) {
      for (let start = 0; start < task.starts; start++)
        if (unassigned[start] > 0) offer(spare, start, NO_SITE, 0, potential[start]);
      return;
    }
    const list = nearby.lists[node];
    for (let rank = 0; ; rank++) {
      const time = nearby.time(node, rank);
      if (time > limit || added[node] + time - potential[node] >= added[vacant]) break;
      offer(node, holder[list.sites[rank]], list.sites[rank], time, priceOf(priced, list.sites[rank]));
      if (holder[list.sites[rank]] === vacant) break;
    }
    if (task.wanted < task.teams.length) offer(node, spare, NO_SITE, 0, potential[spare]);
  }

  for (const [index, start] of toPlace.entries()) {
    onProgress?.("Shortening the plan", index, toPlace.length);
    added.fill(Infinity);
    added[start] = 0;
    heap.clear();
    heap.push(start, 0);
    while (heap.leastKey < added[vacant]) {
      const total = heap.leastKey;
      const node = heap.pop();
      if (total === added[node]) explore(node);
    }
    const least = added[vacant];
    for (let node = 0; node < matching.nodeCount; node++)
      if (added[node] < least) potential[node] += least - added[node];
    matching.augment(start, vacant);
  }
  return priced;
}
