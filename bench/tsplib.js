/**
 * locate at thousands of places, as whole processes: medians and centers of TSPLIB's points, and medians on streets.
 * Name the rows to run only those: rl1304:50, rl1304 (every P), center:u1060:50, porto or porto-alegre.
 * --time-limit=SECONDS replaces the 60 s that each has.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { cached, describeMachine, expectThat, runWithMemory, shared, table, WHERETO } from "./harness.js";
import { points, porto } from "./scale-inputs.js";

const ALL = [
  ...["rl1304", "vm1748", ...[5, 10, 20, 50, 100].map((open) => `fl1400:${open}`), "pcb3038:100"],
  ...["center:u1060:50", "center:u1817:50", "porto-alegre", "porto"],
];
const given = process.argv.slice(2);
const timeLimit = given.find((word) => word.startsWith("--time-limit=")) ?? "--time-limit=60";
const named = given.filter((word) => !word.startsWith("--"));

const linesOf = (...path) =>
  readFileSync(shared("data", ...path), "utf8")
    .trim()
    .split(/\r?\n/);

/** The published values take distances rounded down for the median, and to hundredths for the center. */
const KINDS = {
  median: { objective: "total", rounded: Math.floor, tolerance: 0.0005 },
  center: { objective: "worst", rounded: (distance) => distance.toFixed(2), tolerance: 0.005 },
};

function matrixOf(name, kind) {
  return cached(`${name}-${kind}.csv`, (path) => {
    const spots = linesOf("tsplib", `${name}.tsp`)
      .filter((line) => /^\s*\d/.test(line))
      .map((line) => line.trim().split(/\s+/).map(Number));
    const rows = spots.map(([id, x, y]) =>
      [`p${id}`, ...spots.map(([, u, v]) => KINDS[kind].rounded(Math.sqrt((x - u) ** 2 + (y - v) ** 2)))].join(),
    );
    writeFileSync(path, [["", ...spots.map(([id]) => `p${id}`)].join(), ...rows].join("\n"));
  });
}

/** People in the cells of Porto Alegre's grid, spread as its population is, up to about 100 m from a cell's middle. */
function inPortoAlegre() {
  const homes = linesOf("porto-alegre", "poa_hexgrid.csv")
    .slice(1)
    .map((line) => line.split(",").map(Number))
    .flatMap(([, lon, lat, population]) => Array(Math.round(population / 20) || 0).fill([lat, lon]));
  return (random) => homes[Math.floor(random() * homes.length)].map((degrees) => degrees + (2 * random() - 1) / 1000);
}

const STREETS = {
  porto: () => [porto(), "--people", points("person", 20_000), "--candidates", points("candidate", 2000)],
  "porto-alegre": () => [
    shared("data/porto-alegre/poa_osm.pbf"),
    ...["--people", points("alegre-person", 2000, { where: inPortoAlegre() })],
  ],
};

describeMachine();
const row = table("instance", "P", "objective", "value", "above published", "gap", "whereto (s)", "MB", "Benders (s)");
const percent = (share) => `${(100 * share).toFixed(3)}%`;

function solve(name, args, open, objective, published, benders = "") {
  const options = ["--open", open, "--objective", objective, timeLimit, "--format", "json"];
  const { stdout, seconds, megabytes } = runWithMemory([...WHERETO, "locate", ...args, ...options]);
  const result = JSON.parse(stdout);
  const above = published ? percent(result.value / published - 1) : "";
  const gap = result.optimal ? "proved" : percent(result.gap);
  row(name, open, objective, result.value, above, gap, seconds.toFixed(1), megabytes.toFixed(0), benders);
  return { ...result, megabytes };
}

function onStreets(name) {
  const { gap, megabytes } = solve(name, [...STREETS[name](), "--skip-unreachable", "--no-routes"], "10", "total");
  expectThat(gap <= 0.02 && megabytes < 2048, `${name} has a gap of at most 2%, in under 2 GB`);
}

function onPoints(kind, name, wanted) {
  const { objective, tolerance } = KINDS[kind];
  const cases = linesOf("tsplib", `p${kind}-optima.csv`)
    .map((line) => line.split(","))
    .filter(([instance, , open]) => instance === name && open === (wanted ?? open));
  expectThat(cases.length > 0, `${name} has a published ${kind} for that P`);
  for (const [, places, open, published, , benders] of cases) {
    const args = [matrixOf(name, kind), "--no-stopovers"];
    const { value, bound, optimal } = solve(name, args, open, objective, published, benders);
    const label = `the ${kind} of ${name} with P = ${open}`;
    expectThat(bound <= Number(published), `the bound on ${label} holds`);
    expectThat(value <= published * (1 + tolerance), `${label} is within ${percent(tolerance)}`);
    if (kind === "median" && places < 2000) expectThat(optimal, `${label} is proved`);
  }
}

for (const name of named.length > 0 ? named : ALL) {
  const parts = name.split(":");
  if (name in STREETS) onStreets(name);
  else onPoints(...(parts[0] in KINDS ? parts : ["median", ...parts]));
}
