import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix, route } from "../../../src/index.js";
import { loadNetwork, loadTable } from "../../../src/node.js";
import { data, SHARED } from "../../support/files.js";

const secondsIn = (clock) => clock.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
const published = (feed) =>
  readFileSync(data("gtfs/published.csv"), "utf8")
    .split("\n")
    .map((line) => line.split(","))
    .filter(([name]) => name.startsWith(feed));

describe.skipIf(!SHARED)("answers that other routers publish", () => {
  test.each(["graphhopper_sample.zip", "tidytransit_routing.zip", "berlin_vbb_noon.zip"])("on %s", async (feed) => {
    const network = await loadNetwork(data(`gtfs/${feed}`));
    const { id, name } = network.graph.timetable.stops;
    const stopsFor = (text) =>
      text.startsWith("name~")
        ? id.filter((_, stop) => name[stop].includes(text.slice(5)))
        : [text.replace("name=", "")];
    const rows = published(feed);
    expect(rows.length).toBeGreaterThan(3);
    for (const [, from, to, date, time, question, expected] of rows) {
      const when = question === "earliest_arrival" ? { leave: time } : { arrive: time };
      const ends = { origins: stopsFor(from), destinations: stopsFor(to) };
      const { costs } = matrix(network, { ...ends, date, ...when, change: 0, maxWalk: 0 });
      const seconds = Math.round(60 * Math.min(...costs.flat().map((cost) => cost ?? Infinity)));
      const wanted = expected === "none" ? Infinity : Math.abs(secondsIn(expected) - secondsIn(time));
      expect([from, to, time, seconds]).toEqual([from, to, time, wanted]);
    }
  });

  test("r5r's, door to door in Porto Alegre, within 4 minutes", async () => {
    const timetable = ["poa_eptc", "poa_trensurb"].map((name) => data(`gtfs/${name}.zip`));
    const network = await loadNetwork(data("porto-alegre/poa_osm.pbf"), { timetable });
    const points = await loadTable(data("porto-alegre/poa_points_of_interest.csv"), "origins");
    const point = (id) => points.find(({ name, place }) => (name ?? place) === id);
    const rows = published("poa_");
    expect(rows.length).toBe(6);
    for (const [, from, to, date, time, , expected] of rows) {
      const [leave, until] = time.split("-");
      const common = {
        from: point(from),
        to: point(to),
        date,
        leave,
        window: until ? 30 : 1,
        walkSpeed: 3.6,
        maxRides: 3,
      };
      for (const [index, minutes] of expected.split("/").entries()) {
        const { cost } = route(network, { ...common, percentile: 25 * (index + 1) });
        expect(Math.abs(cost - minutes), `${from} to ${to}: ${cost}`).toBeLessThanOrEqual(4);
      }
    }
  }, 60_000);
});
