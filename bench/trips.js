/** Trips with known times or lengths, and whereto's answers for them. */

import { readFileSync } from "node:fs";
import { InputError, route } from "../dist/index.js";
import { shared } from "./harness.js";
import { randomFrom } from "./workloads.js";

export const PORTO = "porto_portugal.osm.pbf";
export const ANDORRA = "andorra.osm.pbf";

/** The rows of a table in data/osm, each with its `from` and `to`. */
export function readTrips(name) {
  const [header, ...rows] = readFileSync(shared("data/osm", name), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows
    .map((cells) => Object.fromEntries(header.map((column, index) => [column, cells[index]])))
    .map((row) => ({ ...row, from: `${row.from_lat},${row.from_lon}`, to: `${row.to_lat},${row.to_lon}` }));
}

/** The taxi trips in two seeded halves. */
export function taxiTrips() {
  const random = randomFrom(1);
  const trips = readTrips("porto-taxi-trips.csv")
    .map((trip) => ({ ...trip, order: random() }))
    .sort((a, b) => a.order - b.order);
  return { fitted: trips.slice(0, trips.length >> 1), leftOut: trips.slice(trips.length >> 1) };
}

/** The seconds (on a network by time) and metres of a trip: Infinity if it has no way, or an end is far from any street. */
export function travel(network, { from, to }) {
  try {
    const { cost, distance } = route(network, { from, to });
    return { seconds: 60 * (cost ?? Infinity), metres: distance ?? Infinity };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { seconds: Infinity, metres: Infinity };
  }
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
