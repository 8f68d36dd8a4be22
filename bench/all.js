/** Runs the usual benchmarks in turn. One that misses a target does not stop the rest, but fails the whole. */

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { BENCH } from "./harness.js";

for (const name of ["questions", "growth", "streets", "accuracy", "scale", "timetables"]) {
  if (spawnSync(process.execPath, [join(BENCH, `${name}.js`)], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
