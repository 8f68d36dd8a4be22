import fc from "fast-check";
import { expect, test } from "vitest";
import { cover, Network, route } from "../../../src/index.js";
import { dice, gridLinks, lexically, orNull, picks, seeded, tripTime, worlds } from "../../support/random.js";

test("1.1 + 2.2 is within 3.3 and not under it", () => {
  const network = Network.from([
    { from: "A", to: "B", cost: 1.1 },
    { from: "B", to: "C", cost: 2.2 },
  ]);
  const covers = (limit) => cover(network, { sites: ["C"], people: ["A"], ...limit }).providers[0].covers;
  expect([{ within: 3.3 }, { under: 3.3 }, { under: 3.300001 }, { within: 3.299999 }].map(covers)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a round trip goes to one site, which need be nearest neither there nor back", () => {
  const trips = { there: [1, 9], back: [9, 1], fair: [5, 5] };
  const links = Object.entries(trips).map(([site, [cost, reverseCost]]) => ({
    from: "home",
    to: site,
    cost,
    reverseCost,
  }));
  const [provider] = cover(Network.from(links), { sites: Object.keys(trips), people: ["home"] }).providers;
  expect(provider.farthest).toMatchObject({ site: "fair", time: 5 });
});

test("it agrees with measuring every person to every site", () => {
  const questions = fc.record({
    offers: fc.array(picks(1, 6), { minLength: 1, maxLength: 3 }),
    people: fc.option(picks(1, 6), { nil: undefined }),
    trip: fc.constantFrom("both", "both", "there", "back"),
    limit: fc.option(fc.tuple(fc.constantFrom("under", "within"), fc.nat(45)), { nil: undefined }),
  });
  const property = fc.property(worlds, questions, (world, { offers, trip, limit, ...question }) => {
    const { names } = world;
    const homes = question.people?.map((pick) => pick % names.length) ?? [...names.keys()];
    const personName = (person) => (question.people ? `h${person}` : names[person]);
    const isNear = (time) => (limit?.[0] === "under" ? time < limit[1] : time <= (limit?.[1] ?? Number.MAX_VALUE));
    const expected = offers
      .map((offer, provider) => {
        const reaches = homes.map((home, person) => {
          const [time, site] = offer
            .map((pick, site) => [tripTime(world, trip, home, pick % names.length), site])
            .sort(lexically)[0];
          return {
            order: [-time, person],
            near: isNear(time),
            person: personName(person),
            site: time < Infinity ? `s${site}` : null,
            time: orNull(time),
          };
        });
        reaches.sort((a, b) => lexically(a.order, b.order));
        const [farthest, ...uncovered] = [reaches[0], ...reaches.filter(({ near }) => !near)].map(
          ({ person, site, time }) => ({ person, site, time }),
        );
        return {
          order: [-reaches[0].order[0], provider],
          result: { name: `p${provider}`, covers: uncovered.length === 0, worst: farthest.time, farthest, uncovered },
        };
      })
      .sort((a, b) => lexically(a.order, b.order));

    const sites = offers.flatMap((offer, provider) =>
      offer.map((pick, site) => ({ provider: `p${provider}`, name: `s${site}`, place: names[pick % names.length] })),
    );
    const people = question.people && homes.map((home, person) => ({ name: personName(person), place: names[home] }));
    const options = { sites, people, trip, ...(limit && { [limit[0]]: limit[1] / 10 }) };
    const result = cover(world.network, options);
    expect(result.providers).toMatchObject(expected.map(({ result }) => result));
    expect(result.reason === undefined).toBe(expected[0].result.covers);
    expect(cover(world.reordered, { ...options, sites: sites.toReversed(), people: people?.toReversed() })).toEqual(
      result,
    );
  });
  fc.assert(property, seeded(1500));
});

test("many providers on a large one-way network, which brings in shortcuts, agree with single routes", () => {
  const roll = dice(3);
  const network = Network.from(gridLinks(60, roll, { oneWay: true }));
  const people = Array.from({ length: 8 }, (_, person) => ({ name: `h${person}`, place: roll(3600) }));
  const sites = Array.from({ length: 360 }, (_, site) => ({ provider: `p${site % 120}`, place: roll(3600) }));
  const time = (from, to) => route(network, { from, to }).cost ?? Infinity;
  const { providers } = cover(network, { people, sites, under: 0 });
  for (const provider of ["p0", "p60", "p119"]) {
    const own = sites.filter((site) => site.provider === provider);
    const times = people.map(({ name, place }) => [
      name,
      Math.min(...own.map((site) => Math.max(time(place, site.place), time(site.place, place)))),
    ]);
    const { uncovered } = providers.find(({ name }) => name === provider);
    expect(new Map(uncovered.map(({ person, time }) => [person, time ?? Infinity]))).toEqual(new Map(times));
  }
});
