import fc from "fast-check";
import { expect, test } from "vitest";
import { meet, Network } from "../../../src/index.js";
import {
  costOfLegs,
  dice,
  gridLinks,
  lexically,
  picks,
  seeded,
  tenths,
  withFreeLegs,
  worlds,
} from "../../support/random.js";

test("the example of the manual: a free leg counts once in a round trip", () => {
  const network = Network.from([
    { from: "A", to: "C", cost: 2 },
    { from: "B", to: "C", cost: 3 },
  ]);
  expect(meet(network, { travellers: [{ place: "A" }, { place: "B", freeLegs: 1 }] })).toMatchObject({
    found: true,
    place: "C",
    cost: 7,
  });
});

test("the best route with a free leg need not be the cheapest without one", () => {
  const network = Network.from([
    { from: "H", to: "X", cost: 5 },
    { from: "X", to: "M", cost: 5 },
    { from: "H", to: "M", cost: 100 },
  ]);
  const { travellers } = meet(network, { travellers: ["H"], freeLegs: 1, candidates: ["M"], return: false });
  expect(travellers[0]).toMatchObject({ cost: 0, there: [{ from: "H", to: "M", cost: 100, free: true }], back: [] });
});

test("with no answer it names the traveller who has no way home, and what would work", () => {
  const links = [
    { from: "A", to: "M", cost: 1, oneway: false },
    { from: "B", to: "M", cost: 1, oneway: true },
  ];
  const result = meet(Network.from(links), { travellers: ["A", { name: "Bea", place: "B" }] });
  expect(result).toMatchObject({ found: false, place: null, cost: null, stuck: [{ name: "Bea" }] });
  expect(result.reason).toBe(
    "No place suits everybody. M comes closest, but Bea would have no way home. It would do without the trip back.",
  );
});

test("where only homes are left, it says that one of them would do", () => {
  const result = meet(Network.from([{ from: "A", to: "B", cost: 1 }]), { travellers: ["A", "B"] });
  expect(result.reason).toBe("Every possible place is somebody's home. They could meet at A if homes were allowed.");
});

test("it agrees with trying every place and every share of the free legs, and its itineraries hold", () => {
  const questions = fc.record({
    travellers: fc.array(fc.record({ pick: fc.nat(99), freeLegs: fc.nat(3) }), { minLength: 1, maxLength: 4 }),
    candidates: fc.option(picks(1, 5), { nil: undefined }),
    objective: fc.constantFrom("total", "worst"),
    roundTrip: fc.boolean(),
    allowHome: fc.boolean(),
    top: fc.integer({ min: 1, max: 4 }),
  });
  const property = fc.property(worlds, questions, (world, { roundTrip, ...question }) => {
    const { names } = world;
    const layers = withFreeLegs(world.direct, world.stopovers, 3);
    const travellers = question.travellers.map(({ pick, freeLegs }) => ({ home: pick % names.length, freeLegs }));
    const trip = ({ home, freeLegs }, place) => {
      const shares = layers
        .slice(0, freeLegs + 1)
        .map((there, spent) => there[home][place] + layers[freeLegs - spent][place][home]);
      return roundTrip ? Math.min(...shares) : layers[freeLegs][home][place];
    };
    const candidates = question.candidates?.map((pick) => pick % names.length);
    const ranking = (candidates ?? [...names.keys()])
      .filter((place) => question.allowHome || travellers.every(({ home }) => home !== place))
      .map((place) => {
        const costs = travellers.map((traveller) => trip(traveller, place));
        const total = costs.reduce((a, b) => a + b);
        return [question.objective === "total" ? total : Math.max(...costs), total, place];
      })
      .filter(([value]) => value < Infinity)
      .sort(lexically)
      .slice(0, question.top);

    const options = {
      ...question,
      return: roundTrip,
      travellers: travellers.map(({ home, freeLegs }) => ({ place: names[home], freeLegs })),
      candidates: candidates?.map((place) => names[place]),
    };
    const result = meet(world.network, options);
    expect(meet(world.reordered, { ...options, candidates: options.candidates?.toReversed() })).toEqual(result);
    expect(result.found).toBe(ranking.length > 0);
    if (!result.found) return void expect(result.reason).toMatch(/somebody's home|cannot get there|no way home/);

    expect([result, ...result.alternatives].map(({ place, cost }) => [place, tenths(cost)])).toEqual(
      ranking.map(([value, , place]) => [names[place], value]),
    );
    const place = ranking[0][2];
    for (const [index, { cost, there, back }] of result.travellers.entries()) {
      const { home, freeLegs } = travellers[index];
      expect(tenths(cost)).toBe(trip(travellers[index], place));
      expect(costOfLegs(world, there, home, place) + costOfLegs(world, back, roundTrip ? place : home, home)).toBe(
        tenths(cost),
      );
      expect([...there, ...back].filter(({ free }) => free).length).toBeLessThanOrEqual(freeLegs);
    }
  });
  fc.assert(property, seeded(1500));
});

test.each([false, true])(
  "neighbours on a large network (one-way: %s) get the answer of a search of all of it",
  (oneWay) => {
    const roll = dice(7);
    const network = Network.from(gridLinks(150, roll, { oneWay }));
    for (let round = 0; round < 8; round++) {
      const travellers = [0, 1, 2].map(() => ({ place: 11_325 + roll(3) + 150 * roll(3), freeLegs: roll(3) }));
      const objective = round % 2 ? "total" : "worst";
      const near = meet(network, { travellers, objective, top: 3 });
      // Asking for so many places leaves the search no reason to stop early.
      const all = meet(network, { travellers, objective, top: 1000 });
      expect(near).toEqual({ ...all, alternatives: all.alternatives.slice(0, 2) });
    }
  },
);
