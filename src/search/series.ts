import type { Graph } from "../network/graph.js";
import { Search } from "./search.js";
import { withShortcuts } from "./shortcuts.js";
import type { Heading } from "./way.js";

/** Shortcuts take about as long to build as this many full searches. */
const SHORTCUTS_COST = 10;
/** Below this many settled places, nothing repays the time that it takes to compile. */
const TRIFLE = 200_000;

/**
 * Many searches that all ask about the same few `targets`. It watches how much they settle and, once the rest of the
 * series would repay it, switches to a network with shortcuts. So only the times of targets may be relied on.
 */
export class SearchSeries {
  private search: Search;
  private mayShortcut: boolean;
  private started = 0;
  private settled = 0;

  /** `expected` is a guess at the number of searches. */
  constructor(
    private readonly graph: Graph,
    private readonly heading: Heading,
    private readonly targets: ArrayLike<number>,
    private readonly expected: number,
  ) {
    this.search = new Search(graph[heading], graph.stopovers);
    this.mayShortcut = graph.stopovers && targets.length < graph.size / 4;
  }

  /** Starts the next search, which ends the one before. */
  from(origins: ArrayLike<number>): Search {
    this.settled += this.search.settled;
    if (this.mayShortcut && this.shortcutsWouldPay()) {
      const opposite = this.graph[this.heading === "forward" ? "backward" : "forward"];
      this.search = new Search(withShortcuts(this.search.arcs, opposite, this.targets), true);
      this.mayShortcut = false;
    }
    this.started++;
    return this.search.start(origins);
  }

  private shortcutsWouldPay(): boolean {
    if (this.settled < this.graph.size / 2) return false;
    // A series that has outrun its guess is taken to be half done.
    const toCome = this.started < this.expected ? this.expected - this.started : this.started;
    return (this.settled / this.started) * toCome > SHORTCUTS_COST * this.graph.size + TRIFLE;
  }
}
