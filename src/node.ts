/** Networks and tables from files, in every form that the command reads. */

import { checkChoice } from "./check.js";
import { Network } from "./network/network.js";
import { checkReadOptions, refuseUnusedColumns } from "./read/check-options.js";
import { readNetwork } from "./read/network.js";
import { LOAD_OPTIONS, type LoadOptions, READ_OPTIONS, type ReadOptions } from "./read/options.js";
import { ROW_TABLES, type RowTypes, readRowTable } from "./read/rows/row-table.js";

export type { LoadOptions, ReadOptions };

/** Reads a link table, a matrix, a DIMACS file, a map extract or a prepared network. "-" is the standard input. */
export async function loadNetwork(file: string, options: LoadOptions = {}): Promise<Network> {
  checkReadOptions("loadNetwork", file, options, LOAD_OPTIONS);
  const { graph, reading, placesReading } = await readNetwork(file, options);
  refuseUnusedColumns(options.columns, [reading, placesReading ?? reading], "network");
  return Network.of(graph);
}

/** Reads the rows of a question's table, such as "stores". They remember their lines, for the question's errors. */
export async function loadTable<Name extends keyof RowTypes>(
  file: string,
  table: Name,
  options: ReadOptions = {},
): Promise<RowTypes[Name][]> {
  checkReadOptions("loadTable", file, options, READ_OPTIONS);
  const { rows, reading } = await readRowTable(
    file,
    checkChoice(table, "loadTable: table", ROW_TABLES) as Name,
    options,
  );
  refuseUnusedColumns(options.columns, [reading], table);
  return rows;
}
