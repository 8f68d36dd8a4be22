import { checkLimit } from "../limits.js";
import { grown } from "../network/arrays.js";
import type { Graph } from "../network/graph.js";
import type { Progress } from "../progress.js";
import { ManyToMany } from "./many-to-many.js";
import type { Heading } from "./way.js";

/** The sites that each person could use, nearest first: those numbered from `start[person]` up to `start[person + 1]`. */
export interface Pairs {
  readonly siteCount: number;
  readonly start: Int32Array;
  readonly site: Int32Array;
  readonly cost: Float64Array;
}

/**
 * The time between each person and each site, where it is at most `limit`. No search goes further than that, and they
 * run from whichever side is fewer. With two `headings` (as seen from the sites), the longer way counts.
 */
export function pairsWithin(
  graph: Graph,
  people: Int32Array,
  sites: Int32Array,
  headings: readonly Heading[],
  limit: number,
  onProgress?: Progress,
): Pairs {
  const fromSites = sites.length <= people.length;
  const [origins, targets] = fromSites ? [sites, people] : [people, sites];
  const turned = (heading: Heading): Heading => (heading === "forward" ? "backward" : "forward");
  const [outward, homeward] = headings.map(
    (heading) => new ManyToMany(graph, fromSites ? heading : turned(heading), origins, targets),
  );

  let found = { origin: new Int32Array(1024), target: new Int32Array(1024), time: new Float64Array(1024) };
  let count = 0;
  for (const [origin, place] of origins.entries()) {
    onProgress?.("Measuring trips", origin, origins.length);
    checkLimit(
      "pairs of person and site",
      count,
      "locate",
      "Give fewer people or candidates, or a shorter time to be within.",
    );
    const room = count + targets.length;
    if (room > found.time.length)
      found = {
        origin: grown(found.origin, 2 * room),
        target: grown(found.target, 2 * room),
        time: grown(found.time, 2 * room),
      };
    const there = outward.from(place, limit);
    const back = homeward?.from(place, limit) ?? there;
    for (const target of there.found) {
      found.origin[count] = origin;
      found.target[count] = target;
      found.time[count] = Math.max(there.times[target], back.times[target]);
      if (found.time[count] < Infinity) count++;
    }
  }
  const [person, site] = fromSites ? [found.target, found.origin] : [found.origin, found.target];
  return byPerson(people.length, sites.length, person.subarray(0, count), site, found.time);
}

function byPerson(people: number, siteCount: number, person: Int32Array, site: Int32Array, time: Float64Array): Pairs {
  const start = new Int32Array(people + 1);
  for (let pair = 0; pair < person.length; pair++) start[person[pair] + 1]++;
  for (let index = 0; index < people; index++) start[index + 1] += start[index];
  const order = new Int32Array(person.length);
  const cursor = start.slice();
  for (let pair = 0; pair < person.length; pair++) order[cursor[person[pair]]++] = pair;

  const pairs = { siteCount, start, site: new Int32Array(order.length), cost: new Float64Array(order.length) };
  for (let index = 0; index < people; index++)
    order.subarray(start[index], start[index + 1]).sort((a, b) => time[a] - time[b] || site[a] - site[b]);
  for (let pair = 0; pair < order.length; pair++) {
    pairs.site[pair] = site[order[pair]];
    pairs.cost[pair] = time[order[pair]];
  }
  return pairs;
}
