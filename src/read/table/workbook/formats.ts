/** What a workbook's number formats say of a number: that it is a date, a length of time, or an amount of something. */

import { walkXml } from "../../bytes/xml.js";
import type { Cell } from "../rows.js";
import { unitCalled } from "../units.js";

export type NumberFormat = { kind: "plain" } | { kind: "date" } | { kind: "time" } | { kind: "amount"; unit: string };

const PLAIN: NumberFormat = { kind: "plain" };
const BUILT_IN_DATES = [14, 15, 16, 17, 22];
const BUILT_IN_TIMES = [18, 19, 20, 21, 45, 46, 47];
const DAY = 86_400;
/** A date so soon after Excel's day zero is a length of time. */
const LONGEST_DURATION = 365;

/** The format of each cell style, by the style's number. */
export function formatsOfStyles(styles: string, file: string): NumberFormat[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  walkXml(styles, file, {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
      else if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return ids.map((id) => {
    const code = codes.get(id);
    if (code !== undefined) return formatOf(code);
    if (BUILT_IN_DATES.includes(id)) return { kind: "date" };
    return BUILT_IN_TIMES.includes(id) ? { kind: "time" } : PLAIN;
  });
}

function formatOf(code: string): NumberFormat {
  let literal = "";
  let symbols = "";
  // The part before the first semicolon is for positive numbers.
  for (const [token, quoted, escaped, currency] of code.matchAll(
    /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|./gisu,
  )) {
    if (token === ";") break;
    literal +=
      quoted ?? escaped ?? currency ?? (/^[\p{Sc}\p{L}]$/u.test(token) && !/[dmyhse]/i.test(token) ? token : "");
    if (/^([dmyhs]|\[(h+|m+|s+)\])$/i.test(token)) symbols += token.toLowerCase();
  }
  if (/[dy]/.test(symbols)) return { kind: "date" };
  if (symbols !== "") return { kind: /[hs[]/.test(symbols) ? "time" : "date" };
  const word = literal.replace(/[\s()-]/g, "");
  const unit = unitCalled(word);
  return unit === undefined ? PLAIN : { kind: "amount", unit };
}

/** A number as the table reader should see it. `dayZero` is the workbook's, in milliseconds. */
export function formattedCell(value: number, format: NumberFormat | undefined, dayZero: number): Cell {
  if (!format || format.kind === "plain") return value;
  // With seven decimals, no reader could take the point for a mark of thousands.
  if (format.kind === "amount") return `${value.toFixed(7)} ${format.unit}`;
  const isDuration = format.kind === "time" || (value >= 0 && value < LONGEST_DURATION);
  if (isDuration) return `${(Math.round(value * DAY * 1000) / 1000).toFixed(4)}s`;
  return (new Date(dayZero + value * DAY * 1000).toJSON() ?? "#DATE").slice(0, 10);
}
