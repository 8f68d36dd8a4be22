import { LimitError } from "./errors.js";
import { grouped } from "./words.js";

/** The most of each thing that a network or a question may hold. docs/limits.md states them. */
export const LIMITS = {
  places: 20_000_000,
  links: 50_000_000,
  "free legs": 1_000,
  "places × free legs": 100_000_000,
} as const;

/** Refuses a count that passes its limit. Call it before spending memory on that count. */
export function checkLimit(thing: keyof typeof LIMITS, count: number, cite: string, remedy: string): void {
  if (count <= LIMITS[thing]) return;
  throw new LimitError(`${cite}: ${grouped(count)} ${thing} is over the limit of ${grouped(LIMITS[thing])}. ${remedy}`);
}

/** A search holds a cost for every place and every number of free legs. */
export function checkFreeLegs(freeLegs: number, places: number, cite: string): void {
  checkLimit("free legs", freeLegs, cite, "Give fewer.");
  checkLimit("places × free legs", places * freeLegs, cite, "Give fewer free legs, or a smaller network.");
}
