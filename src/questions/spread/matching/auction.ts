/**
 * Bertsekas's auction with ε-scaling, for where many teams compete for the same sites.
 *
 * A team without a lot bids for the one whose time and price add up to least, and raises its price until it is worse
 * than the next best by `step` (ε). The auction is held again and again from the last prices, with ever smaller steps,
 * until the prices can be rounded to whole numbers at which every team holds a best lot. That proves the matching.
 *
 * The lots are the sites and, numbered after them, a seat at home for each spare team. The sites that stay vacant are
 * held by one more bidder, which always takes the cheapest, and holds them all at one price: the `floor`.
 */

import { Heap } from "../../../network/heap.js";
import type { Progress } from "../../../progress.js";
import type { Nearby } from "../nearby.js";
import { Matching, type PricedMatching, type Task } from "./matching.js";

const NOBODY = -1;
const VACANT = -2;
/** Each step is this many times smaller than the last. A power of two, so that prices are exact. */
const SCALING = 4;
/** A shortlist has the sites within this many steps of the best, unless they are more than this share of all. */
const SHORTLIST_STEPS = 32;
const SHORTLIST_SHARE = 1 / 6;

/** Some of a start's sites. As prices only rise, the others will always cost at least `rest`, with their time. */
interface Choices {
  readonly sites: Int32Array;
  readonly times: Float64Array;
  readonly rest: number;
}

/** The matching of least total time within `limit`, or undefined if prices grow too large to keep exact. */
export function auction(task: Task, nearby: Nearby, limit: number, onProgress?: Progress): PricedMatching | undefined {
  const sale = new Auction(task, nearby, limit);
  const firstStep = 2 ** Math.floor(Math.log2(Math.max(1, limit / 64)));
  const mostRounds = Math.ceil(Math.log2(firstStep * (task.teams.length + 2)) / Math.log2(SCALING)) + 1;
  for (let round = 0, step = firstStep; ; round++, step /= SCALING) {
    onProgress?.("Bidding for sites", round, mostRounds);
    if (!sale.sellAll(step)) return undefined;
    const offset = sale.unusedFraction(step);
    if (offset !== undefined) return sale.rounded(offset);
  }
}

/** The sites that a start could need: one of its nearest `wanted + 1` is always vacant, so it goes no further. */
function choicesOf(nearby: Nearby, start: number, wanted: number, limit: number): Choices {
  let count = 0;
  while (count <= wanted && nearby.time(start, count) <= limit) count++;
  const { sites, times } = nearby.lists[start];
  return { sites: sites.subarray(0, count), times: times.subarray(0, count), rest: Infinity };
}

class Auction {
  private readonly choices: Choices[];
  private readonly shortlists: Choices[];
  /** The sites that anybody could need. */
  private readonly forSale: number[] = [];
  /** By lot. A site costs the greater of its price and the floor. */
  private readonly price: Float64Array;
  private readonly owner: Int32Array;
  private floor = 0;
  /** Each team's time to its lot. */
  private readonly travel: Float64Array;
  /** By price: the seats, and the sites not left vacant, whose keys may lag behind. */
  private readonly seats = new Heap();
  private readonly cheapSites = new Heap();
  private readonly scratch: Choices;

  /** What `compare` found: the best lot, the time to it, and what it and the next best cost with their times. */
  private readonly best = { lot: 0, time: 0, cost: 0.5, next: 0.5 };

  constructor(
    private readonly task: Task,
    nearby: Nearby,
    private readonly limit: number,
  ) {
    this.choices = nearby.lists.map((_, start) => choicesOf(nearby, start, task.wanted, limit));
    this.shortlists = [...this.choices];
    const nearest = new Float64Array(task.sites).fill(Infinity);
    for (const { sites, times } of this.choices) {
      for (let rank = 0; rank < sites.length; rank++)
        if (times[rank] < nearest[sites[rank]]) nearest[sites[rank]] = times[rank];
    }
    for (let site = 0; site < task.sites; site++) if (nearest[site] < Infinity) this.forSale.push(site);

    const lots = task.sites + task.teams.length - task.wanted;
    this.price = new Float64Array(lots);
    this.owner = new Int32Array(lots);
    this.travel = new Float64Array(task.teams.length);
    this.scratch = { sites: new Int32Array(task.wanted + 1), times: new Float64Array(task.wanted + 1), rest: 0 };

    // Any prices will do to begin with. These make the nearest sites, and the seats, alike to a team in the thick of it.
    const reach = Float64Array.from(this.forSale, (site) => nearest[site]).sort()[task.wanted - 1];
    for (const site of this.forSale) this.price[site] = Math.max(0, reach - nearest[site]);
    this.price.fill(reach, task.sites);
    for (let seat = task.sites; seat < lots; seat++) this.seats.push(seat, reach);
  }

