import { printable } from "./printable.js";

/**
 * JSON that people can read and `grep` can search: a line for each leg, assignment or purchase. It comes in pieces, as
 * a large answer may outgrow the longest string.
 */
export function* jsonOf(value: object): Generator<string> {
  yield* opened(value, "");
  yield "\n";
}

function* opened(container: object, indent: string): Generator<string> {
  const isList = Array.isArray(container);
  let before = isList ? "[" : "{";
  for (const [key, inner] of Object.entries(container)) {
    if (inner === undefined) continue;
    const lead = `${before}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
    if (holdsRows(inner)) {
      yield lead;
      yield* opened(inner, `${indent}  `);
    } else yield lead + printable(JSON.stringify(inner));
    before = ",";
  }
  yield `\n${indent}${isList ? "]" : "}"}`;
}

/** Whether there is a list of objects anywhere in `value`. */
function holdsRows(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return typeof value[0] === "object" && !Array.isArray(value[0]);
  for (const key in value) if (holdsRows(value[key as keyof object])) return true;
  return false;
}
