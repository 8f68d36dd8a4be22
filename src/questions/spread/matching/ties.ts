import type { Nearby } from "../nearby.js";
import { type PricedMatching, priceOf } from "./cheapest.js";
import { NO_SITE, type Task } from "./matching.js";

export interface Posting {
  readonly site: number;
  readonly time: number;
}

/**
 * Of all the cheapest matchings, picks the one that gives the first team the first site it can have, then the second
 * team, and so on. Returns each team's posting, or undefined for one that is left out.
 *
 * The cheapest matchings are exactly those reached by cycles of moves that cost each node just its potential, so each
 * team tries its equally good sites in order and takes the first that such a cycle can free.
 */
export function firstAmongEquals(
  task: Task,
  nearby: Nearby,
  limit: number,
  priced: PricedMatching,
  compareSites: (a: number, b: number) => number,
): (Posting | undefined)[] {
  const { matching, potential } = priced;
  const { vacant, spare, holder, unassigned } = matching;
  const equals = nearby.lists.map((list, start) => {
    const postings: Posting[] = [];
    for (let rank = 0; nearby.time(start, rank) <= Math.min(limit, potential[start]); rank++) {
      const site = list.sites[rank];
      const time = list.times[rank];
      if (time + priceOf(priced, site) === potential[start]) postings.push({ site, time });
    }
    return postings.sort((a, b) => compareSites(a.site, b.site));
  });
  // A site may fall vacant only if it costs nothing.
  const costless = new Set(
    equals
      .flat()
      .map(({ site }) => site)
      .filter((site) => priceOf(priced, site) === 0),
  );
  equals[vacant] = [...costless].map((site) => ({ site, time: 0 }));

  const isFinal = new Uint8Array(task.sites);
  const reachedBy = new Int32Array(matching.nodeCount).fill(-1);

  /**
   * Gives `start` the posting if a cycle of moves can make up for it. Nodes that failed this team are not tried again.
   */
  function obtain(team: number, start: number, { site, time }: Posting): boolean {
    const reached: number[] = [];
    const reach = (taker: number, node: number, taken: number, at: number): void => {
      if (reachedBy[node] === team) return;
      reachedBy[node] = team;
      matching.note(taker, node, taken, at);
      reached.push(node);
    };
    reach(start, holder[site], site, time);
    for (let index = 0; index < reached.length && reachedBy[start] !== team; index++) {
      const node = reached[index];
      if (node === spare) {
        for (let other = 0; other < task.starts; other++) if (unassigned[other] > 0) reach(spare, other, NO_SITE, 0);
        continue;
      }
      for (const next of equals[node]) if (!isFinal[next.site]) reach(node, holder[next.site], next.site, next.time);
      if (node !== vacant && potential[node] === potential[spare]) reach(node, spare, NO_SITE, 0);
    }
    if (reachedBy[start] === team) matching.augment(start, start);
    return reachedBy[start] === team;
  }

  return task.teams.map((start, team) => {
    const posting = equals[start].find((choice) => !isFinal[choice.site] && obtain(team, start, choice));
    if (posting) isFinal[posting.site] = 1;
    else unassigned[start]--;
    return posting;
  });
}
