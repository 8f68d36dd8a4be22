/** Prints the seconds that a fresh process takes to load one network. */

import { loadNetwork } from "../dist/node.js";

const started = performance.now();
await loadNetwork(process.argv[2]);
console.log((performance.now() - started) / 1000);
