import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const run = (line, input) =>
  spawnSync(process.execPath, ["dist/whereto.cjs", "meet", ...line.split(" ")], { input, encoding: "utf8" });
const TIMETABLE = "examples/town-gtfs --date 2027-03-01 --leave 09:00";

test("a venue cost in another unit than the network's is refused", () => {
  const { status, stderr } = run("examples/flights.csv --from Oslo --candidates -", "place,venue_cost\nRome,$40\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining("are in $, but the network's costs are in €")]);
});

test("on a timetable, a party multiplies the total and a venue cost adds its minutes", () => {
  const total = (line, input) => JSON.parse(run(`${TIMETABLE} ${line} --format json`, input).stdout).total;
  const venue = (cost) => total("--from mill --candidates -", `place,venue_cost\nwest,${cost}\n`);
  const party = (size) => total("--travellers -", `place,party\nmill,${size}\n`);
  expect(venue(0.001) - venue(0)).toBeCloseTo(0.001, 6);
  expect(party(3) / party(1)).toBeCloseTo(3, 5);
});

test.each([
  [`${TIMETABLE} --from mill`, "--max-rides"],
  ["examples/town.osm --travellers examples/homes.csv", "no stops to count"],
])("--max-stops is refused on %s", (line, words) => {
  const { status, stderr } = run(`${line} --max-stops 1`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});
