import { expect, test } from "vitest";
import { route } from "../../../src/index.js";
import { loadNetwork } from "../../../src/node.js";
import { file, refusal } from "../../support/files.js";
import { workbook } from "../../support/forms.js";

const chain = (first, second, header = "cost") => [
  ["from", "to", header],
  ["A", "B", first],
  ["B", "C", second],
];
const styled = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
const load = (sheets, more) => loadNetwork(file(workbook(sheets, more)));
const way = async (sheets, more) => route(await load(sheets, more), { from: "A", to: "C" });

test.each([
  ['#,##0.00\\ "zł"', 1.234, 2, { cost: 3.234, unit: "zł" }],
  ["_-* #,##0.00\\ [$€-407]_-;\\-* #,##0.00", 1, 2, { cost: 3, unit: "€" }],
  ['0.0 "km"', 1.5, 2, { cost: 3.5, unit: "km" }],
  ["[Red]0.00E+00", 1, 2, { cost: 3 }],
  ["mm:ss.0", 12.4 / 86_400, 17.6 / 86_400, { cost: 0.5, unit: "min" }],
  ["[h]:mm", 1.5, 0.5, { cost: 2880, unit: "min" }],
])("numbers in the format %s", async (format, first, second, expected) => {
  expect(await way({ A: chain(styled(4, first), styled(4, second)) }, { formats: [format] })).toMatchObject(expected);
});

test.each([
  [chain(styled(4, 1), styled(2, 1)), { formats: ['0\\ "zł"'] }, "not in the same currency"],
  [chain(styled(4, 45_000), 1), { formats: ["yyyy-mm-dd"] }, 'has "2023-03-15"'],
  [chain({ xml: "><f>60*2</f><v>0</v>" }, 2), { book: '<calcPr fullCalcOnLoad="1"/>' }, '"#FORMULA"'],
])("%#: a value that is not what it seems is refused", async (grid, more, message) => {
  expect(await refusal(load({ A: grid }, more))).toContain(message);
});

test("a formula that did come to 0 is 0", async () => {
  expect((await way({ A: chain({ xml: "><f>1-1</f><v>0</v>" }, 2) })).cost).toBe(2);
});

test("a merged cell fills its range, but a merged title stays a title", async () => {
  const grid = [["Fares"], ["from", "to", "cost"], ["A", "B", 4], ["", "C", 5]];
  expect(
    (await way({ A: grid }, { after: '<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A3:A4"/></mergeCells>' }))
      .cost,
  ).toBe(5);
});

test("charts and hidden sheets are passed over", async () => {
  const edit = (parts) => ({
    ...parts,
    "xl/workbook.xml": parts["xl/workbook.xml"].replace('name="Old"', 'name="Old" state="hidden"'),
    "xl/_rels/workbook.xml.rels": parts["xl/_rels/workbook.xml.rels"].replace(
      'worksheet" Target',
      'chartsheet" Target',
    ),
  });
  expect((await way({ Chart: chain(9, 9), Old: chain(7, 7), New: chain(1, 2) }, { edit })).cost).toBe(3);
});
