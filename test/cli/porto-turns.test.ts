/** Routes through Porto, held against its turn restrictions by a check that shares no code with the reader. */

import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { beforeAll, describe, expect, test } from "vitest";
import { source } from "../../src/index.js";
import { loadNetwork } from "../../src/node.js";
import { data, SHARED } from "../support/files.js";

const PORTO = data("osm/porto_portugal.osm.pbf");

/** The values of each field of a message, by its number: bytes or a whole number. */
function fieldsOf(bytes) {
  return new PbfReader(bytes).readFields((field, fields, reader) => {
    fields[field] ??= [];
    fields[field].push(reader.type === 2 ? reader.readBytes() : reader.readVarint());
  }, {});
}

function numbersOf([bytes] = [new Uint8Array(0)], { steps = false } = {}) {
  const reader = new PbfReader(bytes);
  const numbers = [];
  while (reader.pos < bytes.length)
    numbers.push(steps ? (numbers.at(-1) ?? 0) + reader.readSVarint() : reader.readVarint());
  return numbers;
}

/** A node is known by its position, as that is all that a route tells of it. */
function readMap(path) {
  const bytes = readFileSync(path);
  const [spots, tagged, ways, relations] = [new Map(), new Set(), new Map(), []];
  for (let at = 0; at < bytes.length; ) {
    const start = at + 4 + bytes.readUInt32BE(at);
    const header = fieldsOf(bytes.subarray(at + 4, start));
    at = start + header[3][0];
    if (Buffer.from(header[1][0]).toString() !== "OSMData") continue;
    const block = fieldsOf(inflateSync(fieldsOf(bytes.subarray(start, at))[3][0]));
    const words = fieldsOf(block[1][0])[1].map((word) => Buffer.from(word).toString());
    const tagsOf = (fields) => {
      const values = numbersOf(fields[3]);
      return Object.fromEntries(numbersOf(fields[2]).map((key, index) => [words[key], words[values[index]]]));
    };
    for (const group of block[2].map(fieldsOf)) {
      for (const dense of (group[2] ?? []).map(fieldsOf)) {
        const [ids, lats, lons] = [1, 8, 9].map((field) => numbersOf(dense[field], { steps: true }));
        for (const [index, id] of ids.entries()) spots.set(id, `${lats[index]} ${lons[index]}`);
        let node = 0;
        for (const word of numbersOf(dense[10])) {
          if (word === 0) node++;
          else if (["barrier", "access"].includes(words[word])) tagged.add(spots.get(ids[node]));
        }
      }
      for (const way of (group[3] ?? []).map(fieldsOf))
        ways.set(way[1][0], {
          tags: tagsOf(way),
          spots: numbersOf(way[8], { steps: true }).map((id) => spots.get(id)),
        });
      for (const relation of (group[4] ?? []).map(fieldsOf)) {
        const [roles, types] = [numbersOf(relation[8]), numbersOf(relation[10])];
        const members = numbersOf(relation[9], { steps: true }).map((id, index) => ({
          role: words[roles[index]],
          spots: types[index] === 0 ? [spots.get(id)] : ways.get(id)?.spots,
        }));
        relations.push({ id: relation[1][0], tags: tagsOf(relation), members });
      }
    }
  }
  return { ways: [...ways.values()], relations, barriers: tagged };
}

/** Each restriction with one from, via and to that meet at their ends, as the nodes from just before to just after. */
function turnsOf({ relations }) {
  const bothWays = (spots) => [spots, spots.toReversed()];
  return relations.flatMap(({ id, tags, members }) => {
    const [from, via, to] = ["from", "via", "to"].map((name) => members.find(({ role }) => role === name)?.spots);
    if (tags.type !== "restriction" || members.length !== 3 || !from || !via || !to) return [];
    for (const middle of bothWays(via)) {
      const before = bothWays(from).find((spots) => spots[0] === middle[0])?.[1];
      const after = bothWays(to).find((spots) => spots[0] === middle.at(-1))?.[1];
      if (before && after)
        return [{ id, only: tags.restriction.startsWith("only_"), spots: [before, ...middle, after] }];
    }
    return [];
  });
}

