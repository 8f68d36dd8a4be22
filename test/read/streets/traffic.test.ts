import { describe, expect, test } from "vitest";
import { route } from "../../../src/index.js";
import { loadNetwork } from "../../../src/node.js";
import { TRAFFIC_MODELS } from "../../../src/read/streets/traffic.js";
import { file } from "../../support/files.js";
import { at, mapOf, xmlOf } from "../../support/osm.js";

const { car, bike, foot } = TRAFFIC_MODELS;
const street = { highway: "residential" };
const primary = { highway: "primary" };
const lights = { highway: "traffic_signals" };
const [WEST, MIDDLE, EAST] = [
  [0, 0],
  [500, 0],
  [1000, 0],
];

const load = (ways, options) => loadNetwork(file(xmlOf(mapOf(...ways)), "map.osm"), options);
const cost = (network, from, to) => route(network, { from: at(...from), to: at(...to) }).cost;

/** The cost from west to east, on empty roads and in traffic. */
async function costs(ways, options) {
  const networks = [await load(ways, options), await load(ways, { ...options, traffic: "typical" })];
  return networks.map((network) => cost(network, WEST, EAST));
}

/** Streets 80 m apart around the trip, none of which meets another. */
const town = Array.from({ length: 30 }, (_, row) => [
  street,
  ...Array.from({ length: 40 }, (_, column) => [80 * column - 1100, 80 * row - 1160]),
]).flatMap(([tags, ...points]) => [
  [tags, ...points],
  [tags, ...points.map(([east, north]) => [east, north + 10])],
]);

describe("waits in open country", () => {
  const crossing = (tags) => [tags, [500, -200], MIDDLE, [500, 200]];
  const through = (tags) => [tags, WEST, MIDDLE, EAST];

  test.each([
    ["a plain road", "car", [through(primary)], 0],
    [
      "a road mapped in two parts",
      "car",
      [
        [street, WEST, MIDDLE],
        [primary, MIDDLE, EAST],
      ],
      0,
    ],
    ["passing a side street", "car", [through(primary), crossing(street)], 0],
    ["passing a drive", "car", [through(street), crossing({ highway: "service" })], 0],
    ["crossing a main road", "car", [through(street), crossing(primary)], car.giveWay],
    ["crossing an equal", "car", [through(street), crossing(street)], car.giveWay],
    ["a motorway's fork", "car", [through({ highway: "motorway" }), crossing({ highway: "motorway_link" })], 0],
    ["lights between junctions", "car", [[street, WEST, [500, 0, lights], EAST]], car.signal],
    ["two sets of lights", "car", [[street, WEST, [300, 0, lights], [700, 0, lights], EAST]], 2 * car.signal],
    ["both stop lines of one set", "car", [[street, WEST, [490, 0, lights], [510, 0, lights], EAST]], car.signal],
    ["lights on a junction", "car", [[street, WEST, [500, 0, lights], EAST], crossing(primary)], car.signal],
    [
      "lights on a junction's arms",
      "car",
      [[street, WEST, [485, 0, lights], MIDDLE, [515, 0, lights], EAST], crossing(primary)],
      car.signal,
    ],
    ["lights", "bike", [[street, WEST, [500, 0, lights], EAST]], bike.signal],
    ["lights", "foot", [[street, WEST, [500, 0, lights], EAST]], foot.signal],
    ["crossing a main road", "foot", [through(street), crossing(primary)], 0],
  ])("%s, by %s", async (_, mode, ways, seconds) => {
    const [empty, typical] = await costs(ways, { mode });
    expect(60 * (typical - empty)).toBeCloseTo(seconds, 0);
  });
});

test.each([
  ["car", "trunk", 1 + car.fast],
  ["car", "primary", 1 + car.main],
  ["car", "residential", 1 + car.local],
  ["bike", "primary", 1],
  ["foot", "primary", 1],
])("running in a town centre, by %s on a %s road", async (mode, highway, factor) => {
  const [empty, typical] = await costs([[{ highway }, WEST, EAST], ...town], { mode });
  expect(typical / empty).toBeCloseTo(factor, 2);
});

test("distances stay as they are", async () => {
  const ways = [[primary, WEST, [500, 0, lights], EAST], ...town];
  expect(await costs(ways, { by: "distance" })).toEqual([expect.closeTo(1000, 0), expect.closeTo(1000, 0)]);
});

test("a ferry keeps its crossing time", async () => {
  const ferry = [{ route: "ferry", motorcar: "yes", duration: "10" }, WEST, [500, 0, lights], EAST];
  expect(await costs([ferry, [street, WEST, [-900, 0]], [street, EAST, [1900, 0]], ...town])).toEqual([10, 10]);
});

test("the user's own speed stays, and the waits are added to it", async () => {
  const ways = [[primary, WEST, [500, 0, lights], EAST], ...town];
  const [empty, typical] = await costs(ways, { speeds: file("highway,speed\nprimary,20\n", "speeds.csv") });
  expect([empty, 60 * (typical - empty)]).toEqual([expect.closeTo(3, 2), expect.closeTo(car.signal, 0)]);
});

test("a walk takes as long there as back, and a one-way street stays one-way", async () => {
  const ways = [
    [{ ...street, oneway: "yes" }, WEST, [480, 0, lights], MIDDLE, [800, 0, lights], EAST],
    [primary, MIDDLE, [500, 300]],
    [street, WEST, [0, 900]],
    [street, EAST, [1000, 900]],
  ];
  const walking = await load(ways, { mode: "foot", traffic: "typical" });
  expect(cost(walking, EAST, WEST)).toBe(cost(walking, WEST, EAST));
  expect(cost(await load(ways, { traffic: "typical" }), EAST, WEST)).toBeNull();
});
