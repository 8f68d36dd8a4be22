/**
 * Small covers, without proof. It covers everybody greedily, then drops a site and tries to make up for it by exchanges.
 * People who keep being missed gain weight, which steers the exchanges out of dead ends (Gao and others' row weighting).
 */

import type { Clock } from "../clock.js";
import { type Covering, transposed } from "./covering.js";

/** The smallest cover found within about `steps` steps. It stops early at one of `enough` sites. */
export function shrinkCover(
  covering: Covering,
  siteCount: number,
  enough: number,
  steps: number,
  clock: Clock,
): number[] {
  const cover = new Cover(covering, siteCount);
  while (cover.missed.length > 0) cover.add(cover.mostUseful(covering[cover.hardest()], -1));
  let best = [...cover.sites];
  for (let turn = 0, added = -1; best.length > Math.max(enough, 1); turn++) {
    if (cover.missed.length === 0) {
      if (cover.sites.length < best.length) best = [...cover.sites];
      cover.remove(cover.leastUseful(-1));
      continue;
    }
    if (cover.steps > steps || (turn % 64 === 0 && clock.isUp)) break;
    const removed = cover.leastUseful(added);
    cover.remove(removed);
    // A stride through the missed people serves for chance, and is the same on every run.
    added = cover.mostUseful(covering[cover.missed[(turn * 7919) % cover.missed.length]], removed);
    cover.add(added);
    cover.weighMissed();
  }
  return best;
}

class Cover {
  readonly sites: number[] = [];
  readonly missed: number[];
  steps = 0;

  private readonly peopleOf: Int32Array[];
  private readonly weight: Int32Array;
  /** How many chosen sites cover each person, and their numbers XORed: the site itself, if there is one. */
  private readonly covers: Int32Array;
  private readonly sole: Int32Array;
  private readonly slotInMissed: Int32Array;
  /** The weight that a chosen site alone covers, or that another would newly cover. */
  private readonly score: Float64Array;
  private readonly changedAt: Float64Array;

  constructor(
    private readonly covering: Covering,
    siteCount: number,
  ) {
    this.peopleOf = transposed(covering, siteCount);
    this.missed = [...covering.keys()];
    this.slotInMissed = Int32Array.from(this.missed);
    this.weight = new Int32Array(covering.length).fill(1);
    this.covers = new Int32Array(covering.length);
    this.sole = new Int32Array(covering.length);
    this.score = Float64Array.from(this.peopleOf, (people) => people.length);
    this.changedAt = new Float64Array(siteCount);
  }

  add(site: number): void {
    const { covers, sole, weight, score, missed, slotInMissed } = this;
    const gained = score[site];
    for (const person of this.peopleOf[site]) {
      if (covers[person] === 1) score[sole[person]] -= weight[person];
      else if (covers[person] === 0) {
        this.credit(person, -weight[person]);
        const last = missed[missed.length - 1];
        missed[slotInMissed[person]] = last;
        slotInMissed[last] = slotInMissed[person];
        missed.pop();
      }
      covers[person]++;
      sole[person] ^= site;
    }
    this.sites.push(site);
    this.changed(site, gained);
  }

  remove(site: number): void {
    const { covers, sole, weight, score } = this;
    const lost = score[site];
    for (const person of this.peopleOf[site]) {
      sole[person] ^= site;
      if (--covers[person] === 1) score[sole[person]] += weight[person];
      else if (covers[person] === 0) {
        this.credit(person, weight[person]);
        this.slotInMissed[person] = this.missed.push(person) - 1;
      }
    }
    this.sites.splice(this.sites.indexOf(site), 1);
    this.changed(site, lost);
  }

  weighMissed(): void {
    for (const person of this.missed) {
      this.weight[person]++;
      this.credit(person, 1);
    }
  }

  /** The missed person with the fewest sites. */
  hardest(): number {
    return this.missed.reduce((a, b) => (this.covering[b].length < this.covering[a].length ? b : a));
  }

  mostUseful(sites: Int32Array, except: number): number {
    return this.pick(sites, except, 1);
  }

  leastUseful(except: number): number {
    return this.pick(this.sites, except, -1);
  }

  /** Of equals, the one left alone longest. `except` is taken only if there is no other. */
  private pick(sites: ArrayLike<number>, except: number, sign: number): number {
    const { score, changedAt } = this;
    let best = sites[0];
    for (let at = 1; at < sites.length; at++) {
      const site = sites[at];
      if (
        site !== except &&
        (best === except || (sign * (score[site] - score[best]) || changedAt[best] - changedAt[site]) > 0)
      )
        best = site;
    }
    this.steps += sites.length;
    return best;
  }

  private credit(person: number, amount: number): void {
    const sites = this.covering[person];
    for (let at = 0; at < sites.length; at++) this.score[sites[at]] += amount;
    this.steps += sites.length;
  }

  private changed(site: number, score: number): void {
    this.score[site] = score;
    this.steps += this.peopleOf[site].length + 20;
    this.changedAt[site] = this.steps;
  }
}
