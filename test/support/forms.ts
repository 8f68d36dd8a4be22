/** The ways in which people save a table. A grid is rows of text and true numbers, with the header first. */

import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";

export function delimited(grid, { separator = ",", end = "\n", quoteAll = false, number = String } = {}) {
  const cellOf = (value) => {
    const text = typeof value === "number" ? number(value) : value;
    const isOdd =
      /["\r\n]|^[#/`]/.test(text) ||
      text.includes(separator.trim() || separator[0]) ||
      (separator[0] === " " && /^$|\t/.test(text));
    return quoteAll || isOdd ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return grid.map((row) => row.map(cellOf).join(separator) + end).join("");
}

/** `sheets` maps names to grids. A cell may also be `{ xml }`: the attributes and content of its element. */
export function workbook(sheets, { formats = [], book = "", after = "", edit = (parts) => parts } = {}) {
  const escaped = (text) => text.replace(/[<&>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const contentOf = (value) =>
    value.xml ?? (typeof value === "number" ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${escaped(value)}</t></is>`);
  const cellOf = (value, row, column) =>
    value === "" ? "" : `<c r="${value.address ?? String.fromCharCode(65 + column) + row}"${contentOf(value)}</c>`;
  const rowOf = (cells, row) =>
    `<row r="${row + 1}">${cells.map((value, column) => cellOf(value, row + 1, column)).join("")}</row>`;
  const names = Object.keys(sheets);
  const schemas = "http://schemas.openxmlformats.org";
  const related = (id, type, target) =>
    `<Relationship Id="${id}" Type="${schemas}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${schemas}/officeDocument/2006/relationships"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets>${book}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => related(`r${at}`, "worksheet", `worksheets/sheet${at}.xml`)).join("")}${related("s", "styles", "styles.xml")}</Relationships>`,
    // Style 1 is Excel's h:mm; 2 and 3 are euros and yen; `formats` follow.
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$€-2] #,##0"/><numFmt numFmtId="165" formatCode="[$¥-411]#,##0"/>' +
      `${formats.map((code, at) => `<numFmt numFmtId="${166 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("")}</numFmts>` +
      `<cellXfs>${[0, 20, 164, 165, ...formats.map((_, at) => 166 + at)].map((format) => `<xf numFmtId="${format}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowOf).join("")}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(edit(parts)).map(([name, xml]) => [name, strToU8(xml)])), {
      mtime: new Date(2020, 0),
    }),
  );
}

export const objectsOf = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((key, column) => [key, row[column] === "" ? null : row[column]])));

const withHeader =
  (change) =>
  ([header, ...rows]) =>
    delimited([header.map(change), ...rows]);
const inLocale = (locale, digits) => (value) =>
  value.toLocaleString(locale, { minimumFractionDigits: digits, maximumFractionDigits: 6 });

/** Forms that keep any grid's values, by name. */
export const FORMS = {
  plain: delimited,
  "UTF-8 with a mark": (grid) => `\ufeff${delimited(grid)}`,
  "decomposed accents": (grid) => delimited(grid).normalize("NFD"),
  "Excel's Unicode text": (grid) =>
    iconv.encode(delimited(grid, { separator: "\t", end: "\r\n", number: inLocale("en", 2) }), "utf-16le", {
      addBOM: true,
    }),
  "UTF-16BE with no mark": (grid) => iconv.encode(delimited(grid), "utf-16be"),
  "Windows line ends": (grid) => delimited(grid, { end: "\r\n" }),
  "old Mac line ends": (grid) => delimited(grid, { end: "\r" }),
  "no last line end": (grid) => delimited(grid).slice(0, -1),
  semicolons: (grid) => delimited(grid, { separator: ";", number: (value) => value.toFixed(4) }),
  pipes: (grid) => delimited(grid, { separator: "|" }),
  spaces: (grid) =>
    delimited(
      grid.map((row, at) => (at === 0 ? row.map((header) => header.replace(/ \((\w+)\)/, "_$1")) : row)),
      { separator: "   " },
    ),
  "a space after each comma": (grid) => delimited(grid, { separator: ", " }),
  "a sep= line": (grid) => `sep=:\r\n${delimited(grid, { separator: ":" })}`,
  "all quoted": (grid) => delimited(grid, { quoteAll: true }),
  "decimal commas": (grid) => delimited(grid, { separator: ";", number: inLocale("de", 2) }),
  "quoted decimal commas": (grid) => delimited(grid, { number: inLocale("fr", 2) }),
  "thousands commas": (grid) => delimited(grid, { number: inLocale("en", 2) }),
  "Swiss thousands": (grid) => delimited(grid, { number: inLocale("de-CH", 1) }),
  exponents: (grid) => delimited(grid, { number: (value) => value.toExponential() }),
  "title rows": (grid) => `Travel from home to work by time\nExported 1 May, 09:30\n\n${delimited(grid)}`,
  comments: ([header, first, ...rows]) =>
    `# from, to, "cost\n${delimited([header, first])}# ${delimited([first.map(() => "1")])}// a remark\n${delimited(rows)}`,
  "empty rows and columns": (grid) =>
    delimited(grid.flatMap((row) => [["", row[0], "", ...row.slice(1), ""], row.map(() => "")])),
  "headers in capitals, with spaces": withHeader((header) => ` ${header.toUpperCase().replace("_", " ")} `),
  "columns in reverse, and one more": (grid) =>
    delimited(grid.map((row, at) => [at === 0 ? "remark" : "none", ...row.toReversed()])),
  "a Markdown table": ([header, ...rows]) =>
    delimited(
      [header, header.map(() => "---"), ...rows].map((row) => ["", ...row, ""]),
      { separator: " | " },
    ),
  gzip: (grid) => gzipSync(delimited(grid)),
  "JSON objects": (grid) => JSON.stringify(objectsOf(grid), null, 2),
  "JSON in a code fence": (grid) => `\`\`\`json\n// copied\n${JSON.stringify(objectsOf(grid))}\n\`\`\`\n`,
  "JSON arrays": (grid) => JSON.stringify(grid),
  "JSON Lines": (grid) =>
    objectsOf(grid)
      .map((row) => `${JSON.stringify(row)}\n`)
      .join(""),
  "a workbook": (grid) => workbook({ Data: [["A title"], [], ...grid], Empty: [] }),
};
