import { describe, expect, test } from "vitest";
import { loadNetwork } from "../../../src/node.js";
import { file } from "../../support/files.js";
import { geoJsonOf, mapOf, pbfOf, withRelations, xmlOf } from "../../support/osm.js";

const street = (name, tags = {}) => ({ highway: "residential", name, ...tags });
const turn = (restriction, tags = {}) => ({ type: "restriction", restriction, ...tags });
const MIDDLE = [0, 0];

/** Ways 1 to 4 are the arms S, W, N and E. S and N are drawn towards the middle, and the others away from it. */
const crossroads = ({ south, west, middle } = {}) =>
  mapOf(
    [street("S", south), [0, -100], [0, 0, middle]],
    [street("W", west), MIDDLE, [-100, 0]],
    [street("N"), [0, 100], MIDDLE],
    [street("E"), MIDDLE, [100, 0]],
  );
const SOUTH_TO_WEST = [
  ["from", 1],
  ["via", MIDDLE],
  ["to", 2],
];

/** Each banned run as its streets' names, with a ' on a link that is travelled backwards; then the warnings. */
async function read(map, mode = "car") {
  const outcomes = [];
  for (const path of [file(xmlOf(map), "map.osm"), file(pbfOf(map), "map.osm.pbf")]) {
    const warnings = [];
    const onWarning = (message) => warnings.push(message.replace(/.*: skipped /, ""));
    const { streets, linkNames } = (await loadNetwork(path, { mode, onWarning })).graph;
    const { start, links } = streets.bannedTurns;
    const nameOf = (link) => linkNames.names.at(linkNames.ofLink[link >> 1] - 1) + (link & 1 ? "'" : "");
    const runs = [...start.subarray(1)].map((end, run) => [...links.subarray(start[run], end)].map(nameOf).join(" "));
    outcomes.push([...runs.sort(), ...warnings]);
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
  return outcomes[0];
}

const MALFORMED = "1 turn restriction (malformed).";
const CONDITIONAL = "1 turn restriction (conditional).";

describe("tags", () => {
  const [NO, ONLY] = [["S W"], ["S E", "S N'", "S S'"]];
  const left = (tags) => turn("no_left_turn", tags);
  test.each([
    [left(), NO, NO],
    [turn("only_left_turn"), ONLY, ONLY],
    [left({ except: "bicycle" }), NO, []],
    [left({ except: "psv; motorcar" }), [], NO],
    [left({ except: "motor_vehicle" }), [], NO],
    [left({ except: "psv;hgv" }), NO, NO],
    [{ type: "restriction", "restriction:motorcar": "no_left_turn" }, NO, []],
    [{ type: "restriction", "restriction:motor_vehicle": "no_left_turn" }, NO, []],
    [{ type: "restriction", "restriction:motor_vehicle": "no_left_turn", except: "motorcar" }, [], []],
    [{ type: "restriction", "restriction:vehicle": "no_left_turn" }, NO, NO],
    [{ type: "restriction", "restriction:bicycle": "no_left_turn" }, [], NO],
    [{ type: "restriction", "restriction:hgv": "no_left_turn" }, [], []],
    [left({ "restriction:motorcar": "only_left_turn" }), ONLY, NO],
    [left({ "restriction:bicycle": "give_way" }), NO, []],
    [left({ type: "restriction:motorcar" }), NO, []],
    [left({ type: "restriction:bicycle" }), [], NO],
    [left({ type: "restriction:hgv" }), [], []],
    [left({ type: "route" }), [], []],
    [turn("no_right_turn_on_red"), [], []],
    [left({ "restriction:conditional": "none @ (Su)" }), NO, NO],
    [{ type: "restriction", "restriction:conditional": "no_left_turn @ (07:00-09:00)" }, [CONDITIONAL], [CONDITIONAL]],
    [{ type: "restriction", "restriction:motorcar:conditional": "no_left_turn @ (Su)" }, [CONDITIONAL], []],
    [left({ hour_on: "7", hour_off: "9" }), [CONDITIONAL], [CONDITIONAL]],
    [turn("left"), [MALFORMED], [MALFORMED]],
    [{ type: "restriction" }, [MALFORMED], [MALFORMED]],
  ])("%j", async (tags, car, bike) => {
    const map = withRelations(crossroads(), [tags, ...SOUTH_TO_WEST]);
    expect([await read(map), await read(map, "bike"), await read(map, "foot")]).toEqual([car, bike, []]);
  });

  test("GeoJSON cannot hold any", async () => {
    const { graph } = await loadNetwork(file(geoJsonOf(crossroads()), "map.geojson"));
    expect(graph.streets.bannedTurns).toBeUndefined();
  });
});

describe("through a node", () => {
  const via = ["via", MIDDLE];
  test.each([
    ["no_u_turn", [["from", 2], via, ["to", 2]], ["W' W"]],
    ["no_entry", [["from", 1], ["from", 3], via, ["to", 4]], ["N E", "S E"]],
    ["no_exit", [["from", 1], via, ["to", 2], ["to", 3]], ["S N'", "S W"]],
    ["no_left_turn", [["from", 1], ["from", 3], via, ["to", 4]], [MALFORMED]],
    [
      "no_left_turn",
      [
        ["from", 1],
        ["to", 2],
      ],
      [MALFORMED],
    ],
    [
      "no_left_turn",
      [
        ["from", 1],
        ["via", [100, 0]],
        ["to", 2],
      ],
      [MALFORMED],
    ],
    ["only_left_turn", [["from", 1], via, ["to", 99]], []],
  ])("%s %j", async (value, members, expected) => {
    expect(await read(withRelations(crossroads(), [turn(value), ...members]))).toEqual(expected);
  });

  test.each([{ access: "no" }, { oneway: "-1" }])("the only way on has %j, so the others stay open", async (west) => {
    expect(await read(withRelations(crossroads({ west }), [turn("only_left_turn"), ...SOUTH_TO_WEST]))).toEqual([]);
  });

  test.each([
    [{ oneway: "yes" }, ["Main W"]],
    [{ oneway: "-1" }, ["Main' W"]],
    [{}, [MALFORMED]],
  ])("a way that passes through, with %j", async (tags, expected) => {
    const map = mapOf([street("Main", tags), [0, -100], MIDDLE, [0, 100]], [street("W"), MIDDLE, [-100, 0]]);
    expect(await read(withRelations(map, [turn("no_left_turn"), ...SOUTH_TO_WEST]))).toEqual(expected);
  });

  test("no U-turn on a one-way street that passes through does not close it", async () => {
    const map = mapOf(
      [street("Main", { oneway: "yes" }), [0, -100], MIDDLE, [0, 100]],
      [street("W"), MIDDLE, [-100, 0]],
    );
    expect(await read(withRelations(map, [turn("no_u_turn"), ["from", 1], via, ["to", 1]]))).toEqual([]);
  });

  test("a private gate at the node", async () => {
    const map = crossroads({ middle: { barrier: "gate", access: "private" } });
    expect(await read(withRelations(map, [turn("no_left_turn"), ...SOUTH_TO_WEST]))).toEqual(["S W"]);
  });
});

describe("through ways", () => {
  /** In, A, B drawn backwards, then Out. Side leaves from the middle of A, and On from the end of B. */
  const road = (onB) =>
    mapOf(
      [street("In"), [0, 0], [100, 0]],
      [street("A"), [100, 0], [200, 0], [300, 0]],
      [street("B", { oneway: "-1" }), [400, 0], [350, 0, onB], [300, 0]],
      [street("Out"), [400, 0], [400, 100]],
      [street("Side"), [200, 0], [200, 100]],
      [street("On"), [400, 0], [500, 0]],
    );
  const along = (value, via, onB) =>
    read(withRelations(road(onB), [turn(value), ["to", 4], ...via.map((way) => ["via", way]), ["from", 1]]));

  test.each([[[2, 3]], [[3, 2]]])("in the order %j", async (via) => {
    expect(await along("no_left_turn", via)).toEqual(["In A A B' Out"]);
  });

  test("only_* bans every other way out at each step", async () => {
    expect(await along("only_left_turn", [2, 3])).toEqual([
      "In A A A'",
      "In A A B' On",
      "In A A'",
      "In A Side",
      "In In'",
    ]);
  });

  test.each([[[2]], [[2, 3, 5]], [[2, 6]]])("%j is no chain from one to the other", async (via) => {
    expect(await along("no_left_turn", via)).toEqual([MALFORMED]);
  });

  test("a barrier on the way leaves nothing to ban", async () => {
    expect(await along("only_left_turn", [2, 3], { barrier: "bollard" })).toEqual([]);
  });

  test("a private gate on the way adds its two links", async () => {
    expect(await along("no_left_turn", [2, 3], { barrier: "gate", access: "private" })).toEqual([
      "In A A B' B' B' B' Out",
    ]);
  });
});
