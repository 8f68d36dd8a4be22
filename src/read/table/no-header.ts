import { InputError, quote } from "../../errors.js";
import { listed } from "../../words.js";
import type { ReadOptions } from "../options.js";
import { chosenHeaders, type Fits, fitColumns } from "./columns.js";
import { TABLES, type TableName } from "./fields.js";
import { likeliestSample, type Sample } from "./layout.js";

/** The error for a file in which no row names the fields that the table needs. `lacking` says which a header lacks. */
export function noHeader(
  samples: readonly Sample[],
  table: TableName,
  options: ReadOptions,
  file: string,
  lacking: (fits: Fits) => string[],
): InputError {
  const { rows, sheet, fault } = likeliestSample(samples);
  if (rows.length === 0) return fault ?? new InputError(`${file} has no rows of data. Check the export that made it.`);
  const [{ row, fits }] = rows
    .slice(0, 10)
    .map((row) => ({ row, fits: fitColumns(row.cells.slice(0, 200), TABLES[table], options.columns) }))
    .sort((a, b) => b.fits.size - a.fits.size);
  const missing = lacking(fits);
  if (missing.length === 0)
    return new InputError(
      `${file}: the rows below ${quote(row.cells.join(" "))} do not have its columns. Save the table as CSV.`,
    );
  const chosen = missing.flatMap((field) => chosenHeaders(options.columns, field));
  const cite = row.line === 0 ? file : `${file}, ${sheet.counts} ${row.line}`;
  const remedy =
    table === "network"
      ? "A matrix needs names above its costs, and --column from=HEADER for a column of row names. For links, add a header row"
      : "Add a header row";
  return new InputError(
    `${cite}: the ${table} table needs a column for ${listed(missing.map(quote))}${missing.includes("place") ? ' (or "lat" and "lon")' : ""}, ` +
      `and ${chosen.length > 0 ? `none is called ${listed(chosen.map(quote), "or")}` : "no header says so"}. ` +
      `The first row has ${listed(row.cells.map(quote), "and", 30)}. ` +
      `${remedy}, or say which is which: ${missing.map((field) => `--column ${field}=HEADER`).join(" ")}.`,
  );
}
