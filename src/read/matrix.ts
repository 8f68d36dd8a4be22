/** A network as a matrix: the cost from each row's place to each column's. */

import { InputError, quote } from "../errors.js";
import { checkLimit } from "../limits.js";
import { buildGraph } from "../network/build.js";
import type { Graph } from "../network/graph.js";
import { LinkList } from "../network/links.js";
import { Names } from "../network/names.js";
import { folded } from "../network/order.js";
import { counted, listed } from "../words.js";
import { SMALLER } from "./files.js";
import { looksNumeric } from "./link-table.js";
import type { LoadOptions } from "./options.js";
import { meansNoTrip } from "./table/amounts.js";
import { chosenHeaders, columnFlag } from "./table/columns.js";
import { parseHeader, TABLES } from "./table/fields.js";
import type { Layout, Sample, SampleRow } from "./table/layout.js";
import { NumberColumn } from "./table/number-column.js";
import { cellsOf } from "./table/rows.js";
import type { Table } from "./table/table.js";

export interface MatrixLayout extends Layout {
  /** The first column of costs. */
  readonly firstCost: number;
  /** The columns that could name the rows. With none, the rows are the columns' places in the same order. */
  readonly labels: readonly number[];
}

const isCost = (cell: string): boolean => meansNoTrip(cell) || looksNumeric(cell);
const LABEL_KEYS = [
  "",
  "name",
  "place",
  "label",
  "zone",
  "fromto",
  "from\\to",
  "origindestination",
  "origin\\destination",
  ...TABLES.places.place,
  ...TABLES.network.from,
];

/**
 * The layout of a matrix, if the sample is one. A link table with strange headers also has names above numbers, so it
 * takes a positive sign: rows named like the columns, zeros down the diagonal, or a corner that says "these are names".
 */
export function matrixLayout({ sheet, rows }: Sample, options: LoadOptions): MatrixLayout | undefined {
  if (rows.length < 2 || ["to", "cost"].some((field) => chosenHeaders(options.columns, field).length > 0))
    return undefined;
  const [top, ...below] = rows;
  const widest = below.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // R leaves out the corner, and with spaces between cells a blank one cannot be written.
  const cornerless =
    widest === top.cells.length + 1 ||
    (sheet.separator === " " &&
      below[0].cells[0] === top.cells[0] &&
      widest === top.cells.length &&
      !isCost(top.cells[0]) &&
      top.cells.every((cell) => !isCost(cell)));
  const headers = cornerless ? ["", ...top.cells] : top.cells;
  const layout = { sheet, headers, headerLine: top.line, after: top.line };

  // A stray word among the costs is an error to report, not a column of names.
  const isText = (column: number): boolean =>
    2 * below.filter(({ cells }) => !isCost(cells[column] ?? "")).length > below.length;
  const lastText = headers.slice(0, 8).findLastIndex((_, column) => isText(column));
  if (lastText < 0 && headers[0] !== "" && hasZeroDiagonal(headers, below))
    return { ...layout, firstCost: 0, labels: [] };

  const firstCost = Math.max(lastText + 1, 1);
  const places = headers.slice(firstCost);
  const labels = labelColumns(headers, firstCost, below, options);
  const named = new Set(places);
  const rowNames = below.map(({ cells }) => cells[labels[0]]);
  const isDistinct = new Set(rowNames).size === rowNames.length;
  const matches = rowNames.filter((name) => named.has(name)).length;
  const isLinkRow =
    headers.length <= 3 &&
    !cornerless &&
    headers[0] !== "" &&
    !LABEL_KEYS.includes(parseHeader(headers[0]).key) &&
    places.some(looksNumeric);
  if (
    places.length === 0 ||
    isLinkRow ||
    places.some((header) => TABLES.network.cost.includes(parseHeader(header).key) || folded(header) === "cost")
  )
    return undefined;

  const sameNames = matches >= Math.min(2, places.length) && 2 * matches >= Math.min(rowNames.length, places.length);
  const saysNames = headers.slice(0, firstCost).every((header) => LABEL_KEYS.includes(parseHeader(header).key));
  const isOblong =
    (isDistinct || (headers[0] === "" && lastText === 0)) &&
    (places.length > 1 || headers[0] === "") &&
    (saysNames || lastText === 0);
  return sameNames || isOblong ? { ...layout, firstCost, labels } : undefined;
}

function hasZeroDiagonal(headers: readonly string[], below: readonly SampleRow[]): boolean {
  const isZero = (cell = ""): boolean => meansNoTrip(cell) || /^\D*0[0.,:]*\D*$/.test(cell);
  return below.length > 1 && below.length <= headers.length && below.every(({ cells }, row) => isZero(cells[row]));
}

