/**
 * locate with capacities on OR-Library's pmedcap and cap instances and Lorena's SJC, as whole processes, beside the
 * textbook model in the same HiGHS. Name instances or sets (pmedcap, cap, capa, SJC) to run only those; --no-baseline
 * leaves out the rival.
 */

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, cached, describeMachine, expectThat, geometricMean, run, shared, table, WHERETO } from "./harness.js";

const CAP = 60;
const named = process.argv.slice(2).filter((word) => !word.startsWith("--"));
const hasBaseline = !process.argv.includes("--no-baseline");

const textOf = (...path) => readFileSync(shared("data/capacities", ...path), "utf8").trim();
const optimaOf = (set) =>
  textOf(set, "optima.csv")
    .replace(/"capacitated, split demand"/g, "split")
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
const chunks = (values, size) =>
  Array.from({ length: values.length / size }, (_, at) => values.slice(at * size, (at + 1) * size));

/** Points that are each a person and a candidate. */
function onPoints(points, open, rounded) {
  const costs = points.map((a) => points.map((b) => rounded(Math.hypot(a.x - b.x, a.y - b.y))));
  return { costs, open, loads: points.map(({ load }) => load), capacities: points.map(({ capacity }) => capacity) };
}

function pmedcap(name) {
  const [, , , open, capacity, ...rest] = textOf("pmedcap", `${name}.txt`).split(/\s+/).map(Number);
  const points = chunks(rest, 4).map(([, x, y, load]) => ({ x, y, load, capacity }));
  return onPoints(points, open, Math.floor);
}

function sjc(name) {
  const [, open, ...rest] = textOf("sjc", `${name}.dat`).split(/\s+/).map(Number);
  const points = chunks(rest, 4).map(([x, y, capacity, load]) => ({ x, y, load, capacity }));
  return onPoints(points, open, (distance) => Number(distance.toFixed(4)));
}

function warehouses(name, capacity) {
  const [sites, , ...rest] = textOf("cap", `${name}.txt`).replaceAll("capacity", capacity).split(/\s+/).map(Number);
  const offers = chunks(rest.slice(0, 2 * sites), 2);
  const customers = chunks(rest.slice(2 * sites), sites + 1);
  return {
    split: true,
    capacities: offers.map(([room]) => room),
    openingCosts: offers.map(([, cost]) => cost),
    loads: customers.map(([load]) => load),
    costs: customers.map(([, ...costs]) => costs),
  };
}

const INSTANCES = [
  ...optimaOf("pmedcap").map((row) => ({ set: "pmedcap", name: row[0], optimum: row[4], read: () => pmedcap(row[0]) })),
  ...optimaOf("cap")
    .filter(([, , model]) => model === "split")
    .map(([name, capacity, , optimum]) => ({
      set: capacity ? "capa" : "cap",
      name: capacity ? `${name}-${capacity}` : name,
      optimum,
      read: () => warehouses(name, capacity),
    })),
  ...optimaOf("sjc").map((row) => ({ set: "SJC", name: row[0], optimum: row[3], read: () => sjc(row[0]) })),
].filter(({ set, name }) => named.length === 0 || named.includes(set) || named.includes(name));

/** The instance as whereto's three tables, and as JSON for the rival. */
function write(folder, instance) {
  const { costs, loads, capacities, openingCosts } = instance;
  const save = (name, header, lines) => writeFileSync(join(folder, name), [header, ...lines].join("\n"));
  const trips = costs.flatMap((row, person) => row.map((cost, site) => `${person},${site},${cost}`));
  const sites = capacities.map((capacity, site) => `${site},${capacity},${openingCosts?.[site] ?? 0}`);
  mkdirSync(folder);
  save("trips.csv", "from,to,cost", trips);
  save("people.csv", "place,load", loads.entries());
  save("candidates.csv", "place,capacity,opening_cost", sites);
  writeFileSync(join(folder, "instance.json"), JSON.stringify(instance));
}

function solve({ name, read }) {
  const instance = read();
  const folder = cached(`capacities-${name}`, (path) => write(path, instance));
  const { stdout, seconds } = run([
    ...[...WHERETO, "locate", join(folder, "trips.csv"), "--od", "--trip", "there", "--capacities"],
    ...["people", "candidates"].flatMap((rows) => [`--${rows}`, join(folder, `${rows}.csv`)]),
    ...(instance.split ? ["--objective", "cost", "--split"] : ["--open", String(instance.open)]),
    ...["--time-limit", String(CAP), "--format", "json"],
  ]);
  return { ...JSON.parse(stdout), seconds, folder };
}

describeMachine();
const row = table("instance", "value", "above published", "gap", "whereto (s)", "textbook (s)");
const percent = (share) => `${(100 * share).toFixed(3)}%`;
const sets = new Map();
for (const instance of INSTANCES) {
  const { set, name, optimum } = instance;
  const { value, bound, gap, optimal, seconds, folder } = solve(instance);
  // The published optima are rounded: cap's to within 0.002, and SJC's distances to hundredths.
  const slack = set === "SJC" ? 0.5 : 0.002;
  expectThat(bound <= Number(optimum) + slack, `the bound on ${name} holds`);
  if (set === "SJC" || set === "capa") expectThat(value <= optimum * 1.005, `${name} is within 0.5%`);
  else expectThat(Math.abs(value - optimum) <= slack, `${name} has the published optimum`);
  if (set === "cap") expectThat(optimal && seconds <= 5, `${name} is proved within 5 s`);

  const outcome = { optimal };
  let rival = "";
  if (hasBaseline && (set === "pmedcap" || set === "cap")) {
    const peer = run([process.execPath, join(BENCH, "peers/textbook.js"), "capacities", folder, "", String(CAP)]);
    const theirs = JSON.parse(peer.stdout);
    outcome.speedup = Math.min(peer.seconds, CAP) / seconds;
    rival = theirs.optimal ? peer.seconds.toFixed(1) : `over ${CAP}`;
  }
  sets.set(set, [...(sets.get(set) ?? []), outcome]);
  row(name, value, percent(value / optimum - 1), optimal ? "proved" : percent(gap), seconds.toFixed(1), rival);
}

const summary = table("set", "instances", "proved", "times faster than the textbook model, geometric mean");
for (const [set, outcomes] of sets) {
  const proved = outcomes.filter(({ optimal }) => optimal).length;
  const speedups = outcomes.flatMap(({ speedup }) => speedup ?? []);
  summary(set, outcomes.length, proved, speedups.length > 0 ? geometricMean(speedups).toFixed(1) : "");
  if (set === "pmedcap") expectThat(outcomes.length - proved <= 3, "all but three of pmedcap are proved");
}
