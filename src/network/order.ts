/** Natural order, the same on every machine: 2 before 10, and case and accents only as a last resort. */

/** A name without its case and accents. */
export function folded(name: string): string {
  const lower = name.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFKD").replace(COMBINING_ACCENTS, "").replace(PLAIN, plain);
}

const COMBINING_ACCENTS = /[\u0300-\u036f]/g;

/** Letters whose accent Unicode does not split off. */
const PLAIN = /[øłđħıßæœς]/g;

function plain(letter: string): string {
  return ["o", "l", "d", "h", "i", "ss", "ae", "oe", "σ"]["øłđħıßæœς".indexOf(letter)];
}

/** Text that sorts by code unit as `name` does in natural order: each run of digits is led by its length. */
function sortKey(name: string): string {
  const lengthFirst = (_: string, digits: string): string => `0${String.fromCharCode(digits.length)}${digits}`;
  return `${folded(name).replace(/0*(\d+)/g, lengthFirst)}\0${name}`;
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareNames(a: string, b: string): number {
  return compareText(sortKey(a), sortKey(b));
}

/** A copy of `items` in natural order of their names. `tie` orders those of one name. */
export function inNaturalOrder<T>(items: readonly T[], nameOf: (item: T) => string, tie?: (a: T, b: T) => number): T[] {
  return items
    .map((item) => ({ item, key: sortKey(nameOf(item)) }))
    .sort((a, b) => compareText(a.key, b.key) || (tie?.(a.item, b.item) ?? 0))
    .map(({ item }) => item);
}
