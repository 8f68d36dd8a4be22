import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { meet, route } from "../../src/index.js";
import { loadNetwork, loadTable } from "../../src/node.js";
import { readNetwork, readTable } from "../../src/read.js";
import { example, file, gridOf, ROOT, refusal } from "../support/files.js";
import { FORMS } from "../support/forms.js";
import { geoJsonOf, mapOf, pbfOf, xmlOf } from "../support/osm.js";

const links = gridOf(example("flights.csv"));
const town = mapOf([{ highway: "primary", name: "Å" }, [0, 0], [90, 0]], [{ highway: "service" }, [0, 0], [0, 90]]);

test.each([
  ...Object.entries(FORMS).map(([form, write]) => [form, write(links)]),
  ["PBF", pbfOf(town)],
  ["gzipped XML", gzipSync(xmlOf(town))],
  ["GeoJSON", geoJsonOf(town)],
  ["prepared", readFileSync(`${ROOT}/test/fixtures/streets-v1.whereto`)],
])("a Blob gives what its file does: %s", async (_, content) => {
  const fromFile = await loadNetwork(file(content));
  const question = { travellers: [fromFile.graph.names.at(0)], top: 5 };
  expect(meet(await readNetwork(new Blob([content])), question)).toEqual(meet(fromFile, question));
});

test.each([
  ["windows-1252", "Œuvre €"],
  ["utf-32le", "\ufeffZürich 😀"],
  ["utf-16be", "\ufeffZürich"],
  ["shift_jis", "東京"],
])("text in %s is decoded", async (encoding, text) => {
  const [, mark, place] = /^(\ufeff?)(.*)$/u.exec(text);
  const rows = await readTable(iconv.encode(`${mark}place\n${place}\n`, encoding), "people", { encoding });
  expect(rows).toEqual([{ place, cite: "people, line 2" }]);
});

test("it takes bytes, a name and a file of positions", async () => {
  const bytes = new Uint8Array(readFileSync(example("staff.csv")));
  expect(await readTable(bytes.buffer, "people", { name: example("staff.csv") })).toEqual(
    await loadTable(example("staff.csv"), "people"),
  );
  const network = await readNetwork(readFileSync(example("flights.csv")), {
    places: readFileSync(example("cities.csv")),
  });
  expect(route(network, { from: "Dublin", to: "Paris" }).from.lat).toBe(53.35);
});

test("damage, and what is no file, are refused", async () => {
  const packed = gzipSync("from,to\nA,B\n");
  expect(await refusal(readNetwork(packed.subarray(0, -9), { name: "a.gz" }))).toMatch(/^a.gz is a damaged/);
  const extract = Buffer.from(pbfOf(town));
  extract[extract.length - 2] ^= 1;
  expect(await refusal(readNetwork(new File([extract], "b.pbf")))).toMatch(/^b.pbf is a damaged/);
  expect(await refusal(readNetwork("a.csv"))).toMatch(/"a.csv", but must be a Blob/);
});
