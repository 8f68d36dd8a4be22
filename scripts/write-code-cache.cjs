/**
 * Writes dist/program.cache. V8 compiles a function only when it is first called, so the program answers a few examples
 * before its code is kept. The build runs this as a process of its own, as those answers are printed.
 */

const { writeFileSync } = require("node:fs");
const { resolve } = require("node:path");
const v8 = require("node:v8");
const { loadProgram } = require("./cached-program.cjs");

const EXAMPLES = [
  "route examples/roads.csv --from Liverpool --to Hull",
  "meet examples/flights.csv --travellers examples/travellers.csv --format json",
  "spread examples/roads.csv --teams examples/teams.csv --sites examples/posts.csv --at-least 3",
  "source examples/roads.csv --stores examples/stores.csv --to York --quantity 50 --budget 700",
  "cover examples/roads.csv --sites examples/offices.csv --people examples/staff.csv --within 1h",
];

// V8 takes the code only under the flags that it was kept with, and the program is loaded before it sets any.
v8.setFlagsFromString = () => {};

async function main() {
  const { run, script } = loadProgram(resolve("dist"));
  for (const example of EXAMPLES) await run([process.execPath, "whereto", ...example.split(" ")]);
  writeFileSync("dist/program.cache", script.createCachedData());
}

main();
