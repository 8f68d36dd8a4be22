/**
 * The 20 largest judge cases beside the usual C++ solutions: cold, as whole processes, and warm, as repeated calls in
 * one process. Needs g++, Python and GNU time.
 */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import {
  BENCH,
  cached,
  describeMachine,
  expectThat,
  geometricMean,
  race,
  run,
  runWithMemory,
  table,
  WHERETO,
  WORK,
} from "./harness.js";

const ROUNDS = 15;
const SECONDS = { meet: 1, spread: 2, source: 1, cover: 1 };
const MEGABYTES = 150;

const seed = process.argv[2] ?? "1";
const baseline = cached("judge", (path) => execFileSync("g++", ["-O2", "-o", path, join(BENCH, "peers/judge.cpp")]));
const cases = cached(`judge-${seed}`, (path) =>
  execFileSync("python3", [join(BENCH, "generators/make_judge_cases.py"), path, seed]),
);
const empty = cached("empty.cjs", (path) => writeFileSync(path, ""));
const bundle = join(WORK, "judge.mjs");
buildSync({ entryPoints: [join(BENCH, "../src/judge/judge.ts")], bundle: true, format: "esm", outfile: bundle });

/** Each case has a process of its own, so that its code is compiled for it alone. */
function runWarm(question, path) {
  return JSON.parse(run([process.execPath, join(BENCH, "judge-warm.js"), bundle, question, path]).stdout);
}

describeMachine();
const row = table(
  "case",
  "C++ (ms)",
  "cold (ms)",
  "empty Node (ms)",
  "cold ratio",
  "warm (ms)",
  "warm ratio",
  "memory (MB)",
);
const ratios = readdirSync(cases).map((file) => {
  const [question] = file.split("-");
  const input = readFileSync(join(cases, file));
  const ours = [...WHERETO, "judge", question];
  // The shell hands over the file itself, as a judge does, so that nobody waits on a pipe.
  const fromFile = (command) => run(["sh", "-c", 'exec "$@" < "$0"', join(cases, file), ...command]);
  const [shell, peer, we, node] = race(
    [["true"], [baseline, question], ours, [process.execPath, empty]],
    ROUNDS,
    fromFile,
  );
  const { megabytes } = runWithMemory(ours, { input });
  const warm = runWarm(question, join(cases, file));
  // Starting any program at all is no part of the baseline's work, just as starting Node is none of ours.
  const peerSeconds = peer.seconds - shell.seconds;
  const coldRatio = (we.seconds - node.seconds) / peerSeconds;
  const warmRatio = warm.seconds / peerSeconds;
  const ms = (seconds) => (1000 * seconds).toFixed(1);
  row(
    file.replace(".in", ""),
    ms(peerSeconds),
    ms(we.seconds - shell.seconds),
    ms(node.seconds - shell.seconds),
    coldRatio.toFixed(2),
    ms(warm.seconds),
    warmRatio.toFixed(2),
    megabytes.toFixed(0),
  );
  const allRight = [we.stdout, ...warm.answers].every((answer) => answer === peer.stdout);
  expectThat(allRight, `${file} has the baseline's answer`);
  expectThat(we.seconds < SECONDS[question] && megabytes < MEGABYTES, `${file} is within its limits`);
  return { coldRatio, warmRatio };
});
const coldMean = geometricMean(ratios.map(({ coldRatio }) => coldRatio));
const warmMean = geometricMean(ratios.map(({ warmRatio }) => warmRatio));
console.log(`\nGeometric mean of the ratios: ${coldMean.toFixed(2)} cold, ${warmMean.toFixed(2)} warm`);
expectThat(warmMean <= 1, "the geometric mean of the warm ratios is at most 1.0");
