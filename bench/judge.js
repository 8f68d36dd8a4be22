/** The 20 largest judge cases as whole processes, beside the usual C++ solutions. Needs g++, Python and GNU time. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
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

describeMachine();
const row = table("case", "C++ (ms)", "whereto (ms)", "empty Node (ms)", "ratio", "memory (MB)");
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
  // Starting any program at all is no part of the baseline's work, just as starting Node is none of ours.
  const ratio = (we.seconds - node.seconds) / (peer.seconds - shell.seconds);
  const ms = ({ seconds }) => (1000 * (seconds - shell.seconds)).toFixed(1);
  row(file.replace(".in", ""), ms(peer), ms(we), ms(node), ratio.toFixed(2), megabytes.toFixed(0));
  expectThat(we.stdout === peer.stdout, `${file} has the baseline's answer`);
  expectThat(we.seconds < SECONDS[question] && megabytes < MEGABYTES, `${file} is within its limits`);
  return ratio;
});
console.log(`\nGeometric mean of the ratios: ${geometricMean(ratios).toFixed(2)}`);
expectThat(geometricMean(ratios) <= 1, "the geometric mean is at most 1.0");
