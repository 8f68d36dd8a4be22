import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cover, locate, meet, route, source, spread } from "../../../src/index.js";
import { loadNetwork } from "../../../src/node.js";
import { file, refusal } from "../../support/files.js";
import { at, geoJsonOf, mapOf, pbfOf, xmlOf } from "../../support/osm.js";
import { dice } from "../../support/random.js";

const load = (map, options) => loadNetwork(file(xmlOf(map), "map.osm"), options);
const street = { highway: "residential" };
const cost = (network, from, to) => route(network, { from: at(...from), to: at(...to) }).cost;
const roughly = (value) => expect.closeTo(value, 0.5);

describe("rules", () => {
  /** The speeds east and west, in km/h, along a kilometre of way with a node in its middle. 0 where it is closed. */
  async function speeds(mode, tags, nodeTags) {
    // The stubs give the ends a street to join whatever the way's own tags.
    const network = await load(
      mapOf(
        [tags, [0, 0], [500, 0, nodeTags], [1000, 0]],
        [street, [0, 0], [0, 900]],
        [street, [1000, 0], [1000, 900]],
      ),
      { mode },
    );
    return [cost(network, [0, 0], [1000, 0]), cost(network, [1000, 0], [0, 0])].map((minutes) =>
      minutes === null ? 0 : Math.round(60 / minutes),
    );
  }

  test.each([
    ["car", { highway: "primary", junction: "roundabout" }, [60, 0]],
    ["car", { highway: "trunk" }, [80, 80]],
    ["car", { highway: "motorway" }, [100, 0]],
    ["car", { highway: "motorway", oneway: "no" }, [100, 100]],
    ["car", { ...street, oneway: "-1" }, [0, 30]],
    ["car", { ...street, oneway: "reversible" }, [0, 0]],
    ["car", { ...street, oneway: "yes", "oneway:bicycle": "no" }, [30, 0]],
    ["bike", { ...street, oneway: "yes", "oneway:bicycle": "no" }, [15, 15]],
    ["bike", { ...street, oneway: "yes", cycleway: "opposite_lane" }, [15, 15]],
    ["bike", { ...street, junction: "roundabout" }, [15, 0]],
    ["foot", { ...street, oneway: "yes", junction: "roundabout" }, [5, 5]],
    ["car", { ...street, maxspeed: "0" }, [30, 30]],
    ["car", { ...street, maxspeed: "none" }, [30, 30]],
    ["car", { ...street, maxspeed: "30 mph" }, [48, 48]],
    ["car", { ...street, maxspeed: "50", "maxspeed:backward": "20" }, [50, 20]],
    ["bike", { ...street, maxspeed: "50" }, [15, 15]],
    ["car", { ...street, access: "private" }, [0, 0]],
    ["car", { ...street, access: "no", motor_vehicle: "destination" }, [30, 30]],
    ["car", { ...street, vehicle: "yes", motorcar: "no" }, [0, 0]],
    ["car", { ...street, "motor_vehicle:backward": "no" }, [30, 0]],
    ["foot", { ...street, vehicle: "no" }, [5, 5]],
    ["bike", { ...street, vehicle: "no" }, [0, 0]],
    ["car", { highway: "footway", access: "yes" }, [0, 0]],
    ["bike", { highway: "footway" }, [0, 0]],
    ["bike", { highway: "footway", bicycle: "yes" }, [10, 10]],
    ["bike", { highway: "footway", bicycle: "dismount" }, [5, 5]],
    ["foot", { highway: "motorway" }, [0, 0]],
    ["foot", { highway: "trunk", motorroad: "yes" }, [0, 0]],
    ["foot", { highway: "construction", foot: "yes" }, [0, 0]],
    ["car", { highway: "constructor" }, [0, 0]],
    ["car", { route: "ferry", duration: "00:10" }, [6, 6]],
    ["car", { route: "ferry", foot: "yes" }, [0, 0]],
    ["foot", { route: "ferry" }, [15, 15]],
  ])("by %s, %j goes at %j", async (mode, tags, expected) => {
    expect(await speeds(mode, tags)).toEqual(expected);
  });

  test.each([
    [{ barrier: "bollard" }, ["bike", "foot"]],
    [{ barrier: "bollard", motor_vehicle: "yes" }, ["car", "bike", "foot"]],
    [{ barrier: "gate" }, ["car", "bike", "foot"]],
    [{ barrier: "gate", access: "private", foot: "yes" }, ["foot"]],
    [{ barrier: "gate", locked: "yes" }, []],
    [{ barrier: "stile" }, ["foot"]],
  ])("%j lets through %j", async (tags, expected) => {
    const passing = [];
    for (const mode of ["car", "bike", "foot"]) if ((await speeds(mode, street, tags))[0] > 0) passing.push(mode);
    expect(passing).toEqual(expected);
  });
});

