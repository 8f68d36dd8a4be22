import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../errors.js";
import { onFile } from "../files/disk.js";

/** Refuses a path that cannot be written, or that is one of the `inputs`, before any work is spent on it. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  if (path === "-") throw new InputError('A file cannot be written to "-". Give it a name.');
  onFile("write", path, () => {
    const target = statSync(path, { throwIfNoEntry: false });
    if (target?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder. Name a file.`);
    if (!target) return accessSync(dirname(path), constants.W_OK);
    const isTarget = (input: string): boolean => {
      const stats = statSync(input, { throwIfNoEntry: false });
      return stats?.ino === target.ino && stats.dev === target.dev;
    };
    if (target.isFile() && inputs.some(isTarget))
      throw new InputError(`${path} is one of the inputs, and would be overwritten. Choose another name.`);
  });
}

/** Writes beside the file and renames, so that it is always either as it was or complete. */
export function save(path: string, pieces: readonly (string | Uint8Array)[]): void {
  onFile("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writePieces(path, pieces);
    const target = existing ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.part`;
    try {
      writePieces(draft, pieces, { mode: existing?.mode ?? 0o666 });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Without `fresh`, the path is a device or a pipe. */
function writePieces(path: string, pieces: readonly (string | Uint8Array)[], fresh?: { mode: number }): void {
  const file = openSync(path, fresh ? "wx" : "w", fresh?.mode);
  try {
    for (const piece of pieces) writeFileSync(file, piece);
    if (fresh) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
