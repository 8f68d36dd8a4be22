import { type Command, Option } from "commander";
import { InputError } from "../../errors.js";
import { LegCache } from "../../questions/legs.js";
import { planSource, type SourcePlan, type SourceResult, withLegs } from "../../questions/source/source.js";
import type { Order } from "../../questions/types.js";
import { unitsAgree } from "../../read/table/units.js";
import { WrittenRow } from "../../report/json.js";
import { LISTED_ORDERS, sourceReport } from "../../report/questions/source.js";
import { answer } from "../answer.js";
import { type AnswerFlags, questionCommand, single } from "../flags.js";
import { Inputs } from "../inputs.js";
import { plainFlag, wholeFlag } from "../values.js";

interface Flags extends AnswerFlags {
  stores: string;
  orders?: string;
  to?: string;
  quantity?: string;
  budget?: string;
  tradeoff?: boolean;
}

export function addSource(program: Command): void {
  const about = {
    summary: "find how soon an order can arrive within its budget",
    example: "examples/roads.csv --stores examples/stores.csv --to York --quantity 50 --budget 700",
    routes: true,
  };
  questionCommand(program, "source", about, [
    single("--stores <file>", "where, stock, price, [name]").makeOptionMandatory(),
    single("--orders <file>", "where, quantity, [budget], [name]").conflicts(["to", "quantity", "budget"]),
    single("--to <place>", "the customer of a single order: a name or LAT,LON"),
    single("--quantity <units>", "its size"),
    single("--budget <amount>", "the most that it may cost (default: no limit)"),
    new Option("--tradeoff", "list each later time at which the cost falls"),
  ]).action(async (path: string, flags: Flags) => {
    const inputs = new Inputs(flags);
    const { rows: stores, currency } = await inputs.table(flags.stores, "stores");
    const orders = await ordersOf(flags, inputs, currency);
    const tradeoff = flags.tradeoff || flags.map !== undefined;
    let plan: SourcePlan | undefined;

    await answer<SourceResult>(path, flags, inputs, {
      ask: (network, common, shown) => {
        plan = planSource(network, { ...common, ...shown, stores, orders, tradeoff });
        return withLegs(plan, shown.details ? Infinity : flags.format === "json" ? 0 : LISTED_ORDERS);
      },
      textShowsRoutes: true,
      streamed: (result) => (plan && !plan.result.details ? { ...result, orders: tracedInTurn(plan) } : result),
      report: (result) => sourceReport(result, currency),
      asAsked: (result) =>
        flags.tradeoff ? result : { ...result, orders: result.orders.map(({ tradeoff: _, ...order }) => order) },
    });
  });
}

/** The orders with their legs, so that only one order's are held at a time. */
function* tracedInTurn({ result, graph, routed }: SourcePlan): Generator<object> {
  const cache = new LegCache(graph, (leg) => new WrittenRow(leg));
  for (const index of result.orders.keys()) yield routed(index, (steps) => cache.legsOf(steps));
}

async function ordersOf(flags: Flags, inputs: Inputs, currency: string | undefined): Promise<Order[]> {
  if (flags.orders !== undefined) {
    const orders = await inputs.table(flags.orders, "orders");
    if (unitsAgree(orders.currency, currency)) return orders.rows;
    throw new InputError(
      `The budgets in ${flags.orders} are in ${orders.currency}, but the prices in ${flags.stores} are in ${currency}. Convert them to one currency.`,
    );
  }
  const quantity = wholeFlag("--quantity", flags.quantity);
  if (flags.to === undefined || quantity === undefined)
    throw new InputError("source needs an order. Give --to and --quantity, or --orders FILE.");
  return [{ place: flags.to, quantity, budget: plainFlag("--budget", flags.budget, currency), cite: "--to" }];
}
