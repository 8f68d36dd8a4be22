/**
 * Valhalla's table of driving minutes, in the form of `whereto matrix`.
 * usage: valhalla_peer.js INSTALLED CONFIG ORIGINS DESTINATIONS, where the tables are name,lat,lon.
 */

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [installed, config, ...tables] = process.argv.slice(2);
const { Actor } = createRequire(join(installed, "package.json"))("@valhallajs/valhallajs");

const [origins, destinations] = tables.map((path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",")),
);
const located = (rows) => rows.map(([, lat, lon]) => ({ lat: Number(lat), lon: Number(lon) }));

const actor = await Actor.fromConfigFile(config);
const reply = await actor.matrix({
  sources: located(origins),
  targets: located(destinations),
  costing: "auto",
  verbose: false,
});

process.stdout.write("from,to,cost\n");
for (const [row, durations] of reply.sources_to_targets.durations.entries()) {
  const lines = durations.map(
    (seconds, column) =>
      `${origins[row][0]},${destinations[column][0]},${seconds === null ? "" : (seconds / 60).toFixed(3)}\n`,
  );
  process.stdout.write(lines.join(""));
}
