import fc from "fast-check";
import { expect, test } from "vitest";
import { Network, spread } from "../../../src/index.js";
import { costOfLegs, lexically, picks, seeded, tenths, worlds } from "../../support/random.js";

const line = Network.from([
  { from: "A", to: "B", cost: 1 },
  { from: "B", to: "C", cost: 2 },
  { from: "X", to: "Y", cost: 1 },
]);

test("teams may share a start and stay put", () => {
  const teams = ["red", "blue"].map((name) => ({ name, place: "A" }));
  expect(spread(line, { teams })).toMatchObject({
    time: 1,
    assignments: [
      { team: "blue", site: "A", time: 0 },
      { team: "red", site: "B", time: 1 },
    ],
  });
});

test("two rows at one place are two sites", () => {
  expect(spread(line, { teams: ["A", "A"], sites: ["B", "B", "C"] })).toMatchObject({ time: 1, total: 2 });
});

test.each([
  [{ teams: ["A", "X"], sites: ["B", "C"] }, "At most 1 site can be held, not 2: no site is left within reach of X."],
  [
    { teams: ["A", "B"], sites: ["C"] },
    "At most 1 site can be held, not 2: there are no more sites, so B would have none.",
  ],
  [{ teams: ["A"], atLeast: 2 }, "At most 1 site can be held, not 2: there are no more teams."],
])("with no answer it gives the most that can be held: %j", (options, reason) => {
  expect(spread(line, options)).toMatchObject({ found: false, time: null, most: 1, reason });
});

/** Every way of giving the teams different sites, or none (Infinity, which sorts last). */
function* postings(teams, sites, taken = []) {
  if (taken.length === teams) return yield taken;
  for (const site of [...Array(sites).keys(), Infinity]) {
    if (site === Infinity || !taken.includes(site)) yield* postings(teams, sites, [...taken, site]);
  }
}

test("it agrees with trying every posting: least time, then least travel, then first names", () => {
  const questions = fc.record({
    teams: picks(1, 5),
    sites: fc.option(picks(1, 6), { nil: undefined }),
    atLeast: fc.option(fc.nat(6), { nil: undefined }),
  });
  const property = fc.property(worlds, questions, (world, question) => {
    const { names, times } = world;
    const starts = question.teams.slice(0, question.sites ? 5 : 4).map((pick) => pick % names.length);
    const places = question.sites?.map((pick) => pick % names.length) ?? [...names.keys()];
    const wanted = question.atLeast ?? starts.length;
    let [best, most] = [undefined, 0];
    for (const plan of postings(starts.length, places.length)) {
      const trips = plan.flatMap((site, team) => (site === Infinity ? [] : times[starts[team]][places[site]]));
      if (trips.includes(Infinity)) continue;
      most = Math.max(most, trips.length);
      const merit = [Math.max(0, ...trips), trips.reduce((a, b) => a + b, 0), ...plan];
      if (trips.length === wanted && (!best || lexically(merit, best) < 0)) best = merit;
    }

    const teams = starts.map((start, team) => ({ name: `t${team}`, place: names[start] }));
    const sites = question.sites && places.map((place, site) => ({ name: `s${site}`, place: names[place] }));
    const result = spread(world.network, { teams, sites, atLeast: question.atLeast, routes: true });
    expect(
      spread(world.reordered, {
        teams: teams.toReversed(),
        sites: sites?.toReversed(),
        atLeast: question.atLeast,
        routes: true,
      }),
    ).toEqual(result);
    if (!best) return void expect(result).toMatchObject({ found: false, most });

    const [time, total, ...plan] = best;
    expect([tenths(result.time), tenths(result.total)]).toEqual([time, total]);
    const posted = plan.flatMap((site, team) => (site === Infinity ? [] : { team, site }));
    expect(result.assignments.map(({ team, site }) => [team, site])).toEqual(
      posted.map(({ team, site }) => [`t${team}`, sites ? `s${site}` : names[site]]),
    );
    for (const [index, { team, site }] of posted.entries()) {
      const { time, legs } = result.assignments[index];
      expect([tenths(time), costOfLegs(world, legs, starts[team], places[site])]).toEqual(
        Array(2).fill(times[starts[team]][places[site]]),
      );
    }
    expect(result.staying).toHaveLength(starts.length - wanted);
  });
  fc.assert(property, seeded(1500));
});
