/** Codeforces 730 C. */

import { MOST_UNITS } from "../questions/source/basket.js";
import { SourceSolver } from "../questions/source/solver.js";
import { type Offers, offersOf } from "../questions/source/supply.js";
import { type LinkForm, readCounts, readGraph, readPlace } from "./network.js";
import type { Numbers } from "./numbers.js";

const FORM: LinkForm = { base: 1, directed: false, costs: false };

export function judgeSource(input: Numbers): string[] {
  const { places, links } = readCounts(input, FORM);
  const graph = readGraph(input, places, links, FORM);
  const stores = readStores(input, places);
  const orders = Array.from({ length: input.count("the number of orders", 3) }, () => ({
    customer: readPlace(input, "the city of an order", places, FORM),
    quantity: input.next("a quantity", 0, MOST_UNITS),
    budget: input.next("a budget"),
  }));
  input.expectEnd();
  const solver = new SourceSolver(
    graph,
    stores,
    orders.map(({ customer }) => customer),
  );
  return orders.map(({ customer, quantity, budget }) => {
    const time = solver.soonest(customer, [{ product: 0, quantity }], budget);
    return time === Infinity ? "-1" : String(time);
  });
}

function readStores(input: Numbers, places: number): Offers {
  const stores = Array.from({ length: input.count("the number of stores", 3) }, () => ({
    place: readPlace(input, "the city of a store", places, FORM),
    stock: input.next("the stock of a store"),
    price: input.next("a price"),
    product: 0,
  }));
  return offersOf(stores.sort((a, b) => a.price - b.price));
}
