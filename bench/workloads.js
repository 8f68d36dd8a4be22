/** The commands that ask each question of a workload's tables. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { WHERETO } from "./harness.js";

const TABLES = {
  meet: { travellers: "travellers" },
  spread: { teams: "teams", sites: "posts" },
  source: { stores: "stores", orders: "orders" },
  cover: { people: "people", sites: "offices" },
};

export const QUESTIONS = Object.keys(TABLES);

/** `instead` gives other files for some flags, or for the `network`. */
export function asking(question, folder, instead = {}) {
  const flags = Object.entries(TABLES[question]).flatMap(([flag, name]) => [
    `--${flag}`,
    instead[flag] ?? join(folder, `${name}.csv`),
  ]);
  return [...WHERETO, question, instead.network ?? join(folder, "network.csv"), ...flags, "--format", "json"];
}

/** The rows below the header. */
export function rowsOf(folder, name) {
  return readFileSync(join(folder, `${name}.csv`), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
}

/** A seeded stream of numbers from 0 up to 1. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
