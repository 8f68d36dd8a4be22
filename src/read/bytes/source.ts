import { closeSync, openSync, readSync, statSync } from "node:fs";
import { InputError, isOutOfMemory, LimitError } from "../../errors.js";
import { checkLimit, LIMITS, type Limit } from "../../limits.js";
import { grouped } from "../../words.js";
import { codeOf, nameOf, onFile, readAll, SMALLER } from "../files.js";

const HEAD = 1 << 16;
const CHUNK = 1 << 20;
/** Real maps pack some tenfold. One that streams out at this many times its size is no map. */
const MOST_PACKED = 100;

/** Files that we know by their first bytes and cannot read. */
const FOREIGN: readonly [magic: string, advice: string][] = [
  ["\xfd7zXZ", "is packed with xz. Unpack it, or pipe it in: xzcat FILE | whereto … -"],
  ["BZh91AY", "is packed with bzip2. Unpack it, or pipe it in: bzcat FILE | whereto … -"],
  ["\x28\xb5\x2f\xfd", "is packed with zstd. Unpack it, or pipe it in: zstdcat FILE | whereto … -"],
  ["\xd0\xcf\x11\xe0", "is an old or password-protected Office file. Save it as .xlsx or CSV."],
  ["PAR1\x15", "is a Parquet file. Export it as CSV."],
  ["SQLite format 3", "is an SQLite database or GeoPackage. Export the table as CSV, or the lines as GeoJSON."],
  ["%PDF-", "is a PDF. Export the table as CSV."],
];

/** The bytes of a file, a pipe or the standard input, unpacked if they are gzip. They can be read more than once. */
export class Source {
  private constructor(
    private readonly path: string,
    /** Of the file as it is stored. */
    readonly size: number,
    /** The first bytes, unpacked: enough to tell the format. */
    readonly head: Buffer,
    readonly compressed: boolean,
    /** What came through a pipe, which cannot be opened again. */
    private readonly held: Buffer | undefined,
  ) {}

  static async open(path: string): Promise<Source> {
    const stats = path === "-" ? undefined : onFile("read", path, () => statSync(path));
    const held = stats?.isFile() ? undefined : readAll(path, "bytes of table");
    const [stored = Buffer.alloc(0)] = held ? [held.subarray(0, HEAD)] : fileChunks(path, HEAD);
    const compressed = stored[0] === 0x1f && stored[1] === 0x8b;
    const head = compressed ? await unpackHead(stored, nameOf(path)) : stored;
    const source = new Source(path, held?.length ?? stats?.size ?? 0, head, compressed, held);
    if (head.length === 0) throw new InputError(`${source.name} is empty. Check the export that made it.`);
    for (const [magic, advice] of FOREIGN)
      if (source.startsWith(magic)) throw new InputError(`${source.name} ${advice}`);
    return source;
  }

  get name(): string {
    return nameOf(this.path);
  }

  /** `magic` has a character for each byte. */
  startsWith(magic: string, offset = 0): boolean {
    return this.head.toString("latin1", offset, offset + magic.length) === magic;
  }

  async bytes(limit: Limit): Promise<Buffer> {
    const stored = this.held ?? readAll(this.path, limit);
    checkLimit(limit, stored.length, this.name, SMALLER);
    if (!this.compressed) return stored;
    const { gunzipSync } = await import("node:zlib");
    const most = Math.min(LIMITS[limit], LIMITS["bytes unpacked"]);
    try {
      return gunzipSync(stored, { maxOutputLength: most, chunkSize: CHUNK });
    } catch (error) {
      if (codeOf(error) !== "ERR_BUFFER_TOO_LARGE") throw damagedGzip(this.name, error);
      throw new LimitError(
        `${this.name} is over the limit of ${grouped(most)} bytes unpacked. Unpack it first, or cut it down.`,
      );
    }
  }

  /** The bytes a piece at a time, for formats that need not be in memory at once. `onRead` hears how many are done. */
  async *chunks(onRead: (stored: number) => void): AsyncGenerator<Buffer> {
    let read = 0;
    const stored = function* (chunks: Iterable<Buffer>): Generator<Buffer> {
      for (const chunk of chunks) {
        read += chunk.length;
        onRead(read);
        yield chunk;
      }
    };
    const size = this.compressed ? HEAD / 4 : CHUNK;
    const chunks = stored(this.held ? slices(this.held, size) : fileChunks(this.path, size));
    if (!this.compressed) return yield* chunks;

    const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
    let unpacked = 0;
    try {
      for await (const chunk of pipeline(chunks, createGunzip({ chunkSize: HEAD }), () => {})) {
        unpacked += chunk.length;
        if (unpacked > MOST_PACKED * read + 4 * CHUNK) {
          throw new LimitError(
            `${this.name} unpacks to more than the limit of ${MOST_PACKED} times its size. Unpack it first.`,
          );
        }
        yield chunk;
      }
    } catch (error) {
      throw damagedGzip(this.name, error);
    }
  }
}

function* fileChunks(path: string, size: number): Generator<Buffer> {
  const file = onFile("read", path, () => openSync(path, "r"));
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(size);
      const count = onFile("read", path, () => readSync(file, chunk, 0, size, null));
      if (count === 0) return;
      yield chunk.subarray(0, count);
    }
  } finally {
    closeSync(file);
  }
}

function* slices(bytes: Buffer, size: number): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function unpackHead(stored: Buffer, name: string): Promise<Buffer> {
  const { gunzipSync, constants } = await import("node:zlib");
  try {
    return gunzipSync(stored.subarray(0, HEAD / 4), { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, HEAD);
  } catch (error) {
    throw damagedGzip(name, error);
  }
}

function damagedGzip(name: string, cause: unknown): InputError {
  return damaged(name, "gzip file", damageIn(cause));
}

/** What a decoder's error says is wrong with a file. A refusal of ours, or a lack of memory, is no damage and is thrown on. */
export function damageIn(error: unknown): string {
  if (error instanceof InputError || isOutOfMemory(error)) throw error;
  return error instanceof Error ? error.message : String(error);
}

export function damaged(name: string, format: string, detail: string): InputError {
  return new InputError(`${name} is a damaged or incomplete ${format} (${detail}). Download or save it again.`);
}