/** Of several label columns: the one chosen, else the one most like the columns' names, else the one called "name". */
function labelColumns(
  headers: readonly string[],
  firstCost: number,
  below: readonly SampleRow[],
  options: LoadOptions,
): number[] {
  const named = new Set(headers.slice(firstCost));
  const chosen = chosenHeaders(options.columns, "from").map(folded);
  const merits = headers.slice(0, firstCost).map((header, column) => {
    if (chosen.includes(folded(header))) return Infinity;
    const matches = below.filter(({ cells }) => named.has(cells[column])).length;
    return 2 * matches + Number(["name", "place"].includes(parseHeader(header).key));
  });
  return [...merits.keys()].filter((column) => merits[column] === Math.max(...merits));
}

export function readMatrix(table: Table, { firstCost, labels, after }: MatrixLayout, options: LoadOptions): Graph {
  const { rows, headers, reading } = table;
  if (labels.length > 1) {
    const choices = labels.map((column) => quote(headers[column]));
    throw new InputError(
      `${table.cite(after)}: the rows could be named by ${listed(choices, "or")}. Choose one, such as ${columnFlag("from", headers[labels[1]])}.`,
    );
  }
  const width = headers.length - firstCost;
  checkLimit("links", width * (table.layout.sheet.countRows() - 1), reading.file, SMALLER);
  const names = columnNames(table, firstCost);
  const links = new LinkList();
  const costs = new NumberColumn(
    table,
    firstCost > 0 && parseHeader(headers[0]).unit ? headers[0] : "",
    "cost",
    (link, value) => {
      links.cost[link] = value;
    },
  );
  const lineOf = new Map<number, number>();
  let ownTrip: string | undefined;

  while (table.next()) {
    const from = labels.length > 0 ? rows.intern(labels[0], names) : table.count - 1;
    if (from < 0) table.refuse(labels[0], "a place");
    if (labels.length === 0 && from >= width) throw notSquare(table, width);
    if (lineOf.has(from))
      table.refuse(labels[0], `a name of its own: ${table.where(lineOf.get(from) ?? 0)} has it too`);
    lineOf.set(from, rows.line);
    refuseShortRow(table, firstCost, from);
    for (let to = 0; to < width; to++) {
      const cost = costs.read(firstCost + to, links.count);
      if (cost > 0 || (cost === 0 && from !== to)) links.add(from, to, cost);
      else if (cost !== 0 && !meansNoTrip(rows.text(firstCost + to)))
        table.refuse(firstCost + to, "a cost of 0 or more", "Leave it blank for no trip.");
      if (from === to && cost > 0) ownTrip ??= names.at(from);
    }
  }
  if (labels.length === 0 && table.count < width) throw notSquare(table, width);
  costs.finish();
  if (ownTrip !== undefined) {
    reading.warn(
      `${quote(ownTrip)} has a cost to itself, which counts as 0. If rows and columns are different things, give them different names.`,
    );
  }
  reading.columns = labels.map((column) => ({ field: "from", header: headers[column] }));
  return buildGraph(names, links, {
    directed: options.directed,
    stopovers: options.stopovers ?? false,
    unit: costs.unit,
    cite: (link) => table.cite(lineOf.get(links.from[link])),
    directionRemedy:
      "Say --directed if each cost is from its row to its column, or --two-way if the cheaper serves both ways.",
  });
}

/** The columns' places, numbered as the columns are. */
function columnNames(table: Table, firstCost: number): Names {
  const names = new Names();
  for (const [index, header] of table.headers.slice(firstCost).entries()) {
    if (header !== "" && names.intern(header) === index) continue;
    const trouble = header === "" ? "has no name" : `repeats the name ${quote(header)}`;
    throw new InputError(
      `${table.cite(table.layout.after)}: column ${firstCost + index + 1} of the matrix ${trouble}. Give it a name of its own.`,
    );
  }
  return names;
}

/** A row may stop at the diagonal. Otherwise there is no telling which of its cells are missing. */
function refuseShortRow(table: Table, firstCost: number, from: number): void {
  const { rows, headers } = table;
  const width = table.layout.sheet.separator === " " ? cellsOf(rows).length : rows.width;
  const isSquare = from < headers.length - firstCost;
  if (width >= headers.length || (isSquare && [from, from + 1].includes(width - firstCost))) return;
  throw new InputError(
    `${table.cite()}: the row has ${counted(width, "cell")}, but the matrix has ${counted(headers.length, "column")}. ` +
      "Fill it out, with a blank or NaN where there is no trip.",
  );
}

function notSquare(table: Table, width: number): InputError {
  return new InputError(
    `${table.reading.file}: the rows of this matrix have no names, so there must be ${width}, one for each column. Add a first column of names.`,
  );
}
