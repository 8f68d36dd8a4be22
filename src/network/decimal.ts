/**
 * Exact decimals. A set of costs is multiplied by the least power of ten that makes them all whole, and the solvers add
 * and compare only those "scaled" integers. A sum of them is exact while it is below 2⁵³, and one that is not stays
 * above 2⁵³, so checking each figure as it leaves the solver is enough.
 */

import { LimitError } from "../errors.js";
import { grouped } from "../words.js";

export const MAX_DECIMALS = 6;

/** In place of a number of decimals: minutes are scaled to seconds. Such values come back to six places. */
export const SECONDS = Math.log10(60);

const scaleOf = (decimals: number): number => Math.round(10 ** decimals);

/** The largest scaled value that comes back as an exact decimal. A fraction needs one spare bit to print truly. */
export function largestExact(decimals: number): number {
  return decimals === 0 ? Number.MAX_SAFE_INTEGER : 2 ** 52;
}

/** The decimal places needed to hold all of `values`, six at most. Infinity and NaN need none. */
export function decimalsOf(values: ArrayLike<number>): number {
  let decimals = 0;
  let scale = 1;
  for (let index = 0; index < values.length && decimals < MAX_DECIMALS; index++) {
    const value = values[index];
    if (!(value % 1 > 0)) continue;
    const rounded = toSixPlaces(value);
    for (; decimals < MAX_DECIMALS && Math.round(rounded * scale) / scale !== rounded; scale *= 10) decimals++;
  }
  return decimals;
}

/** `value` × 10^`decimals`, rounded half up as it is written: 0.0000005 rounds up although its double lies just below. */
export function toScaled(value: number, decimals: number): number {
  const scale = scaleOf(decimals);
  const below = Math.floor(value * scale);
  if (below / scale === value) return below;
  return value >= (below + 0.5) / scale ? below + 1 : below;
}

/** A value too large to hold six places exactly has no room for a seventh, and is left as it is. */
export function toSixPlaces(value: number): number {
  const scaled = toScaled(value, MAX_DECIMALS);
  return scaled <= largestExact(MAX_DECIMALS) ? scaled / 10 ** MAX_DECIMALS : value;
}

/** The decimal that a scaled value stands for. Refuses one outside the exact range. */
export function toDecimal(scaled: number, decimals: number): number {
  if (scaled <= largestExact(decimals)) return unscaled(scaled, decimals);
  throw beyondExactRange(`A total of about ${(scaled / 10 ** decimals).toPrecision(3)}`, decimals);
}

function unscaled(scaled: number, decimals: number): number {
  return Number.isInteger(decimals) ? scaled / 10 ** decimals : toSixPlaces(scaled / scaleOf(decimals));
}

/** As `toDecimal`, with `null` for what cannot be reached. */
export function toDecimalOrNull(scaled: number, decimals: number): number | null {
  return scaled === Infinity ? null : toDecimal(scaled, decimals);
}

/** The largest scaled value that is at most `bound` or, if `strictly`, below it. -1 if even 0 is not. */
export function scaledBound(bound: number, decimals: number, strictly = false): number {
  const wanted = toSixPlaces(bound);
  const nearest = toScaled(wanted, decimals);
  const stands = unscaled(nearest, decimals);
  return Math.min(stands > wanted || (strictly && stands === wanted) ? nearest - 1 : nearest, Number.MAX_VALUE);
}

export function beyondExactRange(subject: string, decimals: number): LimitError {
  const most = grouped(Math.floor(largestExact(decimals) / 10 ** decimals));
  return new LimitError(
    `${subject} is too large to keep exact: with ${Math.ceil(decimals)} decimal places the most is ${most}. ` +
      "Use a larger unit or fewer decimal places.",
  );
}
