import { expect, test } from "vitest";
import { Network } from "../../src/index.js";
import { Search } from "../../src/search/search.js";
import { withShortcuts } from "../../src/search/shortcuts.js";
import { dice, gridLinks } from "../support/random.js";

const cases = [false, true].flatMap((oneWay) => [2, 30, 2 ** 31].map((costs) => ({ oneWay, costs })));

test.each(cases)("shortcuts keep every time to the places kept, and shrink the search: %j", (shape) => {
  const roll = dice(shape.costs);
  const hub = Array.from({ length: 50 }, () => ({ from: 0, to: roll(900), cost: 9 * shape.costs, oneway: false }));
  const { graph } = Network.from([...gridLinks(30, roll, shape), ...hub]);
  const kept = Array.from({ length: 25 }, () => roll(graph.size));
  const plain = new Search(graph.forward, true);
  const { arcs, alias } = withShortcuts(graph.forward, graph.backward, kept, 1000);
  const quick = new Search(arcs, true, { alias });
  let [plainWork, quickWork] = [0, 0];
  for (let origin = 0; origin < graph.size; origin += 3) {
    const [expected, actual] = [plain, quick].map((search) => search.start([origin]).runTo(Infinity));
    expect(kept.map((place) => actual.timeTo(place))).toEqual(kept.map((place) => expected.time[place]));
    plainWork += plain.settled;
    quickWork += quick.settled;
  }
  expect(quickWork).toBeLessThan(plainWork / 3);
});
