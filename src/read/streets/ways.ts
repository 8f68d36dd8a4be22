/** Streets as lists of numbered points, before they are cut into links. */

import { checkLimit } from "../../limits.js";
import { grown } from "../../network/arrays.js";
import type { Passage } from "./rules.js";

/** In place of the latitude of a point that the file does not have. */
export const MISSING = -(2 ** 31);

/** The ways that are open to the mode, one after another. */
export class Ways {
  readonly passages: Passage[] = [];
  /** Way i has the entries of `points` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts = [0];
  points = new Float64Array(1024);

  constructor(private readonly file: string) {}

  get pointCount(): number {
    return this.starts[this.passages.length];
  }

  pointsOf(way: number): Float64Array {
    return this.points.subarray(this.starts[way], this.starts[way + 1]);
  }

  removeLast(): void {
    this.passages.pop();
    this.starts.pop();
  }

  /** Takes out the ways that fail the test, and numbers the rest afresh. */
  keep(test: (way: number) => boolean): void {
    const { passages, starts, points } = this;
    const before = starts.slice();
    let kept = 0;
    for (let way = 0; way < passages.length; way++) {
      if (!test(way)) continue;
      points.copyWithin(starts[kept], before[way], before[way + 1]);
      starts[kept + 1] = starts[kept] + before[way + 1] - before[way];
      passages[kept++] = passages[way];
    }
    passages.length = kept;
    starts.length = kept + 1;
  }

  add(passage: Passage, points: readonly number[]): void {
    const end = this.pointCount + points.length;
    checkLimit("street points", end, this.file, "Cut a smaller extract.");
    if (end > this.points.length) this.points = grown(this.points, Math.ceil(1.5 * end));
    this.points.set(points, this.pointCount);
    this.passages.push(passage);
    this.starts.push(end);
  }
}

export interface Points {
  /** The latitude, then the longitude, of each point, as in a street's shape. */
  readonly coordinates: Int32Array;
  /** What each point is to the mode: the flags of `pointFlagsOf`. */
  readonly flags: Uint8Array;
  nameOf(point: number): string;
}
