import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, LimitError, matrix, Network, route } from "../../../src/index.js";
import { compareNames } from "../../../src/network/order.js";
import { loadNetwork } from "../../../src/node.js";
import { matrixRows } from "../../../src/questions/matrix/rows.js";
import { matrixCsv, matrixJson } from "../../../src/report/questions/matrix.js";
import { data, SHARED } from "../../support/files.js";
import { dice, gridLinks, orNull, picks, seeded, worlds } from "../../support/random.js";

const textOf = (pieces) => Array.from(pieces, (piece) => Buffer.from(piece).toString()).join("");

/** A full row of costs, less the pairs that are left out. */
function cut(costs, names, { within = Infinity, nearest = Infinity }) {
  const kept = [...costs.keys()]
    .filter((index) => costs[index] !== null && costs[index] <= within)
    .sort((a, b) => costs[a] - costs[b] || compareNames(names[a], names[b]))
    .slice(0, nearest);
  return costs.map((cost, index) => (kept.includes(index) ? cost : null));
}

function expectRoutes(network, origins, destinations, cuts) {
  const routes = origins.map((from) => destinations.map((to) => route(network, { from, to }).cost));
  for (const options of [{}, ...cuts]) {
    const result = matrix(network, { origins, destinations, ...options });
    expect(result.costs).toEqual(routes.map((row) => cut(row, result.destinations, options)));
  }
}

test("every form of a matrix agrees with an exhaustive search", () => {
  const optional = (values) => fc.option(values, { nil: undefined });
  const cuts = fc.record({
    within: optional(fc.constantFrom(0, 1, 2.25, 3.3)),
    nearest: optional(fc.integer({ min: 1, max: 4 })),
  });
  fc.assert(
    fc.property(worlds, picks(1, 5), picks(1, 7), cuts, ({ names, times, network }, starts, ends, options) => {
      const [from, to] = [starts, ends].map((list) => list.map((pick) => pick % names.length));
      const [origins, destinations] = [from, to].map((list) => list.map((place) => names[place]));
      const costs = from.map((a) =>
        cut(
          to.map((b) => orNull(times[a][b])),
          destinations,
          options,
        ),
      );
      const asked = { origins, destinations, ...options };
      expect(matrix(network, asked)).toEqual({ origins, destinations, costs });
      expect(JSON.parse(textOf(matrixJson(matrixRows(network, asked))))).toEqual({ origins, destinations, costs });

      const isWhole = options.within === undefined && options.nearest === undefined;
      const lines = costs.flatMap((row, a) =>
        row.flatMap((cost, b) => (cost !== null || isWhole ? `${origins[a]},${destinations[b]},${cost ?? ""}\n` : [])),
      );
      expect(textOf(matrixCsv(matrixRows(network, asked), false))).toBe(lines.join(""));
    }),
    seeded(400),
  );
});

test("a matrix on a grid agrees with route", () => {
  const roll = dice(5);
  const network = Network.from(gridLinks(40, roll, { oneWay: true }));
  const places = (count) => Array.from({ length: count }, () => roll(1600));
  expectRoutes(network, places(40), places(25), [{ within: 150 }, { nearest: 3 }, { within: 90, nearest: 2 }]);
});

test.skipIf(!SHARED)("a matrix on real streets agrees with route", async () => {
  const roll = dice(8);
  const network = await loadNetwork(data("osm/monaco-osrm.osm.pbf"));
  const points = Array.from({ length: 20 }, () => ({ lat: 43.733 + roll(8000) / 1e6, lon: 7.415 + roll(9000) / 1e6 }));
  expectRoutes(network, points, points, [{ within: 2 }, { nearest: 4 }]);
  expect(matrix(network, { origins: points }).costs.map((row, index) => row[index])).toEqual(points.map(() => 0));
});

test.each([0, 1, 3, 6])("costs with %i decimal places print as numbers do", (decimals) => {
  const scaled = [0, 1, 9, 10, 99, 100, 1001, 1e6, 1e6 + 10, 1e9 - 1, 1e9, 2 ** 31 - 1, 2 ** 31, 1e15 - 1];
  const costs = scaled.map((value) => value / 10 ** decimals);
  const network = Network.from(
    costs.map((cost, to) => ({ from: "A", to, cost })),
    { stopovers: false },
  );
  const rows = matrixRows(network, { origins: ["A"], destinations: costs.keys() });
  expect(textOf(matrixCsv(rows, false))).toBe(costs.map((cost, to) => `A,${to},${cost}\n`).join(""));
});

const pair = Network.from([{ from: "A", to: "B", cost: 1.5 }]);

test("names and rows longer than a piece of output come whole", () => {
  const long = "é".repeat(90_000);
  const origins = ["A", { place: "A", name: long }];
  expect(textOf(matrixCsv(matrixRows(pair, { origins }), false))).toBe(
    `A,A,0\nA,${long},0\n${long},A,0\n${long},${long},0\n`,
  );
  const wide = { origins: ["A", "B", "A"], destinations: Array(50_000).fill("B") };
  expect(textOf(matrixJson(matrixRows(pair, wide))).replace(/\s/g, "")).toBe(JSON.stringify(matrix(pair, wide)));
});

test("rows are searched only as the output is read", () => {
  let searched = 0;
  const origins = Array(3000).fill("A");
  for (const write of [matrixCsv, matrixJson]) {
    const [, piece] = write(matrixRows(pair, { origins, onProgress: (_, done) => (searched = done) }), true);
    expect(piece.length).toBeGreaterThan(0);
    expect(searched).toBeLessThan(20);
  }
});

test("origins that can be read only once serve as the destinations too", () => {
  expect(matrix(pair, { origins: ["B", "A"].values() }).costs.flat()).toEqual([0, 1.5, 1.5, 0]);
});

test("bad options are refused", () => {
  const parts = ["0/2", "3/2", "1/0", "2", 0.5].map((part) => ({ part }));
  for (const options of [...parts, { nearest: 0 }, { within: -1 }, { destinations: [] }, { under: 1 }])
    expect(() => matrix(pair, { origins: ["A"], ...options })).toThrow(InputError);
  expect(() => matrix(pair, { origins: Array(5001).fill("A") })).toThrow(LimitError);
});
