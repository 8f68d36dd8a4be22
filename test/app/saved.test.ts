import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandOf } from "../../src/app/command.js";
import { NETWORK_CONTROLS, TIMING_CONTROLS } from "../../src/app/controls.js";
import { FORMS } from "../../src/app/forms.js";
import { inAppWords, proposedIn } from "../../src/app/page/words.js";
import { draftFrom, looksSaved, savedText } from "../../src/app/saved.js";
import { InputError } from "../../src/errors.js";
import { ROOT, whereto } from "../support/files.js";

// It is never to be made again: users have its like on disk.
const VERSION_1 = readFileSync(`${ROOT}/test/fixtures/question-v1.json`, "utf8");

test("version 1 of a saved question opens, whole, and gives its command", () => {
  const draft = draftFrom(VERSION_1, "q.json");
  expect([looksSaved(VERSION_1), JSON.parse(savedText(draft))]).toEqual([true, JSON.parse(VERSION_1)]);
  const { tables, options } = draft.questions.locate;
  const given = FORMS.locate.tables.map((form) => ({ form, table: tables[form.name], rows: tables[form.name].rows }));
  expect(commandOf("locate", draft.network, given, options).split("\n")).toEqual([
    "whereto locate fares.xlsx --places towns.csv --two-way --people staff.csv --candidates /dev/fd/3 " +
      "--sheet network=Winter --column cost=Fare --decimal comma --open 2 --objective cost 3<<'END'",
    '{"place":"Leeds","open":true,"opening_cost":900,"currency":"£"}',
    "END",
  ]);
});

test("a saved question with any part of the wrong kind is refused by name", () => {
  const containers = (value, path = []) =>
    typeof value === "object"
      ? [path, ...Object.keys(value).flatMap((key) => containers(value[key], [...path, key]))]
      : [];
  for (const path of containers(JSON.parse(VERSION_1)).slice(1)) {
    const damaged = JSON.parse(VERSION_1);
    path.slice(0, -1).reduce((part, key) => part[key], damaged)[path.at(-1)] = null;
    expect(() => draftFrom(JSON.stringify(damaged), "q.json"), path.join(".")).toThrow(InputError);
  }
  expect(() => draftFrom(VERSION_1.slice(0, 200), "q.json")).toThrow("q.json is a saved question, but is cut off");
});

test.each(Object.keys(FORMS))("each control of %s is a flag of the command", (question) => {
  const { stdout } = whereto([question, "--help"]);
  const { controls, tables } = FORMS[question];
  const flags = [...controls, ...tables, ...NETWORK_CONTROLS, ...TIMING_CONTROLS].map(({ name }) =>
    name.replace(/[A-Z]/g, "-$&").toLowerCase(),
  );
  expect(flags.filter((flag) => !new RegExp(`^  --(no-)?${flag} `, "m").test(stdout))).toEqual([]);
});

test("messages name controls in place of flags", () => {
  const message = 'a.csv has no header that says so. Try --column from=A --column "to=Goes to".';
  expect(inAppWords(message)).toBe("a.csv has no header that says so. Try “From: A”, “To: Goes to”.");
  expect(proposedIn(message, {})).toEqual({ columns: { from: ["A"], to: ["Goes to"] } });
  expect(proposedIn("Say which is which: --column from=HEADER.", {})).toBeUndefined();
  expect(inAppWords("locate: open is 0, but must be 1 or more.")).toBe("“Sites to open” is 0, but must be 1 or more.");
});
