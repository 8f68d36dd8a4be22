/** How a result's costs and places are put for a person. A timetable's are times to the second, and stops. */

import type { Result, Spot } from "../../questions/types.js";
import { measured } from "../../words.js";
import { durationWords } from "../map/page/duration.js";
import type { Cell } from "../report.js";

export interface Wording {
  /** Of a column of costs. */
  heading(name: string): string;
  cell(cost: number | null | undefined): Cell;
  cost(cost: number): string;
  /** What to call a row that may have no name but its place. */
  name(name: string, at: Spot | null): string;
  /** The same, with its longer name if it has one. */
  title(name: string, at: Spot | null): string;
  /** A row's place, unless that only repeats its name or is a point on a street. */
  beside(name: string, at: Spot): string | undefined;
  readonly reason: string | undefined;
}

export function wordingOf({ unit, timetable, reason }: Result): Wording {
  if (!timetable) {
    return {
      heading: (name) => heading(name, unit),
      cell: (cost) => cost,
      cost: (cost) => measured(cost, unit),
      name: (name) => name,
      title: (name, at) => (isUntitled(name, at) ? `${name} (${at?.title})` : name),
      beside: (name, at) => placeBeside(name, at.place),
      reason,
    };
  }
  // Stops often share a name, so the id stays beside it.
  const name = (name: string, at: Spot | null): string => (isUntitled(name, at) ? `${at?.title} (${name})` : name);
  return {
    heading: (name) => name,
    cell: (cost) => (typeof cost === "number" ? { figure: durationWords(cost, true) } : cost),
    cost: (cost) => durationWords(cost),
    name,
    title: name,
    beside: (name, at) => (at.place === name ? undefined : placeBeside(name, at.title ?? at.place)),
    reason: reason?.replace(/within (\d+\.\d{6}) min/g, (_, minutes) => `within ${durationWords(Number(minutes))}`),
  };
}

/** A column's heading, with the unit if it is known. */
export function heading(name: string, unit: string | undefined): string {
  return unit === undefined ? name : `${name} (${unit})`;
}

/** Whether `name` is only the code of a place that has a longer one. */
function isUntitled(name: string, at: Spot | null): boolean {
  return at?.title !== undefined && at.title !== name && at.place === name;
}

function placeBeside(name: string, place: string): string | undefined {
  return place === name || /-?\d\.\d+, ?-?\d+\.\d+\)?$/.test(place) ? undefined : place;
}
