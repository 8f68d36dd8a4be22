/**
 * Lower bounds for a Problem, by Lagrangian relaxation.
 *
 * Let each person bid an amount. A site earns, from everybody, whatever their bid exceeds their cost there. No plan can
 * cost less than all the bids together, less the earnings of the sites that earn most; this holds for any bids, so they
 * only have to be good, not exact. They are raised for people whom no such site serves and lowered for those whom several
 * do, along a running average of these signals (Barahona and Anbil's volume method).
 */

import type { Clock } from "../clock.js";
import type { Problem } from "../problem.js";

/** Far more than the relative error of these sums, so that rounding never overstates a bound. */
const MARGIN = 1e-11;
/** The weight of the latest signal in the average. */
const RECENT = 0.1;

interface Effort {
  readonly steps: number;
  /** After this many steps without gain, the stride is shortened. */
  readonly patience: number;
  readonly stride: number;
}

export class Relaxation {
  /** The best bids found, with the bound that they prove and the sites' earnings under them. */
  readonly bids: Float64Array;
  bound = 0;
  readonly earnings: Float64Array;
  /** How often each site has lately been among the best, from 0 to 1. */
  readonly share: Float64Array;

  private readonly trialBids: Float64Array;
  private readonly trialEarnings: Float64Array;
  private readonly direction: Float64Array;
  /** How large a step suits each person. */
  private readonly scales: Float64Array;
  /** Where each person's pairs stop being cheaper than their trial bid. */
  private readonly reach: Int32Array;
  private readonly isBest: Uint8Array;

  constructor(
    siteCount: number,
    private readonly weights: Float64Array,
    private readonly clock: Clock,
  ) {
    [this.bids, this.trialBids, this.direction, this.scales] = [0, 1, 2, 3].map(() => new Float64Array(weights.length));
    [this.earnings, this.trialEarnings, this.share] = [0, 1, 2].map(() => new Float64Array(siteCount));
    this.reach = new Int32Array(weights.length);
    this.isBest = new Uint8Array(siteCount);
  }

  /** Raises the bound from the present `bids`, until it rules out any plan cheaper than `toBeat` or the effort is spent. */
  tighten(problem: Problem, free: readonly number[], toBeat: number, { steps, patience, ...effort }: Effort): void {
    let { stride } = effort;
    this.bound = -Infinity;
    this.raiseUnserved(problem, free);
    for (let step = 0, idle = 0; step < steps && this.bound <= toBeat - 1 && stride > 1e-4; step++) {
      if (step % 16 === 15 && this.clock.isUp) break;
      if (!this.move(problem, step === 0 ? 0 : stride * (toBeat - this.bound))) break;
      const bound = this.evaluate(problem, free);
      const agreement = this.steer(problem, free, step === 0 ? 1 : RECENT);
      if (bound > this.bound) {
        this.bound = bound;
        this.bids.set(this.trialBids);
        this.earnings.set(this.trialEarnings);
        if (agreement >= 0) stride = Math.min(2, 1.1 * stride);
        idle = 0;
      } else if (++idle % patience === 0) stride *= 0.66;
    }
  }

  /** `free` from the highest earner down. */
  ranking(free: readonly number[]): number[] {
    return free.toSorted((a, b) => this.earnings[b] - this.earnings[a] || a - b);
  }

  /**
   * Raises the bid of each person whom no best site serves, just until one would; the bound gains all of that. Somebody on
   * an island must bid as much as a whole district, which small steps would never reach, so steps are scaled to the bids.
   */
  private raiseUnserved(problem: Problem, free: readonly number[]): void {
    const { start, site, cost, fallback } = problem;
    const { bids, trialEarnings: earnings, isBest, scales, weights } = this;
    this.move(problem, 0);
    this.evaluate(problem, free);
    const least = free.reduce((least, other) => (isBest[other] ? Math.min(least, earnings[other]) : least), Infinity);
    for (let person = 0; person < bids.length; person++) {
      const bid = this.trialBids[person];
      let raised = fallback[person];
      for (let pair = start[person]; pair < start[person + 1] && cost[pair] < raised && raised > bid; pair++) {
        raised = Math.min(raised, Math.max(bid, cost[pair]) + Math.max(0, least - earnings[site[pair]]));
      }
      for (let pair = start[person]; raised > bid && pair < start[person + 1] && cost[pair] < raised; pair++) {
        earnings[site[pair]] += raised - Math.max(bid, cost[pair]);
      }
      bids[person] = raised;
    }
    const [meanBid, meanWeight] = [bids, weights].map(
      (values) => values.reduce((sum, value) => sum + value, 0) / values.length || 1,
    );
    for (let person = 0; person < bids.length; person++)
      scales[person] = Math.max(0.01, weights[person] / meanWeight, bids[person] / meanBid);
  }

  /** Sets the trial bids a step from the best ones. False if there is nowhere to go. */
  private move({ fallback }: Problem, rise: number): boolean {
    const { bids, trialBids, direction, scales } = this;
    let norm = 0;
    for (let person = 0; person < bids.length; person++) {
      const isHeld = direction[person] > 0 ? bids[person] >= fallback[person] : bids[person] <= 0;
      if (!isHeld) norm += scales[person] * direction[person] * direction[person];
    }
    if (rise > 0 && norm < 1e-12) return false;
    const length = rise > 0 ? rise / norm : 0;
    for (let person = 0; person < bids.length; person++) {
      trialBids[person] = Math.max(
        0,
        Math.min(fallback[person], bids[person] + length * scales[person] * direction[person]),
      );
    }
    return true;
  }

  /** The bound of the trial bids. */
  private evaluate({ start, site, cost, toOpen }: Problem, free: readonly number[]): number {
    const { trialBids, trialEarnings: earnings, reach, isBest } = this;
    earnings.fill(0);
    let bids = 0;
    for (let person = 0; person < trialBids.length; person++) {
      const bid = trialBids[person];
      let pair = start[person];
      for (const end = start[person + 1]; pair < end && cost[pair] < bid; pair++)
        earnings[site[pair]] += bid - cost[pair];
      reach[person] = pair;
      bids += bid;
    }

    const sorted = new Float64Array(free.length);
    for (let index = 0; index < free.length; index++) sorted[index] = earnings[free[index]];
    const least = sorted.sort()[free.length - toOpen];
    let earned = 0;
    let ties = 0;
    for (let index = free.length - toOpen; index < free.length; index++) {
      earned += sorted[index];
      ties += +(sorted[index] === least);
    }
    for (const candidate of free)
      isBest[candidate] = +(earnings[candidate] > least || (earnings[candidate] === least && ties-- > 0));
    return bids - earned - MARGIN * (bids + earned);
  }

  /** Blends the trial's signal into the direction, and says whether the two agree. */
  private steer({ start, site }: Problem, free: readonly number[], weight: number): number {
    const { direction, reach, isBest, share, scales } = this;
    let agreement = 0;
    for (let person = 0; person < direction.length; person++) {
      let signal = 1;
      for (let pair = start[person], end = reach[person]; pair < end; pair++) signal -= isBest[site[pair]];
      direction[person] += weight * (signal - direction[person]);
      agreement += scales[person] * signal * direction[person];
    }
    for (const candidate of free) share[candidate] += weight * (isBest[candidate] - share[candidate]);
    return agreement;
  }
}
