/**
 * source: the least time by which an order can be bought within its budget.
 *
 * A search runs from the customer against the links, so it meets the stores in the order in which their parcels would
 * arrive. More stores can only make the cheapest purchase cheaper, so the first affordable time is the answer and the
 * search stops there. An order that all the stock in reach could not meet is turned down without one.
 */

import { type Graph, isTwoWay } from "../../network/graph.js";
import { strongParts } from "../../network/parts.js";
import { type AtPlace, indexByPlace } from "../../search/at-place.js";
import type { Search } from "../../search/search.js";
import { SearchSeries } from "../../search/series.js";
import { Basket, type Stock } from "./basket.js";

/** Stores, cheapest first. */
export interface Stores extends Stock {
  readonly places: Int32Array;
}

/** `stores` must be cheapest first, with scaled prices. */
export function storesOf(stores: readonly { place: number; stock: number; price: number }[]): Stores {
  return {
    places: new Int32Array(stores.map(({ place }) => place)),
    units: new Float64Array(stores.map(({ stock }) => stock)),
    prices: new Float64Array(stores.map(({ price }) => price)),
  };
}

export class SourceSolver {
  private readonly series: SearchSeries;
  private readonly storesAt: AtPlace;
  private readonly basket: Basket;
  private readonly everything: Supply;
  /** What can reach each part of the network, where an order has had to find out. */
  private readonly supplies = new Map<number, Supply>();
  private search: Search | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly stores: Stores,
    customers: readonly number[],
  ) {
    this.series = new SearchSeries(graph, "backward", {
      origins: customers,
      targets: stores.places,
      searches: customers.length,
    });
    this.storesAt = indexByPlace(graph.size, stores.places);
    this.basket = new Basket(stores);
    this.everything = new Supply(stores, () => true);
  }

  /** The least time at which `quantity` units reach `customer` for at most `budget`, which is finite; or Infinity. */
  soonest(customer: number, quantity: number, budget: number): number {
    const supply = (this.supplies.size > 0 && this.supplies.get(this.partOf(customer))) || this.everything;
    if (supply.cost(quantity) > budget) return Infinity;
    this.basket.reset(quantity);
    this.search = this.series.from([customer]);
    const time = quantity === 0 ? 0 : this.shopUntil(this.search, budget);
    if (time === Infinity) this.supplyOf(customer, this.search);
    return time;
  }

  /** The cheapest purchase at the time that `soonest` has just found. */
  purchase(): { cost: number; parcels: { store: number; quantity: number; time: number }[] } {
    const timeOf = (store: number): number => this.search?.timeTo(this.stores.places[store]) ?? 0;
    const parcels = this.basket.purchases().map(({ store, quantity }) => ({ store, quantity, time: timeOf(store) }));
    return { cost: this.basket.cost, parcels };
  }

  /** Goes on from the last `purchase`, and lists each later time at which its cost falls. */
  tradeoff(quantity: number): { time: number; cost: number }[] {
    const falls: { time: number; cost: number }[] = [];
    const least = this.everything.cost(quantity);
    while (this.search && this.basket.cost > least) {
      const time = this.shopUntil(this.search, this.basket.cost - 1);
      if (time === Infinity) break;
      falls.push({ time, cost: this.basket.cost });
    }
    return falls;
  }

  /** All the stock that can ever reach `customer`. `finished` is a search from there that has run to its end. */
  supplyOf(customer: number, finished?: Search): Supply {
    const part = this.partOf(customer);
    let supply = this.supplies.get(part);
    if (!supply) {
      supply = new Supply(this.stores, this.reachOf(customer, finished));
      this.supplies.set(part, supply);
    }
    return supply;
  }

  /** Offers stores to the basket until it costs at most `budget`, and then the rest of those that arrive at that time. */
  private shopUntil(search: Search, budget: number): number {
    const { basket } = this;
    const { first, next } = this.storesAt;
    let time = Infinity;
    for (let place = search.next(); place >= 0; place = search.next(time)) {
      if (first[place] < 0) continue;
      for (let store = first[place]; store >= 0; store = next[store]) basket.offer(store);
      if (basket.cost <= budget) time = search.radius;
    }
    return time;
  }

  /** Tells which stores' places can reach `customer`. */
  private reachOf(customer: number, finished: Search | undefined): (place: number) => boolean {
    if (this.graph.stopovers && isTwoWay(this.graph)) return (place) => this.partOf(place) === this.partOf(customer);
    const search = finished ?? this.series.from([customer]);
    return (place) => search.timeTo(place) < Infinity;
  }

  /** Places of one part are reached by the same stores. */
  private partOf(place: number): number {
    return this.graph.stopovers ? strongParts(this.graph).ofPlace[place] : place;
  }
}

/** The stock of some of the stores, with running totals, to price an order in O(log stores). */
export class Supply {
  /** Before each store, cheapest first, and after the last. */
  private readonly unitsBefore = [0];
  private readonly costBefore = [0];
  private readonly prices: number[] = [];

  constructor({ places, units, prices }: Stores, includes: (place: number) => boolean) {
    for (let store = 0; store < places.length; store++) {
      if (!includes(places[store])) continue;
      this.unitsBefore.push(this.unitsBefore[this.prices.length] + units[store]);
      this.costBefore.push(this.costBefore[this.prices.length] + units[store] * prices[store]);
      this.prices.push(prices[store]);
    }
  }

  get units(): number {
    return this.unitsBefore[this.prices.length];
  }

  /** The least that `quantity` units cost; Infinity if there are not so many. */
  cost(quantity: number): number {
    if (quantity > this.units) return Infinity;
    if (quantity === 0) return 0;
    let last = 0;
    for (let high = this.prices.length - 1; last < high; ) {
      const middle = (last + high) >> 1;
      if (this.unitsBefore[middle + 1] >= quantity) high = middle;
      else last = middle + 1;
    }
    return this.costBefore[last] + (quantity - this.unitsBefore[last]) * this.prices[last];
  }
}
