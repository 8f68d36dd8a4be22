/** Excel's .xlsx. */

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError, quote } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { folded } from "../../network/order.js";
import { listed } from "../../words.js";
import { damaged, damageIn } from "../bytes/damage.js";
import type { Reading } from "../reading.js";
import { type Cell, gridSheet, type Sheet } from "./rows.js";
import { unitCalled } from "./units.js";

const AS_CSV = "Save the sheet as CSV, which may be larger.";

/** The sheet that is `wanted`; failing that the only one with anything on it, or the one named after the `table`. */
export async function workbookSheet(
  bytes: Uint8Array,
  table: string,
  wanted: string | number | undefined,
  reading: Reading,
): Promise<Sheet> {
  const sheets = await sheetsIn(bytes, reading.file);
  const called = (name: string): (typeof sheets)[number] | undefined =>
    sheets.find(({ sheet }) => sheet === name) ?? sheets.find(({ sheet }) => folded(sheet.trim()) === folded(name));
  const filled = sheets.filter(({ data }) => data.length > 0);
  const usual = filled.length > 1 ? called(table) : (filled[0] ?? sheets[0]);
  const chosen = wanted === undefined ? usual : (called(String(wanted)) ?? sheets[Number(wanted) - 1]);
  if (!chosen) {
    const names = listed(
      sheets.map(({ sheet }) => quote(sheet)),
      "or",
      20,
    );
    const trouble = wanted === undefined ? "has several sheets" : `has no sheet ${quote(wanted)}`;
    throw new InputError(
      `${reading.file} ${trouble}. Choose ${names} for the ${table}, with --sheet NAME or --sheet ${table}=NAME.`,
    );
  }
  reading.sheet = chosen.sheet;
  return gridSheet(
    chosen.data.map((row) => row.map(cellOf)),
    { counts: "row", lineOf: (row) => row + 1, comments: true },
  );
}

async function sheetsIn(bytes: Uint8Array, file: string): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parseNumber = (digits: string): Cell => (/^\d{16,}$/.test(digits) ? digits : Number(digits));
    return await readWorkbook(vetted(bytes, file), { parseNumber });
  } catch (error) {
    throw damaged(file, "workbook", damageIn(error).slice(0, 100));
  }
}

/**
 * The workbook's XML, within the limits and packed again. The library would read an error such as #DIV/0!, or a formula
 * that was never worked out, as a blank cell; here they become text, so that they are refused where a number is due.
 */
function vetted(bytes: Uint8Array, file: string): ArrayBuffer {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += originalSize;
      checkLimit("bytes of JSON or workbook", unpacked, `${file}, unpacked`, AS_CSV);
      return true;
    },
  });
  if (!parts["xl/workbook.xml"])
    throw new InputError(`${file} is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`);
  const currencies = currenciesOf(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  let cells = 0;
  for (const name of Object.keys(parts)) {
    if (!/<(\w+:)?sheetData/.test(strFromU8(parts[name].subarray(0, 1 << 20)))) continue;
    const xml = withCurrencies(strFromU8(parts[name]), currencies);
    cells += extentOf(xml);
    checkLimit("cells of JSON or workbook", cells, file, `Delete stray cells far from the table. ${AS_CSV}`);
    const unworked = /<c r="(\w+)"[^<>]*><f[^<>]*>[^<]*<\/f>(<v ?\/>|<v><\/v>)?<\/c>/g;
    const asText = (cell: string, address: string): string =>
      cell.includes('t="str"') ? cell : `<c r="${address}" t="str"><v>#FORMULA</v></c>`;
    parts[name] = strToU8(
      xml
        .replace(/(<(?:\w+:)?c [^<>]*?)t="e"/g, '$1t="str"')
        .replace(unworked, asText)
        .replace(/<(\w+:)?dimension [^<>]*\/>/, ""),
    );
  }
  return zipSync(parts, { level: 0 }).buffer;
}

/** The currency that each cell style shows, by the style's number. */
function currenciesOf(styles: string): (string | undefined)[] {
  const signs = new Map<string, string | undefined>();
  for (const [element] of styles.matchAll(/<numFmt [^<>]*>/g)) {
    const [, bracketed, bare] = /\[\$([^\]-]+)|(?<!\[)([$€£¥₹])/.exec(element) ?? [];
    signs.set(formatIn(element), unitCalled(bracketed ?? bare ?? ""));
  }
  const cellStyles = /<cellXfs[\s\S]*?<\/cellXfs>/.exec(styles)?.[0] ?? "";
  return Array.from(cellStyles.matchAll(/<xf [^<>]*>/g), ([element]) => signs.get(formatIn(element)));
}

function formatIn(element: string): string {
  return /numFmtId="(\d+)"/.exec(element)?.[1] ?? "";
}

/** Excel keeps a currency in a cell's style. Where there are several, each is written out, so that a mixture is seen. */
function withCurrencies(xml: string, currencies: readonly (string | undefined)[]): string {
  if (new Set(currencies.filter((sign) => sign !== undefined)).size < 2) return xml;
  return xml.replace(
    /<c r="(\w+)" s="(\d+)"(?: t="n")?>(?:<f[^<>]*>[^<]*<\/f>)?<v>([^<]+)<\/v>/g,
    (cell, address, style, value) => {
      return currencies[style]
        ? `<c r="${address}" t="str"><v>${Number(value).toFixed(6)} ${currencies[style]}</v>`
        : cell;
    },
  );
}

/** Rows × columns up to the farthest cell: the size of the grid that the library will make. */
function extentOf(xml: string): number {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + (letter.charCodeAt(0) & 31), 0),
    );
  }
  return rows * columns;
}

/** Excel keeps a length of time as a date soon after its day zero, of which it has two. */
const DAY_ZEROS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const LONGEST_DURATION = 365 * 86_400;

function cellOf(value: unknown): Cell {
  if (!(value instanceof Date)) return typeof value === "number" ? value : String(value ?? "");
  const seconds = DAY_ZEROS.map((zero) => Math.round((value.getTime() - zero) / 1000)).find(
    (since) => since >= 0 && since < LONGEST_DURATION,
  );
  return seconds === undefined
    ? (value.toJSON() ?? "#DATE").slice(0, 10)
    : `${Math.floor(seconds / 3600)}h ${Math.floor(seconds / 60) % 60}min ${seconds % 60}s`;
}
