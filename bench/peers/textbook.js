/**
 * The textbook integer programs for p-median and p-center, in the same HiGHS that whereto uses: a variable for each
 * site, and one for each pair of person and site.
 *
 * usage: textbook.js total|worst LINKS.csv P SECONDS
 */

import { readFileSync } from "node:fs";
import loadHighs from "highs";

const [objective, path, open, seconds] = process.argv.slice(2);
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

// The columns: whether each site is open, whether each person uses each site, and the longest time.
const uses = (person, site) => size + person * size + site;
const longest = size + size * size;
const rows = [
  { lower: Number(open), upper: Number(open), terms: places.map((site) => [site, 1]) },
  ...places.flatMap((person) => [
    { lower: 1, upper: 1, terms: places.map((site) => [uses(person, site), 1]) },
    ...places.map((site) => ({
      lower: -Infinity,
      upper: 0,
      terms: [
        [site, -1],
        [uses(person, site), 1],
      ],
    })),
  ]),
  ...(objective === "worst" ? places : []).map((person) => {
    const terms = places.map((site) => [uses(person, site), times[person][site]]).filter(([, time]) => time > 0);
    return { lower: -Infinity, upper: 0, terms: [...terms, [longest, -1]] };
  }),
];

const [numCols, numRows] = [longest + 1, rows.length];
const colCost = new Float64Array(numCols);
if (objective === "worst") colCost[longest] = 1;
else for (const person of places) colCost.set(times[person], uses(person, 0));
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
  integrality: new Int32Array(numCols).fill(1, 0, longest),
});
model.options.set({ output_flag: false, time_limit: Number(seconds) });
model.run();
console.log(
  JSON.stringify({
    optimal: model.getModelStatus() === highs.constants.modelStatus.optimal,
    value: Math.round(model.getObjectiveValue()),
  }),
);
