import { InputError } from "../../errors.js";
import { type Arcs, arcsOf, type Costs } from "../../network/arcs.js";
import { MAX_DECIMALS } from "../../network/decimal.js";
import type { Graph } from "../../network/graph.js";
import { Names } from "../../network/names.js";
import type { Streets } from "../../network/streets/streets.js";
import { utf8, viewOf } from "../bytes/bytes.js";
import { damaged, damageIn } from "../bytes/damage.js";
import type { Source } from "../bytes/source.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import {
  ARRAY_TYPES,
  aligned,
  CHECKSUM_AT,
  CONTENTS_AT,
  CONTENTS_LENGTH_AT,
  type Contents,
  type StoredArray,
  VERSION,
  VERSION_AT,
} from "./format.js";

const FORMAT = "prepared network";

export async function readPrepared(source: Source, reading: Reading, options: NetworkReadOptions): Promise<Graph> {
  const bytes = await source.bytes("bytes of prepared network");
  if (bytes.length < CONTENTS_AT) throw damaged(source.name, FORMAT, "it ends within its header");
  const version = viewOf(bytes).getUint32(VERSION_AT, true);
  if (version > VERSION) {
    throw new InputError(
      `${source.name} is in format version ${version}, newer than the ${VERSION} that this whereto reads. Upgrade whereto, or prepare the network again.`,
    );
  }
  const checksum = source.codecs.crc32(bytes.subarray(CONTENTS_LENGTH_AT));
  if (version === 0 || checksum !== viewOf(bytes).getUint32(CHECKSUM_AT, true)) {
    throw damaged(source.name, FORMAT, "its checksum does not match");
  }
  reading.format = `${FORMAT}, version ${version}`;

  let graph: Graph;
  try {
    graph = new Unpacker(bytes).graph();
  } catch (error) {
    throw damaged(source.name, FORMAT, damageIn(error));
  }
  refuseOtherReading(graph, source.name, options);
  return { ...graph, stopovers: options.stopovers ?? graph.stopovers };
}

/** What was settled when the network was prepared cannot be changed now. */
function refuseOtherReading(
  { streets, direction }: Graph,
  file: string,
  { mode, by, directed }: NetworkReadOptions,
): void {
  const refuse = (was: string, wanted: string): never => {
    throw new InputError(
      `${file} was prepared as ${was}. Prepare it again from its source with ${wanted}, or leave that out.`,
    );
  };
  if (streets && mode !== undefined && mode !== streets.mode) refuse(`--mode ${streets.mode}`, `--mode ${mode}`);
  if (streets && by !== undefined && by !== streets.by) refuse(`--by ${streets.by}`, `--by ${by}`);
  if (!streets && directed !== undefined && directed === (direction === "two-way"))
    refuse(direction, directed ? "--directed" : "--two-way");
}

/** Lays the arrays over the file's bytes. A checksum vouches only for the copy, so every index is checked as well. */
class Unpacker {
  private readonly contents: Contents;
  private readonly arrays = new Map<string, StoredArray>();

  constructor(stored: Uint8Array) {
    const end = CONTENTS_AT + viewOf(stored).getUint32(CONTENTS_LENGTH_AT, true);
    this.contents = JSON.parse(utf8(stored.subarray(CONTENTS_AT, end)));
    const bytes = stored.byteOffset % 8 === 0 ? stored : new Uint8Array(stored);
    let offset = aligned(end);
    for (const { name, type, length } of this.contents.arrays) {
      const array = new ARRAY_TYPES[type](bytes.buffer as ArrayBuffer, bytes.byteOffset + offset, length);
      this.arrays.set(name, array);
      offset = aligned(offset + array.byteLength);
    }
    demand(offset === bytes.length, "its length");
  }

