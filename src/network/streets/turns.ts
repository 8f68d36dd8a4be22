import type { Incidence } from "./incidence.js";
import type { DirectedLink, Runs } from "./streets.js";

/** The state of a way whose last links begin no banned run. */
export const UNRESTRICTED = 0;
export const BANNED = -1;

/**
 * Which link may follow which. A state is the longest end of a way that begins some banned run, as in Aho and Corasick's
 * matching of strings. Nobody may turn round on the spot, unless there is no other way on.
 */
export class TurnRules {
  /** The link by which each state is entered. */
  readonly lastLink: DirectedLink[] = [-1];
  /** Whether a state's links end in a whole banned run, so that no way gets there. */
  readonly isBanned = [false];
  /** The next longest end of a state's links that is a state too. */
  private readonly fallback = [UNRESTRICTED];
  private readonly next = new Map<number, number>();
  private readonly firstStates: Int32Array;

  constructor(
    private readonly streets: Incidence,
    { start, links }: Runs,
  ) {
    this.firstStates = new Int32Array(streets.away.length);
    // All runs grow a link at a time, so that shorter states are complete before longer ones fall back on them.
    let growing = Array.from({ length: start.length - 1 }, (_, run) => ({ run, state: UNRESTRICTED }));
    for (let length = 1; growing.length > 0; length++) {
      for (const entry of growing) {
        entry.state = this.extend(entry.state, links[start[entry.run] + length - 1]);
        if (start[entry.run] + length === start[entry.run + 1]) this.isBanned[entry.state] = true;
      }
      growing = growing.filter(({ state }) => !this.isBanned[state]);
    }
  }

  /** The state of a way that begins with `link`. No way on that link is less restricted. */
  firstState(link: DirectedLink): number {
    return this.firstStates[link];
  }

  /** The state after turning from the link `from`, in `state`, into `to`; or BANNED. `from` is -1 at the start of a trip. */
  turn(from: DirectedLink, state: number, to: DirectedLink): number {
    if (from >= 0 && to === (from ^ 1) && !this.isDeadEnd(from, state)) return BANNED;
    return this.enter(state, to);
  }

  private enter(state: number, link: DirectedLink): number {
    if (!this.streets.isOpen(link)) return BANNED;
    const next = this.follow(state, link);
    return this.isBanned[next] ? BANNED : next;
  }

  private isDeadEnd(from: DirectedLink, state: number): boolean {
    const { first, away } = this.streets;
    const junction = this.streets.head(from);
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      if (away[at] !== (from ^ 1) && this.enter(state, away[at]) !== BANNED) return false;
    }
    return true;
  }

  private follow(state: number, link: DirectedLink): number {
    for (let shorter = state; shorter !== UNRESTRICTED; shorter = this.fallback[shorter]) {
      const next = this.next.get(this.keyOf(shorter, link));
      if (next !== undefined) return next;
    }
    return this.firstStates[link];
  }

  private extend(state: number, link: DirectedLink): number {
    const known = state === UNRESTRICTED ? this.firstStates[link] : this.next.get(this.keyOf(state, link));
    if (known) return known;
    const fallback = state === UNRESTRICTED ? UNRESTRICTED : this.follow(this.fallback[state], link);
    const added = this.lastLink.push(link) - 1;
    this.fallback.push(fallback);
    this.isBanned.push(this.isBanned[fallback]);
    if (state === UNRESTRICTED) this.firstStates[link] = added;
    else this.next.set(this.keyOf(state, link), added);
    return added;
  }

  private keyOf(state: number, link: DirectedLink): number {
    return state * this.firstStates.length + link;
  }
}
