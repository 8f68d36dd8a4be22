import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, scratch, whereto } from "../support/files.js";

const factsOf = (...args) => JSON.parse(whereto(["info", ...args, "--format", "json"]).stdout);

test("info counts what a feed holds", () => {
  expect(factsOf(example("town-gtfs")).timetable).toEqual({
    feeds: [{ name: "town-gtfs", agencies: ["Town Transport"], first: "2026-01-01", last: "2040-12-31" }],
    timezone: "Europe/London",
    modes: [
      { mode: "bus", lines: 1 },
      { mode: "tram", lines: 1 },
    ],
    stops: 8,
    stations: 1,
    lines: 2,
    trips: 50,
    stopTimes: 200,
    frequencies: 2,
    interpolated: 0,
    transfers: 1,
  });
});

test("with streets, each feed has its own dates, and the stops outside them are counted", () => {
  const other = `${scratch}/other`;
  cpSync(example("town-gtfs"), other, { recursive: true });
  const change = (name, from, to) =>
    writeFileSync(`${other}/${name}.txt`, readFileSync(`${other}/${name}.txt`, "utf8").replaceAll(from, to));
  change("calendar", "20401231", "20261130");
  change("stops", "54.50794", "54.60794");
  change("stop_times", "07:04:00,07:04:00", ",");
  const args = [example("town.osm"), "--timetable", example("town-gtfs"), "--timetable", other];
  expect(factsOf(...args)).toMatchObject({
    places: 20,
    timetable: { feeds: [{ last: "2040-12-31" }, { last: "2026-11-30" }], stops: 16, interpolated: 1, stopsOutside: 1 },
  });
  expect(whereto(["info", ...args]).stdout).toContain(
    "Timetables town-gtfs and other: 16 stops, 4 lines, Europe/London time; walks follow streets with 20 junctions.",
  );
});
