import type { OrderResult, SourceResult } from "../../questions/source/source.js";
import { counted, grouped, measured } from "../../words.js";
import type { Cell, Grid, Journey, Pin, Report, Value, View } from "../report.js";
import { pinsOf, viaWords } from "./common.js";
import { heading, wordingOf } from "./wording.js";

/** Text lists this many orders. */
export const LISTED_ORDERS = 250;

/** `currency` is that of the prices, where the table showed one. */
export function sourceReport(result: SourceResult, currency?: string): Report {
  const { orders, unit, details, timetable } = result;
  const say = wordingOf(result);
  const nameOf = ({ name, to }: OrderResult): string => say.name(name, to);
  const met = orders.filter(({ found }) => found);
  const slowest = met.reduce((most, { time }) => Math.max(most, time ?? 0), 0);
  const sentence = ({ reason, quantity, name, to, time, cost, purchases }: OrderResult): string => {
    const terms = `in ${say.cost(time ?? 0)} for ${measured(cost ?? 0, currency)}`;
    return (
      reason ??
      `${counted(quantity, "unit")} can reach ${say.name(name, to)} ${terms}, from ${counted(purchases.length, "store")}.`
    );
  };
  const tally = `${grouped(met.length)} of ${counted(orders.length, "order")} can be met${met.length > 0 ? `, the slowest in ${say.cost(slowest)}` : ""}.`;
  const time = say.heading("Time");
  const cost = heading("Cost", currency);
  const price = heading("Price", currency);
  const several = orders.length > 1;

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
        "Units",
        price,
        say.heading(timetable ? "Takes" : "Arrives"),
        "Via",
      ],
      rows: listedMet.flatMap((order) =>
        order.purchases.map(({ store, from, quantity, price, time, legs }, index): Cell[] => [
          ...(several && index === 0
            ? [nameOf(order), say.cell(order.time), order.cost]
            : [undefined, undefined, undefined]),
          ...[say.name(store, from), say.beside(store, from), quantity, price, say.cell(time), viaWords(legs)],
        ]),
      ),
    };
    const savings: Grid = {
      title: "Waiting longer costs less:",
      columns: ["Order", time, cost],
      rows: listedMet.flatMap(({ name, tradeoff = [] }) =>
        tradeoff.map((fall, index) => [several && index === 0 ? name : undefined, say.cell(fall.time), fall.cost]),
      ),
    };
    const noSavings =
      listedMet.some(({ tradeoff }) => tradeoff) && savings.rows.length === 0
        ? "Waiting longer would cost no less."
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
      columns: ["Store", "Units", price, time],
      rows: order.purchases.map(({ store, from, quantity, price, time }) => [
        say.name(store, from),
        quantity,
        price,
        say.cell(time),
      ]),
    },
    pins: [
      ...order.purchases.map(
        ({ store, from, quantity, price, time }, row): Pin => ({
          role: "site",
          name: say.name(store, from),
          at: from,
          row,
          facts: { order: order.name, quantity, price, time },
        }),
      ),
      {
        role: order.found ? "answer" : "stuck",
        name: nameOf(order),
        at: order.to,
        facts: { time: order.time, cost: order.cost, reason: order.reason },
      },
    ],
    trails: order.purchases.map(({ store, from, legs = [], time }, row) => {
      return {
        role: time === order.time ? "slowest" : "there",
        legs,
        from,
        to: order.to,
        row,
        facts: { order: order.name, store },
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
    journeys: () => orders.slice(0, LISTED_ORDERS).flatMap(journeysOf),
    hasOtherJourneys: orders.length > LISTED_ORDERS,
    csv: () => ({
      columns: ["order", "store", "quantity", "price", "time", "order_time", "order_cost", "reason"],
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

function* csvRows(orders: readonly OrderResult[]): Generator<Value[]> {
  for (const { name, purchases, time, cost, reason } of orders) {
    if (purchases.length === 0) yield [name, null, null, null, null, time, cost, reason];
    for (const part of purchases) yield [name, part.store, part.quantity, part.price, part.time, time, cost, reason];
  }
}
