import { Heap } from "../../../network/heap.js";
import type { Progress } from "../../../progress.js";
import type { Nearby } from "../nearby.js";
import { auction } from "./auction.js";
import { type Matching, NO_SITE, type PricedMatching, priceOf, type Task, withSparesUnassigned } from "./matching.js";

/** The Hungarian method may always look at this many pairs: fewer do not repay an auction. */
const TRIFLE = 5_000_000;

/**
 * The matching of least total time in which nobody travels longer than `limit`. There must be one.
 *
 * The Hungarian method looks at the fewest sites, but takes cubic time where all teams compete. So once it has done
 * as much work as listing every start's choices would be, an auction takes over.
 */
export function cheapestMatching(task: Task, nearby: Nearby, limit: number, onProgress?: Progress): PricedMatching {
  const { matching, toPlace } = withSparesUnassigned(task);
  const hungarian = hungarianMethod(task, nearby, limit, matching);
  let patience = TRIFLE + task.teams.length * task.wanted;
  for (const [index, start] of toPlace.entries()) {
    onProgress?.("Shortening the plan", index, toPlace.length);
    patience -= hungarian.place(start);
    if (patience >= 0) continue;
    const sold = auction(task, nearby, limit, onProgress);
    if (sold) return sold;
    patience = Infinity;
  }
  return hungarian.priced;
}

interface Hungarian {
  readonly priced: PricedMatching;
  /** Places one more team of `start`, and returns the number of pairs that it looked at. */
  place(start: number): number;
}

/**
 * Teams are placed one by one, each by the chain of moves that adds least. Prices are never negative, so no start looks
 * past its nearest vacant site. O(teams × pairs of start and site seen × log).
 */
function hungarianMethod(task: Task, nearby: Nearby, limit: number, matching: Matching): Hungarian {
  const { vacant, spare, holder, unassigned } = matching;
  const potential = new Float64Array(matching.nodeCount);
  const priced = { matching, potential };
  const added = new Float64Array(matching.nodeCount);
  const heap = new Heap();
  let pairs = 0;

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
    for (let rank = 0; ; rank++, pairs++) {
      const time = nearby.time(node, rank);
      if (time > limit || added[node] + time - potential[node] >= added[vacant]) break;
      offer(node, holder[list.sites[rank]], list.sites[rank], time, priceOf(priced, list.sites[rank]));
      if (holder[list.sites[rank]] === vacant) break;
    }
    if (task.wanted < task.teams.length) offer(node, spare, NO_SITE, 0, potential[spare]);
  }

  function place(start: number): number {
    pairs = 0;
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
    return pairs;
  }

  return { priced, place };
}
