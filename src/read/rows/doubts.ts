/** Warnings of what would change an answer in silence. */

import { quote } from "../../errors.js";
import { addTo } from "../../network/arrays.js";
import { folded } from "../../network/order.js";
import { counted, listed } from "../../words.js";
import { columnFlag } from "../table/columns.js";
import type { Fields } from "../table/fields.js";
import { freeColumns, likelyColumns } from "../table/guess.js";
import type { SampleRow } from "../table/layout.js";
import type { Table } from "../table/table.js";

/** The optional fields that change an answer. */
const WEIGHTY = ["weight", "provider", "budget", "free_legs"];

export function warnOfUnusedColumns(
  { headers, reading }: Table,
  fields: Fields,
  columns: ReadonlyMap<string, number>,
  below: readonly SampleRow[],
): void {
  for (const field of WEIGHTY.filter((field) => field in fields && !columns.has(field))) {
    const [column] = likelyColumns(field, fields, headers, freeColumns(headers, columns.values()), below);
    if (column === undefined) continue;
    reading.warn(
      `the column ${quote(headers[column])} is not used. If it is the ${field}, add ${columnFlag(field, headers[column])}.`,
    );
  }
}

export function warnOfOddValues(
  { reading }: Table,
  columns: ReadonlyMap<string, number>,
  rows: readonly Record<string, unknown>[],
): void {
  const blanks = columns.has("weight") ? rows.filter(({ weight }) => weight === undefined) : [];
  if (blanks.length > 0) {
    const first = String(blanks[0].cite).slice(reading.file.length + 2);
    reading.warn(
      `the weight is blank in ${counted(blanks.length, "row")}, first at ${first}, and counts as 1 there. Write 0 for nobody.`,
    );
  }
  const spellings = new Map<string, string[]>();
  for (const provider of new Set(rows.map(({ provider }) => provider))) {
    if (typeof provider === "string") addTo(spellings, folded(provider).replace(/\.$/, ""), provider);
  }
  const alike = [...spellings.values()].find(({ length }) => length > 1);
  if (alike) reading.warn(`${listed(alike.map(quote))} are separate providers. If they are one, write them alike.`);
}
