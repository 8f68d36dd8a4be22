import type { Clock } from "../clock.js";
import type { Covering } from "./covering.js";

const STEPS = 400;
/** After this many steps without gain, the stride is halved. */
const PATIENCE = 12;
/** Far more than the rounding error of these sums. */
const SLACK = 1e-6;

/**
 * A lower bound on any cover, nearly that of the linear program but without loading a solver. It stops at `goal`.
 *
 * Give each person a price. A cover's sites then number at least all the prices together, and a site whose people's
 * prices add up to more than 1 can overstate that by no more than its excess. Prices follow the subgradient.
 */
export function coverBound(covering: Covering, siteCount: number, goal: number, clock: Clock): number {
  const prices = new Float64Array(covering.length);
  const signal = new Float64Array(covering.length);
  const priceSums = new Float64Array(siteCount);
  let best = 0;
  for (let step = 0, idle = 0, stride = 1; step < STEPS && best - SLACK <= goal - 1 && !clock.isUp; step++) {
    const bound = boundAt(covering, prices, priceSums);
    if (bound > best) [best, idle] = [bound, 0];
    else if (++idle % PATIENCE === 0) stride /= 2;

    let norm = 0;
    for (let person = 0; person < covering.length; person++) {
      const sites = covering[person];
      let lack = 1;
      for (let at = 0; at < sites.length; at++) lack -= +(priceSums[sites[at]] > 1);
      // Half of the last signal is kept, which damps the zigzag.
      signal[person] = prices[person] === 0 && lack < 0 ? 0 : lack + signal[person] / 2;
      norm += signal[person] ** 2;
    }
    if (norm === 0) break;
    const length = (stride * (goal - bound)) / norm;
    for (let person = 0; person < prices.length; person++)
      prices[person] = Math.max(0, prices[person] + length * signal[person]);
  }
  return Math.max(0, Math.ceil(best - SLACK));
}

/** Also leaves in `priceSums` the sum of each site's people's prices. */
function boundAt(covering: Covering, prices: Float64Array, priceSums: Float64Array): number {
  let bound = 0;
  priceSums.fill(0);
  for (let person = 0; person < covering.length; person++) {
    const sites = covering[person];
    const price = prices[person];
    bound += price;
    for (let at = 0; price > 0 && at < sites.length; at++) priceSums[sites[at]] += price;
  }
  for (let site = 0; site < priceSums.length; site++) if (priceSums[site] > 1) bound -= priceSums[site] - 1;
  return bound;
}
