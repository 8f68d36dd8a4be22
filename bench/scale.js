/**
 * Whole processes on real streets, a city and a region, beside osmium, Valhalla and the last release. It fails if a floor
 * is missed, and reports the distance to each aim. Arguments choose rows: `node bench/scale.js route matrix-porto`.
 */

import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { describeMachine, expectThat, race, release, run, runWithMemory, table, WHERETO, WORK } from "./harness.js";
import { COMMANDS, porto, region } from "./scale-inputs.js";
import { valhallaMatrix } from "./valhalla.js";

/**
 * A floor or an aim is a multiple of what the row is measured `against`: U (the time that osmium takes to read the region),
 * seconds, or another row. Against the release or Valhalla, it is how many times faster. The release also runs where
 * `alsoRelease` says; it has no matrix and no --skip-unreachable, and takes minutes over the other rows.
 */
const ROWS = {
  prepare: { title: "prepare the region", against: "U", floor: 5, aim: 3, megabytes: 700, alsoRelease: true },
  route: { title: "a first route from it, prepared", against: "U", floor: 0.6, aim: 0.2, alsoRelease: true },
  "cover-region": {
    title: "cover on it: 10 providers of 50 sites, 10,000 people",
    against: "release",
    floor: 4,
    aim: 10,
  },
  "matrix-region": { title: "matrix on it, 1,000 × 1,000", against: "U", floor: 5, aim: 1 },
  "matrix-porto": { title: "matrix on Porto, prepared, 1,000 × 1,000", against: "Valhalla", floor: 40, aim: 150 },
  "cover-porto": { title: "cover on Porto: 5 providers, 100,000 people", against: "release", floor: 2, aim: 5 },
  source: { title: "source on Porto: 200 stores, 10,000 orders", against: "release", floor: 3, aim: 8 },
  "source-large": { title: "the same, 100,000 orders", against: "source", floor: 12, megabytes: 1000 },
  spread: { title: "spread on Porto: 5,000 teams from the centre, 5,000 sites", against: "s", floor: 45, aim: 10 },
  locate: {
    title: "locate on Porto: 100,000 people, 200 candidates, `--time-limit 20`",
    against: "s",
    floor: 25,
  },
};

/** A run of fewer seconds than this is noisy, so the median of three is taken. */
const SHORT = 3;
/** The release knew no turn restrictions and joined points by other rules, so its times are only close to ours. */
const RELEASE_TOLERANCE = 0.05;
/** Valhalla has speeds and delays of its own, so its times only rise and fall with ours. */
const LEAST_CORRELATION = 0.9;

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !Object.hasOwn(ROWS, name));
if (unknown.length > 0) {
  console.error(`There is no row ${unknown.join(" or ")}. Choose from ${Object.keys(ROWS).join(", ")}.`);
  process.exit(2);
}

function measure(command) {
  const first = runWithMemory(command);
  if (first.seconds >= SHORT) return first;
  return [first, runWithMemory(command), runWithMemory(command)].sort((a, b) => a.seconds - b.seconds)[1];
}

/** Runs rows with one build, each once. That build prepares its own networks, afresh. */
function runnerOf(name, program) {
  const results = new Map();
  const pathOf = (extract) => join(WORK, `scale-${name}-${basename(extract)}.whereto`);
  const ready = new Set();
  process.on("exit", () => {
    for (const extract of ready) rmSync(pathOf(extract), { force: true });
  });
  const prepared = (extract) => {
    if (!ready.has(extract)) run([...program(), "prepare", extract, "--output", pathOf(extract)]);
    ready.add(extract);
    return pathOf(extract);
  };
  const output = (extract) => {
    ready.add(extract);
    return pathOf(extract);
  };
  return (row) => {
    if (!results.has(row)) {
      const args = COMMANDS[row]({ prepared, output: row === "prepare" ? output(region()) : undefined });
      results.set(row, { ...measure([...program(), ...args]), args });
    }
    return results.get(row);
  };
}

const ours = runnerOf("ours", () => WHERETO);
const released = runnerOf("release", release);

