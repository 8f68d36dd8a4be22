import type { Nearby } from "../nearby.js";
import { NO_SITE, type PricedMatching, type Task } from "./matching.js";
import { tightPairs } from "./tight.js";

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
  const { vacant, spare, holder, unassigned, nodeCount } = matching;
  const { sitesOf, takersOf, price } = tightPairs(nearby, limit, priced, compareSites);
  const isFinal = new Uint8Array(task.sites);
  /** No cycle passes through two groups. A search that fails splits off all that it reached. */
  const group = new Int32Array(nodeCount);
  const reachedIn = new Int32Array(nodeCount);
  let search = 0;
  /** For each node, a site that it could take from the start in hand, which would close a cycle. */
  const closing = new Int32Array(nodeCount);
  let closingFor = -1;

  function findClosingMoves(start: number): void {
    closing.fill(NO_SITE);
    for (const site of sitesOf[start]) {
      if (holder[site] !== start || isFinal[site]) continue;
      const takers = takersOf(site);
      for (let index = 0; index < takers.length; index++) closing[takers[index]] = site;
    }
  }

  /** Notes the moves of a cycle in which `start` takes `wish`, if there is one. */
  function findCycle(start: number, wish: number): boolean {
    const reached: number[] = [];
    const own = group[start];
    search++;

    function closes(taker: number, node: number, site: number): boolean {
      if (reachedIn[node] === search || group[node] !== own) return false;
      reachedIn[node] = search;
      reached.push(node);
      matching.note(taker, node, site, 0);
      if (node === start) return true;
      if (closing[node] !== NO_SITE) matching.note(node, start, closing[node], 0);
      return closing[node] !== NO_SITE;
    }

    if (closes(start, holder[wish], wish)) return true;
    for (const node of reached) {
      if (node === spare) {
        for (let other = 0; other < task.starts; other++)
          if (unassigned[other] > 0 && closes(spare, other, NO_SITE)) return true;
        continue;
      }
      const sites = sitesOf[node];
      for (let index = 0; index < sites.length; index++) {
        const site = sites[index];
        if (!isFinal[site] && reachedIn[holder[site]] !== search && closes(node, holder[site], site)) return true;
      }
      if (node !== vacant && potential[node] === potential[spare] && closes(node, spare, NO_SITE)) return true;
    }
    for (const node of reached) group[node] = search;
    return false;
  }

  function obtain(team: number, start: number, site: number): boolean {
    if (holder[site] === start) return true;
    if (group[holder[site]] !== group[start]) return false;
    if (closingFor !== team) findClosingMoves(start);
    closingFor = team;
    if (!findCycle(start, site)) return false;
    matching.augment(start, start);
    return true;
  }

  return task.teams.map((start, team) => {
    for (const site of sitesOf[start]) {
      if (isFinal[site] || !obtain(team, start, site)) continue;
      isFinal[site] = 1;
      return { site, time: potential[start] - price[site] };
    }
    unassigned[start]--;
    return undefined;
  });
}
