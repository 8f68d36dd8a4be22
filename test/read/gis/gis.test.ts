import { describe, expect, test } from "vitest";
import { route } from "../../../src/index.js";
import { pointWithin } from "../../../src/network/areas.js";
import { loadNetwork, loadTable } from "../../../src/node.js";
import { readTable } from "../../../src/read.js";
import { answerOf, file, refusal, warningsOf } from "../../support/files.js";
import { BRITISH_GRID, GPX, KML, shapefileOf, zipOf } from "../../support/gis.js";

const people = (content, options) => loadTable(file(content), "people", options);
const near = (value) => expect.closeTo(value, 3);
const point = (coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates },
});
/** Grid reference TQ 300 800. */
const WESTMINSTER = { lat: near(51.504), lon: near(-0.1284) };

describe("rows", () => {
  const FARM = { name: "Farm & barn", lat: 50.004, lon: 10.002, weight: 7 };

  test.each([
    ["KML", KML],
    ["KMZ of layers", zipOf({ "doc.kml": "<kml/>", "layers/a.kml": KML })],
    ["KMZ", zipOf({ "doc.kml": KML, "images/a.png": "" })],
  ])("%s gives points and areas, and counts its lines", async (_, content) => {
    expect(await people(content)).toMatchObject([FARM, { name: "Field", lat: 51, lon: 11 }]);
    expect(await warningsOf((options) => people(content, options))).toContain(
      "skipped 1 feature (not one point or an area), at feature 2",
    );
  });

  test("GPX gives its waypoints", async () => {
    expect(await people(GPX)).toMatchObject([{ name: "Farm", lat: 50.004 }]);
  });

  test("a shapefile is converted by its .prj, zipped or not", async () => {
    const parts = shapefileOf([[530_000, 180_000, "Água"]], BRITISH_GRID);
    const [path] = Object.entries(parts).map(([name, content]) => file(content, name));
    for (const rows of [await loadTable(path, "people"), await readTable(zipOf(parts), "people")]) {
      expect(rows).toMatchObject([{ name: "Água", ...WESTMINSTER }]);
    }
  });

  test("a GeoJSON crs is converted, and the geometry overrules the properties", async () => {
    const inCrs = (name) =>
      JSON.stringify({
        type: "FeatureCollection",
        crs: { properties: { name } },
        features: [point([530_000, 180_000], { Lat: 1, X: 530_000, Y: 180_000 })],
      });
    expect(await people(inCrs("urn:ogc:def:crs:EPSG::27700"))).toMatchObject([WESTMINSTER]);
    expect(await refusal(people(inCrs("EPSG:1")))).toMatch(/projection "EPSG:1".*ogr2ogr/);
  });

  test("a GeoJSON sequence", async () => {
    const content = [point([10, 50]), point([11, 51])]
      .map((feature) => `\x1e${JSON.stringify(feature, null, 1)}\n`)
      .join("");
    expect(await people(content)).toMatchObject([{ lat: 50 }, { lat: 51 }]);
  });

  test.each([
    [
      "a U",
      [
        [
          [
            [0, 0],
            [9, 0],
            [9, 9],
            [7, 9],
            [7, 1],
            [1, 1],
            [1, 9],
            [0, 9],
          ],
        ],
      ],
      ([x, y]) => x > 7 && x < 9 && y > 1,
    ],
    [
      "a ring",
      [
        [
          [
            [0, 0],
            [9, 0],
            [9, 9],
            [0, 9],
          ],
          [
            [1, 1],
            [7, 1],
            [7, 8],
            [1, 8],
          ],
        ],
      ],
      ([x]) => x === 8,
    ],
    [
      "the larger of two",
      [
        [
          [
            [0, 0],
            [1, 0],
            [1, 1],
          ],
        ],
        [
          [
            [4, 4],
            [8, 4],
            [8, 8],
            [4, 8],
          ],
        ],
      ],
      ([x, y]) => x === 6 && y === 6,
    ],
    [
      "one across the date line",
      [
        [
          [
            [179, 0],
            [-177, 0],
            [-177, 2],
            [179, 2],
          ],
        ],
      ],
      ([x]) => x === -179,
    ],
  ])("the point of an area is within it: %s", (_, polygons, isWithin) => {
    expect(pointWithin(polygons)).toSatisfy(isWithin);
  });
});

test.each([KML, GPX])("lines are streets", async (content) => {
  expect(route(await loadNetwork(file(content)), { from: "50,10", to: "50,10.01" })).toMatchObject({
    distance: 714.7,
    legs: [{ name: "Lane" }],
  });
});

test.each([KML, zipOf(shapefileOf([[530_000, 180_000, "A"]], BRITISH_GRID))])(
  "the command loads each format's library",
  (content) => {
    expect(answerOf(["info", file(content), "--as", "people"]).rows).toBeGreaterThan(0);
  },
);

describe("archives", () => {
  test("one table is read, and of several the one that is named", async () => {
    const files = {
      "x/people.csv": "place\nA\n",
      "other.csv": "place\nB\n",
      "__MACOSX/._a.csv": "",
      "readme.txt": "Notes",
    };
    expect(await people(zipOf(files, 0))).toMatchObject([{ place: "A" }]);
    expect(await people(zipOf(files), { sheet: "other" })).toMatchObject([{ place: "B" }]);
    expect(await refusal(loadTable(file(zipOf(files)), "sites"))).toContain(
      'several layers. Choose "people" or "other"',
    );
  });

  test("an entry never unpacks past its stated size", async () => {
    const archive = zipOf({ "a.csv": `place\n${"A\n".repeat(100_000)}` });
    archive.writeUInt32LE(10, archive.lastIndexOf("PK\x01\x02") + 24);
    expect(await refusal(people(archive))).toContain("longer than stated");
  });

  test.each([
    [zipOf({ "a.png": "" }), 'a zip archive of "a.png"'],
    [zipOf({ "a.csv": zipOf({ "b.csv": "place\nA\n" }) }), "within another"],
    [zipOf({ "a.csv": "place\nA\n" }).subarray(0, -9), "damaged or incomplete zip"],
    ['<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY a "aaaa">]><kml><name>&a;</name></kml>', "undefined entity"],
    ["<!DOCTYPE html><html><body>504</body></html>", "a web page"],
    ["BZh11AY&SY\x01\x02", "bzip2"],
  ])("%#: it is refused by name", async (content, message) => {
    expect(await refusal(people(content))).toContain(message);
  });
});
