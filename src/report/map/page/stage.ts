import type { PageView } from "./data.js";

/** Something that draws a view: the map, or the diagram. */
export interface Stage {
  show(view: PageView): void;
  /** Brings out one row of the plan, or none. */
  choose(row: number | undefined): void;
}

const COLOURS = 6;

export function partyClass(party: number | undefined): string {
  return party === undefined ? "" : `party-${party % COLOURS}`;
}
