/**
 * locate on OR-Library's p-median instances, as whole processes. The first eleven also go to the textbook models,
 * which takes a quarter of an hour; pass --no-baseline to leave them out.
 */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  BENCH,
  cached,
  describeMachine,
  expectThat,
  geometricMean,
  race,
  run,
  shared,
  table,
  WHERETO,
} from "./harness.js";

const CAP = 60;
const COMPARED = process.argv.includes("--no-baseline") ? 0 : 11;

const linesOf = (name) => readFileSync(shared("data/pmed", name), "utf8").trim().split(/\r?\n/).slice(1);

/** In these files the last cost of a repeated pair counts, where whereto would take the cheapest. */
function asLinkTable(name) {
  const rows = linesOf(`${name}.txt`).map((line) => line.trim().split(/\s+/));
  const last = new Map(rows.map((row) => [row.slice(0, 2).sort().join(), row.join()]));
  return cached(`${name}.csv`, (path) => writeFileSync(path, ["from,to,cost", ...last.values()].join("\n")));
}

const instances = linesOf("optima.csv")
  .map((line) => line.split(","))
  .filter(([name]) => existsSync(shared("data/pmed", `${name}.txt`)));
const speedups = { total: [], worst: [] };

describeMachine();
const row = table(
  "instance",
  "places",
  "P",
  ...["total", "worst"].flatMap((objective) => [objective, "whereto (s)", "textbook (s)"]),
);
for (const [index, [name, places, , open, ...optima]] of instances.entries()) {
  const path = asLinkTable(name);
  const cells = ["total", "worst"].flatMap((objective, column) => {
    const [ours] = race(
      [[...WHERETO, "locate", path, "--open", open, "--objective", objective, "--format", "json"]],
      3,
      run,
    );
    const { value, optimal, gap } = JSON.parse(ours.stdout);
    expectThat(value === Number(optima[column]), `${name} has the published ${objective}`);
    expectThat(
      (optimal && ours.seconds < CAP) || (objective === "total" && places > 600),
      `the ${objective} of ${name} is proved`,
    );
    const answer = [optimal ? value : `${value}, gap ${(100 * gap).toFixed(2)}%`, ours.seconds.toFixed(2)];
    if (index >= COMPARED) return [...answer, ""];

    const peer = run([process.execPath, join(BENCH, "peers/textbook.js"), objective, path, open, String(CAP)]);
    const theirs = JSON.parse(peer.stdout);
    expectThat(!theirs.optimal || theirs.value === value, `the textbook model agrees on the ${objective} of ${name}`);
    speedups[objective].push(Math.min(peer.seconds, CAP) / ours.seconds);
    return [...answer, theirs.optimal && peer.seconds < CAP ? peer.seconds.toFixed(1) : `over ${CAP}`];
  });
  row(name, places, open, ...cells);
}
if (COMPARED > 0) {
  const [total, worst, both] = [speedups.total, speedups.worst, [...speedups.total, ...speedups.worst]].map(
    geometricMean,
  );
  console.log(
    `\nTimes faster, as a geometric mean: ${both.toFixed(0)} (total ${total.toFixed(0)}, worst ${worst.toFixed(0)})`,
  );
  expectThat(both >= 20, "locate is at least 20 times faster than the textbook model");
}
