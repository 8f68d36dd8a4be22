import { printable } from "./printable.js";
import type { Grid, Value } from "./report.js";

/** RFC 4180, with plain line feeds. A `unit` column is added where the unit is known. */
export function* csvOf({ columns, rows }: Grid, unit: string | undefined): Generator<string> {
  yield lineOf(unit === undefined ? columns : [...columns, "unit"]);
  for (const row of rows)
    yield lineOf([...columns.map((_, column) => row[column]), ...(unit === undefined ? [] : [unit])]);
}

function lineOf(values: readonly Value[]): string {
  return `${values.map(cellOf).join(",")}\n`;
}

function cellOf(value: Value): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run a cell that starts like a formula; an apostrophe makes it text. Where semicolons separate,
  // one inside a name would start a new cell, so such names are quoted too.
  const text = printable(value, "\n\t").replace(/^(?=\s*[=+\-@＝＋－＠]|\t)/, "'");
  return /[",;\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
