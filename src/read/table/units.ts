/** The units that may stand beside a number or in a header. */

export const SECONDS_IN: Readonly<Record<string, number>> = { s: 1, min: 60, h: 3600, d: 86_400 };
export const METRES_IN: Readonly<Record<string, number>> = { m: 1, km: 1000, mi: 1609.344 };

const SPELLINGS: Readonly<Record<string, string>> = {
  s: "s sec secs second seconds",
  min: "min mins minute minutes",
  h: "h hr hrs hour hours",
  d: "d day days",
  m: "m metre metres meter meters",
  km: "km kms kilometre kilometres kilometer kilometers",
  mi: "mi mile miles",
  $: "$ us$ usd dollar dollars",
  "€": "€ eur euro euros",
  "£": "£ gbp",
  "¥": "¥ jpy",
  "₹": "₹ inr rs",
  R$: "r$ brl",
};

const OTHER_CURRENCIES =
  "aed ars aud cad chf clp cny cop czk dkk hkd huf idr ils krw mxn myr nok nzd php pln ron rub sek sgd thb try twd uah zar kr zł kč ft fr lei 円 元";

const UNITS = new Map([
  ...Object.entries(SPELLINGS).flatMap(([unit, words]) => words.split(" ").map((word) => [word, unit] as const)),
  ...OTHER_CURRENCIES.split(" ").map((word) => [word, word.length === 3 ? word.toUpperCase() : word] as const),
]);

/** The usual form of a unit or currency, or undefined if `word` is none. */
export function unitCalled(word: string): string | undefined {
  const known = UNITS.get(word.toLowerCase().replace(/\.$/, ""));
  return known ?? (/^[A-Z]{0,2}[$\u00a2-\u00a5\u0e3f\u20a0-\u20c0]$/.test(word) ? word : undefined);
}

export function isTime(unit: string | undefined): unit is string {
  return unit !== undefined && Object.hasOwn(SECONDS_IN, unit);
}

export function isLength(unit: string | undefined): unit is string {
  return unit !== undefined && Object.hasOwn(METRES_IN, unit);
}

/** Whether two units may be the same. "$" serves for many dollars, and "kr" for many crowns. */
export function unitsAgree(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return true;
  const pair = [a, b].sort().join(" ");
  return /^(\$ (AUD|CAD|HKD|MXN|NZD|SGD)|(DKK|NOK|SEK) kr|CNY ¥)$/.test(pair);
}
