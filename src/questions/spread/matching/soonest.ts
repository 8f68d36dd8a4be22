import { Heap } from "../../../network/heap.js";
import type { Progress } from "../../../progress.js";
import type { Nearby } from "../nearby.js";
import { NO_SITE, type Task, withSparesUnassigned } from "./matching.js";

const DEAD_END = 2 ** 31 - 1;

/**
 * The least time by which the wanted number of sites can be held. If they cannot be, it is Infinity, and `unplaced`
 * lists the teams that found no site: as few as can be.
 *
 * Teams are placed one by one, each by a chain of moves within the present time. When there is no such chain, the time
 * rises to the nearest further site of any start that the chains reached, and to nothing less, as those starts together
 * are short of a site. So only the starts that compete ever search further. O(teams × pairs of start and site seen).
 */
export function soonestMatching(
  task: Task,
  nearby: Nearby,
  onProgress?: Progress,
): { time: number; unplaced: number[] } {
  const { matching, toPlace } = withSparesUnassigned(task);
  const { vacant, spare, holder, unassigned } = matching;
  const reachedIn = new Int32Array(matching.nodeCount);
  const nextRank = new Int32Array(matching.nodeCount);
  const waiting = new Heap();
  let reached: number[] = [];
  let round = 0;
  let time = 0;

  function reach(taker: number, node: number, site: number): void {
    if (reachedIn[node] >= round) return;
    reachedIn[node] = round;
    nextRank[node] = 0;
    matching.note(taker, node, site, 0);
    reached.push(node);
  }

  /** Follows every move that `node` can make within `time`, and says whether one finds a vacant site. */
  function explore(node: number): boolean {
    if (node === spare) {
      for (let start = 0; start < task.starts; start++) if (unassigned[start] > 0) reach(spare, start, NO_SITE);
      return false;
    }
    const list = nearby.lists[node];
    let rank = nextRank[node];
    for (; nearby.time(node, rank) <= time; rank++) {
      reach(node, holder[list.sites[rank]], list.sites[rank]);
      if (holder[list.sites[rank]] === vacant) return true;
    }
    nextRank[node] = rank;
    if (rank < list.sites.length) waiting.push(node, nearby.time(node, rank));
    reach(node, spare, NO_SITE);
    return false;
  }

  function place(start: number): boolean {
    round++;
    reached = [];
    waiting.clear();
    reach(start, start, NO_SITE);
    for (let index = 0; index < reached.length || waiting.size > 0; ) {
      if (index === reached.length) time = waiting.leastKey;
      if (!explore(index < reached.length ? reached[index++] : waiting.pop())) continue;
      matching.augment(start, vacant);
      return true;
    }
    // These nodes hold every site in their reach, so no later chain through them can succeed.
    for (const node of reached) reachedIn[node] = DEAD_END;
    return false;
  }

  const unplaced: number[] = [];
  for (const [team, start] of toPlace.entries()) {
    onProgress?.("Placing teams", team, toPlace.length);
    if (team - unplaced.length === task.sites || !place(start)) unplaced.push(team);
  }
  return { time: toPlace.length - unplaced.length === task.wanted ? time : Infinity, unplaced };
}
