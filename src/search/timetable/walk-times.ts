import { indices } from "../../network/arrays.js";
import type { Lists } from "./lists.js";

/** Later than any time, also with a day added. */
export const NEVER = 2 ** 29;
const BLOCK = 8;

/** Walks with the shortest of each owner first, in blocks: those of an owner start at `firstBlock[owner]`. */
export interface Walks extends Lists {
  readonly firstBlock: Int32Array;
}

export function walksOf({ start, item, seconds }: Lists): Walks {
  const order = indices(item.length);
  const firstBlock = new Int32Array(start.length);
  for (let owner = 0; owner < start.length - 1; owner++) {
    const [from, count] = [start[owner], start[owner + 1] - start[owner]];
    firstBlock[owner + 1] = firstBlock[owner] + Math.ceil(count / BLOCK);
    if (count <= BLOCK) continue;
    const keys = new Float64Array(count);
    for (let at = 0; at < count; at++) keys[at] = seconds[from + at] * count + at;
    keys.sort();
    for (let at = 0; at < count; at++) order[from + at] = from + (keys[at] % count);
  }
  return { start, firstBlock, item: order.map((at) => item[at]), seconds: order.map((at) => seconds[at]) };
}

/**
 * The earliest times at the far ends of some walks. A long walk is seldom of use, as vehicles get there sooner. So each
 * block remembers how early one would have to set out for any of its walks to gain, and is passed over until then.
 */
export class WalkTimes {
  /** A caller may lower these too. */
  readonly time: Int32Array;
  private readonly gainsBefore: Int32Array;

  constructor(
    private readonly walks: Walks,
    ends: number,
  ) {
    this.time = new Int32Array(ends);
    this.gainsBefore = new Int32Array(walks.firstBlock[walks.firstBlock.length - 1]);
  }

  reset(): void {
    this.time.fill(NEVER);
    this.gainsBefore.fill(NEVER);
  }

  /** Sets out from `owner` at `now`. `onEarlier` hears of each end that this brings forward, and of its time before. */
  walk(owner: number, now: number, onEarlier?: (end: number, before: number) => void): void {
    const { time, gainsBefore } = this;
    const { start, firstBlock, item, seconds } = this.walks;
    const last = start[owner + 1];
    for (let block = firstBlock[owner], first = start[owner]; first < last; block++, first += BLOCK) {
      if (now >= gainsBefore[block]) continue;
      let latest = -NEVER;
      for (let at = first, end = Math.min(first + BLOCK, last); at < end; at++) {
        const before = time[item[at]];
        latest = Math.max(latest, before - seconds[at]);
        if (now + seconds[at] >= before) continue;
        time[item[at]] = now + seconds[at];
        onEarlier?.(item[at], before);
      }
      gainsBefore[block] = Math.min(latest, now);
    }
  }
}
