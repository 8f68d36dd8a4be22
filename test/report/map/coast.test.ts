import { expect, test } from "vitest";
import { seaOf } from "../../../src/report/map/coast.js";

const points = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const isSea = (rings, [x, y]) =>
  rings.flatMap((ring) =>
    ring.filter(([x1, y1], at) => {
      const [x2, y2] = ring[(at + 1) % ring.length];
      return y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
    }),
  ).length %
    2 ===
  1;

test.each([
  ["a shore in two pieces", ["4,2 8,3", "0,2 4,2"], "1,5 7,6", "4,1 7,-3"],
  ["an island", ["2,2 6,2 6,6 2,6 2,2"], "3,3 5,5", "1,4 7,7"],
  ["a strait", ["0,5 8,5", "8,3 0,3"], "1,7 7,1", "4,4"],
  ["a cape with an islet", ["0,6 0.5,2 4,2 4,6", "6,3 7,3 7,4 6,3"], "2,3 6.8,3.2", "5,5 2,1"],
])("the sea lies to the right of %s", (_, coast, land, water) => {
  const sea = seaOf(coast.map(points), points(land));
  expect(points(land).filter((point) => isSea(sea, point))).toEqual([]);
  expect(points(water).filter((point) => !isSea(sea, point))).toEqual([]);
});

test("a coast that would flood the streets is not filled", () => {
  expect(seaOf([points("8,2 0,2")], points("1,5 7,6"))).toEqual([]);
});
