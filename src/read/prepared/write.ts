import { crc32 } from "node:zlib";
import type { Arcs } from "../../network/arcs.js";
import { type Graph, isTwoWay } from "../../network/graph.js";
import type { Names } from "../../network/names.js";
import {
  aligned,
  CHECKSUM_AT,
  CONTENTS_AT,
  CONTENTS_LENGTH_AT,
  type Contents,
  MAGIC,
  type StoredArray,
  typeOf,
  VERSION,
  VERSION_AT,
} from "./format.js";

type Arrays = Record<string, StoredArray | undefined>;

/** The bytes of a prepared network, in pieces. */
export function preparedBytes(graph: Graph): Uint8Array[] {
  const { linkCount, decimals, unit, direction, stopovers, titles, streets, linkNames } = graph;
  const arrays = Object.entries({
    ...nameArrays("names", graph.names),
    ...arcArrays("forward", graph.forward),
    ...(!isTwoWay(graph) && arcArrays("backward", graph.backward)),
    ...(linkNames && { "linkNames.ofLink": linkNames.ofLink, ...nameArrays("linkNames", linkNames.names) }),
    positions: graph.positions,
    "streets.from": streets?.links.from,
    "streets.to": streets?.links.to,
    "streets.along": streets?.links.along,
    "streets.against": streets?.links.against,
    "streets.shapeStart": streets?.shapeStart,
    "streets.shape": streets?.shape,
    "streets.joinable": streets?.joinable,
  }).flatMap(([name, array]) => (array ? [{ name, array }] : []));

  const contents: Contents = {
    linkCount,
    decimals,
    unit,
    direction,
    stopovers,
    titles: titles && [...titles],
    streets: streets && { mode: streets.mode, by: streets.by, walkCost: streets.walkCost, credit: streets.credit },
    arrays: arrays.map(({ name, array }) => ({ name, type: typeOf(array), length: array.length })),
  };
  const json = Buffer.from(JSON.stringify(contents));
  const head = Buffer.alloc(aligned(CONTENTS_AT + json.length));
  head.write(MAGIC, "latin1");
  head.writeUInt32LE(VERSION, VERSION_AT);
  head.writeUInt32LE(json.length, CONTENTS_LENGTH_AT);
  json.copy(head, CONTENTS_AT);

  const body = arrays
    .flatMap(({ array: { buffer, byteOffset, byteLength } }) => [
      new Uint8Array(buffer, byteOffset, byteLength),
      new Uint8Array(aligned(byteLength) - byteLength),
    ])
    .filter((piece) => piece.length > 0);
  head.writeUInt32LE(
    body.reduce((sum, piece) => crc32(piece, sum), crc32(head.subarray(CONTENTS_LENGTH_AT))),
    CHECKSUM_AT,
  );
  return [head, ...body];
}

function nameArrays(prefix: string, names: Names): Arrays {
  const { keys, textStart, text } = names.toArrays();
  return { [`${prefix}.keys`]: keys, [`${prefix}.textStart`]: textStart, [`${prefix}.text`]: text };
}

function arcArrays(prefix: string, { first, head, cost, link }: Arcs): Arrays {
  return { [`${prefix}.first`]: first, [`${prefix}.head`]: head, [`${prefix}.cost`]: cost, [`${prefix}.link`]: link };
}
