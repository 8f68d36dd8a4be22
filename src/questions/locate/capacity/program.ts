/** A model in HiGHS, with a variable for each site and pair. What comes back is checked, as HiGHS works with tolerances. */

import { FEASIBLE, LARGEST_COST, loadedHighs, secondsFor } from "../integer-program.js";
import { flowTo } from "./flow.js";
import { checkedPlan, type Effort, type Model, type Plan, upTo } from "./model.js";

/** More than HiGHS's own tolerances, in its units. */
const SLACK = 1e-4;
/** Beyond this HiGHS needs too much memory, and no longer stops on time. */
const MOST_PAIRS = 150_000;

interface Goal {
  /** The value to beat, and one at which to stop. */
  readonly below: number;
  readonly enough: number;
}

/** No plan is below `bound`, which is at most the value to beat. `crowds` are sets of pairs that cannot all be used. */
export async function solveProgram(
  model: Model,
  goal: Goal,
  effort: Effort,
  crowds: readonly number[][] = [],
): Promise<{ plan?: Plan; bound: number }> {
  const { siteCount, site, person, cost, loads, capacities, grain, isPacking } = model;
  if (cost.length > MOST_PAIRS || effort.clock.isUp) return { bound: 0 };
  const highs = await loadedHighs();
  const { modelStatus, callbackType, variableType } = highs.constants;
  const power = Math.ceil(Math.log2(model.dearest / LARGEST_COST));
  const unit = 2 ** (model.hasWholeValues ? Math.max(0, power) : power);
  // Where a grain is lost in the tolerances, HiGHS must also look at plans that seem no better.
  const cutoff = goal.below - grain / 2 + (SLACK * unit > grain / 4 ? 2 * SLACK * unit : 0);
  const { lower, upper, ...matrix } = rowsOf(model, crowds);
  const [numCols, numRows] = [cost.length + siteCount, lower.length];
  const colLower = new Float64Array(numCols);
  colLower.set(model.isForced, cost.length);
  const program = highs.createModel({
    numCols,
    numRows,
    colCost: [...cost, ...model.openingCosts].map((value) => value / unit),
    colLower,
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: lower.map((value) => Math.max(value, -highs.infinity)),
    rowUpper: upper,
    matrix: { format: "csr", numRows, numCols, ...matrix },
    integrality: new Int32Array(numCols).fill(variableType.integer, isPacking ? 0 : cost.length),
  });
  let bound: number;
  let values: ArrayLike<number>;
  try {
    program.options.set({
      output_flag: false,
      time_limit: secondsFor(effort.clock),
      mip_rel_gap: 0,
      mip_abs_gap: grain / 4 / unit,
      ...(cutoff < Infinity && { objective_bound: cutoff / unit }),
      ...(goal.enough > 0 && { objective_target: Math.min(1e19, goal.enough / unit) }),
    });
    program.run({
      [callbackType.mipInterrupt]: (event) => {
        if (effort.clock.isUp) event.interrupt();
      },
    });
    const isNone = program.getModelStatus() === modelStatus.infeasible;
    const dual = Number(program.info.get("mip_dual_bound"));
    bound = Math.min(cutoff, isNone ? Infinity : Number.isFinite(dual) ? dual * unit : 0) - SLACK * unit;
    bound = Math.min(bound, goal.below);
    if (isNone || program.info.get("primal_solution_status") !== FEASIBLE) return { bound };
    values = program.getSolution().colValue;
  } finally {
    program.dispose();
  }

  const sites = upTo(siteCount).filter((at) => values[cost.length + at] > 0.5);
  if (!isPacking) return { bound, plan: checkedPlan(model, sites, flowTo(model, sites, effort)?.parts ?? []) };
  const used = upTo(cost.length).filter((pair) => values[pair] > 0.5);
  const parts = used.map((pair) => ({
    person: person[pair],
    site: site[pair],
    amount: loads[person[pair]],
    cost: cost[pair],
  }));
  const overloads = sites
    .map((at) => used.filter((pair) => site[pair] === at))
    .filter((pairs, at) => pairs.reduce((sum, pair) => sum + loads[person[pair]], 0) > capacities[sites[at]]);
  if (overloads.length > 0) return solveProgram(model, goal, effort, [...crowds, ...overloads]);
  return { bound, plan: checkedPlan(model, sites, parts) };
}

type Rows = Record<"starts" | "indices" | "values" | "lower" | "upper", number[]>;

/** The columns are the pairs, then the sites. */
function rowsOf(model: Model, crowds: readonly number[][]): Rows {
  const { siteCount, start, site, person, loads, capacities, open } = model;
  const rows: Rows = { starts: [0], indices: [], values: [], lower: [], upper: [] };
  const add = (columns: readonly number[], factor: (column: number) => number, lower: number, upper: number): void => {
    for (const column of columns) {
      if (factor(column) === 0) continue;
      rows.indices.push(column);
      rows.values.push(factor(column));
    }
    rows.starts.push(rows.indices.length);
    rows.lower.push(lower);
    rows.upper.push(upper);
  };
  const first = site.length;
  for (const who of loads.keys()) {
    const pairs = upTo(start[who + 1] - start[who]).map((at) => start[who] + at);
    add(pairs, () => 1, 1, 1);
  }
  for (const [at, pairs] of model.pairsOf.entries()) {
    if (!model.isForced[at])
      for (const pair of pairs) add([pair, first + at], (column) => (column < first ? 1 : -1), -Infinity, 0);
    if (!model.canFill[at]) continue;
    const heaviest = pairs.reduce((most, pair) => Math.max(most, loads[person[pair]]), capacities[at]);
    const unit = 2 ** Math.max(0, Math.ceil(Math.log2(heaviest / LARGEST_COST)));
    add(
      [...pairs, first + at],
      (column) => (column < first ? loads[person[column]] : -capacities[at]) / unit,
      -Infinity,
      0,
    );
  }
  const sites = upTo(siteCount).map((at) => first + at);
  if (open !== undefined) add(sites, () => 1, open, open);
  for (const crowd of crowds) add(crowd, () => 1, -Infinity, crowd.length - 1);
  return rows;
}
