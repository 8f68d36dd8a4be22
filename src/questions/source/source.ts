import { checkAmount, checkFlag, checkWhole } from "../../check.js";
import { LimitError } from "../../errors.js";
import { beyondExactRange, decimalsOf, largestExact, scaledBound, toDecimal, toScaled } from "../../network/decimal.js";
import { comparePlaces, type Graph } from "../../network/graph.js";
import type { Network } from "../../network/network.js";
import { compareNames } from "../../network/order.js";
import { counted, grouped } from "../../words.js";
import { Router } from "../legs.js";
import { Placing } from "../placing.js";
import { namedSpot, type Placed, spotOfRow } from "../roster.js";
import type { Leg, NamedSpot, Order, PlanOptions, Result, Spot, Store } from "../types.js";
import { MOST_UNITS } from "./basket.js";
import { SourceSolver, type Supply, storesOf } from "./solver.js";

export interface SourceOptions extends PlanOptions {
  stores: Iterable<Store>;
  /** They are independent: none uses up stock. */
  orders: Iterable<Order>;
  /** Also list each later time at which an order's cost falls. */
  tradeoff?: boolean;
}

export interface OrderResult {
  name: string;
  found: boolean;
  time: number | null;
  cost: number | null;
  quantity: number;
  to: Spot;
  /** Cheapest first. */
  purchases: { store: string; quantity: number; price: number; time: number; from: Spot; legs?: Leg[] }[];
  tradeoff?: { time: number; cost: number }[];
  reason?: string;
  /** Without an answer: the units that can reach the customer and, if those are enough, the least they cost. */
  stockInReach?: number;
  leastBudget?: number | null;
}

export interface SourceResult extends Result {
  /** In the order given. */
  orders: OrderResult[];
  /** @internal */
  details?: { stores: NamedSpot[] };
}

/** For each order, the least time by which it can be bought within its budget, and the cheapest purchase by then. */
export function source(network: Network, options: SourceOptions): SourceResult {
  const placing = new Placing(network, "source", options, ["stores", "orders", "tradeoff", "routes", "details"]);
  const storeRows = placing.table(options.stores, "stores");
  const orders = placing.table(options.orders, "orders");
  const graph = placing.graph();
  const { stores, priceDecimals } = cheapestFirst(graph, storeRows);
  const tradeoff = checkFlag(options.tradeoff, "source: tradeoff");
  const router = Router.ifWanted(graph, "backward", options);
  const solver = new SourceSolver(graph, storesOf(stores), orders.length);
  const asTime = (scaled: number): number => toDecimal(scaled, graph.decimals);
  const asMoney = (scaled: number): number => toDecimal(scaled, priceDecimals);

  const results = orders.map((order, index): OrderResult => {
    options.onProgress?.("Sourcing orders", index, orders.length);
    const { name, place } = order;
    const { quantity, budget } = termsOf(order, priceDecimals);
    const about = { quantity, to: spotOfRow(graph, order) };
    const time = solver.soonest(place, quantity, budget);
    if (time === Infinity) {
      return {
        name,
        found: false,
        time: null,
        cost: null,
        ...about,
        purchases: [],
        ...whyNot(order, solver.supplyOf(place), asMoney),
      };
    }
    const { cost, parcels } = solver.purchase();
    const purchases = parcels.map((parcel) => {
      const store = stores[parcel.store];
      return {
        store: store.name,
        quantity: parcel.quantity,
        price: asMoney(store.price),
        time: asTime(parcel.time),
        from: spotOfRow(graph, store),
        ...(router && { legs: router.legs(place, store.place) }),
      };
    });
    const later =
      tradeoff && solver.tradeoff(quantity).map((fall) => ({ time: asTime(fall.time), cost: asMoney(fall.cost) }));
    return {
      name,
      found: true,
      time: asTime(time),
      cost: asMoney(cost),
      ...about,
      purchases,
      ...(later && { tradeoff: later }),
    };
  });
  const details = options.details && { details: { stores: stores.map((store) => namedSpot(graph, store)) } };
  return { orders: results, ...details, ...placing.notes() };
}

/** The stores by price and then by name, with their prices scaled. */
function cheapestFirst(
  graph: Graph,
  rows: readonly Placed<Store>[],
): { stores: (Placed & { stock: number; price: number })[]; priceDecimals: number } {
  const priceDecimals = decimalsOf(rows.map(({ row, cite }) => checkAmount(row.price, `${cite}: price`)));
  const stores = rows.map(({ row, name, place, cite }) => {
    const price = toScaled(row.price, priceDecimals);
    if (price > largestExact(priceDecimals)) throw beyondExactRange(`${cite}: the price ${row.price}`, priceDecimals);
    return { row, name, place, cite, price, stock: checkWhole(row.stock, `${cite}: stock`) };
  });
  stores.sort(
    (a, b) =>
      a.price - b.price || compareNames(a.name, b.name) || comparePlaces(graph, a.place, b.place) || b.stock - a.stock,
  );
  return { stores, priceDecimals };
}

function termsOf({ row, cite }: Placed<Order>, priceDecimals: number): { quantity: number; budget: number } {
  const quantity = checkWhole(row.quantity, `${cite}: quantity`);
  if (quantity > MOST_UNITS)
    throw new LimitError(
      `${cite}: the quantity ${quantity} is over the limit of ${grouped(MOST_UNITS)}. Count in a larger unit.`,
    );
  if (row.budget === undefined || row.budget === Infinity) return { quantity, budget: Number.MAX_VALUE };
  return { quantity, budget: scaledBound(checkAmount(row.budget, `${cite}: budget`), priceDecimals) };
}

function whyNot(
  { name, row }: Placed<Order>,
  supply: Supply,
  asMoney: (scaled: number) => number,
): Pick<OrderResult, "reason" | "stockInReach" | "leastBudget"> {
  const stockInReach = supply.units;
  if (stockInReach < row.quantity) {
    const reason = `Only ${counted(stockInReach, "unit")} can reach ${name}, not ${grouped(row.quantity)}.`;
    return { reason, stockInReach, leastBudget: null };
  }
  const leastBudget = asMoney(supply.cost(row.quantity));
  const reason = `The least budget that buys ${counted(row.quantity, "unit")} for ${name} is ${leastBudget}, not ${row.budget}.`;
  return { reason, stockInReach, leastBudget };
}
