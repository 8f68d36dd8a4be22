/** The library's messages name flags. Here each flag is called by its control. */

import { InputError } from "../../errors.js";
import { printable } from "../../report/printable.js";
import { NETWORK_CONTROLS, TIMING_CONTROLS } from "../controls.js";
import type { HowToRead } from "../draft.js";
import { FORMS } from "../forms.js";

const forms = Object.values(FORMS);
const controls = [...NETWORK_CONTROLS, ...TIMING_CONTROLS, ...forms.flatMap((form) => form.controls)];

const LABELS = new Map([
  ...forms.flatMap(({ tables }) => tables.map(({ name, title }) => [name, title] as const)),
  ...controls.map(({ name, label }) => [name, label] as const),
  ...Object.entries({
    directed: "One-way",
    twoWay: "Two-way",
    noStopovers: "Each link is a finished trip",
    places: "Positions",
    encoding: "Encoding",
    decimal: "Decimal mark",
  }),
]);

const COLUMN_FLAG = /--column (?:"(\w+)=([^"]*)"|(\w+)=([\w.-]*\w))(?: (?=--column))?/g;
const PLACEHOLDER = /^(HEADER|N)$/;

function columnsIn(message: string): string[][] {
  return [...message.matchAll(COLUMN_FLAG)].map(([, ...groups]) => groups.filter((group) => group !== undefined));
}

/** `read` with the columns that a message proposes, if it proposes any. */
export function proposedIn(message: string, read: HowToRead): HowToRead | undefined {
  const columns = columnsIn(message);
  if (columns.length === 0 || columns.some(([, header]) => PLACEHOLDER.test(header))) return undefined;
  const proposed = Object.fromEntries(columns.map(([field, header]) => [field, [header]]));
  return { ...read, columns: { ...read.columns, ...proposed } };
}

export function inAppWords(message: string): string {
  const text = printable(message, "\n")
    .replace(/--sheet NAME or --sheet \w+=NAME/, "“Sheet”")
    .replace(COLUMN_FLAG, (words) => {
      const [[field, header]] = columnsIn(words);
      const choice = PLACEHOLDER.test(header) ? `“${fieldLabel(field)}”` : `“${fieldLabel(field)}: ${header}”`;
      return words.endsWith(" ") ? `${choice}, ` : choice;
    })
    .replace("--traffic typical", "“Traffic: Typical”")
    .replace(" (leave or arrive in a program), as HH:MM", "")
    .replace(/(?<=^|[ (])--([a-z-]+)/g, (flag, name: string) => {
      const label = LABELS.get(name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
      return label === undefined ? flag : `“${label}”`;
    });
  const [, question = "", first, rest] = /^(\w+):? (.)(.*)$/s.exec(text) ?? [];
  if (!Object.hasOwn(FORMS, question)) return text;
  if (!text.startsWith(`${question}:`)) return `This ${first}${rest}`;
  const [, option = "", predicate] = /^(\w+)( is .*)$/s.exec(first + rest) ?? [];
  return LABELS.has(option) ? `“${LABELS.get(option)}”${predicate}` : first.toUpperCase() + rest;
}

/** The option that an error is about, if any. */
export function optionIn({ option, message }: InputError): string | undefined {
  return option ?? /^\w+: (\w+) is /.exec(message)?.[1];
}

/** "opening_cost" is "Opening cost". */
export function fieldLabel(field: string): string {
  return field[0].toUpperCase() + field.slice(1).replace("_", " ");
}

export function asInputError(error: unknown): InputError {
  return error instanceof InputError ? error : new InputError(`Something went wrong in whereto: ${error}`);
}

/** A file's name without its folders. */
export function shortName(path: string): string {
  return printable(path.replace(/.*[\\/](?=.)/, ""));
}
