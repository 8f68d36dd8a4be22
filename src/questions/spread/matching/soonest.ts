import type { Progress } from "../../../progress.js";
import { Heap } from "../../../search/heap.js";
import type { Nearby } from "../nearby.js";
import { NO_SITE, type Task, withSparesBenched } from "./matching.js";

const HOPELESS = 2 ** 31 - 1;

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
  const { matching, toPlace } = withSparesBenched(task);
  const { vacant, bench, holder, benched } = matching;
  const reachedIn = new Int32Array(matching.parties);
  const nextRank = new Int32Array(matching.parties);
  const waiting = new Heap();
  let reached: number[] = [];
  let round = 0;
  let time = 0;

  function reach(taker: number, party: number, site: number): void {
    if (reachedIn[party] >= round) return;
    reachedIn[party] = round;
    nextRank[party] = 0;
    matching.note(taker, party, site, 0);
    reached.push(party);
  }

  /** Follows every move that `party` can make within `time`, and says whether one finds a vacant site. */
  function explore(party: number): boolean {
    if (party === bench) {
      for (let start = 0; start < task.starts; start++) if (benched[start] > 0) reach(bench, start, NO_SITE);
      return false;
    }
    const { sites } = nearby.lists[party];
    let rank = nextRank[party];
    for (; nearby.time(party, rank) <= time; rank++) {
      reach(party, holder[sites[rank]], sites[rank]);
      if (holder[sites[rank]] === vacant) return true;
    }
    nextRank[party] = rank;
    if (rank < sites.length) waiting.push(party, nearby.time(party, rank));
    reach(party, bench, NO_SITE);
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
      matching.shift(start, vacant);
      return true;
    }
    // These parties hold every site in their reach, so no later chain through them can succeed.
    for (const party of reached) reachedIn[party] = HOPELESS;
    return false;
  }

  const unplaced: number[] = [];
  for (const [team, start] of toPlace.entries()) {
    onProgress?.("Placing teams", team, toPlace.length);
    if (team - unplaced.length === task.sites || !place(start)) unplaced.push(team);
  }
  return { time: toPlace.length - unplaced.length === task.wanted ? time : Infinity, unplaced };
}
