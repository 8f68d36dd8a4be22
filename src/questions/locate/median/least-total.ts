/**
 * Solves a Problem by branch and bound. Swap search finds the plans and the relaxation bounds them; most sites are then
 * settled outright, as opening or shutting them would lift the bound past the best plan. A site that stays in doubt is
 * tried both ways, the branch with the lowest bound first, so the bound holds and rises whenever time runs out.
 *
 * Many small doubts that have nothing to do with each other multiply the branches, but leave a small integer program.
 * So if branching drags on and the program is small, HiGHS takes over.
 */

import { Heap } from "../../../network/heap.js";
import type { Clock, Siting } from "../clock.js";
import { costsWith, FREE, OPEN, type Problem, restricted, SHUT, totalWith, withStatus } from "../problem.js";
import { totalProgram } from "./program.js";
import { Relaxation } from "./relaxation.js";
import { Swaps } from "./swaps.js";

/** A bound is tightened in rounds, for as long as each closes the share `worthAnother` of its gap. */
const AT_ROOT = { steps: 100, patience: 10, stepSize: 0.3, worthAnother: 0.03 };
const AT_BRANCH = { steps: 50, patience: 5, stepSize: 0.5, worthAnother: 0.25 };
/** Swap search costs several rounds, so only one branch in this many gets it. */
const POLISH_EVERY = 16;
/** Waiting branches keep their own multipliers up to this many numbers in all. */
const KEPT_MULTIPLIERS = 30_000_000;
/** After this many branches, a program of up to this many entries goes to HiGHS. */
const PATIENCE = 400;
const SMALL_PROGRAM = 100_000;

interface Branch {
  readonly status: Uint8Array;
  readonly multipliers: Float32Array;
}

/** `seed` is a plan of finite cost to start from. `weights` are the people's. */
export function leastTotal(
  problem: Problem,
  weights: Float64Array,
  seed: readonly number[],
  clock: Clock,
): Promise<Siting> {
  return new Tree(problem, weights, seed, clock).search();
}

class Tree {
  private readonly swaps: Swaps;
  private readonly relaxation: Relaxation;
  private best: { sites: readonly number[]; value: number };
  private readonly branches: (Branch | undefined)[] = [];
  private readonly waiting = new Heap();
  private spare: Problem | undefined;
  /** What the first branch settled, and its last multipliers with the bound that they prove. */
  private root: { status: Uint8Array; multipliers: Float64Array; bound: number } | undefined;

  constructor(
    private readonly problem: Problem,
    weights: Float64Array,
    seed: readonly number[],
    private readonly clock: Clock,
  ) {
    this.relaxation = new Relaxation(problem.siteCount, weights, clock);
    this.swaps = new Swaps(problem, clock);
    this.best = this.swaps.improved(seed);
  }

  async search(): Promise<Siting> {
    const { problem, waiting, branches } = this;
    // Nobody can pay less than if every site were open.
    const lowerBound = totalWith(problem, Array(problem.siteCount).keys());
    this.wait(
      {
        status: new Uint8Array(problem.siteCount),
        multipliers: Float32Array.from(costsWith(problem, this.best.sites)),
      },
      lowerBound,
    );
    for (let explored = 0; this.isPromising(waiting.leastKey) && (explored === 0 || !this.clock.isUp); ) {
      const bound = waiting.leastKey;
      const handedOver = ++explored === PATIENCE && (await this.handOver(Math.ceil(bound)));
      if (handedOver) return handedOver;
      const index = waiting.pop();
      this.clock.tell(this.best.value, Math.ceil(bound));
      const branch = branches[index];
      branches[index] = undefined;
      if (branch) this.explore(branch, bound, index === 0);
    }
    return { ...this.best, bound: Math.min(this.best.value, Math.ceil(waiting.leastKey)) };
  }

  /** Undefined if the program would be too large. `proved` is the bound so far. */
  private async handOver(proved: number): Promise<Siting | undefined> {
    if (!this.root) return undefined;
    const { status, multipliers, bound } = this.root;
    // Whatever somebody pays beyond their multiplier comes on top of the bound, so a better plan has little room for it.
    const dearest = multipliers.map((multiplier) => multiplier + (this.best.value - bound));
    const model = totalProgram(restricted(this.problem, status), dearest, SMALL_PROGRAM);
    if (!model) return undefined;
    const { program, base } = model;
    const tell = (least: number): void => this.clock.tell(this.best.value, Math.max(proved, base + least));
    const found = await program.solve({ most: this.best.value - 1 - base, enough: proved - base }, this.clock, tell);
    if (found.sites) this.consider([...withStatus(status, OPEN), ...found.sites], false);
    const { value } = this.best;
    return { ...this.best, bound: found.isProved ? value : Math.min(value, Math.max(proved, base + found.bound)) };
  }

