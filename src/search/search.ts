import type { Arcs } from "../network/arcs.js";
import { Queue, typicalCost } from "./queue.js";

/**
 * Dijkstra's search, one place per call, so that the caller decides when to stop and may go on later. It is made once
 * and started many times: a restart costs only as much as the last run touched.
 */
export class Search {
  /** The least time found so far to each place: final for those settled, Infinity for those not yet seen. */
  readonly time: Float64Array;
  /** The first `settled` entries are the places settled so far, nearest first. */
  readonly order: Int32Array;
  settled = 0;
  /** The time of the place settled last. */
  radius = 0;

  private readonly queue: Queue;
  /** Where each place's onward arcs end. Without stopovers no place has any, and only origins are expanded. */
  private readonly onwardEnd: Int32Array;

  constructor(
    readonly arcs: Arcs,
    readonly stopovers: boolean,
  ) {
    const size = arcs.end.length;
    this.time = new Float64Array(size).fill(Infinity);
    this.order = new Int32Array(size);
    this.queue = new Queue(typicalCost(arcs.cost, 0.95));
    this.onwardEnd = stopovers ? arcs.end : arcs.first;
  }

  /** Forgets the last run, and starts from all of `origins` at time 0. */
  start(origins: ArrayLike<number>): this {
    const { time, order, settled } = this;
    this.queue.clear((place) => {
      time[place] = Infinity;
    });
    if (settled > time.length >> 3) time.fill(Infinity);
    else for (let index = 0; index < settled; index++) time[order[index]] = Infinity;
    this.settled = 0;
    this.radius = 0;

    const { first, end, head, cost } = this.arcs;
    for (let index = 0; index < origins.length; index++) {
      const origin = origins[index];
      this.offer(origin, 0);
      if (this.stopovers) continue;
      for (let arc = first[origin]; arc < end[origin]; arc++) this.offer(head[arc], cost[arc]);
    }
    return this;
  }

  private offer(place: number, time: number): void {
    if (time >= this.time[place]) return;
    this.time[place] = time;
    this.queue.push(place, time);
  }

  /** Settles the nearest unsettled place and returns it, or returns -1 if there is none within `limit`. */
  next(limit = Infinity): number {
    const { queue, time, onwardEnd } = this;
    let place: number;
    do {
      place = queue.pop(limit);
      if (place < 0) return -1;
    } while (time[place] !== queue.key);

    const { first, head, cost } = this.arcs;
    const here = time[place];
    for (let arc = first[place], last = onwardEnd[place]; arc < last; arc++) {
      const there = here + cost[arc];
      if (there >= time[head[arc]]) continue;
      time[head[arc]] = there;
      queue.push(head[arc], there);
    }
    this.radius = here;
    this.order[this.settled++] = place;
    return place;
  }

  /** Settles every place within `limit`. */
  runTo(limit: number): this {
    while (this.next(limit) >= 0);
    return this;
  }

  /** The least time to `place`, searching no further than that takes; Infinity if it is not within `limit`. */
  timeTo(place: number, limit = Infinity): number {
    const { time } = this;
    while (time[place] > this.radius && this.next(limit) >= 0);
    return time[place] <= limit ? time[place] : Infinity;
  }
}