/** The nodes that one can surely go on to from each: along plain streets, with nothing that might close them. */
function exitsOf({ ways, barriers }) {
  const exits = new Map();
  const add = (from, to) => barriers.has(from) || exits.set(from, [...(exits.get(from) ?? []), to]);
  for (const { tags, spots } of ways) {
    if (!/^(primary|secondary|tertiary|residential|unclassified)$/.test(tags.highway)) continue;
    if (Object.keys(tags).some((key) => /access|vehicle|motor|bicycle|area/.test(key))) continue;
    const oneway = tags.oneway ?? (tags.junction ? "yes" : "no");
    for (let at = 1; at < spots.length; at++) {
      if (!spots[at - 1] || !spots[at]) continue;
      if (["yes", "no"].includes(oneway)) add(spots[at - 1], spots[at]);
      if (["-1", "no"].includes(oneway)) add(spots[at], spots[at - 1]);
    }
  }
  return exits;
}

describe.skipIf(!SHARED)("turns in Porto", () => {
  let turns = [];
  let exits = new Map();
  const turnsFrom = new Map();
  beforeAll(() => {
    const map = readMap(PORTO);
    [turns, exits] = [turnsOf(map), exitsOf(map)];
    for (const turn of turns) turnsFrom.set(turn.spots[0], [...(turnsFrom.get(turn.spots[0]) ?? []), turn]);
  }, 30_000);

  const restrictionsBroken = (path) =>
    path.flatMap((spot, at) =>
      (turnsFrom.get(spot) ?? [])
        .filter(({ only, spots }) => {
          const leaves = spots.findIndex((next, step) => path[at + step] !== next);
          return only ? leaves >= 2 && at + leaves < path.length : leaves < 0;
        })
        .map(({ id }) => `restriction ${id}`),
    );

  const turnsRound = (path) =>
    path
      .filter((spot, at) => {
        if (at === 0 || path[at - 1] !== path[at + 1]) return false;
        const mayTake = (next) => restrictionsBroken([path[at - 1], spot, next]).length === 0;
        return (exits.get(spot) ?? []).some((next) => next !== path[at - 1] && mayTake(next));
      })
      .map((spot) => `turns round at ${spot}`);

  const faultsOf = (path) => [...restrictionsBroken(path), ...turnsRound(path)];

  /** The nodes along `count` routes between seeded points: half anywhere on the streets, half at a restriction. */
  async function routes(mode, count) {
    const network = await loadNetwork(PORTO, { mode });
    const pools = [[...exits.keys()], turns.flatMap(({ spots }) => spots)];
    let seed = 11;
    const point = () => {
      seed = (seed * 48271) % 2147483647;
      const spots = pools[seed % 2];
      const [lat, lon] = spots[(seed >> 1) % spots.length].split(" ").map((units) => units / 1e7);
      return { lat, lon };
    };
    const paths = [];
    for (let tries = 0; paths.length < count && tries < count / 10; tries++) {
      const stores = Array.from({ length: 25 }, (_, index) => ({ ...point(), name: `${index}`, stock: 1, price: 1 }));
      const ask = (order) => source(network, { stores, orders: [order], skipFar: true }).orders[0];
      const order = { ...point(), quantity: stores.length };
      let answer = ask(order);
      if (answer?.found === false && answer.stockInReach > 0) answer = ask({ ...order, quantity: answer.stockInReach });
      for (const { legs } of answer?.purchases ?? []) {
        const line = legs.filter(({ access }) => !access).flatMap(({ geometry }) => geometry);
        const path = line.map(([lon, lat]) => `${Math.round(lat * 1e7)} ${Math.round(lon * 1e7)}`);
        paths.push(path.filter((spot, at) => spot !== path[at - 1]));
      }
    }
    return paths.slice(0, count);
  }

  test("the check sees a banned turn, a missed turn and a turn on the spot", () => {
    expect(turns.length).toBeGreaterThan(300);
    for (const { id, only, spots } of turns)
      expect(faultsOf(only ? spots.with(-1, "elsewhere") : spots)).toContain(`restriction ${id}`);
    const [spot, [back]] = [...exits].find(([, next]) => next.length === 4);
    expect(faultsOf([back, spot, back])).toEqual([`turns round at ${spot}`]);
  });

  test.each([
    ["car", 1000],
    ["bike", 200],
  ])(
    "by %s, %i routes break none and turn round only at dead ends",
    async (mode, count) => {
      const paths = await routes(mode, count);
      expect(paths).toHaveLength(count);
      const approaching = paths.filter((path) =>
        path.some((spot, at) => turnsFrom.get(spot)?.some(({ spots }) => spots[1] === path[at + 1])),
      );
      expect(approaching.length).toBeGreaterThan(count / 4);
      expect(paths.map(faultsOf).filter((faults) => faults.length > 0)).toEqual([]);
    },
    120_000,
  );
});
