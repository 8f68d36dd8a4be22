/** The nodes, ways and relations within one block of .osm.pbf. The field numbers are those of osmformat.proto. */

import { PbfReader } from "pbf";
import { utf8 } from "../bytes/bytes.js";
import type { OsmListener } from "./osm.js";
import type { Tags } from "./rules.js";

const DELIMITED = 2;
const MEMBER_TYPES = ["node", "way", "relation"];

/** The value of one field. The library trusts the lengths that it reads, so they are checked here. */
class Value {
  constructor(private readonly reader: PbfReader) {}

  whole(): number {
    return this.reader.readVarint(true);
  }

  zigzag(): number {
    return this.reader.readSVarint();
  }

  bytes(): Uint8Array {
    if (this.reader.type !== DELIMITED) throw new Error("a field is of the wrong type");
    return this.reader.readBytes();
  }

  text(): string {
    return utf8(this.bytes());
  }

  /** Adds a repeated field to `list`, whether packed or not. */
  wholes(list: number[]): void {
    this.repeated(list, (reader) => reader.readVarint());
  }

  /** As `wholes`, for signed values that each give the step from the last. */
  steps(list: number[]): void {
    let sum = list.at(-1) ?? 0;
    this.repeated(list, (reader) => {
      sum += reader.readSVarint();
      return sum;
    });
  }

  private repeated(list: number[], read: (reader: PbfReader) => number): void {
    const { reader } = this;
    const end = reader.type === DELIMITED ? reader.readVarint() + reader.pos : reader.pos + 1;
    if (end > reader.length) throw new Error("a list is cut short");
    while (reader.pos < end) list.push(read(reader));
  }
}

/** Calls `visit` for each field of a message. One whose value it does not read is skipped. */
export function eachField(message: Uint8Array, visit: (field: number, value: Value) => void): void {
  const reader = new PbfReader(message);
  const value = new Value(reader);
  reader.readFields((field) => visit(field, value), undefined);
  if (reader.pos !== message.length) throw new Error("a message is cut short");
}

export function readDataBlock(bytes: Uint8Array, listener: OsmListener): void {
  const block = new Block(listener);
  const groups: Uint8Array[] = [];
  eachField(bytes, (field, value) => {
    if (field === 1) block.stringTable = value.bytes();
    else if (field === 2) groups.push(value.bytes());
    else if (field === 17) block.granularity = value.whole();
    else if (field === 19) block.latOffset = value.whole();
    else if (field === 20) block.lonOffset = value.whole();
  });
  for (const group of groups) {
    eachField(group, (field, value) => {
      if (field === 1 && listener.node) block.node(value.bytes());
      else if (field === 2 && listener.node) block.denseNodes(value.bytes());
      else if (field === 3 && listener.way) block.way(value.bytes());
      else if (field === 4 && listener.relation) block.relation(value.bytes());
    });
  }
}

class Block {
  stringTable: Uint8Array = new Uint8Array(0);
  /** In billionths of a degree, as are the offsets. */
  granularity = 100;
  latOffset = 0;
  lonOffset = 0;
  private strings: string[] | undefined;

  constructor(private readonly listener: OsmListener) {}

  node(message: Uint8Array): void {
    const [keys, values]: number[][] = [[], []];
    let [id, lat, lon] = [NaN, NaN, NaN];
    eachField(message, (field, value) => {
      if (field === 1) id = value.zigzag();
      else if (field === 2) value.wholes(keys);
      else if (field === 3) value.wholes(values);
      else if (field === 8) lat = value.zigzag();
      else if (field === 9) lon = value.zigzag();
    });
    this.listener.node?.(
      id,
      this.degrees(lat, this.latOffset),
      this.degrees(lon, this.lonOffset),
      this.tags(keys, values),
    );
  }

  denseNodes(message: Uint8Array): void {
    const [ids, lats, lons, words]: number[][] = [[], [], [], []];
    eachField(message, (field, value) => {
      if (field === 1) value.steps(ids);
      else if (field === 8) value.steps(lats);
      else if (field === 9) value.steps(lons);
      else if (field === 10) value.wholes(words);
    });
    if (lats.length !== ids.length || lons.length !== ids.length) throw new Error("nodes lack positions");
    // Each node's keys and values alternate in `words`, and end with a 0.
    for (let node = 0, word = 0; node < ids.length; node++, word++) {
      let tags: Map<string, string> | undefined;
      for (; word < words.length && words[word] !== 0; word += 2) {
        tags ??= new Map();
        tags.set(this.string(words[word]), this.string(words[word + 1]));
      }
      this.listener.node?.(
        ids[node],
        this.degrees(lats[node], this.latOffset),
        this.degrees(lons[node], this.lonOffset),
        tags,
      );
    }
  }

  way(message: Uint8Array): void {
    const [keys, values, nodes, lats, lons]: number[][] = [[], [], [], [], []];
    let id = NaN;
    eachField(message, (field, value) => {
      if (field === 1) id = value.whole();
      else if (field === 2) value.wholes(keys);
      else if (field === 3) value.wholes(values);
      else if (field === 8) value.steps(nodes);
      else if (field === 9) value.steps(lats);
      else if (field === 10) value.steps(lons);
    });
    const positions = lats.flatMap((lat, at) => [
      this.degrees(lat, this.latOffset),
      this.degrees(lons[at], this.lonOffset),
    ]);
    this.listener.way?.({ id, tags: this.tags(keys, values), nodes, positions });
  }

  relation(message: Uint8Array): void {
    const [keys, values, roles, ids, types]: number[][] = [[], [], [], [], []];
    let id = NaN;
    eachField(message, (field, value) => {
      if (field === 1) id = value.whole();
      else if (field === 2) value.wholes(keys);
      else if (field === 3) value.wholes(values);
      else if (field === 8) value.wholes(roles);
      else if (field === 9) value.steps(ids);
      else if (field === 10) value.wholes(types);
    });
    if (roles.length !== ids.length || types.length !== ids.length) throw new Error("members lack roles or types");
    const members = ids.map((member, at) => ({
      type: MEMBER_TYPES[types[at]],
      id: member,
      role: this.string(roles[at]),
    }));
    this.listener.relation?.({ id, tags: this.tags(keys, values), members });
  }

  private degrees(stored: number, offset: number): number {
    return (offset + this.granularity * stored) / 1e9;
  }

  private tags(keys: readonly number[], values: readonly number[]): Tags {
    const tags = new Map<string, string>();
    for (let tag = 0; tag < keys.length; tag++) tags.set(this.string(keys[tag]), this.string(values[tag]));
    return tags;
  }

  private string(index: number): string {
    if (!this.strings) {
      const strings: string[] = [];
      eachField(this.stringTable, (_, value) => strings.push(value.text()));
      this.strings = strings;
    }
    if (this.strings[index] === undefined) throw new Error("a tag is not in the table of strings");
    return this.strings[index];
  }
}
