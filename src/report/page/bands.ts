import type { Crowd } from "./data.js";
import { brief } from "./dom.js";

const BANDS = 4;

/** The times of the people who are near enough, cut into equal bands that each have a shade. */
export class Bands {
  private readonly width: number;

  constructor({ times, missed }: Crowd) {
    this.width = (times[missed] ?? 0) / BANDS;
  }

  of(time: number): number {
    return Math.max(0, Math.min(BANDS - 1, Math.ceil(time / (this.width || 1)) - 1));
  }

  /** The upper end of each band. */
  labels(): string[] {
    return Array.from({ length: this.width > 0 ? BANDS : 1 }, (_, band) => `≤ ${brief((band + 1) * this.width)}`);
  }
}
