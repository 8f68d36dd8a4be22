/** Times judge() on one case once it is compiled: node judge-warm.js BUNDLE QUESTION FILE. Prints JSON. */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const WARM_UP_CALLS = 10;
const TIMED_CALLS = 15;

const [bundle, question, file] = process.argv.slice(2);
const { judge } = await import(pathToFileURL(bundle));
const bytes = readFileSync(file);

function call() {
  const started = performance.now();
  const answer = judge(question, bytes, file);
  return { seconds: (performance.now() - started) / 1000, answer };
}

const calls = Array.from({ length: WARM_UP_CALLS + TIMED_CALLS }, call);
const timed = calls.slice(WARM_UP_CALLS).sort((a, b) => a.seconds - b.seconds);
const answers = [...new Set(calls.map(({ answer }) => answer))];
console.log(JSON.stringify({ seconds: timed[TIMED_CALLS >> 1].seconds, answers }));
