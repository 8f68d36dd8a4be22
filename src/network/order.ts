/** Natural order, the same on every machine: 2 before 10, and case and accents only as a last resort. */

import { isAscii } from "../words.js";

const COMBINING_ACCENTS = /[\u0300-\u036f]/g;

/** Letters whose accent Unicode does not split off, and their plain forms. */
const PLAIN: Readonly<Record<string, string>> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ħ: "h",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};

/** A name without its case and accents. */
export function folded(name: string): string {
  if (isAscii(name)) return name.toLowerCase();
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(COMBINING_ACCENTS, "")
    .replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);
}

export function compareNames(a: string, b: string): number {
  return compareFolded(folded(a), folded(b)) || compareText(a, b);
}

/** A copy of `items` in natural order of their names. `tie` orders those of one name. */
export function inNaturalOrder<T>(items: readonly T[], nameOf: (item: T) => string, tie?: (a: T, b: T) => number): T[] {
  const names = items.map(nameOf);
  const keys = names.map(folded);
  return [...items.keys()]
    .sort(
      (a, b) => compareFolded(keys[a], keys[b]) || compareText(names[a], names[b]) || (tie?.(items[a], items[b]) ?? 0),
    )
    .map((index) => items[index]);
}

/** Character by character, but runs of digits by their value, however long they are. */
function compareFolded(a: string, b: string): number {
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (isDigit(a, i) && isDigit(b, j)) {
      while (a[i] === "0" && isDigit(a, i + 1)) i++;
      while (b[j] === "0" && isDigit(b, j + 1)) j++;
      let order = 0;
      for (; isDigit(a, i) && isDigit(b, j); i++, j++) order ||= a.charCodeAt(i) - b.charCodeAt(j);
      order = Number(isDigit(a, i)) - Number(isDigit(b, j)) || order;
      if (order !== 0) return order;
    } else if (a[i++] !== b[j++]) return a.charCodeAt(i - 1) - b.charCodeAt(j - 1);
  }
  return a.length - i - (b.length - j);
}

function isDigit(text: string, at: number): boolean {
  return at < text.length && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
