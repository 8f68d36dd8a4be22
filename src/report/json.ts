import { printable } from "./printable.js";

const PIECE = 1 << 14;

/**
 * JSON that people can read and `grep` can search: a line for each leg, assignment or purchase. It comes in pieces, as
 * a large answer may outgrow the longest string.
 */
export function* jsonOf(value: object): Generator<string> {
  for (const piece of opened(value, "")) yield printable(piece, "\n");
  yield "\n";
}

function* opened(container: object, indent: string): Generator<string> {
  const isList = Array.isArray(container);
  let text = isList ? "[" : "{";
  let comma = "";
  for (const [key, inner] of isList ? container.entries() : Object.entries(container)) {
    if (inner === undefined) continue;
    text += `${comma}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
    comma = ",";
    const isDeep = holdsRows(inner);
    if (!isDeep) text += JSON.stringify(inner);
    if (!isDeep && text.length < PIECE) continue;
    yield text;
    text = "";
    if (isDeep) yield* opened(inner, `${indent}  `);
  }
  yield `${text}\n${indent}${isList ? "]" : "}"}`;
}

/** Whether there is a list of objects anywhere in `value`. */
function holdsRows(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return typeof value[0] === "object" && !Array.isArray(value[0]);
  for (const key in value) if (holdsRows(value[key as keyof object])) return true;
  return false;
}