describe("points", async () => {
  const byDistance = (...ways) => load(mapOf(...ways), { by: "distance" });
  const line = await byDistance([{ ...street, name: "Long Road" }, [0, 0], [400, 0], [1000, 0]]);

  test("one joins the nearest point along a street, and the way there is charged and shown", async () => {
    const result = route(line, { from: at(300, 250), to: at(700, 0) });
    expect(result).toMatchObject({ cost: roughly(650), distance: roughly(400), unit: "m" });
    expect(result.legs).toMatchObject([
      { access: true, cost: roughly(250) },
      { name: "Long Road", geometry: [300, 400, 700].map((east) => [expect.closeTo(at(east, 0).lon, 6), -20]) },
    ]);
    expect(cost(await load(mapOf([street, [0, 0], [1000, 0]])), [300, 250], [300, 0])).toBeCloseTo(3, 2);
  });

  test("a home and a site at one point off the street are no way apart", () => {
    expect(cover(line, { people: [at(300, 250)], sites: [at(300, 250)] }).providers[0].worst).toBe(0);
  });

  test("on a one-way ring of three links of 10, from 80% to 20% of one is 24, and the other way 6", async () => {
    const corners = [
      [0, 0],
      [10, 0],
      [5, 8.66],
    ];
    const ring = await byDistance(
      ...corners.map((corner, index) => [{ ...street, oneway: "yes" }, corner, corners[(index + 1) % 3]]),
    );
    expect([cost(ring, [8, 0], [2, 0]), cost(ring, [2, 0], [8, 0])]).toEqual([24, 6]);
  });

  test("no other point, near or far, changes a time", async () => {
    const roll = dice(1);
    const network = await load(
      mapOf([street, [0, 0], [333, 17], [1000, 0]], [{ ...street, oneway: "yes" }, [1000, 0], [700, 300], [0, 0]]),
    );
    const people = Array.from({ length: 40 }, (_, name) => ({ name: `h${name}`, ...at(roll(1000), roll(300)) }));
    const times = (some) =>
      cover(network, { people: some, sites: [at(123, 40)], under: 0 }).providers[0].uncovered.map(
        ({ person, time }) => [person, time],
      );
    expect(new Map(people.flatMap((person) => times([person])))).toEqual(new Map(times(people)));
  });

  test("a detached car park is passed over, and a real island is not", async () => {
    const network = await byDistance(
      [street, [0, 0], [20_000, 0]],
      [{ highway: "service" }, [100, 35], [140, 35], [140, 60], [100, 35]],
      [street, [0, 600], [2500, 600]],
    );
    expect(route(network, { from: at(120, 30), to: at(0, 0) }).legs[0]).toMatchObject({
      access: true,
      cost: roughly(30),
    });
    expect([cost(network, [100, 590], [0, 0]), cost(network, [100, 600], [300, 600])]).toEqual([null, roughly(200)]);
  });

  test("one far from any street is refused with its row and distance, or left out and counted", () => {
    const sites = [at(0, 0), { ...at(0, 20_000), name: "Rig", cite: "sites.csv, line 3" }];
    expect(() => cover(line, { sites })).toThrow(/^sites.csv, line 3: .* is 20 km from the nearest street/);
    expect(cover(line, { sites, skipFar: true }).skipped).toEqual([{ name: "Rig", distance: 20_000 }]);
    expect(cover(line, { sites, maxSnap: 25_000 }).found).toBe(true);
  });

  test("swapped coordinates are refused, even where far rows may be left out", () => {
    expect(() => cover(line, { sites: [at(0, 0), "-10,-20"], skipFar: true })).toThrow(
      /swapped it would fit. Write it as -20,-10/,
    );
  });

  test("given a name and a position, streets use the position", () => {
    expect(route(line, { from: { place: "Depot", ...at(0, 0) }, to: at(100, 0) })).toMatchObject({
      cost: roughly(100),
      from: { name: "Depot" },
    });
  });

  test("where every place is a candidate, junctions are meant, and are called by their streets", async () => {
    const network = await byDistance(
      [{ ...street, name: "High Street" }, [-500, 0], [0, 0], [500, 0]],
      [{ ...street, name: "Ash Lane" }, [0, 0], [0, 500]],
    );
    const travellers = [at(-400, 9), at(300, 9), at(9, 200)];
    expect(meet(network, { travellers })).toMatchObject({
      place: "Ash Lane & High Street (-20, -10)",
      at: { lat: -20, lon: -10 },
    });
    expect((await locate(network, { people: travellers, open: 1 })).sites).toEqual([
      "Ash Lane & High Street (-20, -10)",
    ]);
  });
});

