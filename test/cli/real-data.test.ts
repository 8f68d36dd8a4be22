/** Published answers on public data. */

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cover, locate, meet, Network, route, spread } from "../../src/index.js";
import { loadNetwork, loadTable } from "../../src/node.js";
import { answerOf, data, gridOf, SHARED, whereto } from "../support/files.js";

describe.skipIf(!SHARED)("public data", () => {
  test("real fares: the place, the total and each itinerary with its free leg", () => {
    const flags =
      "--column from=ORIGIN_AIRPORT_ABBREV --column to=DESTINATION_AIRPORT_ABBREV --column cost=YCA_FARE --from ABE --from SEA --from MIA --free-legs 1 --top 5";
    const { stdout, stderr } = whereto(["meet", data("fares/gsa-city-pair-fy2024.csv"), ...flags.split(" ")]);
    expect([stdout.split("\n")[0], stdout.match(/ free$/gm).length, stderr]).toEqual([
      "Meet at DCA: 521 in total for 3 travellers.",
      3,
      "",
    ]);
    expect(stdout).toContain("Read 13,284 links between 589 places as two-way.");
  });

  test("pgRouting's 21 documented costs", async () => {
    const [directed, twoWay] = [
      await loadNetwork(data("pgrouting/edges.csv")),
      await loadNetwork(data("pgrouting/edges.csv"), { directed: false }),
    ];
    const rows = gridOf(data("pgrouting/expected.csv")).slice(1);
    expect(rows).toHaveLength(21);
    expect(
      rows.map(([isDirected, from, to]) =>
        String(route(isDirected === "true" ? directed : twoWay, { from, to }).cost ?? ""),
      ),
    ).toEqual(rows.map((row) => row[3]));
  });

  test("Rome and Bremen load as they are", () => {
    expect(answerOf(["info", data("roads/rome99.gr")])).toMatchObject({
      places: 3353,
      links: 8870,
      direction: "directed",
    });
    expect(answerOf(["info", data("roads/bremen_time.gr")])).toMatchObject({
      places: 40_461,
      links: 86_475,
      direction: "directed",
    });
  });

  test.each([
    ["--within 5000", 8],
    ["--open 4 --objective covered --within 5000", 875_247],
    // Each of 955,113 people's distances is rounded to six places.
    ["--open 4", expect.closeTo(2_848_268_129.7145, 0)],
    ["--open 4 --objective worst", 7403.063811],
  ])("San Francisco, %s", (question, value) => {
    const [trips, people, stores] = [
      "network_distance_candidateStore_16_censusTract_205_new",
      "demand_205_centroid_uniform_weight",
      "store_site_16_longlat",
    ].map((name) => data(`san-francisco/SF_${name}.csv`));
    const flags = `--no-stopovers --column from=DestinationName --column to=name --column place=NAME --column weight=POP2000 ${question}`;
    expect(answerOf(["locate", trips, "--people", people, "--candidates", stores, ...flags.split(" ")])).toMatchObject({
      optimal: true,
      value,
    });
  });

  test.each(["pmed1", "pmed6", "pmed10"])("OR-Library's %s", async (name) => {
    const [, , , open, total, worst] = gridOf(data("pmed/optima.csv"))
      .find(([instance]) => instance === name)
      .map(Number);
    const rows = readFileSync(data(`pmed/${name}.txt`), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.trim().split(/\s+/));
    const network = Network.from(
      new Map(rows.map(([from, to, cost]) => [[from, to].sort().join(), { from, to, cost: Number(cost) }])).values(),
    );
    expect([await locate(network, { open }), await locate(network, { open, objective: "worst" })]).toMatchObject(
      [total, worst].map((value) => ({ value, optimal: true })),
    );
  });

  test("GraphHopper's distances, within 3% or 10 m", async () => {
    const networks = new Map();
    const missed = [];
    for (const [name, profile, ...numbers] of gridOf(data("osm/expected-routes.csv")).slice(1)) {
      const [mode, goal] = profile.split(" ");
      if (!networks.has(name + profile))
        networks.set(
          name + profile,
          await loadNetwork(data(`osm/${name}`), { mode, by: goal === "fastest" ? "time" : "distance" }),
        );
      const { distance } = route(networks.get(name + profile), {
        from: numbers.slice(0, 2).join(),
        to: numbers.slice(2, 4).join(),
      });
      if (!(Math.abs(distance - numbers[4]) <= Math.max(10, 0.03 * numbers[4]))) missed.push(numbers[4]);
    }

    expect(missed).toEqual([]);
  });

  test("the stated distance in a Norwegian GeoJSON network", async () => {
    const network = await loadNetwork(data("geojson/norway-network.geojson"), { by: "distance" });
    expect(route(network, { from: "59.48947469,8.44460166", to: "59.51392,8.44651" }).distance).toBeCloseTo(6375, 0);
  });

  test("Porto Alegre: plans hold together, and walking takes longer than driving", async () => {
    const [grid, landmarks] = [
      await loadTable(data("porto-alegre/poa_hexgrid.csv"), "people"),
      await loadTable(data("porto-alegre/poa_points_of_interest.csv"), "sites"),
    ];
    const times = [];
    for (const mode of ["car", "foot"]) {
      const network = await loadNetwork(data("porto-alegre/poa_osm.pbf"), { mode });
      const covered = cover(network, { people: grid, sites: landmarks, skipFar: true });
      // Four cells lie far out in the river, and nine on islands whose bridges are outside the extract.
      expect([covered.skipped.length, covered.providers[0].uncovered.length]).toEqual([4, 9]);
      const posted = spread(network, { teams: landmarks.slice(0, 5), sites: landmarks.slice(5) });
      for (const { time, legs } of posted.assignments)
        expect(legs.reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(time, 6);
      times.push([posted.time, meet(network, { travellers: landmarks.slice(9, 13) }).cost]);
    }
    for (const [index, byCar] of times[0].entries()) expect(times[1][index]).toBeGreaterThan(3 * byCar);
  });
});
