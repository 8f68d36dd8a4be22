/** Pieces that the reports of several questions share. */

import type { Reach } from "../../questions/reach.js";
import type { Leg, NamedSpot, Result } from "../../questions/types.js";
import { counted, listed, measured } from "../../words.js";
import { journeyBetween, linesWords } from "../itinerary.js";
import type { PinRole } from "../map/page/data.js";
import type { Cell, Grid, Journey, Pin, Value } from "../report.js";
import { heading, type Wording } from "./wording.js";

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

const LEG_FIELDS = ["from", "to", "cost", "free", "name", "distance"] as const;

const TIMETABLE_FIELDS = {
  mode: "mode",
  departs: "departs",
  arrives: "arrives",
  line: "line",
  headsign: "headsign",
  trip: "trip",
  from_stop: "fromStop",
  to_stop: "toStop",
  estimated: "estimated",
} as const;

/** The CSV columns of a leg. On a timetable, more follow the unit. */
export function legSheet({ timetable, unit }: Result): { columns: string[]; cells(leg: Leg): Value[] } {
  const cells = (leg: Leg): Value[] => LEG_FIELDS.map((field) => leg[field]);
  if (!timetable) return { columns: [...LEG_FIELDS], cells };
  return {
    columns: [...LEG_FIELDS, "unit", ...Object.keys(TIMETABLE_FIELDS)],
    cells: (leg) => [...cells(leg), unit, ...Object.values(TIMETABLE_FIELDS).map((field) => leg[field])],
  };
}

/** A way in a few words: its stops, its main streets, or its lines. */
export function viaWords(legs: readonly Leg[] | undefined): string | undefined {
  if (!legs || legs.length === 0) return undefined;
  if (legs[0].mode !== undefined) return linesWords(legs);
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

export function pinsOf(role: PinRole, spots: readonly NamedSpot[] | undefined, say: Wording): Pin[] {
  return (spots ?? []).map((at) => ({ role, name: say.name(at.name, at), at }));
}

export function namedReach(reach: Reach, say: Wording): Reach {
  const { person, from, site, to } = reach;
  return { ...reach, person: say.name(person, from), site: site && say.name(site, to) };
}

/** Nothing for somebody who can reach no site. */
export function journeyOf(reach: Reach, say: Wording): Journey[] {
  const { person, site, time } = namedReach(reach, say);
  if (site === null) return [];
  return [{ title: `${person}, ${say.cost(time ?? 0)}`, ...journeyBetween({ ...reach, person, site }) }];
}

const LISTED_PEOPLE = 10;

/** The first few people, farthest first, and a count of the rest. */
export function peopleGrid(title: string, people: readonly Reach[], say: Wording): Grid {
  const rows: Cell[][] = people
    .slice(0, LISTED_PEOPLE)
    .map((reach) => namedReach(reach, say))
    .map(({ person, site, time }) => [person, site ?? "(none in reach)", say.cell(time)]);
  if (people.length > LISTED_PEOPLE)
    rows.push([`and ${counted(people.length - LISTED_PEOPLE, "other")}`, "(all are in --format json)"]);
  return { title, columns: ["Person", "Nearest site", say.heading("Time")], rows };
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
