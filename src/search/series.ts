import type { Graph } from "../network/graph.js";
import { Search, searchOf } from "./search.js";
import { withShortcuts } from "./shortcuts.js";
import type { Heading } from "./way.js";

/** Shortcuts take about as long to build as this many full searches. */
const SHORTCUTS_COST = 10;
/** Below this many settled places, nothing repays the time that it takes to compile. */
const TRIFLE = 200_000;
/** Targets lie far apart if this share of the network, around one of them, holds not many more than its share. */
const NEIGHBOURHOOD = 1 / 256;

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
    this.search = searchOf(graph, heading);
    this.mayShortcut = graph.stopovers && targets.length < graph.size / 4;
  }

  /** Says that each search will have to reach every target. If those lie far apart, shortcuts are built at once. */
  expectToReachAll(): this {
    const { graph, targets } = this;
    if (!this.wouldPay(this.expected * graph.size)) return this;
    const search = this.search.start([targets[0]]);
    while (search.settled < NEIGHBOURHOOD * graph.size && search.next() >= 0);
    const near = Array.from(targets).filter((place) => search.time[search.endOf(place)] < Infinity);
    if (near.length < 8 * NEIGHBOURHOOD * targets.length) this.takeShortcuts(this.expected * graph.size);
    return this;
  }

  /** Starts the next search, which ends the one before. */
  from(origins: ArrayLike<number>): Search {
    const { started, expected } = this;
    this.settled += started > 0 ? this.search.settled : 0;
    // A series that has outrun its guess is taken to be half done.
    const toCome = started < expected ? expected - started : started;
    const work = (this.settled / started) * toCome;
    if (this.settled >= this.graph.size / 2 && this.wouldPay(work)) this.takeShortcuts(work);
    this.started++;
    return this.search.start(origins);
  }

  private wouldPay(placesToSettle: number): boolean {
    return this.mayShortcut && placesToSettle > SHORTCUTS_COST * this.graph.size + TRIFLE;
  }

  private takeShortcuts(placesToSettle: number): void {
    const opposite = this.graph[this.heading === "forward" ? "backward" : "forward"];
    const kept = Int32Array.from(this.targets, (place) => this.search.endOf(place));
    const { arcs, alias } = withShortcuts(this.search.arcs, opposite, kept, placesToSettle / this.graph.size);
    this.search = new Search(arcs, true, { ...this.search.numbering, alias }, this.search);
    this.mayShortcut = false;
  }
}
