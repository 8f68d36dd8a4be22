/** Why no choice of sites will do, and the nearest thing that would. */

import { counted, listed, measured } from "../../words.js";
import type { Reach, TimeLimit } from "../reach.js";
import type { Siting } from "./clock.js";
import type { LocateTask } from "./solver.js";

export interface Trouble {
  reason: string;
  leastTime?: number;
  leastSites?: number;
  shortfall?: { load: number; people: string[]; sites: string[] };
}

export function wrongCount({ open, existing, candidates }: LocateTask): Trouble | undefined {
  if (open === 0) return undefined;
  if (open > candidates.length)
    return {
      reason: `At most ${counted(candidates.length, "site")} can be opened, not ${open}: there are no more candidates.`,
    };
  if (open >= existing.length) return undefined;
  return {
    reason: `${existing.length} sites are open already and count towards the number, so it cannot be ${open}.`,
    leastSites: existing.length,
  };
}

/** `beyond` are the people whom not even every candidate together would cover, farthest first. */
export function whyBeyondReach(
  beyond: readonly Reach[],
  limit: TimeLimit | undefined,
  unit: string | undefined,
): Trouble | undefined {
  if (beyond.length === 0) return undefined;
  const [{ person, site, time }] = beyond;
  const names = (people: readonly Reach[]): string => listed(people.map((reach) => reach.person));
  if (time === null)
    return {
      reason: `No candidate is in reach of ${names(beyond.filter((reach) => reach.time === null))}, whatever the time.`,
    };
  const least = `The least time that would do is within ${measured(time, unit)}: that is how far ${person} is from ${site}.`;
  return { reason: `No candidate is ${limit?.words} of ${names(beyond)}. ${least}`, leastTime: time };
}

/** `needed` is the smallest plan found that serves everybody. */
export function tooFewSites(open: number, needed: Siting, limit: TimeLimit | undefined): Trouble {
  const goal = limit ? `put everybody ${limit.words}` : "be in reach of everybody";
  const verdict =
    needed.bound > open
      ? `${counted(open, "site")} cannot ${goal}`
      : `No way for ${counted(open, "site")} to ${goal} was found in the time allowed`;
  return {
    reason: `${verdict}. ${needed.value} would do${needed.bound === needed.value ? ", and no fewer" : ""}.`,
    leastSites: needed.value,
  };
}
