import fc from "fast-check";
import { expect, test } from "vitest";
import { Network, source } from "../../../src/index.js";
import { costOfLegs, dice, seeded, tenths, worlds } from "../../support/random.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The cost of the cheapest units of each product among `rows`. */
function costFrom(rows, wanted) {
  return sum(
    [...wanted].map(([product, quantity]) => {
      const units = rows.flatMap((row) => (row.product === product ? Array(row.stock).fill(tenths(row.price)) : []));
      return units.length < quantity ? Infinity : sum(units.sort((a, b) => a - b).slice(0, quantity));
    }),
  );
}

/** [stores, cost] of the best of all sets of stores. */
function fewestFrom(rows, wanted, budget) {
  const names = [...new Set(rows.map(({ name }) => name))];
  let best = [Infinity, Infinity];
  for (let set = 0; set < 1 << names.length; set++) {
    const some = names.filter((_, index) => (set >> index) & 1);
    if (some.length > best[0]) continue;
    const cost = costFrom(
      rows.filter(({ name }) => some.includes(name)),
      wanted,
    );
    if (cost <= budget && (some.length < best[0] || cost < best[1])) best = [some.length, cost];
  }
  return best;
}

test("every mix of products, shared stock and fewest parcels agrees with exhaustive search, and its plan holds", () => {
  const flags = fc.record({ products: fc.boolean(), sharedStock: fc.boolean(), fewestParcels: fc.boolean() });
  const property = fc.property(worlds, flags, fc.nat(), (world, { products, ...asked }, seed) => {
    const roll = dice(seed);
    const { names, times } = world;
    const product = (kinds) => (products ? `p${roll(kinds)}` : undefined);
    const stores = Array.from({ length: 1 + roll(7) }, (_, index) => {
      const place = names[roll(names.length)];
      return Array.from({ length: 1 + roll(4) }, (_, row) => ({
        name: `s${index}`,
        place,
        product: product(3),
        stock: roll(6),
        price: (4 * roll(4) + row) / 10,
      }));
    }).flat();
    const orders = Array.from({ length: 1 + roll(4) }, (_, index) => {
      const order = {
        name: `o${index}`,
        place: names[roll(names.length)],
        budget: roll(3) ? roll(90) / 10 : undefined,
      };
      return Array.from({ length: products ? 1 + roll(3) : 1 }, () => ({
        ...order,
        product: product(roll(9) ? 3 : 4),
        quantity: roll(products ? 5 : 12),
      }));
    });
    const options = { ...asked, stores, orders: orders.flat(), tradeoff: true, routes: true };
    const result = source(world.network, options);
    expect(source(world.reordered, { ...options, stores: stores.toReversed() })).toEqual(result);
    expect(result.orders.length).toBe(orders.length);

    let stock = structuredClone(stores);
    for (const [index, answer] of result.orders.entries()) {
      if (!asked.sharedStock) stock = structuredClone(stores);
      const [first] = orders[index];
      const budget = first.budget === undefined ? Number.MAX_VALUE : tenths(first.budget);
      const wanted = new Map();
      for (const line of orders[index]) wanted.set(line.product, (wanted.get(line.product) ?? 0) + line.quantity);
      const customer = names.indexOf(first.place);
      const arrival = (row) => times[names.indexOf(row.place)][customer];
      const by = (time) => stock.filter((row) => arrival(row) <= time);
      const moments = [...new Set([0, ...stock.map(arrival)])].filter(Number.isFinite).sort((a, b) => a - b);
      const costs = moments.map((moment) => costFrom(by(moment), wanted));
      const at = costs.findIndex((cost) => cost <= budget);
      if (at < 0) {
        const inReach = (kind) => sum(by(moments.at(-1)).map((row) => (row.product === kind ? row.stock : 0)));
        const short = [...wanted].map(([kind, quantity]) => [kind, quantity - inReach(kind)]).filter(([, n]) => n > 0);
        expect([answer.found, tenths(answer.leastBudget)]).toEqual([false, costs.at(-1)]);
        expect(answer.stockInReach).toBe(sum([...wanted.keys()].map(inReach)));
        expect(answer.short?.map((line) => [line.product, line.missing])).toEqual(products ? short : undefined);
        continue;
      }
      const parcels = new Set(answer.purchases.map(({ store }) => store)).size;
      expect(tenths(answer.time)).toBe(moments[at]);
      expect(answer.parcels).toBe(products || asked.fewestParcels ? parcels : undefined);
      expect([parcels, tenths(answer.cost)]).toEqual(
        asked.fewestParcels ? fewestFrom(by(moments[at]), wanted, budget) : [parcels, costs[at]],
      );
      expect(answer.tradeoff.map(({ time, cost }) => [tenths(time), tenths(cost)])).toEqual(
        moments.flatMap((moment, step) => (step > at && costs[step] < costs[step - 1] ? [[moment, costs[step]]] : [])),
      );
      for (const part of answer.purchases) {
        const row = stock.find(
          ({ name, product, price }) => name === part.store && product === part.product && price === part.price,
        );
        row.stock -= part.quantity;
        wanted.set(part.product, wanted.get(part.product) - part.quantity);
        expect(row.stock).toBeGreaterThanOrEqual(0);
        expect(part.time).toBeLessThanOrEqual(answer.time);
        expect(costOfLegs(world, part.legs, names.indexOf(row.place), customer)).toBe(tenths(part.time));
      }
      expect([...wanted.values()].filter(Boolean)).toEqual([]);
      expect(sum(answer.purchases.map(({ quantity, price }) => quantity * tenths(price)))).toBe(tenths(answer.cost));
    }
  });
  fc.assert(property, seeded(600));
});

