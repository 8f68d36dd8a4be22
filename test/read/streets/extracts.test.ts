import { describe, expect, test } from "vitest";
import { route } from "../../../src/index.js";
import { DESTINATION } from "../../../src/network/streets/streets.js";
import { loadNetwork } from "../../../src/node.js";
import { file, refusal } from "../../support/files.js";
import { at, geoJsonOf, mapOf, pbfOf, withRelations, xmlOf } from "../../support/osm.js";

const street = { highway: "residential" };
const load = (content, name = "map.osm") => loadNetwork(file(content, name));
const metres = (network, from = at(0, 0), to = at(1000, 0)) => Math.round(route(network, { from, to }).distance);

/** Way 1 is 1,000 m long, and way 2 goes round in 2,000. */
const map = mapOf([street, [0, 0], [500, 0], [1000, 0]], [street, [0, 0], [0, 500], [1000, 500], [1000, 0]]);
const endingWith = (text) => xmlOf(map).replace("</osm>", `${text}</osm>`);

describe("downloads", () => {
  test.each([
    '<remark> runtime error: Query timed out in "print" at line 3 after 26 seconds. </remark>',
    "<remark>runtime error: Query run out of memory using about 2048 MB of RAM.</remark>",
    "<error>Connection lost</error>",
  ])("one that ends with %s is refused", async (note) => {
    expect(await refusal(load(endingWith(note)))).toMatch(
      /^map.osm, line \d+: the download is incomplete.*Download it again/,
    );
  });

  test("other notes do no harm", async () => {
    expect(metres(await load(endingWith("<note>No error</note><remark>Made on Monday</remark>")))).toBe(1000);
  });
});

describe("history", () => {
  const [direct, round] = map.ways;
  const versions = (...attributes) => {
    const xml = xmlOf({ ...map, ways: [...attributes.map(() => direct), round] });
    return xml.replaceAll('<way id="1">', () => `<way id="1" ${attributes.shift()}>`);
  };

  test.each([
    [['version="1"', 'version="2" visible="false"'], 2000],
    [['version="2" visible="false"', 'version="1"'], 2000],
    [['version="1"', 'version="2" visible="false"', 'version="3"'], 1000],
  ])("a way with %j", async (attributes, expected) => {
    expect(metres(await load(versions(...attributes), "map.osh"))).toBe(expected);
  });

  test.each([
    [xmlOf, "map.osm"],
    [pbfOf, "map.osm.pbf"],
  ])("later versions close a way and lift a barrier (%#)", async (write, name) => {
    const closed = { ...direct, tags: { ...street, access: "no" } };
    expect(metres(await load(write({ ...map, ways: [direct, closed, round] }), name))).toBe(2000);
    const nodes = map.nodes.toSpliced(1, 0, { ...map.nodes[1], tags: { barrier: "bollard" } });
    expect(metres(await load(write({ ...map, nodes }), name))).toBe(1000);
  });

  test("a deleted restriction is gone", async () => {
    const turn = [{ type: "restriction", restriction: "no_left_turn" }, ["from", 1], ["via", [1000, 0]], ["to", 2]];
    const xml = xmlOf(withRelations(map, turn));
    const bans = async (text) => (await load(text)).graph.streets.bannedTurns.start.length - 1;
    expect([await bans(xml), await bans(xml.replace("</osm>", '<relation id="1" visible="false"/></osm>'))]).toEqual([
      1, 0,
    ]);
  });

  test("PBF is refused with the remedy", async () => {
    const pbf = pbfOf(map, { features: ["HistoricalInformation"] });
    expect(await refusal(load(pbf, "map.osh.pbf"))).toContain("osmium time-filter");
  });
});

test.each([
  [xmlOf, "map.osm"],
  [pbfOf, "map.osm.pbf"],
])("extracts that overlap give the streets of one (%#)", async (write, name) => {
  const turn = [{ type: "restriction", restriction: "no_left_turn" }, ["from", 1], ["via", [1000, 0]], ["to", 2]];
  const once = withRelations(map, turn);
  const twice = Object.fromEntries(Object.entries(once).map(([kind, list]) => [kind, [...list, ...list]]));
  const read = async (content) => {
    const { links, shape, bannedTurns } = (await load(write(content), name)).graph.streets;
    return { links, shape, bannedTurns };
  };
  expect(await read(twice)).toEqual(await read(once));
});

test.each([
  [xmlOf, "map.osm"],
  [geoJsonOf, "map.geojson"],
])("180 and -180 are one meridian (%#)", async (write, name) => {
  const nodes = [179.97, 180, -180, -179.97].map((lon, index) => ({ id: index + 1, lat: -16.8, lon, tags: {} }));
  const ways = [
    { id: 1, tags: street, refs: [1, 2] },
    { id: 2, tags: street, refs: [3, 4] },
  ];
  const network = await load(write({ nodes, ways }), name);
  expect(metres(network, { lat: -16.8, lon: 179.97 }, { lat: -16.8, lon: -179.97 })).toBe(6387);
});

test("a private gate is passed by links of no cost, for destination traffic", async () => {
  const gate = { barrier: "gate", access: "private" };
  const network = await load(xmlOf(mapOf([street, [0, 0], [500, 0, gate], [1000, 0]])));
  const { links, flags } = network.graph.streets;
  expect([[...links.along], [...flags]]).toEqual([
    [1000, 0, 0, 1000],
    [0, DESTINATION, DESTINATION, 0],
  ]);
  expect(metres(network)).toBe(1000);
});
