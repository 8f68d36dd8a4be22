/** The times from many origins to the same targets, a row at a time. */

import type { Graph } from "../network/graph.js";
import { type AtPlace, indexByPlace } from "./at-place.js";
import { SearchSeries } from "./series.js";
import type { Heading } from "./way.js";

/** It holds until the next row is asked for. */
export interface Row {
  /** By the index of the target: Infinity for one that is not among those `found`. */
  readonly times: Float64Array;
  /** Indexes of targets, in no order. */
  readonly found: Int32Array;
}

export class ManyToMany {
  private readonly series: SearchSeries;
  private readonly targetsAt: AtPlace;
  private readonly times: Float64Array;
  private readonly found: Int32Array;
  private count = 0;

  /** `origins` and `targets` are places. With the heading "backward", the ways lead from the targets to the origin. */
  constructor(graph: Graph, heading: Heading, origins: Int32Array, targets: Int32Array) {
    this.series = new SearchSeries(graph, heading, targets, origins.length);
    this.targetsAt = indexByPlace(graph.size, targets);
    this.times = new Float64Array(targets.length).fill(Infinity);
    this.found = new Int32Array(targets.length);
  }

  /**
   * The targets within `limit` of `origin`, a place among the origins. Given `wanted`, it may stop once it has so many of
   * the nearest, with all that tie: whatever it leaves out is farther than all that it has.
   */
  from(origin: number, limit = Infinity, wanted = Infinity): Row {
    const { times, found } = this;
    const { first, next } = this.targetsAt;
    while (this.count > 0) times[found[--this.count]] = Infinity;
    const search = this.series.from([origin]);
    let reach = limit;
    for (let place = search.next(reach); place >= 0; place = search.next(reach)) {
      for (let target = first[place]; target >= 0; target = next[target]) {
        times[target] = search.radius;
        found[this.count++] = target;
      }
      if (this.count === found.length) break;
      if (this.count >= wanted) reach = search.radius;
    }
    return { times, found: found.subarray(0, this.count) };
  }
}
