export const NO_SITE = -1;

/**
 * Teams matched to sites. Teams at one start are alike, so only the start is recorded.
 *
 * A matching changes by chains of moves between "parties": the starts, `vacant` (which holds every site that no team
 * does) and `bench` (where the teams that are left out sit). In each move a party takes a site from the next one, or
 * takes its seat on the bench, so that the next must find something else in turn.
 */
export class Matching {
  readonly vacant: number;
  readonly bench: number;
  readonly parties: number;
  /** The party that holds each site, and its time to get there. */
  readonly holder: Int32Array;
  readonly heldAt: Float64Array;
  /** How many teams of each start are left out. */
  readonly benched: Int32Array;

  /** The latest move noted against each party: who takes from it, which site, and the taker's time to that site. */
  private readonly taker: Int32Array;
  private readonly site: Int32Array;
  private readonly time: Float64Array;

  constructor(starts: number, sites: number) {
    this.vacant = starts;
    this.bench = starts + 1;
    this.parties = starts + 2;
    this.holder = new Int32Array(sites).fill(this.vacant);
    this.heldAt = new Float64Array(sites);
    this.benched = new Int32Array(starts);
    this.taker = new Int32Array(this.parties);
    this.site = new Int32Array(this.parties);
    this.time = new Float64Array(this.parties);
  }

  /** Notes that `taker` could take `site` from `party`. With NO_SITE, one of the two is the bench. */
  note(taker: number, party: number, site: number, time: number): void {
    this.taker[party] = taker;
    this.site[party] = site;
    this.time[party] = time;
  }

  /** Carries out the chain of noted moves that leads from `first` to `last`, which may be the same party. */
  shift(first: number, last: number): void {
    let party = last;
    do {
      const taker = this.taker[party];
      const site = this.site[party];
      if (site !== NO_SITE) {
        this.holder[site] = taker;
        this.heldAt[site] = this.time[party];
      } else if (party === this.bench) this.benched[taker]++;
      else this.benched[party]--;
      party = taker;
    } while (party !== first);
  }
}

/** Teams, by the start of each, of which `wanted` are to hold one of `sites` sites. */
export interface Task {
  readonly teams: readonly number[];
  readonly starts: number;
  readonly sites: number;
  readonly wanted: number;
}

/** A matching with the spare teams on the bench, and the teams still to place. Any can be benched: they swap later. */
export function withSparesBenched({ teams, starts, sites, wanted }: Task): { matching: Matching; toPlace: number[] } {
  const matching = new Matching(starts, sites);
  for (const start of teams.slice(wanted)) matching.benched[start]++;
  return { matching, toPlace: teams.slice(0, wanted) };
}
