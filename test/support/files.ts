/** Scratch files, the built command, and the folder of public data. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");
export const COMMAND = join(ROOT, "dist/whereto.cjs");

/** Tests that need it are skipped without it. */
export const SHARED = process.env.WHERETO_SHARED;
export const data = (path) => join(SHARED ?? "", "data", path);
export const example = (name) => join(ROOT, "examples", name);

/** Each file of tests has a folder of its own. */
export let scratch = "";

export function renewScratch() {
  scratch = mkdtempSync(join(tmpdir(), "whereto-"));
  afterAll(() => rmSync(scratch, { recursive: true }));
}

/** Writes a scratch file and returns its path. */
export function file(content, name = "table.csv") {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Extra certificates slow every start of Node. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function whereto(args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    encoding: "utf8",
    env: ENV,
    cwd: ROOT,
    maxBuffer: 2 ** 28,
    ...options,
  });
}

/** The JSON that a command prints. */
export function answerOf(args, options) {
  const { status, stdout, stderr } = whereto([...args, "--format", "json"], options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The cells of a CSV file that has no quotes. */
export function gridOf(path) {
  return readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
}

/** The message with which a promise is refused, without the scratch folder. Anything but an InputError is thrown on. */
export async function refusal(promise) {
  const error = await promise.then(
    () => new Error("It was not refused."),
    (error) => error,
  );
  if (!/^(Input|Place|Limit)Error$/.test(error.name)) throw error;
  return error.message.replaceAll(`${scratch}/`, "");
}

/** What `load` warns of, as one text. It gets the options that listen. */
export async function warningsOf(load) {
  const warnings = [];
  await load({ onWarning: (text) => warnings.push(text) });
  return warnings.join("\n");
}
