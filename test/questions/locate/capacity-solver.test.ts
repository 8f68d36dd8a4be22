import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveCapacitated } from "../../../src/questions/locate/capacity/solver.js";
import { Clock } from "../../../src/questions/locate/clock.js";
import { seeded } from "../../support/random.js";

const range = (count) => [...Array(count).keys()];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const sometimes = (value, usual) =>
  fc.oneof({ arbitrary: fc.constant(value), weight: 1 }, { arbitrary: usual, weight: 6 });

const inputs = (split) =>
  fc.tuple(whole(1, split ? 4 : 7), whole(1, 4)).chain(([people, sites]) =>
    fc.record({
      times: list(list(sometimes(Infinity, whole(0, 30)), sites), people),
      weights: list(whole(0, 5), people),
      loads: list(whole(0, split ? 3 : 9), people),
      capacities: list(sometimes(Infinity, whole(0, split ? 5 : 20)), sites),
      openingCosts: list(whole(0, 60), sites),
      existing: fc.subarray(range(sites), { maxLength: 1 }),
      open: whole(1, sites),
      isCountFree: fc.boolean(),
    }),
  );

function problemOf({ times, isCountFree, ...input }, objective, split) {
  const rows = times.map((row) => [...row.entries()].filter(([, time]) => time < Infinity).sort((a, b) => a[1] - b[1]));
  return {
    objective,
    split,
    siteCount: input.capacities.length,
    start: Int32Array.from(range(rows.length + 1), (person) => rows.slice(0, person).flat().length),
    site: Int32Array.from(rows.flat(), ([site]) => site),
    cost: Float64Array.from(rows.flat(), ([, time]) => time),
    weights: Float64Array.from(input.weights),
    loads: Float64Array.from(input.loads),
    capacities: Float64Array.from(input.capacities),
    openingCosts: Float64Array.from(input.openingCosts, (cost, site) => (input.existing.includes(site) ? 0 : cost)),
    existing: input.existing,
    open: objective === "fewest" || (objective === "cost" && isCountFree) ? undefined : input.open,
  };
}

function scoreOf({ objective, weights, openingCosts }, times, sites, shares) {
  if (objective === "fewest") return sites.length;
  if (objective === "worst") return Math.max(0, ...shares.map(({ person, site }) => times[person][site]));
  if (objective === "covered") return sum(weights) - sum(shares.map(({ person, share }) => weights[person] * share));
  const total = sum(shares.map(({ person, site, share }) => weights[person] * times[person][site] * share));
  return objective === "cost" ? total + sum(sites.map((site) => openingCosts[site])) : total;
}

/** Tries every set of sites, and every site for each person or, if they are split, for each unit of their load. */
function exhaustive(problem, times) {
  const { siteCount, loads, split, existing, open, objective } = problem;
  const pieces = [...loads].flatMap((load, person) =>
    split && load > 0
      ? range(load).map((unit) => ({ person, unit, load: 1, share: 1 / load }))
      : [{ person, load, share: 1 }],
  );
  let best = Infinity;
  for (const mask of range(2 ** siteCount)) {
    const sites = range(siteCount).filter((site) => mask & (1 << site));
    if (sites.length !== (open ?? sites.length) || !existing.every((site) => sites.includes(site))) continue;
    const room = [...problem.capacities];
    const place = (at, shares, last) => {
      if (at === pieces.length) {
        best = Math.min(best, scoreOf(problem, times, sites, shares));
        return;
      }
      const { person, unit, load, share } = pieces[at];
      if (objective === "covered") place(at + 1, shares, siteCount);
      for (const site of sites) {
        if (times[person][site] === Infinity || load > room[site] || (unit > 0 && site < last)) continue;
        room[site] -= load;
        place(at + 1, [...shares, { person, site, share }], site);
        room[site] += load;
      }
    };
    place(0, [], 0);
  }
  return best;
}

function expectToHold(problem, times, { sites, shares, value }) {
  expect(sites).toEqual(expect.arrayContaining(problem.existing));
  expect(new Set(sites).size).toBe(problem.open ?? sites.length);
  expect(shares.every(({ person, site }) => sites.includes(site) && times[person][site] < Infinity)).toBe(true);
  expect(problem.split || shares.every(({ share }) => share === 1)).toBe(true);
  for (const site of sites) {
    const held = shares
      .filter((share) => share.site === site)
      .map(({ person, share }) => problem.loads[person] * share);
    expect(sum(held)).toBeLessThanOrEqual(problem.capacities[site] + 1e-9);
  }
  for (const person of times.keys()) {
    const served = sum(shares.filter((share) => share.person === person).map(({ share }) => share));
    if (problem.objective === "covered") expect(served).toBeLessThan(1 + 1e-9);
    else expect(served).toBeCloseTo(1, 9);
  }
  expect(scoreOf(problem, times, sites, shares)).toBeCloseTo(value, 6);
}

const solve = (problem, seconds = Infinity) => solveCapacitated(problem, new Clock(seconds, () => ""));

describe.each([false, true])("with split %s", (split) => {
  it.each(["total", "cost", "worst", "covered", "fewest"])("%s agrees with exhaustive search", async (objective) => {
    const property = fc.asyncProperty(inputs(split), async (input) => {
      const problem = problemOf(input, objective, split);
      const best = exhaustive(problem, input.times);
      const [plan, hasty] = [await solve(problem), await solve(problem, 0)];
      if (best === Infinity) return void expect(plan).toEqual({ isProved: true });
      expectToHold(problem, input.times, plan);
      expect(plan.value).toBeCloseTo(best, 6);
      expect(plan.bound).toBe(plan.value);
      if (!("sites" in hasty)) return void expect(hasty.isProved).toBe(false);
      expectToHold(problem, input.times, hasty);
      expect(hasty.bound).toBeLessThan(best + 1e-6);
    });
    await fc.assert(property, seeded(150));
  });
});

it("keeps to capacities and claims no false bound when one unit in 10^13 matters", async () => {
  const property = fc.asyncProperty(inputs(false), async (input) => {
    const times = input.times.map((row) => row.map((time) => (time % 3) * 1e12 + time || (time && Infinity)));
    const loads = input.loads.map((load, person) => load * 1e10 + (person % 2));
    const capacities = input.capacities.map((capacity) => capacity * 1e10);
    const problem = problemOf({ ...input, times, loads, capacities }, "cost", false);
    const [plan, best] = [await solve(problem), exhaustive(problem, times)];
    expect("sites" in plan).toBe(best < Infinity);
    if (!("sites" in plan)) return;
    expectToHold(problem, times, plan);
    expect(plan.bound).toBeLessThanOrEqual(best);
  });
  await fc.assert(property, seeded(150));
});

it.each(["worst", "covered", "fewest"])("sends people to near sites for %s", async (objective) => {
  const times = [
    [1, 2],
    [2, 1],
    [1, 5],
    [9, 9],
  ];
  const input = { times, weights: [1, 1, 1, 1], loads: [1, 1, 1, 1], capacities: [2, 2], openingCosts: [0, 0] };
  const plan = await solve(problemOf({ ...input, existing: [], open: 2 }, objective, false));
  expect(plan.shares.map(({ site }) => site)).toEqual([0, 1, 0, 1]);
});
