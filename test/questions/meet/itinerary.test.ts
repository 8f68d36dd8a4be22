import fc from "fast-check";
import { expect, test } from "vitest";
import { meet, Network, route } from "../../../src/index.js";
import { costOfLegs, dice, picks, seeded, worlds } from "../../support/random.js";

const linksOf = (text) =>
  text
    .split(", ")
    .map((link) => link.split(" "))
    .map(([from, to, cost]) => ({ from, to, cost: Number(cost) }));
const stops = (legs) => legs.map(({ to }) => to);
const toGoal = { travellers: ["Home"], freeLegs: 1, candidates: ["Goal"] };

test("a leg that is as cheap paid is free if that makes the way shorter", () => {
  const links = linksOf("Home A 2, A B 2, B Hub 2, Home W 100, W X 1, X Y 1, Y Hub 1, Hub Goal 3");
  const [{ cost, there }] = meet(Network.from(links), { ...toGoal, return: false }).travellers;
  expect([cost, stops(there)]).toEqual([6, ["A", "B", "Hub", "Goal"]]);
});

test("a free leg goes on the way back if that makes the round trip shorter", () => {
  const links = linksOf("Home Goal 3, Goal Home 9, Goal A 1, A B 1, B Home 1");
  const [{ cost, there, back }] = meet(Network.from(links, { directed: true }), toGoal).travellers;
  expect([cost, stops(there), stops(back)]).toEqual([3, ["Goal"], ["Home"]]);
});

/** Every way that passes no place twice, as a list of its legs' costs. */
function everyWay({ direct, stopovers }, from, to, passed = [from]) {
  if (from === to) return [[]];
  return direct[from].flatMap((cost, next) => {
    if (cost === Infinity || passed.includes(next) || (!stopovers && next !== to)) return [];
    return everyWay({ direct, stopovers }, next, to, [...passed, next]).map((rest) => [cost, ...rest]);
  });
}

/** The least cost of `trips`, each a list of its legs' costs with the dearest free, and the fewest legs at that cost. */
function bestOf(trips, freeLegs) {
  const paid = (legs) => legs.toSorted((a, b) => b - a).slice(freeLegs);
  const scores = trips.map((legs) => [paid(legs).reduce((sum, cost) => sum + cost, 0), legs.length]);
  return scores.sort((a, b) => a[0] - b[0] || a[1] - b[1])[0];
}

function expectFewestLegs(world, home, place, freeLegs, roundTrip) {
  const { names, network } = world;
  const waysThere = everyWay(world, home, place);
  const waysBack = roundTrip ? everyWay(world, place, home) : [[]];
  const trips = waysThere.flatMap((there) => waysBack.map((back) => [...there, ...back]));
  const options = { travellers: [names[home]], candidates: [names[place]], allowHome: true };
  const { found, travellers } = meet(network, { ...options, freeLegs, return: roundTrip });
  expect(found).toBe(trips.length > 0);
  if (!found) return;
  const [{ there, back }] = travellers;
  const cost = costOfLegs(world, there, home, place) + (roundTrip ? costOfLegs(world, back, place, home) : 0);
  expect([cost, there.length + back.length]).toEqual(bestOf(trips, freeLegs));
  expect([...there, ...back].filter(({ free }) => free).length).toBeLessThanOrEqual(freeLegs);
  expect(route(network, { from: names[home], to: names[place] }).legs).toHaveLength(bestOf(waysThere, 0)[1]);
}

test("meet and route show the fewest legs of all the cheapest trips", () => {
  const property = fc.property(worlds, picks(2, 2), fc.nat(3), fc.boolean(), (world, ends, freeLegs, roundTrip) => {
    const [home, place] = ends.map((pick) => pick % world.names.length);
    expectFewestLegs(world, home, place, freeLegs, roundTrip);
  });
  fc.assert(property, seeded(500));
});

test("also on rings with chords, whose ways are long and often tie", () => {
  const names = [..."abcdefghij"];
  const property = fc.property(fc.nat(), fc.nat(3), fc.boolean(), (seed, freeLegs, roundTrip) => {
    const roll = dice(seed);
    const direct = names.map(() => names.map(() => Infinity));
    const links = [];
    for (const from of names.keys()) {
      for (const hop of roll(2) ? [1] : [1, 2 + roll(2)]) {
        const to = (from + hop) % names.length;
        const cost = roll(3 * hop);
        direct[from][to] = 10 * cost;
        links.push({ from: names[from], to: names[to], cost });
      }
    }
    const world = { names, direct, stopovers: true, network: Network.from(links, { directed: true }) };
    expectFewestLegs(world, 0, 5 + roll(5), freeLegs, roundTrip);
  });
  fc.assert(property, seeded(1000));
});