let osmium;
function unit() {
  osmium ??= race([["osmium", "fileinfo", "-e", region()]], 3)[0];
  return osmium.seconds;
}

function valhalla({ args }) {
  const after = (flag) => args[args.indexOf(flag) + 1];
  return measure(valhallaMatrix(porto(), after("--origins"), after("--destinations")));
}

/** NaN for a pair with no way. */
function costsIn({ stdout }) {
  return Array.from(stdout.matchAll(/,([\d.]*)$/gm), ([, cost]) => Number.parseFloat(cost));
}

function correlation(a, b) {
  const both = [...a.keys()].filter((index) => a[index] >= 0 && b[index] >= 0);
  const mean = (value) => both.reduce((sum, index) => sum + value(index), 0) / both.length;
  const covariance = (x, y) => mean((i) => x[i] * y[i]) - mean((i) => x[i]) * mean((i) => y[i]);
  return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
}

/** The time that a text answer leads with. */
function minutesIn({ stdout }) {
  const [, hours = 0, minutes] =
    /(?:costs|takes|would within|slowest in) (?:(\d+) h )?([\d,.]+) min/.exec(stdout) ?? [];
  return 60 * hours + Number(minutes?.replaceAll(",", ""));
}

/** Checks that an answer is whole, and like the peer's. Returns what it found. */
function checkAnswer(name, result, peer) {
  if (result.args[0] === "matrix") {
    const costs = costsIn(result);
    expectThat(costs.length === 1000 * 1000, `${name} has a million pairs`);
    if (!peer) return `${costs.filter((cost) => cost >= 0).length.toLocaleString("en")} ways`;
    const likeness = correlation(costs, costsIn(peer));
    expectThat(likeness >= LEAST_CORRELATION, `${name} has times like Valhalla's`);
    return `correlation ${likeness.toFixed(3)}`;
  }
  if (!peer || name === "prepare") return "";
  const [now, before] = [result, peer].map(minutesIn);
  if (Number.isNaN(now) && Number.isNaN(before)) return "not compared: neither leads with a time";
  expectThat(Math.abs(now / before - 1) <= RELEASE_TOLERANCE, `${name} has an answer like the release's`);
  return `${now} min against ${before}`;
}

describeMachine();
const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;
const rounded = (value) => Number(value.toPrecision(3));
const row = table("whole process", "whereto", "peer", "figure", "floor", "aim", "answer");

for (const name of Object.keys(ROWS).filter((name) => asked.length === 0 || asked.includes(name))) {
  const { title, against, floor, aim, megabytes = Infinity, alsoRelease } = ROWS[name];
  const result = ours(name);
  const peerName = against === "Valhalla" ? against : "release";
  const isSpeedUp = against === peerName;
  const peer = against === "Valhalla" ? valhalla(result) : isSpeedUp || alsoRelease ? released(name) : undefined;

  const yardstick = () => (against === "U" ? unit() : against === "s" ? 1 : ours(against).seconds);
  const figure = isSpeedUp ? peer.seconds / result.seconds : result.seconds / yardstick();
  const shown = (value) =>
    rounded(value) + (isSpeedUp ? "× faster" : against in ROWS ? ` × ${against}` : ` ${against}`);
  const tooSlowBy = (target) => (isSpeedUp ? target / figure : figure / target);
  const distance = (target) =>
    `${shown(target)}: ${tooSlowBy(target) <= 1 ? "met" : `${rounded(tooSlowBy(target))}× away`}`;
  expectThat(tooSlowBy(floor) <= 1, `${title}: ${shown(floor)}`);
  expectThat(result.megabytes <= megabytes, `${title}: ${megabytes} MB`);
  const memory = megabytes === Infinity ? "" : `; ${megabytes} MB: ${result.megabytes <= megabytes ? "met" : "missed"}`;

  row(
    title,
    cost(result),
    peer ? `${peerName} ${cost(peer)}` : "",
    shown(figure),
    distance(floor) + memory,
    aim === undefined ? "" : distance(aim),
    checkAnswer(name, result, peer),
  );
}
if (osmium) console.log(`\nU, the time of \`osmium fileinfo -e\` on the region, is ${unit().toFixed(2)} s.`);
