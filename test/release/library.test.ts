import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ENV, file, ROOT, scratch } from "../support/files.js";
import { expectJsonKept, INPUTS, recordedJson } from "./recorded.js";

const node = (args, cwd) => spawnSync(process.execPath, args, { cwd, env: ENV, encoding: "utf8" });

let compiled: ReturnType<typeof node>;
let ran: ReturnType<typeof node>;

beforeAll(() => {
  mkdirSync(join(scratch, "node_modules"));
  symlinkSync(ROOT, join(scratch, "node_modules/whereto"));
  copyFileSync(join(import.meta.dirname, "program.mts"), join(scratch, "program.mts"));
  const flags = "--ignoreConfig --strict --module nodenext --target es2022".split(" ");
  compiled = node([join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "program.mts"], scratch);
  ran = node([file('console.log(JSON.stringify(await import("./program.mjs")));', "print.mjs")], INPUTS);
});

test("a program written against the release compiles and runs", () => {
  expect(compiled).toMatchObject({ status: 0, stdout: "" });
  expect(ran.status, ran.stderr).toBe(0);
});

test("its questions get the release's answers", () => {
  const answers = Object.entries(JSON.parse(ran.stdout).answers);
  expect(answers).toHaveLength(24);
  for (const [name, answer] of answers) expectJsonKept(answer, recordedJson(name));
});

test("its networks, rows, warnings and errors are as they were", () => {
  expect(JSON.parse(ran.stdout).facts).toEqual({
    counts: [3, 6],
    unit: "km",
    costs: [5, 6, null, 5, 1],
    crews: [
      ["Red", "Ash", "string"],
      ["Blue", "Ash", "string"],
    ],
    warned: true,
    errors: [
      ["InputError", false, false],
      ["PlaceError", true, false],
      ["LimitError", false, true],
    ],
    made: ["mine", "top", 7],
  });
});
