/** The covering problems that remain go to HiGHS, which is loaded only then. */

import type { Highs } from "highs";
import type { Clock } from "./clock.js";
import { type Covering, entriesIn, transposed } from "./covering.js";

/** WebAssembly has 2 GB, and HiGHS could do little with a larger model in any time that people would wait. */
const MOST_ENTRIES = 4_000_000;
/** More than HiGHS's own tolerances, so that a bound is never rounded up too far. */
const SLACK = 1e-4;
const FEASIBLE = 2;

/** Named indirectly, as bundlers for browsers would trip over the Node imports in its loader. There, use an import map. */
const PACKAGE = "highs";

let loading: Promise<Highs> | undefined;

/**
 * Looks for the smallest cover of at most `most` sites, and stops at the first of `enough`. No cover has fewer sites than
 * `bound`, which is `most` + 1 if there is proved to be none.
 */
export async function coverByProgram(
  covering: Covering,
  siteCount: number,
  limits: { most: number; enough: number },
  clock: Clock,
  onBound?: (bound: number) => void,
): Promise<{ sites?: number[]; bound: number }> {
  const entries = entriesIn(covering);
  if (clock.isUp || entries > MOST_ENTRIES) return { bound: 0 };
  loading ??= import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE).then(
    (module) => module.default() as Promise<Highs>,
  );
  const highs = await loading;

  // A column for each site in use; a row for each person, and a last one that counts the sites.
  const columns = [...transposed(covering, siteCount).entries()].filter(([, people]) => people.length > 0);
  const [numCols, numRows] = [columns.length, covering.length + 1];
  const [starts, indices] = [new Int32Array(numCols + 1), new Int32Array(entries + numCols).fill(numRows - 1)];
  for (const [column, [, people]] of columns.entries()) {
    indices.set(people, starts[column]);
    starts[column + 1] = starts[column] + people.length + 1;
  }
  const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
  const model = highs.createModel({
    numCols,
    numRows,
    colCost: ones(numCols),
    colLower: new Float64Array(numCols),
    colUpper: ones(numCols),
    rowLower: ones(numRows),
    rowUpper: new Float64Array(numRows).fill(highs.infinity).fill(limits.most, -1),
    matrix: { format: "csc", numRows, numCols, starts, indices, values: ones(indices.length) },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  });
  const rounded = (bound: unknown): number =>
    Math.min(limits.most + 1, Math.max(0, Math.ceil(Number(bound) - SLACK)) || 0);
  try {
    model.options.set({
      output_flag: false,
      time_limit: Math.max(clock.secondsLeft, 0.001),
      mip_rel_gap: 0,
      objective_target: limits.enough + 0.5,
    });
    model.run({
      [highs.constants.callbackType.mipInterrupt]: (event) => {
        onBound?.(rounded(event.data.mip_dual_bound));
        if (clock.isUp) event.interrupt();
      },
    });
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return { bound: limits.most + 1 };
    const bound = rounded(model.info.get("mip_dual_bound"));
    if (model.info.get("primal_solution_status") !== FEASIBLE) return { bound };
    const { colValue } = model.getSolution();
    return { sites: columns.filter((_, column) => colValue[column] > 0.5).map(([site]) => site), bound };
  } finally {
    model.dispose();
  }
}
