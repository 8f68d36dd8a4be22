/** Tells a link table from a matrix, and reads either. */

import { InputError, quote } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { chosenHeaders, type Fits, settleColumns } from "../table/columns.js";
import { TABLES } from "../table/fields.js";
import { findHeader, likeliestSample, type Sample } from "../table/layout.js";
import { noHeader } from "../table/no-header.js";
import { Table } from "../table/table.js";
import { headerlessLayout, questionUnusedColumns, readLinkTable } from "./link-table.js";
import { readMatrix } from "./matrix.js";
import { isBareSquare, matrixLayout } from "./matrix-layout.js";

export function readNetworkTable(samples: readonly Sample[], reading: Reading, options: NetworkReadOptions): Graph {
  const lacking = (fits: Fits): string[] => {
    return ["from", "to", ...(chosenHeaders(options.columns, "cost").length > 0 ? ["cost"] : [])].filter(
      (field) => !fits.has(field),
    );
  };
  const container = reading.format;
  reading.format = `link table (${container})`;
  const found = findHeader(samples, TABLES.network, options.columns, (fits) => lacking(fits).length === 0);
  const sample = likeliestSample(samples);
  const matrix = matrixLayout(sample, options);
  if (found && !matrix?.isCertain) {
    const table = new Table(found.layout, reading, options);
    const columns = settleColumns(found.fits, table.headers, table.cite(found.layout.after));
    questionUnusedColumns(table, columns, found.below);
    return readLinkTable(table, columns, options);
  }

  if (isBareSquare(sample)) {
    throw new InputError(
      `${reading.file} looks like a matrix with no names. Add a first row of names or, if the rows are links, the header "from,to,cost".`,
    );
  }
  if (matrix) {
    reading.format = `matrix (${container})`;
    return readMatrix(new Table(matrix, reading, options), matrix, options);
  }
  const namesColumns = ["from", "to", "cost"].some((field) => chosenHeaders(options.columns, field).length > 0);
  const bare = namesColumns ? undefined : headerlessLayout(sample);
  if (!bare) throw noHeader(samples, "network", options, reading.file, lacking);

  const fields = ["from", "to", "cost"].slice(0, bare.headers.length);
  refuseCountsLine(sample, bare.after + 1, reading);
  if (fields.length === 2) reading.warn("no row is a header, so the first is read as a link too.");
  return readLinkTable(
    new Table(bare, reading, options),
    new Map(fields.map((field, column) => [field, column])),
    options,
  );
}

/** Research files often open with the number of places and of links, which is no link. */
function refuseCountsLine({ rows, sheet }: Sample, line: number, reading: Reading): void {
  const cells = rows.find((row) => row.line === line)?.cells ?? [];
  const [places, links] = cells.map(Number);
  const areWithin = rows.every(
    (row) => row.line <= line || row.cells.slice(0, 2).every((place) => Number(place) <= places),
  );
  if (!(links >= 20 && areWithin) || links !== sheet.countRows() - line) return;
  throw new InputError(
    `${reading.file}, line ${line}: ${quote(cells.join(" "))} looks like the counts of places and links. If so, remove it; if it is a link, add a header above it.`,
  );
}
