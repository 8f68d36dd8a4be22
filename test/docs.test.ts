/** Runs the examples of the manual. With UPDATE_DOCS=1, it writes their output into the pages instead of comparing. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../src/limits.js";
import { grouped } from "../src/words.js";
import { COMMAND, ENV, ROOT, scratch, whereto } from "./support/files.js";

const PAGES = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

// The scratch folder looks like that of a user who has installed the package.
mkdirSync(join(scratch, "node_modules"));
symlinkSync(ROOT, join(scratch, "node_modules/whereto"));
symlinkSync(join(ROOT, "examples"), join(scratch, "examples"));
const options = { cwd: scratch, encoding: "utf8", env: ENV };

/** A `console` block has commands after "$ ", each followed by what it prints. */
function transcript(block) {
  const commands = [...block.matchAll(/^\$ ((?:.*\\\n)*.*)$/gm)].map(([, command]) => command);
  const prelude = `whereto() { "${process.execPath}" "${COMMAND}" "$@"; }; exec 2>&1`;
  return commands
    .map((command) => `$ ${command}\n${execFileSync("bash", ["-c", `${prelude}; ${command}; true`], options)}`)
    .join("");
}

test.skipIf(process.platform === "win32").each(PAGES)("the commands in %s print what it shows", (page) => {
  const current = read(page).replace(/(?<=```console\n)[\s\S]*?(?=```)/g, transcript);
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, page), current);
  expect(read(page)).toBe(current);
});

const programs = PAGES.flatMap((page) =>
  [...read(page).matchAll(/```js\n([\s\S]*?)```/g)].map(([, code]) => [page, code]),
);

test.each(programs)("a program in %s prints what its comments say", (_, code) => {
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(promised.length).toBeGreaterThan(0);
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", code], options)).toBe(promised.join(""));
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test("the manual has every flag and every limit", () => {
  const manual = PAGES.map(read).join();
  const help = "meet spread source cover locate route matrix find info prepare app"
    .split(" ")
    .map((name) => whereto([name, "--help"]).stdout);
  const flags = new Set(help.join().match(/--[a-z-]+/g));
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![a-z-])`).test(manual))).toEqual([]);
  for (const [thing, most] of Object.entries(LIMITS))
    expect(read("docs/limits.md")).toContain(`| ${thing} | ${grouped(most)} |`);
});
