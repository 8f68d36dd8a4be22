import type { OrderResult, SourceResult } from "../../questions/source/source.js";
import { counted, grouped, listed, measured } from "../../words.js";
import type { Cell, Grid, Journey, Pin, Report, Value, View } from "../report.js";
import { pinsOf, viaWords } from "./common.js";
import { heading, wordingOf } from "./wording.js";

/** Text lists this many orders. */
export const LISTED_ORDERS = 250;

/** `currency` is that of the prices, where the table showed one. */
export function sourceReport(result: SourceResult, currency?: string, fewestParcels = false): Report {
  const { orders, unit, details, timetable } = result;
  const say = wordingOf(result);
  const nameOf = ({ name, to }: OrderResult): string => say.name(name, to);
  const met = orders.filter(({ found }) => found);
  const slowest = met.reduce((most, { time }) => Math.max(most, time ?? 0), 0);
  const sentence = ({ reason, quantity, name, to, time, cost, purchases, lines, parcels }: OrderResult): string => {
    const goods = lines
      ? listed(lines.map((line) => `${counted(line.quantity, "unit")} of ${line.product}`))
      : counted(quantity, "unit");
    const terms = `in ${say.cost(time ?? 0)} for ${measured(cost ?? 0, currency)}`;
    return (
      reason ??
      `${goods} can reach ${say.name(name, to)} ${terms}, from ${counted(parcels ?? purchases.length, "store")}.`
    );
  };
  const tally = `${grouped(met.length)} of ${counted(orders.length, "order")} can be met${met.length > 0 ? `, the slowest in ${say.cost(slowest)}` : ""}.`;
  const time = say.heading("Time");
  const cost = heading("Cost", currency);
  const price = heading("Price", currency);
  const several = orders.length > 1;
  const hasProducts = orders.some(({ lines }) => lines);
  const ifProducts = <T>(cell: T): T[] => (hasProducts ? [cell] : []);

  const text = (): (Grid | string)[] => {
    const listedOrders = orders.slice(0, LISTED_ORDERS);
    const listedMet = listedOrders.filter(({ found }) => found);
    const purchases: Grid = {
      columns: [
        "Order",
        time,
        cost,
        "Store",
        "At",
        ...ifProducts("Product"),
        "Units",
        price,
        say.heading(timetable ? "Takes" : "Arrives"),
        "Via",
      ],
      rows: listedMet.flatMap((order) =>
        order.purchases.map(({ store, from, product, quantity, price, time, legs }, index): Cell[] => [
          ...(several && index === 0
            ? [nameOf(order), say.cell(order.time), order.cost]
            : [undefined, undefined, undefined]),
          ...[say.name(store, from), say.beside(store, from), ...ifProducts(product)],
          ...[quantity, price, say.cell(time), viaWords(legs)],
        ]),
      ),
    };
    const savings: Grid = {
      title: `Waiting longer costs less${fewestParcels ? ", in any number of parcels" : ""}:`,
      columns: ["Order", time, cost],
      rows: listedMet.flatMap(({ name, tradeoff = [] }) =>
        tradeoff.map((fall, index) => [several && index === 0 ? name : undefined, say.cell(fall.time), fall.cost]),
      ),
    };
    const noSavings =
      listedMet.some(({ tradeoff }) => tradeoff) && savings.rows.length === 0
        ? `Waiting longer would cost no less${fewestParcels ? " than splitting the order freely now" : ""}.`
        : "";
    const unmet: Grid = {
      title: "Cannot be met:",
      columns: ["", ""],
      rows: several ? listedOrders.flatMap(({ name, reason }) => (reason ? [[name, reason]] : [])) : [],
    };

    const rest =
      orders.length > LISTED_ORDERS
        ? `These are the first ${LISTED_ORDERS} orders. --format csv or json lists the other ${grouped(orders.length - LISTED_ORDERS)} too.`
        : "";
    return [purchases, savings, noSavings, unmet, rest];
  };

  const journeysOf = (order: OrderResult): Journey[] =>
    order.purchases.map(({ store, from, legs }) => {
      const ends = { from: say.name(store, from), to: nameOf(order) };
      return { title: `${ends.from} to ${ends.to}`, ...ends, legs };
    });

  const viewOf = (order: OrderResult): View => ({
    name: order.found ? nameOf(order) : `${nameOf(order)} (cannot be met)`,
    summary: several ? sentence(order) : undefined,
    table: {
      columns: ["Store", ...ifProducts("Product"), "Units", price, time],
      rows: order.purchases.map(({ store, from, product, quantity, price, time }) => [
        say.name(store, from),
        ...ifProducts(product),
        quantity,
        price,
        say.cell(time),
      ]),
    },
    pins: [
      ...order.purchases.map(
        ({ store, from, product, quantity, price, time }, row): Pin => ({
          role: "site",
          name: say.name(store, from),
          at: from,
          row,
          facts: { order: order.name, product, quantity, price, time },
        }),
      ),
      {
        role: order.found ? "answer" : "stuck",
        name: nameOf(order),
        at: order.to,
        facts: { time: order.time, cost: order.cost, reason: order.reason },
      },
    ],
    trails: order.purchases.map(({ store, from, product, legs = [], time }, row) => {
      return {
        role: time === order.time ? "slowest" : "there",
        legs,
        from,
        to: order.to,
        row,
        facts: { order: order.name, store, product },
      };
    }),
    journeys: timetable && journeysOf(order).map((journey) => [journey]),
    chart: order.found
      ? {
          x: heading("Time", unit),
          y: cost,
          steps: [order, ...(order.tradeoff ?? [])].map((step) => [step.time ?? 0, step.cost ?? 0]),
        }
      : undefined,
  });

  return {
    found: met.length > 0,
    headline: several ? tally : sentence(orders[0]),
    text,
    journeys: () => orders.slice(0, LISTED_ORDERS).flatMap((order) => journeysOf(byParcel(order))),
    hasOtherJourneys: orders.length > LISTED_ORDERS,
    csv: () => ({
      columns: [
        "order",
        "store",
        "quantity",
        "price",
        "time",
        "order_time",
        "order_cost",
        "reason",
        ...ifProducts("product"),
      ],
      rows: csvRows(orders),
    }),
    scene: () => ({
      choice: "Order",
      legend: {
        answer: "Customer",
        stuck: "Cannot be met",
        site: "Store used",
        unused: "Other store",
        there: "Parcel",
        slowest: "Last to arrive",
      },
      backdrop: pinsOf("unused", details?.stores, say),
      views: orders.map(viewOf),
    }),
  };
}

/** The order with one purchase to stand for each parcel. */
function byParcel(order: OrderResult): OrderResult {
  if (order.parcels === undefined) return order;
  const parcels = new Map(order.purchases.map((part) => [JSON.stringify([part.store, part.from]), part]));
  return { ...order, purchases: [...parcels.values()] };
}

function* csvRows(orders: readonly OrderResult[]): Generator<Value[]> {
  for (const { name, lines, purchases, time, cost, reason } of orders) {
    const row = (part?: OrderResult["purchases"][0]): Value[] => {
      const cells = [name, part?.store, part?.quantity, part?.price, part?.time, time, cost, reason];
      return lines ? [...cells, part?.product] : cells;
    };
    if (purchases.length === 0) yield row();
    for (const part of purchases) yield row(part);
  }
}
