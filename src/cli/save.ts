import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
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
export function save(path: string, pieces: Iterable<string | Uint8Array>): void {
  onFile("write", path, () => {
    const target = followLinks(path);
    const stream = /^\/(?:dev|proc\/\w+)\/fd\/(\d+)$/.exec(target)?.[1];
    if (stream !== undefined) return writePieces(Number(stream), pieces);
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return withFile(target, "w", (file) => writePieces(file, pieces));
    const draft = `${target}.${process.pid}.part`;
    try {
      withFile(draft, "wx", (file) => {
        if (existing) fchmodSync(file, existing.mode);
        writePieces(file, pieces);
        fsyncSync(file);
      });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

const MOST_LINKS = 40;

/** Where a path leads, even if nothing is there yet. It stops at an open stream, such as /dev/stdout leads to. */
function followLinks(path: string): string {
  let target = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    target = join(realpathSync(dirname(target)), basename(target));
    if (/^\/(dev|proc\/\w+)\/fd\//.test(target) || !lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
      break;
    target = resolve(dirname(target), readlinkSync(target));
  }
  return target;
}

function withFile(path: string, flags: string, work: (file: number) => void): void {
  const file = openSync(path, flags);
  try {
    work(file);
  } finally {
    closeSync(file);
  }
}

function writePieces(file: number, pieces: Iterable<string | Uint8Array>): void {
  for (const piece of pieces) writeFileSync(file, piece);
}
