import fc from "fast-check";
import { expect, test } from "vitest";
import { Network, route } from "../../../src/index.js";
import { costOfLegs, orNull, picks, seeded, worlds } from "../../support/random.js";

test("of equal ways it takes the fewest legs, then the first names", () => {
  const pairs = ["A 10", "10 Y", "Y D", "A 2", "2 Z", "Z D", "A 1", "1 A"].map((pair) => pair.split(" "));
  const network = Network.from(
    pairs.map(([from, to]) => ({ from, to, cost: 0 })),
    { directed: true },
  );
  expect(route(network, { from: "A", to: "D" }).legs.map(({ to }) => to)).toEqual(["2", "Z", "D"]);
});

test("with no way it says what there is instead", () => {
  const links = [
    { from: "A", to: "B" },
    { from: "B", to: "C" },
  ];
  expect(route(Network.from(links, { directed: true }), { from: "C", to: "A" }).reason).toMatch(
    /one in the other direction/,
  );
  expect(route(Network.from(links, { stopovers: false }), { from: "A", to: "C" }).reason).toMatch(/one with stopovers/);
});

test("it agrees with trying every link, and its legs hold", () => {
  const property = fc.property(worlds, picks(2, 2), (world, ends) => {
    const [from, to] = ends.map((pick) => pick % world.names.length);
    const options = { from: world.names[from], to: world.names[to] };
    const result = route(world.network, options);
    expect(result.cost).toBe(orNull(world.times[from][to]));
    if (result.found) expect(costOfLegs(world, result.legs, from, to)).toBe(world.times[from][to]);
    expect(route(world.reordered, options)).toEqual(result);
  });
  fc.assert(property, seeded(1000));
});
