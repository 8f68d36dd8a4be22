/** Pieces that the reports of several questions share. */

import type { Reach } from "../../questions/reach.js";
import type { Leg, NamedSpot, Spot } from "../../questions/types.js";
import { counted, listed, measured } from "../../words.js";
import type { PinRole } from "../map/page/data.js";
import type { Grid, Pin, Value } from "../report.js";

/** A column's heading, with the unit if it is known. */
export function heading(name: string, unit: string | undefined): string {
  return unit === undefined ? name : `${name} (${unit})`;
}

/** "DEN (Denver International Airport)". */
export function titled(name: string, at: Spot | null): string {
  return at?.title === undefined || at.title === name || at.place !== name ? name : `${name} (${at.title})`;
}

/** A row's place, unless that only repeats its name or is a point on a street. */
export function placeBeside(name: string, at: Spot): string | undefined {
  return at.place === name || /-?\d\.\d+, ?-?\d+\.\d+\)?$/.test(at.place) ? undefined : at.place;
}

/** In text, a leg of a link table is known by its ends, and one on streets by its street. */
export function legColumns(unit: string | undefined): string[] {
  return ["From", "To", "By", "Street", "Metres", heading("Cost", unit), ""];
}

export function legCells(leg: Leg): Value[] {
  const tail = [leg.cost, leg.free ? "free" : undefined];
  if (leg.distance === undefined) return [leg.from, leg.to, leg.name, undefined, undefined, ...tail];
  return [undefined, undefined, undefined, streetOf(leg), Math.round(leg.distance), ...tail];
}

function streetOf({ access, name }: Leg): string {
  return access ? "(walk to or from the street)" : (name ?? "(unnamed street)");
}

export const LEG_FIELDS = ["from", "to", "cost", "free", "name", "distance"] as const;

/** A way in a few words: its stops, or its main streets. */
export function viaWords(legs: readonly Leg[] | undefined): string | undefined {
  if (!legs || legs.length === 0) return undefined;
  if (legs[0].distance === undefined) return listed(legs.slice(1).map(({ from }) => from)) || undefined;
  const longest = legs
    .filter(({ name }) => name !== undefined)
    .sort((a, b) => (b.distance ?? 0) - (a.distance ?? 0))
    .slice(0, 2);
  return [...new Set(legs.filter((leg) => longest.includes(leg)).map(({ name }) => name))].join(", ") || undefined;
}

/** Minutes or metres spent walking between points and their streets, if the way has any. */
export function walked(legs: readonly Leg[] | undefined): number | undefined {
  const walks = legs?.filter(({ access }) => access) ?? [];
  return walks.length === 0 ? undefined : Math.round(1000 * walks.reduce((sum, { cost }) => sum + cost, 0)) / 1000;
}

export function pinsOf(role: PinRole, spots: readonly NamedSpot[] | undefined): Pin[] {
  return (spots ?? []).map((at) => ({ role, name: at.name, at }));
}

const LISTED_PEOPLE = 10;

/** The first few people, farthest first, and a count of the rest. */
export function peopleGrid(title: string, people: readonly Reach[], unit: string | undefined): Grid {
  const rows: Value[][] = people
    .slice(0, LISTED_PEOPLE)
    .map(({ person, site, time }) => [person, site ?? "(none in reach)", time]);
  if (people.length > LISTED_PEOPLE)
    rows.push([`and ${counted(people.length - LISTED_PEOPLE, "other")}`, "(all are in --format json)"]);
  return { title, columns: ["Person", "Nearest site", heading("Time", unit)], rows };
}

export function limitWords({
  under,
  within,
  unit,
}: {
  under?: number;
  within?: number;
  unit?: string;
}): string | undefined {
  if (under !== undefined) return `under ${measured(under, unit)}`;
  return within === undefined ? undefined : `within ${measured(within, unit)}`;
}