  graph(): Graph {
    const { linkCount, decimals, unit, direction, stopovers, titles, streets } = this.contents;
    demand(Number.isInteger(decimals) && decimals >= 0 && decimals <= MAX_DECIMALS, "decimals");
    const names = this.names("names");
    const size = names.count;
    const forward = this.arcs("forward", size);
    const named = this.arrays.has("linkNames.ofLink") ? this.names("linkNames") : undefined;
    return {
      size,
      names,
      linkCount,
      forward,
      backward: this.arrays.has("backward.first") ? this.arcs("backward", size) : forward,
      decimals,
      unit,
      direction,
      stopovers,
      linkNames: named && { names: named, ofLink: this.indexes("linkNames.ofLink", named.count + 1, linkCount) },
      positions: streets || this.arrays.has("positions") ? this.take("positions", Float64Array, 2 * size) : undefined,
      titles: titles && new Map(titles),
      streets: streets && { ...streets, traffic: "none", avoid: [], ownSpeeds: false, ...this.streets(size) },
    };
  }

  private names(prefix: string): Names {
    const text = this.take(`${prefix}.text`, Uint8Array);
    return Names.fromArrays({
      keys: this.take(`${prefix}.keys`, Int32Array),
      textStart: this.offsets(`${prefix}.textStart`, text.length),
      text,
    });
  }

  private arcs(prefix: string, size: number): Arcs {
    const head = this.indexes(`${prefix}.head`, size);
    const first = this.offsets(`${prefix}.first`, head.length, size + 1);
    const cost = this.arcCosts(`${prefix}.cost`, head.length);
    const link = this.arrays.has(`${prefix}.link`)
      ? this.indexes(`${prefix}.link`, this.contents.linkCount, head.length)
      : undefined;
    return arcsOf(first, head, cost, link);
  }

  private streets(size: number): Pick<Streets, "links" | "shapeStart" | "shape" | "joinable" | "flags"> {
    const { linkCount } = this.contents;
    const [from, to] = ["from", "to"].map((end) => this.indexes(`streets.${end}`, size, linkCount));
    const [along, against] = ["along", "against"].map((way) => this.costs(`streets.${way}`, linkCount));
    const dearer = (dearest: number, cost: number): number => (cost < Infinity ? Math.max(dearest, cost) : dearest);
    const shape = this.take("streets.shape", Int32Array);
    const joinable = this.take("streets.joinable", Uint8Array, linkCount);
    demand(joinable.includes(1), "streets.joinable");
    return {
      links: { from, to, along, against, dearest: along.reduce(dearer, against.reduce(dearer, 0)) },
      shapeStart: this.offsets("streets.shapeStart", shape.length / 2, linkCount + 1),
      shape,
      joinable,
      flags: new Uint8Array(linkCount),
    };
  }

  private take<T extends StoredArray>(name: string, type: new (length: number) => T, length?: number): T {
    const array = this.arrays.get(name);
    demand(array instanceof type && array.length === (length ?? array.length), name);
    return array;
  }

  /** Whole numbers from 0 up to `bound`. */
  private indexes(name: string, bound: number, length?: number): Int32Array {
    const array = this.take(name, Int32Array, length);
    const most = (bound - 1) | 0;
    let signs = 0;
    for (let at = 0; at < array.length; at++) signs |= array[at] | (most - array[at]);
    demand(signs >= 0, name);
    return array;
  }

  /** Numbers that rise from 0 to `end`. */
  private offsets(name: string, end: number, length?: number): Int32Array {
    const array = this.take(name, Int32Array, length);
    let signs = 0;
    for (let at = 1; at < array.length; at++) signs |= array[at] | (array[at] - array[at - 1]);
    demand(signs >= 0 && array[0] === 0 && array.at(-1) === end, name);
    return array;
  }

  private arcCosts(name: string, length: number): Costs {
    const array = this.arrays.get(name);
    if (array instanceof Float64Array) return this.costs(name, length);
    return array instanceof Int32Array ? this.indexes(name, 2 ** 31, length) : this.take(name, Uint16Array, length);
  }

  private costs(name: string, length: number): Float64Array {
    const array = this.take(name, Float64Array, length);
    demand(
      array.every((cost) => cost >= 0 && Math.floor(cost) === cost),
      name,
    );
    return array;
  }
}

function demand(holds: boolean, part: string): asserts holds {
  if (!holds) throw new Error(`${part} is not valid`);
}
