import { checkChoice, checkFlag, checkList, checkListener, checkName, checkObject, checkOptions } from "../check.js";
import { InputError, quote } from "../errors.js";
import { folded } from "../network/order.js";
import { AVOIDABLE, MEASURES, MODES, TRAFFIC } from "../network/streets/streets.js";
import { listed } from "../words.js";
import { DECIMAL_MARKS, type NetworkReadOptions, type ReadOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { chosenHeaders } from "./table/columns.js";
import { FIELD_NAMES, TABLES, type TableName } from "./table/fields.js";

export function checkReadOptions<Options extends NetworkReadOptions>(
  call: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  checkOptions(options, call, known);
  const { columns = {}, mode = "car", by = "time", decimal = "point", encoding = "utf-8", sheet = 1 } = options;
  checkListener(options.onWarning, `${call}: onWarning`);
  checkListener(options.onProgress, `${call}: onProgress`);
  for (const [field, headers] of Object.entries(checkObject(columns, `${call}: columns`))) {
    checkChoice(field, `${call}: a field in columns`, FIELD_NAMES);
    for (const header of [headers].flat()) checkName(header, `${call}: columns.${field}`);
  }
  checkChoice(mode, `${call}: mode`, MODES);
  checkChoice(by, `${call}: by`, MEASURES);
  checkChoice(options.traffic ?? "none", `${call}: traffic`, TRAFFIC);
  for (const kind of checkList(options.avoid ?? [], `${call}: avoid`)) checkChoice(kind, `${call}: avoid`, AVOIDABLE);
  checkChoice(decimal, `${call}: decimal`, DECIMAL_MARKS);
  checkName(encoding, call, "encoding");
  checkName(sheet, call, "sheet");
  checkFlag(options.names, `${call}: names`);
  checkFlag(options.od, `${call}: od`);
  checkFlag(options.countLegs, `${call}: countLegs`);
  checkFlag(options.directed, `${call}: directed`);
  checkFlag(options.stopovers, `${call}: stopovers`);
}

/**
 * Refuses a chosen column that none of the files has: with a misspelt header, some other column would stand in for it
 * in silence. Given `table`, only that table's fields are in question, as the rest may be meant for other files.
 */
export function refuseUnusedColumns(
  columns: ReadOptions["columns"],
  readings: readonly Reading[],
  table?: TableName,
): void {
  for (const field of Object.keys(columns ?? {})) {
    if (table !== undefined && !Object.hasOwn(TABLES[table], field)) continue;
    const used = readings.flatMap((reading) =>
      reading.columns.filter((column) => column.field === field).map(({ header }) => folded(header)),
    );
    const chosen = chosenHeaders(columns, field);
    const unused = chosen.filter((header) => !used.includes(folded(header)));
    if (unused.length === 0 || (table !== undefined && unused.length < chosen.length)) continue;
    const headers = new Set(
      readings.flatMap((reading) => [...reading.columns.map(({ header }) => header), ...reading.unusedColumns]),
    );
    throw new InputError(
      `No table with a ${field} has a column ${quote(unused[0])} (${listed([...new Set(readings.map(({ file }) => file))])}). ` +
        (headers.size > 0 ? `Choose from ${listed([...headers].map(quote), "or", 30)}.` : "Leave out that --column."),
    );
  }
}
