import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { meet, route } from "../../../src/index.js";
import { loadNetwork } from "../../../src/node.js";
import { example, file, ROOT, refusal, scratch, whereto } from "../../support/files.js";
import { at, mapOf, withRelations, xmlOf } from "../../support/osm.js";

const fixture = (name) => `${ROOT}/test/fixtures/${name}-v1.whereto`;

// These files were written by the first release. They are never to be made again: users have their like on disk.
test("version 1 opens, whole", async () => {
  const links = await loadNetwork(fixture("links"));
  expect(route(links, { from: "007", to: "12" })).toEqual({
    found: true,
    cost: 3002.000001,
    distance: null,
    unit: "€",
    from: { name: "007", place: "007", title: "Quay", lat: 1.5, lon: -2.5 },
    to: { name: "12", place: "12" },
    legs: [
      {
        from: "007",
        to: "Zürich",
        cost: 2.000001,
        free: false,
        name: "ferry",
        geometry: [
          [-2.5, 1.5],
          [8.54, 47.38],
        ],
      },
      { from: "Zürich", to: "12", cost: 3000, free: false },
    ],
  });
  expect([route(links, { from: "12", to: "Zürich" }).cost, route(links, { from: "Zürich", to: "007" }).cost]).toEqual([
    3000,
    null,
  ]);

  const { cost, distance, legs } = route(await loadNetwork(fixture("streets")), {
    from: "54.5076,-1.4985",
    to: "54.5075,-1.4850",
  });
  expect([cost, distance, legs.map(({ name }) => name)]).toEqual([
    6.043,
    2905.4,
    [undefined, "North Street", "West Road", "High Street", "Quay Street", "Orchard Close", undefined],
  ]);
});

test("streets of version 1 say that they lack turn restrictions", async () => {
  const warnings = [];
  await loadNetwork(fixture("streets"), { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("version 1 has no turn restrictions")]);
});

test("turn restrictions, zones and the model are stored", async () => {
  const street = { highway: "residential" };
  const map = withRelations(
    mapOf(
      [street, [0, 0], [300, 0]],
      [street, [300, 0], [300, 300]],
      [street, [300, 0], [900, 0], [900, 300], [300, 300]],
      [{ ...street, access: "destination" }, [0, 0], [0, 300], [300, 300]],
    ),
    [{ type: "restriction", restriction: "no_left_turn" }, ["from", 1], ["via", [300, 0]], ["to", 2]],
  );
  const [extract, output] = [file(xmlOf(map), "turns.osm"), `${scratch}/turns.whereto`];
  expect(whereto(["prepare", extract, "--traffic", "typical", "--avoid", "toll", "--output", output]).status).toBe(0);
  const ask = (network) => route(network, { from: at(100, 0), to: at(300, 200) });
  const way = ask(await loadNetwork(output));
  expect(way).toEqual(ask(await loadNetwork(extract, { traffic: "typical" })));
  expect(way.distance).toBeCloseTo(1800, -1);
  expect(await refusal(loadNetwork(output, { traffic: "none" }))).toContain("was prepared as --traffic typical");
  expect(await refusal(loadNetwork(output, { avoid: ["ferry"] }))).toContain("was prepared as --avoid toll");
});

test.each([
  ["flights.csv", ["--places", example("cities.csv")], { places: example("cities.csv") }, ["Lisbon", "60,11"]],
  ["flights.csv", ["--no-stopovers"], { stopovers: false }, ["Lisbon", "Oslo"]],
  ["town.osm", ["--mode", "bike"], { mode: "bike" }, ["54.5076,-1.4985", "54.5008,-1.4820"]],
])("%s, prepared with %j, gives the same answers", async (name, flags, options, travellers) => {
  const output = `${scratch}/network.whereto`;
  expect(whereto(["prepare", example(name), ...flags, "--output", output]).status).toBe(0);
  const ask = (network) => meet(network, { travellers, freeLegs: 1, top: 9 });
  expect(ask(await loadNetwork(output))).toEqual(ask(await loadNetwork(example(name), options)));
});

test("a damaged, short or newer file, or another mode, is refused", async () => {
  const bytes = readFileSync(fixture("streets"));
  expect(await refusal(loadNetwork(file(bytes.with(2000, bytes[2000] ^ 1))))).toContain("checksum does not match");
  expect(await refusal(loadNetwork(file(bytes.subarray(0, -8))))).toContain("damaged or incomplete");
  expect(await refusal(loadNetwork(file(bytes.with(8, 99))))).toContain("format version 99, newer than");
  expect(await refusal(loadNetwork(fixture("streets"), { mode: "foot" }))).toContain("was prepared as --mode car");
});

test("a failed run leaves the old file as it was, and nothing beside it", () => {
  const [bad, output] = [file("from,to,cost\nA,B,x"), file("old", "kept.whereto")];
  const before = readdirSync(scratch);
  expect(whereto(["prepare", bad, "--output", output]).status).toBe(2);
  expect(whereto(["prepare", output, "--output", output]).stderr).toContain("would be overwritten");
  expect([readFileSync(output, "utf8"), readdirSync(scratch)]).toEqual(["old", before]);
});