  /** Values are whole numbers, so a better plan is better by 1. */
  private isPromising(bound: number): boolean {
    return bound <= this.best.value - 1;
  }

  private wait(branch: Branch, bound: number): void {
    this.waiting.push(this.branches.push(branch) - 1, bound);
  }

  private explore({ status, multipliers }: Branch, inherited: number, isRoot: boolean): void {
    const { relaxation, clock } = this;
    const effort = isRoot ? AT_ROOT : AT_BRANCH;
    relaxation.multipliers.set(multipliers);
    let reached = isRoot ? -Infinity : inherited;
    let part = this.undecided(status);
    for (let isGaining = true; part && isGaining; part = this.undecided(status)) {
      const free = withStatus(status, FREE);
      relaxation.tighten(part, free, this.best.value, effort);
      const ranking = relaxation.ranking(free);
      const likeliest = free.toSorted((a, b) => relaxation.share[b] - relaxation.share[a] || a - b);
      for (const order of isRoot ? [ranking, likeliest] : [likeliest]) {
        const sites = [...withStatus(status, OPEN), ...order.slice(0, part.toOpen)];
        if (this.isPromising(relaxation.bound))
          this.consider(sites, isRoot || this.branches.length % POLISH_EVERY === 1);
      }
      if (!this.isPromising(relaxation.bound)) return;

      this.settleSites(status, ranking, part.toOpen);
      const { value } = this.best;
      isGaining = value - relaxation.bound < (1 - effort.worthAnother) * (value - reached) && !clock.isUp;
      reached = Math.max(reached, relaxation.bound);
      if (isRoot) clock.tell(value, Math.ceil(Math.max(inherited, reached)));
    }
    if (isRoot) this.root = { status, multipliers: relaxation.multipliers.slice(), bound: relaxation.bound };
    if (part) this.split(status, multipliers, Math.max(inherited, reached));
  }

  /** What is left to decide. Undefined if nothing is, as the status makes one plan or none. */
  private undecided(status: Uint8Array): Problem | undefined {
    const part = restricted(this.problem, status, this.spare);
    const free = withStatus(status, FREE);
    this.spare = part;
    if (part.toOpen > 0 && free.length > part.toOpen) return isHopeless(part) ? undefined : part;
    this.consider([...withStatus(status, OPEN), ...free.slice(0, part.toOpen)], false);
    return undefined;
  }

  private consider(sites: readonly number[], polish: boolean): void {
    const plan = polish ? this.swaps.improved(sites) : { sites, value: totalWith(this.problem, sites) };
    if (plan.value < this.best.value) this.best = polish ? plan : this.swaps.improved(sites);
  }

  /**
   * Shuts each site that costs too much to let into those that gain most, and opens each that costs too much to leave
   * out.
   */
  private settleSites(status: Uint8Array, ranking: readonly number[], toOpen: number): void {
    const { gains, bound } = this.relaxation;
    const lastIn = gains[ranking[toOpen - 1]];
    const firstOut = gains[ranking[toOpen]];
    for (const [rank, site] of ranking.entries()) {
      const penalty = rank < toOpen ? gains[site] - firstOut : lastIn - gains[site];
      if (!this.isPromising(bound + penalty)) status[site] = rank < toOpen ? OPEN : SHUT;
    }
  }

  /** Branches on the site that the relaxation is least sure of. */
  private split(status: Uint8Array, earlierMultipliers: Float32Array, bound: number): void {
    const { share, multipliers: ownMultipliers } = this.relaxation;
    const doubt = (site: number): number => Math.abs(share[site] - 0.5);
    const site = withStatus(status, FREE).reduce((most, other) => (doubt(other) < doubt(most) ? other : most));
    const multipliers =
      this.waiting.size * ownMultipliers.length < KEPT_MULTIPLIERS
        ? Float32Array.from(ownMultipliers)
        : earlierMultipliers;
    for (const state of [OPEN, SHUT]) this.wait({ status: status.with(site, state), multipliers }, bound);
  }
}

/** Whether somebody has neither a site left nor a fallback. */
function isHopeless({ start, fallback }: Problem): boolean {
  return fallback.some((cost, person) => cost === Infinity && start[person] === start[person + 1]);
}
