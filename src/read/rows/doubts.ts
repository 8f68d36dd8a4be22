/** Warnings of what would change an answer in silence. */

import { quote } from "../../errors.js";
import { addTo } from "../../network/arrays.js";
import { folded } from "../../network/order.js";
import { counted, listed } from "../../words.js";
import type { Reading } from "../reading.js";
import { columnFlag } from "../table/columns.js";
import type { Fields } from "../table/fields.js";
import { freeColumns, likelyColumns } from "../table/guess.js";
import type { SampleRow } from "../table/layout.js";
import type { Table } from "../table/table.js";

type Row = Record<string, unknown>;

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

export function warnOfOddValues({ reading }: Table, columns: ReadonlyMap<string, number>, rows: readonly Row[]): void {
  const blanks = columns.has("weight") ? rows.filter(({ weight }) => weight === undefined) : [];
  if (blanks.length > 0) {
    const first = String(blanks[0].cite).slice(reading.file.length + 2);
    reading.warn(
      `the weight is blank in ${counted(blanks.length, "row")}, first at ${first}, and counts as 1 there. Write 0 for nobody.`,
    );
  }
  warnOfSpellings(reading, rows, "provider", "providers");
  if (!columns.has("product")) return;
  // With products, the rows of one name make up an order or a store.
  warnOfSpellings(reading, rows, "product", "products");
  warnOfSpellings(reading, rows, "name", columns.has("quantity") ? "orders" : "stores");
}

/** Rows with the same text in `field` belong together, so a slip of case or accent parts them. */
function warnOfSpellings(reading: Reading, rows: readonly Row[], field: string, plural: string): void {
  const spellings = new Map<string, string[]>();
  for (const text of new Set(rows.map((row) => row[field]))) {
    if (typeof text === "string") addTo(spellings, folded(text).replace(/\.$/, ""), text);
  }
  const alike = [...spellings.values()].find(({ length }) => length > 1);
  if (alike) reading.warn(`${listed(alike.map(quote))} are separate ${plural}. If they are one, write them alike.`);
}
