import { checkAmount, checkFlag, checkWhole } from "../../check.js";
import { LimitError } from "../../errors.js";
import { beyondExactRange, decimalsOf, largestExact, scaledBound, toDecimal, toScaled } from "../../network/decimal.js";
import { comparePlaces, type Graph } from "../../network/graph.js";
import type { Network } from "../../network/network.js";
import { compareNames } from "../../network/order.js";
import type { Step } from "../../search/way.js";
import { counted, grouped } from "../../words.js";
import { legsOf, Router } from "../legs.js";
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

type Purchase = OrderResult["purchases"][0];
type PricedStore = Placed & { stock: number; price: number };

/** What all the orders of one call share. */
interface Sourcing {
  readonly graph: Graph;
  readonly stores: readonly PricedStore[];
  readonly priceDecimals: number;
  readonly solver: SourceSolver;
  readonly spots: readonly Spot[];
  readonly tradeoff: boolean | undefined;
}

/** The answer to `source` before any way is traced: legs take far more time and memory than all the rest. */
export interface SourcePlan {
  readonly result: SourceResult;
  readonly graph: Graph;
  /** The order with this index, and with what `legsFrom` makes of each parcel's way, if the options call for routes. */
  routed<L>(index: number, legsFrom: (steps: Step[]) => L[]): Routed<L>;
}

type Routed<L> = Omit<OrderResult, "purchases"> & { purchases: (Omit<Purchase, "legs"> & { legs?: L[] })[] };

/** For each order, the least time by which it can be bought within its budget, and the cheapest purchase by then. */
export function source(network: Network, options: SourceOptions): SourceResult {
  return withLegs(planSource(network, options), Infinity);
}

/** The result of a plan, with the legs of its first `count` orders. */
export function withLegs({ result, graph, routed }: SourcePlan, count: number): SourceResult {
  const legsFrom = (steps: Step[]): Leg[] => legsOf(graph, steps);
  return { ...result, orders: result.orders.map((order, index) => (index < count ? routed(index, legsFrom) : order)) };
}

export function planSource(network: Network, options: SourceOptions): SourcePlan {
  const placing = new Placing(network, "source", options, ["stores", "orders", "tradeoff", "routes", "details"]);
  const storeRows = placing.table(options.stores, "stores", "start");
  const orders = placing.table(options.orders, "orders", "end");
  const graph = placing.graph();
  const { stores, priceDecimals } = cheapestFirst(graph, storeRows);
  const tradeoff = checkFlag(options.tradeoff, "source: tradeoff");
  const solver = new SourceSolver(
    graph,
    storesOf(stores),
    orders.map(({ place }) => place),
  );
  const spots = stores.map((store) => spotOfRow(graph, store));
  const sourcing = { graph, stores, spots, priceDecimals, solver, tradeoff };

  const filled = orders.map((order, index) => {
    options.onProgress?.("Sourcing orders", index, orders.length);
    return fill(order, sourcing);
  });
  const result: SourceResult = { orders: filled.map(({ order }) => order) };
  if (options.details) result.details = { stores: stores.map((store) => namedSpot(graph, store)) };

  const router = Router.ifWanted(graph, "backward", options);
  const routed = <L>(index: number, legsFrom: (steps: Step[]) => L[]): Routed<L> => {
    const { order, customer, origins } = filled[index];
    if (!router) return order as Routed<never>;
    const purchases = order.purchases.map((purchase, parcel) => ({
      ...purchase,
      legs: legsFrom(router.steps(customer, origins[parcel])),
    }));
    return { ...order, purchases };
  };
  return { result: { ...result, ...placing.notes() }, graph, routed };
}

/** An order's result, with the place of its customer and those from which its purchases come. */
interface Filled {
  readonly order: OrderResult;
  readonly customer: number;
  readonly origins: readonly number[];
}

function fill(order: Placed<Order>, sourcing: Sourcing): Filled {
  const { graph, priceDecimals, solver } = sourcing;
  const asTime = (scaled: number): number => toDecimal(scaled, graph.decimals);
  const asMoney = (scaled: number): number => toDecimal(scaled, priceDecimals);
  const { name, place } = order;
  const { quantity, budget } = termsOf(order, priceDecimals);
  const to = spotOfRow(graph, order);

  const time = solver.soonest(place, quantity, budget);
  if (time === Infinity) {
    const why = whyNot(order, solver.supplyOf(place), asMoney);
    const unmet = { name, found: false, time: null, cost: null, quantity, to, purchases: [], ...why };
    return { order: unmet, customer: place, origins: [] };
  }
  const { cost, parcels } = solver.purchase();
  const purchases = parcels.map((parcel) => purchaseOf(parcel, sourcing));
  const result: OrderResult = { name, found: true, time: asTime(time), cost: asMoney(cost), quantity, to, purchases };
  if (sourcing.tradeoff) {
    result.tradeoff = solver.tradeoff(quantity).map((fall) => ({ time: asTime(fall.time), cost: asMoney(fall.cost) }));
  }
  return { order: result, customer: place, origins: parcels.map(({ store }) => sourcing.stores[store].place) };
}

function purchaseOf(
  parcel: { store: number; quantity: number; time: number },
  { graph, stores, spots, priceDecimals }: Sourcing,
): Purchase {
  const store = stores[parcel.store];
  return {
    store: store.name,
    quantity: parcel.quantity,
    price: toDecimal(store.price, priceDecimals),
    time: toDecimal(parcel.time, graph.decimals),
    from: { ...spots[parcel.store] },
  };
}

/** The stores by price and then by name, with their prices scaled. */
function cheapestFirst(graph: Graph, rows: readonly Placed<Store>[]): { stores: PricedStore[]; priceDecimals: number } {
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
