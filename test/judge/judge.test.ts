import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { judge } from "../../src/judge/judge.js";
import { file, SHARED, whereto } from "../support/files.js";

const run = (format, text) => judge(format, Buffer.from(text), "input");

test.skipIf(!SHARED)("the contests' published samples match", () => {
  const folder = join(SHARED, "cases/judge");
  const samples = readdirSync(folder).filter((name) => name.endsWith(".in"));
  expect(samples.length).toBeGreaterThanOrEqual(4);
  for (const name of samples) {
    const { stdout } = whereto(["judge", name.split("-")[0], join(folder, name)]);
    expect(stdout).toBe(readFileSync(join(folder, name.replace(/in$/, "out")), "utf8"));
  }
});

test.each([
  [
    "meet: the lowest place wins a tie, and never a home",
    "meet",
    "4 6 0 1 0  0 3 1 3 0 1  0 2 1 2 0 1  0 1 0 1 0 0",
    "2 4\n",
  ],
  ["meet: the free legs are shared between the two ways", "meet", "3 4 0 1 1  0 2 5 2 0 7  1 2 1 2 1 9", "2 6\n"],
  ["meet: no place", "meet", "3 0 0 1 5", ">:(\n"],
  ["spread: a place that no link touches can be held", "spread", "3 0 2 2 1 3", "0\n"],
  ["spread: a time past the contest's promise", "spread", "2 1 2 2 1 1 1 2 9999999", "9999999\n"],
  ["spread: too few places", "spread", "2 0 2 2 1 1", "-1\n"],
  [
    "source: a store at home, and one out of reach",
    "source",
    "2 0 1 1 5 200000 3 1 5 1000000 1 5 999999 2 1 1000000000",
    "0\n-1\n-1\n",
  ],
  [
    "cover: strictly under, and to the end of the input",
    "cover",
    "2 1 2 5 1 2 5 1 1 2 1 2\r\n1 0 0 9",
    "2\nNO HAY EMPRESAS\n",
  ],
  ["cover: a provider with no sites", "cover", "\ufeff1 0 2 1 0 1 1 0 0 0 0", "2\n"],
])("%s", (_, format, input, output) => {
  expect(run(format, input)).toBe(output);
});

test.each([
  ["spread", "2 1 1 1\n1\n1 2", "line 3: the input ends before the cost of a link"],
  ["spread", "2 1 1 1\n1\n1 2 x3", 'line 3: the cost of a link is "x3"'],
  ["spread", "2 1 1 1\n1\n1 2 -3", 'line 3: the cost of a link is "-3"'],
  ["spread", "2 1 1 1\n1\n1 3 3", 'line 3: the end of a link is "3", but must be a whole number from 1 to 2'],
  ["spread", "2 1 1 1\n1\n1 2 3\n4", 'line 4: "4" follows the end'],
  ["meet", "2 0\n0 2 1", 'line 2: the second home is "2"'],
  [
    "meet",
    "5 20000000\n0 1 1\n0 1 1",
    "line 1: the number of links is 20,000,000, but the input ends too soon for that, at line 3",
  ],
  ["meet", "99999999999 0 0 1 1", "places is over the limit"],
  ["meet", "7000000 0 0 1 999", "places × free legs is over the limit"],
  ["source", "", "the input ends before the number of places"],
])("%s refuses %j", (format, input, message) => {
  expect(() => run(format, input)).toThrow(message);
});

test("the command reads stdin or a file, and bad input gets status 2 and the line", () => {
  expect(whereto(["judge", "spread"], { input: "2 1 2 2 1 1 1 2 7" })).toMatchObject({
    status: 0,
    stdout: "7\n",
    stderr: "",
  });
  expect(whereto(["judge", "spread", file("2 1\nx")])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/table.csv, line 1: /),
  });
  expect(whereto(["judge", "locate"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("meet, spread, source, cover"),
  });
});
