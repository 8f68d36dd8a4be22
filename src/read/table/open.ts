/** From a file to the ways in which it might be cut into rows. */

import { InputError, quote } from "../../errors.js";
import { listed } from "../../words.js";
import { latin1 } from "../bytes/bytes.js";
import { toUtf8 } from "../bytes/encoding.js";
import type { Source } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { chosenHeaders, type Fits, fitColumns } from "./columns.js";
import { delimitedSheet, terminated } from "./delimited.js";
import { TABLES, type TableName } from "./fields.js";
import { type Json, jsonSheet, looksLikeJson, parseJson } from "./json.js";
import { likeliestSample, type Sample, sampleOf } from "./layout.js";
import type { Sheet } from "./rows.js";
import { SEPARATORS } from "./table.js";

/** What a file holds, once it is unpacked and decoded. Text is `terminated` UTF-8. */
export type Content = { text: Uint8Array } | { json: Json } | { sheet: Sheet };

export async function contentOf(
  source: Source,
  table: TableName,
  options: ReadOptions,
  reading: Reading,
): Promise<Content> {
  reading.compressed = source.compressed;
  if (source.startsWith("PK\x03\x04")) {
    reading.format = "workbook";
    const { workbookSheet } = await import("./workbook.js");
    return {
      sheet: await workbookSheet(await source.bytes("bytes of JSON or workbook"), table, options.sheet, reading),
    };
  }
  const limit = looksLikeJson(source.head) ? "bytes of JSON or workbook" : "bytes of table";
  const text = await toUtf8(await source.bytes(limit), options.encoding, reading, source.codecs);
  reading.format = "text";
  if (!looksLikeJson(text)) return { text: terminated(text) };
  const json = parseJson(text, reading.file);
  reading.format = json.lines ? "JSON Lines" : "JSON";
  return { json };
}

/** The top of the file under each separator that it might have, likeliest first. */
export function samplesOf(content: Content, file: string): Sample[] {
  if ("sheet" in content) return [sampleOf(content.sheet)];
  if ("json" in content) return [sampleOf(jsonSheet(content.json, file))];
  const top = latin1(content.text, 0, 1 << 16);
  const stated = /^"?sep=([\t -~])"?[\r\n]/i.exec(top)?.[1];
  const separators = stated ? [stated, ""] : Object.keys(SEPARATORS).filter((mark) => top.includes(mark));
  return separators.map((separator) => sampleOf(delimitedSheet(content.text, file, separator)));
}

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
