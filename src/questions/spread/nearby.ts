import type { Graph } from "../../network/graph.js";
import { type AtPlace, indexByPlace } from "../../search/at-place.js";
import type { Search } from "../../search/search.js";
import { SearchSeries } from "../../search/series.js";

/** The sites found so far from one start, nearest first. */
export interface SiteList {
  readonly sites: number[];
  readonly times: number[];
  complete: boolean;
}

/**
 * The sites near each of many starts, found only as they are asked for. All starts share one search, so memory does not
 * grow with their number: a list that runs out is found again at twice the length, which at most doubles the work.
 */
export class Nearby {
  readonly lists: readonly SiteList[];
  private readonly series: SearchSeries;
  private readonly sitesAt: AtPlace;
  private running: { start: number; search: Search } | undefined;

  constructor(
    graph: Graph,
    private readonly starts: readonly number[],
    sitePlaces: ArrayLike<number>,
  ) {
    this.lists = starts.map(() => ({ sites: [], times: [], complete: false }));
    this.series = new SearchSeries(graph, "forward", sitePlaces, 2 * starts.length);
    this.sitesAt = indexByPlace(graph.size, sitePlaces);
  }

  /** The time to the site of this rank in the list of `start`, or Infinity if fewer sites can be reached. */
  time(start: number, rank: number): number {
    const list = this.lists[start];
    if (rank >= list.times.length && !list.complete) this.extend(start, rank);
    return rank < list.times.length ? list.times[rank] : Infinity;
  }

  private extend(start: number, rank: number): void {
    const list = this.lists[start];
    const { sites, times } = list;
    const { first, next } = this.sitesAt;
    // Lists end with all the sites of one time, so what is new is whatever lies beyond that time.
    const known = times.at(-1) ?? -1;
    const wanted = Math.min(2 * rank + 2, next.length);
    if (this.running?.start !== start) this.running = { start, search: this.series.from([this.starts[start]]) };
    const { search } = this.running;

    let limit = Infinity;
    for (let place = search.next(); place >= 0; place = search.next(limit)) {
      if (search.radius <= known) continue;
      for (let site = first[place]; site >= 0; site = next[site]) {
        sites.push(site);
        times.push(search.radius);
      }
      if (sites.length >= wanted) limit = search.radius;
    }
    list.complete = sites.length < wanted || sites.length === next.length;
  }
}