describe("files", () => {
  const town = mapOf(
    [{ highway: "primary", name: "Rua São <João>" }, [0, 0], [500, 20], [1000, 0]],
    [{ ...street, oneway: "yes" }, [1000, 0], [1000, 400], [500, 400], [500, 20]],
    [{ building: "yes" }, [100, 100], [120, 100], [120, 120]],
  );
  const barred = mapOf([street, [0, 0], [900, 0, { barrier: "bollard" }], [1800, 0]]);
  const answers = (network) => {
    const points = [at(50, 30), at(990, 300), at(600, 420)];
    const stores = points.map((point, price) => ({ ...point, stock: 2, price }));
    return [
      meet(network, { travellers: points }),
      spread(network, { teams: points }),
      source(network, { stores, orders: [{ ...at(700, 0), quantity: 5 }] }),
      cover(network, { sites: points }),
    ];
  };

  test.each([
    ["gzipped XML", (map) => gzipSync(xmlOf(map))],
    ["PBF", pbfOf],
    ["raw PBF with plain nodes", (map) => pbfOf(map, { dense: false, packing: 1 })],
    ["PBF on a grid of its own", (map) => pbfOf(map, { grid: { granularity: 10, offset: -3e10 } })],
  ])("%s gives the answers of XML", async (_, save) => {
    expect(answers(await loadNetwork(file(save(town))))).toEqual(answers(await load(town)));
    expect(cost(await loadNetwork(file(save(barred))), [0, 0], [1800, 0])).toBeNull();
  });

  test.each([
    ["PBF with positions on its ways", (map) => pbfOf(map, { onWays: true })],
    ["GeoJSON", geoJsonOf],
  ])("%s gives the same route", async (_, save) => {
    const ask = (network) => route(network, { from: at(600, 420), to: at(990, 300) });
    expect(ask(await loadNetwork(file(save(town))))).toEqual(ask(await load(town)));
  });

  test.each([
    [{ ONEWAY: "Yes" }, [true, false]],
    [{ oneway: true }, [true, false]],
    [{ oneway: "T", fclass: "primary" }, [false, true]],
    [{ oneway: "B" }, [true, true]],
  ])("a GeoJSON line with %j is open east and west: %j", async (properties, open) => {
    const network = await loadNetwork(file(geoJsonOf(mapOf([properties, [0, 0], [900, 0]]))));
    expect([cost(network, [100, 0], [800, 0]) !== null, cost(network, [800, 0], [100, 0]) !== null]).toEqual(open);
  });

  test("ids above 2³² are kept exactly", async () => {
    expect(route(await loadNetwork(file(pbfOf(town))), { from: "8589934592", to: "8589934594" }).distance).toEqual(
      roughly(1000.8),
    );
  });

  test("a way is split where a node is missing, and that is counted", async () => {
    const warnings = [];
    const network = await load(mapOf([street, [0, 0], [300, 0], null, [700, 0], [1000, 0]]), {
      by: "distance",
      onWarning: (text) => warnings.push(text),
    });
    expect([cost(network, [0, 0], [300, 0]), cost(network, [0, 0], [1000, 0])]).toEqual([roughly(300), null]);
    expect(warnings).toEqual([expect.stringContaining("skipped 1 gap (where a street's nodes are not in the file)")]);
  });

  test.each([
    [pbfOf(town, { features: ["HistoricalInformation"] }), 'requires the feature "HistoricalInformation"'],
    [pbfOf(town, { packing: 7 }), "packed with zstd"],
    [pbfOf(town).subarray(0, -5), "damaged or incomplete PBF"],
    [xmlOf(town).slice(0, -20), /line \d+: the XML is not well formed/],
    ["<?xml version='1.0'?><gpx/>", 'this is "gpx" XML'],
    [xmlOf(mapOf([{ highway: "footway" }, [0, 0], [9, 9]])), "no streets that are open to --mode car"],
    ['{"type":"LineString","coordinates":[[530000,180000],[530100,180000]]}', "is not [longitude, latitude]"],
    [
      '{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:27700"}},"features":[]}',
      'projection "EPSG:27700"',
    ],
  ])("%#: it is refused by name", async (content, message) => {
    expect(await refusal(loadNetwork(file(content)))).toMatch(message);
  });
});
