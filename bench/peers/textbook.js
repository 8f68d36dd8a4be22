/**
 * The textbook integer programs for p-median, p-center and location with capacities, in the same HiGHS that whereto uses:
 * a variable for each site, and one for each pair of person and site.
 *
 * usage: textbook.js total|worst LINKS.csv P SECONDS
 *        textbook.js capacities FOLDER "" SECONDS, where the folder has the instance.json of ../capacities.js
 */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import loadHighs from "highs";

const [objective, path, count, seconds] = process.argv.slice(2);

function allPairs() {
  const links = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const size = Math.max(...links.flatMap((link) => link.slice(0, 2)));
  const places = [...Array(size).keys()];
  const times = places.map((place) => new Float64Array(size).fill(Infinity).fill(0, place, place + 1));
  for (const [from, to, cost] of links) times[from - 1][to - 1] = times[to - 1][from - 1] = cost;
  for (const via of places)
    for (const row of times) for (const to of places) row[to] = Math.min(row[to], row[via] + times[via][to]);
  return times;
}

const { costs, open, loads, capacities, openingCosts, split } =
  objective === "capacities"
    ? JSON.parse(readFileSync(join(path, "instance.json"), "utf8"))
    : { costs: allPairs(), open: Number(count) };
const [people, sites] = [[...costs.keys()], [...costs[0].keys()]];

// The columns: whether each site is open, whether each person uses each site, and the longest time.
const uses = (person, site) => (person + 1) * sites.length + site;
const longest = uses(people.length, 0);
const atMostZero = (...terms) => ({ lower: -Infinity, upper: 0, terms: terms.filter(([, factor]) => factor !== 0) });
const rows = [];
if (open) rows.push({ lower: open, upper: open, terms: sites.map((site) => [site, 1]) });
for (const person of people) {
  rows.push({ lower: 1, upper: 1, terms: sites.map((site) => [uses(person, site), 1]) });
  for (const site of sites) rows.push(atMostZero([site, -1], [uses(person, site), 1]));
}
for (const person of objective === "worst" ? people : [])
  rows.push(atMostZero(...sites.map((site) => [uses(person, site), costs[person][site]]), [longest, -1]));
for (const site of capacities ? sites : [])
  rows.push(atMostZero([site, -capacities[site]], ...people.map((person) => [uses(person, site), loads[person]])));

const [numCols, numRows] = [longest + 1, rows.length];
const colCost = new Float64Array(numCols);
colCost.set(openingCosts ?? []);
if (objective === "worst") colCost[longest] = 1;
else for (const person of people) colCost.set(costs[person], uses(person, 0));
const starts = [0];
for (const { terms } of rows) starts.push(starts.at(-1) + terms.length);
const [indices, values] = [0, 1].map((part) => rows.flatMap(({ terms }) => terms.map((term) => term[part])));

const highs = await loadHighs();
const model = highs.createModel({
  numCols,
  numRows,
  colCost,
  colLower: new Float64Array(numCols),
  colUpper: new Float64Array(numCols).fill(1).fill(Infinity, longest),
  rowLower: rows.map(({ lower }) => lower),
  rowUpper: rows.map(({ upper }) => upper),
  matrix: { format: "csr", numRows, numCols, starts, indices, values },
  integrality: new Int32Array(numCols).fill(1, 0, split ? sites.length : longest),
});
model.options.set({ output_flag: false, time_limit: Number(seconds) });
model.run();
console.log(
  JSON.stringify({
    optimal: model.getModelStatus() === highs.constants.modelStatus.optimal,
    value: Math.round(model.getObjectiveValue()),
  }),
);