  /** Sells every lot afresh. False if a price is no longer an exact multiple of the step. */
  sellAll(step: number): boolean {
    const { task, price, owner, best } = this;
    const highest = 2 ** 52 * Math.min(step, 1) - this.limit;
    if (price.some((value) => value > highest)) return false;
    owner.fill(NOBODY);
    this.cheapSites.clear();
    for (const site of this.forSale) this.cheapSites.push(site, price[site]);
    for (const [start, { sites }] of this.shortlists.entries()) {
      if (sites.length > SHORTLIST_STEPS) this.shortlists[start] = this.choices[start];
    }

    let bidders = [...task.teams.keys()];
    for (let count = task.wanted; count < this.forSale.length; count++) this.leaveVacant(bidders);
    while (bidders.length > 0) {
      const outbid: number[] = [];
      for (const team of bidders) {
        this.choose(task.teams[team], step);
        const { lot } = best;
        // A team with no other choice would pay anything.
        price[lot] = Math.min(best.next, best.cost + this.limit) - best.time + step;
        if (price[lot] > highest) return false;
        if (lot >= task.sites) this.seats.push(lot, price[lot]);
        const loser = owner[lot];
        owner[lot] = team;
        this.travel[team] = best.time;
        if (loser >= 0) outbid.push(loser);
        if (loser !== VACANT) continue;
        this.cheapSites.push(lot, price[lot]);
        this.leaveVacant(outbid);
      }
      bidders = outbid;
    }
    return true;
  }

  /**
   * A multiple of the step that is the fractional part of no price. Rounding down from there never parts two costs that
   * are one step apart. There is one at the latest when a unit has more steps than there are prices.
   */
  unusedFraction(step: number): number | undefined {
    if (step >= 1) return undefined;
    const used = new Set([this.floor % 1]);
    for (const [lot, team] of this.owner.entries()) if (team >= 0) used.add(this.price[lot] % 1);
    for (let fraction = 0; fraction < 1; fraction += step) if (!used.has(fraction)) return fraction;
    return undefined;
  }

  rounded(offset: number): PricedMatching {
    const { task } = this;
    const matching = new Matching(task.starts, task.sites);
    const potential = new Float64Array(matching.nodeCount);
    for (const [lot, team] of this.owner.entries()) {
      if (team < 0) continue;
      const start = task.teams[team];
      potential[start] = this.travel[team] + Math.floor(this.price[lot] - offset) - Math.floor(this.floor - offset);
      if (lot < task.sites) {
        matching.holder[lot] = start;
        matching.heldAt[lot] = this.travel[team];
      } else {
        matching.unassigned[start]++;
        potential[matching.spare] = potential[start];
      }
    }
    return { matching, potential };
  }

  /** Makes the cheapest site vacant, and adds its owner to the `bidders`. */
  private leaveVacant(bidders: number[]): void {
    const { cheapSites, price, owner } = this;
    for (;;) {
      const key = cheapSites.leastKey;
      const site = cheapSites.pop();
      if (key < price[site]) {
        cheapSites.push(site, price[site]);
        continue;
      }
      this.floor = Math.max(this.floor, key);
      if (owner[site] >= 0) bidders.push(owner[site]);
      owner[site] = VACANT;
      return;
    }
  }

  /** Finds the `best` lot for a team of this start. A seat is taken off its heap. */
  private choose(start: number, step: number): void {
    const { best, seats } = this;
    const all = this.choices[start];
    const shortlist = this.shortlists[start];
    if (shortlist !== all) this.compare(shortlist);
    if (shortlist === all || best.cost > shortlist.rest) {
      this.compare(all);
      this.shortlists[start] = this.shortlistOf(all, best.cost + SHORTLIST_STEPS * step);
    }
    if (seats.leastKey < best.cost) {
      const siteCost = best.cost;
      best.cost = seats.leastKey;
      best.lot = seats.pop();
      best.time = 0;
      best.next = siteCost;
    }
    best.next = Math.min(best.next, seats.leastKey);
  }

  private compare({ sites, times, rest }: Choices): void {
    const { price, floor, best } = this;
    let least = Infinity;
    let next = Infinity;
    let bestRank = 0;
    for (let rank = 0; rank < sites.length; rank++) {
      if (times[rank] + price[sites[rank]] >= next) continue;
      if (times[rank] + floor >= next) break;
      const cost = times[rank] + Math.max(price[sites[rank]], floor);
      if (cost < least) {
        next = least;
        least = cost;
        bestRank = rank;
      } else next = cost;
    }
    if (sites.length > 0) {
      best.lot = sites[bestRank];
      best.time = times[bestRank];
    }
    best.cost = least;
    best.next = Math.min(next, rest);
  }

  /** The choices that cost less than `rest`, or all of them if that is too many to be worth a copy. */
  private shortlistOf(all: Choices, rest: number): Choices {
    const { price, floor, scratch } = this;
    const { sites, times } = all;
    const most = SHORTLIST_SHARE * sites.length;
    let count = 0;
    for (let rank = 0; rank < sites.length; rank++) {
      if (times[rank] + price[sites[rank]] >= rest) continue;
      if (times[rank] + floor >= rest) break;
      if (count >= most) return all;
      scratch.sites[count] = sites[rank];
      scratch.times[count++] = times[rank];
    }
    return { sites: scratch.sites.slice(0, count), times: scratch.times.slice(0, count), rest };
  }
}
