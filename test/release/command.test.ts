import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch, whereto } from "../support/files.js";
import { expectCsvKept, expectJsonKept, INPUTS, RECORDED } from "./recorded.js";

const run = (command, more = [], input = "") => whereto([...command.split(" "), ...more], { cwd: INPUTS, input });
const read = (name) => readFileSync(join(INPUTS, name), "utf8");

test.each(RECORDED)("$name, as $format", (recorded) => {
  const { status, stdout, stderr } = run(recorded.command, ["--format", recorded.format]);
  expect(status, stderr).toBe(recorded.status);
  if (recorded.format === "csv") expectCsvKept(stdout, recorded);
  else expectJsonKept(JSON.parse(stdout), recorded);
});

const READING = "directed two-way stopovers no-stopovers places column encoding sheet decimal mode by";
const QUESTION = `${READING} max-snap skip-far format map`;
const PLAN = `${QUESTION} routes no-routes`;

test.each([
  ["meet", `${QUESTION} from travellers free-legs objective no-return allow-home candidates top`],
  ["spread", `${PLAN} teams sites at-least`],
  ["source", `${PLAN} stores orders to quantity budget tradeoff`],
  ["cover", `${PLAN} sites people within under trip`],
  ["locate", `${PLAN} candidates open objective people within under trip time-limit`],
  ["route", `${QUESTION} from to`],
  ["info", `${READING} as format`],
  ["prepare", `${READING} output`],
])("%s has all its flags", (command, flags) => {
  const { status, stdout } = run(`${command} --help`);
  expect(status).toBe(0);
  expect(stdout.match(/(?<=--)[a-z-]+/g)).toEqual(expect.arrayContaining(flags.split(" ")));
});

test.each(["--version", "-V"])("%s prints the version", (flag) => {
  expect(run(flag)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
});

test.each(["-h", "help judge"])("%s prints help", (command) => {
  expect(run(command)).toMatchObject({ status: 0, stdout: expect.stringContaining("judge") });
});

test("text goes to stdout, beside a map page", () => {
  const page = join(scratch, "map.html");
  const result = run("route roads.csv --places towns.csv --from Ash --to Elm --format text --map", [page]);
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("60.5") });
  expect(readFileSync(page, "utf8")).toMatch(/^<!doctype html/i);
});

test("a network from stdin is prepared, and opens", () => {
  const output = join(scratch, "roads.whereto");
  expect(run("prepare - --output", [output], read("roads.csv")).status).toBe(0);
  expect(JSON.parse(run("route --from Ash --to Elm --format json", [output]).stdout).cost).toBe(60.5);
});

test.each([
  ["judge meet meet.in", "", "2 5\n"],
  ["judge spread spread.in", "", "5\n"],
  ["judge source source.in", "", "2\n-1\n"],
  ["judge cover", read("cover.in"), "2\n"],
])("%s prints what its contest expects", (command, input, stdout) => {
  expect(run(command, [], input)).toMatchObject({ status: 0, stdout });
});

test("no answer in CSV has status 0, and its reason on stderr", () => {
  expect(run("route roads.csv --from Ash --to Isle --format csv")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/\S/),
  });
});

test.each([
  "no-such-command",
  "route roads.csv --no-such-flag",
  "route missing.csv --from Ash --to Elm",
  "route roads.csv --from Ash --to Nowhere",
  "judge meet roads.csv",
])("%s has status 2, and a message on stderr alone", (command) => {
  expect(run(command)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/\S/) });
});

test.each([
  ["links", "7274e5f98a551d2be53a480cccf534a33dae0112edff7c63bb2ef1a0a7c80805"],
  ["streets", "1f4a3be1e466188a3d7c229e0c94e0e7cbc63a49b6431c60c055d02f8550549e"],
])("the prepared %s are the bytes that the release wrote", (name, hash) => {
  const bytes = readFileSync(join(ROOT, `test/fixtures/${name}-v1.whereto`));
  expect(createHash("sha256").update(bytes).digest("hex")).toBe(hash);
});
