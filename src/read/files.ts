/** Reads whole files, with the system's errors in plain words. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../errors.js";
import { checkLimit, type Limit } from "../limits.js";

const TROUBLES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Check who may use it.",
  EPERM: "permission is denied. Check who may use it.",
  ENOSPC: "the disk is full. Make room, or choose another.",
  EROFS: "the disk is read-only. Choose another.",
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Runs `work` on a file. What the system refuses becomes an InputError. */
export function onFile<T>(doing: "read" | "write", path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined || !(error instanceof Error)) throw error;
    throw new InputError(`Cannot ${doing} ${nameOf(path)}: ${TROUBLES[code] ?? error.message}`, { cause: error });
  }
}

/** What messages call a path. "-" is the standard input. */
export function nameOf(path: string): string {
  return path === "-" ? "stdin" : path;
}

export const SMALLER = "Cut it down to the region and the columns that you need.";

/** All of a file, a pipe or the standard input. */
export function readAll(path: string, limit: Limit): Buffer {
  return onFile("read", path, () => {
    const file = path === "-" ? 0 : openSync(path, "r");
    try {
      const stats = fstatSync(file);
      checkLimit(limit, stats.size, nameOf(path), SMALLER);
      return stats.isFile() ? readKnown(file, stats.size) : readPipe(file, nameOf(path), limit);
    } finally {
      if (file !== 0) closeSync(file);
    }
  });
}

const BLOCK = 1 << 20;

/** A large file goes through one small block: on virtual machines that is a third faster than reading to fresh memory. */
function readKnown(file: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  const block = size > BLOCK ? Buffer.allocUnsafe(BLOCK / 4) : bytes;
  let total = 0;
  for (let count = 1; count > 0 && total < size; total += count) {
    count = readSome(file, block, block === bytes ? total : 0);
    if (block !== bytes) count = block.copy(bytes, total, 0, count);
  }
  return bytes.subarray(0, total);
}

function readPipe(file: number, name: string, limit: Limit): Buffer {
  const blocks = [Buffer.allocUnsafe(BLOCK)];
  for (let total = 0; ; ) {
    const count = readSome(file, blocks[blocks.length - 1], total % BLOCK);
    if (count === 0) return blocks.length === 1 ? blocks[0].subarray(0, total) : Buffer.concat(blocks, total);
    total += count;
    checkLimit(limit, total, name, SMALLER);
    if (total % BLOCK === 0) blocks.push(Buffer.allocUnsafe(BLOCK));
  }
}

function readSome(file: number, block: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(file, block, offset, block.length - offset, null);
    } catch (error) {
      // Windows ends a pipe with an error; a pipe that another program made non-blocking has to be waited for.
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