const network = Network.from([{ from: "Mall", to: "Home", cost: 1 }]);

test("the fewest parcels among many stores that all arrive together are those of exhaustive search", () => {
  const property = fc.property(fc.nat(), fc.constantFrom(1, 3, 6), fc.constantFrom(1, 3, 50), (seed, kinds, prices) => {
    const roll = dice(seed);
    const wanted = new Map(Array.from({ length: kinds }, (_, kind) => [`p${kind}`, 1 + roll(kinds > 1 ? 9 : 25)]));
    const stores = Array.from({ length: 10 }, (_, index) =>
      [...wanted.keys()]
        .filter(() => roll(4) > 0)
        .map((product) => ({ name: `s${index}`, place: "Mall", product, stock: 1 + roll(7), price: roll(prices) })),
    ).flat();
    const least = costFrom(stores, wanted);
    fc.pre(least < Infinity);
    const budget = least + 10 * roll(1 + 3 * prices);
    const orders = [...wanted].map(([product, quantity]) => ({
      name: "o",
      place: "Home",
      product,
      quantity,
      budget: budget / 10,
    }));
    const [answer] = source(network, { stores, orders, fewestParcels: true }).orders;
    expect([answer.parcels, tenths(answer.cost)]).toEqual(fewestFrom(stores, wanted, budget));
  });
  fc.assert(property, seeded(150));
});

const stores = [
  { place: "Mall", product: "nuts", stock: 5, price: 1 },
  { place: "Mall", product: "bolts", stock: 2, price: 3 },
];
const line = (product, quantity, more = {}) => ({ name: "A", place: "Home", product, quantity, ...more });
const reasons = (orders, more = {}) => source(network, { stores, orders, ...more }).orders.map(({ reason }) => reason);

test("a no says which product is short and by how much, or the least budget", () => {
  expect(reasons([line("nuts", 1), line("bolts", 5), line("glue", 1)])).toEqual([
    "Only 2 units of bolts can reach A, not 5: 3 short. No store lists glue, so A is 1 unit short.",
  ]);
  expect(reasons([line("nuts", 2), line("bolts", 1, { budget: 4 })])).toEqual([
    "The least budget that buys 2 units of nuts and 1 unit of bolts for A is 5, not 4.",
  ]);
  expect(reasons([line("nuts", 3), line("nuts", 3, { name: "B" })], { sharedStock: true })).toEqual([
    undefined,
    "Only 2 units of nuts can reach B after the earlier orders, not 3: 1 short.",
  ]);
});

test("lines that disagree, or lack a product, are refused where they stand", () => {
  const first = line("nuts", 1, { budget: 9, cite: "o.csv, line 2" });
  const refusal = (more) => () => reasons([first, line("bolts", 1, { cite: "o.csv, line 3", ...more })]);
  expect(refusal({ place: "Mall" })).toThrow(/line 3: .* another place .*line 2/);
  expect(refusal({ budget: 8 })).toThrow(/line 3: .* 8 here, but 9 at o.csv, line 2/);
  expect(refusal({ product: undefined })).toThrow(/line 3: the product is blank/);
});

test("products that only one table names change no answer", () => {
  const bare = (rows) => rows.map(({ product: _, ...row }) => row);
  const orders = [line("nuts", 6), line("bolts", 1)];
  const plain = source(network, { stores: bare(stores), orders: bare(orders) });
  expect(plain.orders.map(({ cost }) => cost)).toEqual([8, 1]);
  expect(source(network, { stores, orders: bare(orders) })).toEqual(plain);
  expect(source(network, { stores: bare(stores), orders })).toEqual(plain);
});
