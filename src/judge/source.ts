/** Codeforces 730 C. */

import { MOST_UNITS } from "../questions/source/basket.js";
import { SourceSolver, type Stores, storesOf } from "../questions/source/solver.js";
import { type LinkForm, readCounts, readGraph, readPlace } from "./network.js";
import type { Numbers } from "./numbers.js";

const FORM: LinkForm = { base: 1, directed: false, costs: false };

export function judgeSource(input: Numbers): string[] {
  const { places, links } = readCounts(input, FORM);
  const graph = readGraph(input, places, links, FORM);
  const stores = readStores(input, places);
  const orders = input.count("the number of orders", 3);
  const solver = new SourceSolver(graph, stores, orders);
  const lines = Array.from({ length: orders }, () => {
    const customer = readPlace(input, "the city of an order", places, FORM);
    const time = solver.soonest(customer, input.next("a quantity", 0, MOST_UNITS), input.next("a budget"));
    return time === Infinity ? "-1" : String(time);
  });
  input.expectEnd();
  return lines;
}

function readStores(input: Numbers, places: number): Stores {
  const stores = Array.from({ length: input.count("the number of stores", 3) }, () => ({
    place: readPlace(input, "the city of a store", places, FORM),
    stock: input.next("the stock of a store"),
    price: input.next("a price"),
  }));
  return storesOf(stores.sort((a, b) => a.price - b.price));
}
