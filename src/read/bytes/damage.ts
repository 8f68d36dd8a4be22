/** Errors for files whose bytes are not what their format promises. */

import { InputError, isOutOfMemory } from "../../errors.js";

/** What a decoder's error says is wrong with a file. A refusal of ours, or a lack of memory, is no damage and is thrown on. */
export function damageIn(error: unknown): string {
  if (error instanceof InputError || isOutOfMemory(error)) throw error;
  return error instanceof Error ? error.message : String(error);
}

export function damaged(name: string, format: string, detail: string): InputError {
  return new InputError(`${name} is a damaged or incomplete ${format} (${detail}). Download or save it again.`);
}
