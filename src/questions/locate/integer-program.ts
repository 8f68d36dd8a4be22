/** What remains after our own methods goes to HiGHS, which is loaded only then. */

import type { Highs } from "highs";
import type { Clock } from "./clock.js";

/** HiGHS works best with costs up to about this, so larger ones are scaled down. */
export const LARGEST_COST = 2 ** 20;
/** More than HiGHS's own tolerances, in its scaled costs: a fixed part, and a share of the value. */
const SLACK = { fixed: 1e-4, share: 1e-9 };
export const FEASIBLE = 2;

let loading: Promise<Highs> | undefined;

export function loadedHighs(): Promise<Highs> {
  loading ??= import("./highs.js").then(({ loadHighs }) => loadHighs());
  return loading;
}

/** HiGHS takes only a time limit that is positive and finite. */
export function secondsFor(clock: Clock): number {
  return Math.min(Math.max(clock.secondsLeft, 0.001), 1e9);
}

/** A program to minimise, with whole costs. Every variable lies from 0 to 1; those that stand for sites are 0 or 1. */
export class Program {
  private readonly costs: number[] = [];
  private readonly columnOfSite = new Map<number, number>();
  private readonly rows = { starts: [0], indices: [] as number[], values: [] as number[], lower: [] as number[] };

  /** Each site that opens costs `siteCost`. */
  constructor(private readonly siteCost: number) {}

  get entries(): number {
    return this.rows.indices.length;
  }

  /** The variable that says whether a site opens. */
  site(site: number): number {
    const column = this.columnOfSite.get(site) ?? this.variable(this.siteCost);
    this.columnOfSite.set(site, column);
    return column;
  }

  variable(cost: number): number {
    return this.costs.push(cost) - 1;
  }

  /** The sum of `plus`, less the sum of `minus`, is at least `least`. */
  demand(plus: readonly number[], minus: readonly number[], least: number): void {
    const { starts, indices, values, lower } = this.rows;
    for (const [at, column] of [...plus, ...minus].entries()) {
      indices.push(column);
      values.push(at < plus.length ? 1 : -1);
    }
    starts.push(indices.length);
    lower.push(least);
  }

  /** Call it when all the sites are in. */
  openAtMost(count: number): void {
    this.demand([], [...this.columnOfSite.values()], -count);
  }

  /**
   * Looks for the cheapest solution that costs at most `most`, and stops at the first that costs `enough`. None costs less
   * than `bound`, which is `most` + 1 if there is proved to be none. Where costs are so large that HiGHS cannot tell
   * one unit from the next, the bound stays short by that doubt and a solution is not proved.
   */
  async solve(
    { most, enough }: { most: number; enough: number },
    clock: Clock,
    onBound?: (bound: number) => void,
  ): Promise<{ sites?: number[]; bound: number; isProved: boolean }> {
    const highs = await loadedHighs();
    const { modelStatus, callbackType, variableType } = highs.constants;
    const dearest = this.costs.reduce((a, b) => Math.max(a, b), 1);
    const unit = 2 ** Math.max(0, Math.ceil(Math.log2(dearest / LARGEST_COST)));
    const { lower, ...matrix } = this.rows;
    const [numCols, numRows] = [this.costs.length, lower.length];
    const integrality = new Int32Array(numCols);
    for (const column of this.columnOfSite.values()) integrality[column] = variableType.integer;
    const model = highs.createModel({
      numCols,
      numRows,
      colCost: this.costs.map((cost) => cost / unit),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: lower,
      rowUpper: new Float64Array(numRows).fill(highs.infinity),
      matrix: { format: "csr", numRows, numCols, ...matrix },
      integrality,
    });
    const doubt = (value: number): number => SLACK.fixed * unit + SLACK.share * Math.abs(value);
    const rounded = (scaled: unknown): number => {
      const bound = Math.min(Number(scaled) * unit, Number.MAX_VALUE);
      return Math.min(most + 1, Math.max(0, Math.ceil(bound - doubt(bound))) || 0);
    };
    try {
      model.options.set({
        output_flag: false,
        time_limit: secondsFor(clock),
        mip_rel_gap: 0,
        mip_abs_gap: 0.5 / unit,
        objective_bound: (most + 0.5 + doubt(most)) / unit,
        objective_target: (enough + 0.5) / unit,
      });
      model.run({
        [callbackType.mipInterrupt]: (event) => {
          onBound?.(rounded(event.data.mip_dual_bound));
          if (clock.isUp) event.interrupt();
        },
      });
      const status = model.getModelStatus();
      if (status === modelStatus.infeasible) return { bound: most + 1, isProved: true };
      const bound = rounded(model.info.get("mip_dual_bound"));
      const isCertain = bound > most || doubt(bound) < 0.25;
      const outcome = { bound, isProved: status === modelStatus.optimal && isCertain };
      if (model.info.get("primal_solution_status") !== FEASIBLE) return outcome;
      const { colValue } = model.getSolution();
      return {
        ...outcome,
        sites: [...this.columnOfSite].filter(([, column]) => colValue[column] > 0.5).map(([site]) => site),
      };
    } finally {
      model.dispose();
    }
  }
}
