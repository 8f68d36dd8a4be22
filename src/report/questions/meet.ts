import type { MeetResult } from "../../questions/meet/meet.js";
import type { Leg } from "../../questions/types.js";
import { counted } from "../../words.js";
import { clocksOf } from "../itinerary.js";
import type { Grid, Journey, Pin, Report, Scene, Trail, Value } from "../report.js";
import { legCells, legColumns, legSheet, viaWords } from "./common.js";
import { type Wording, wordingOf } from "./wording.js";

type Traveller = MeetResult["travellers"][0];

const WAYS = ["there", "back"] as const;

export function meetReport(result: MeetResult): Report {
  const { found, travellers, alternatives, unit, timetable } = result;
  const say = wordingOf(result);
  const sheet = legSheet(result);
  const hasParties = travellers.some(({ party }) => party !== undefined);
  const quantities = [...(hasParties ? ["party"] : []), ...present(result.venueCost).map(() => "venue_cost")];
  const runnersUp: Grid = {
    columns: ["Runner-up", say.heading(result.objective === "total" ? "Total" : "Worst")],
    rows: alternatives.map(({ place, cost, at }) => [say.title(place, at), say.cell(cost)]),
  };
  return {
    found,
    headline: say.reason ?? headlineOf(result, say),
    text: () => [
      timetable
        ? departures(result, say)
        : {
            columns: [
              "Traveller",
              ...(hasParties ? ["Party", say.heading("Each")] : [say.heading("Total")]),
              "Way",
              ...legColumns(unit),
            ],
            rows: found ? travellers.flatMap(itineraryRows) : [],
          },
      runnersUp,
    ],
    journeys: () => travellers.flatMap((one) => journeysOf(result, one, say)),
    csv: () => ({
      columns: ["place", "traveller", "way", ...sheet.columns, ...quantities],
      rows: travellers.flatMap((traveller) =>
        WAYS.flatMap((way) =>
          traveller[way].map((leg) => [
            result.place,
            traveller.name,
            way,
            ...sheet.cells(leg),
            ...present(traveller.party, result.venueCost),
          ]),
        ),
      ),
    }),
    scene: () => sceneOf(result, say),
  };
}

/** The cells of columns that are shown only if their quantities were given. */
function present(...values: (number | undefined)[]): number[] {
  return values.filter((value) => value !== undefined);
}

function headlineOf({ place, at, cost, total, venueCost, objective, travellers }: MeetResult, say: Wording): string {
  const people = travellers.reduce((sum, { party = 1 }) => sum + party, 0);
  const venue = venueCost ? `, including ${say.cost(venueCost)} for the venue` : "";
  const sum = `${say.cost(total ?? 0)} in total for ${counted(people, "traveller")}${venue}`;
  const price = objective === "total" ? sum : `at most ${say.cost(cost ?? 0)} each, and ${sum}`;
  return `Meet at ${say.title(place ?? "", at)}: ${price}.`;
}

/** When each traveller leaves and arrives, by timetable. */
function departures({ found, travellers, timetable }: MeetResult, say: Wording): Grid {
  const isLatest = timetable?.arrive !== undefined && timetable.window === undefined;
  const partyColumn = travellers[0].party === undefined ? [] : ["Party"];
  return {
    columns: [
      "Traveller",
      ...partyColumn,
      isLatest ? "Leave by" : "Leave at",
      "Arrive",
      "Leave for home",
      "Home at",
      "Time",
      "By",
    ],
    rows: (found ? travellers : []).map(({ name, party, home, cost, there, back }) => {
      const [out, again] = [there, back].map(clocksOf);
      const by = linesOf({ there, back });
      return [
        say.name(name, home),
        ...present(party),
        out.leave,
        out.arrive,
        again.leave,
        again.arrive,
        say.cell(cost),
        by,
      ];
    }),
  };
}

function linesOf({ there, back }: Pick<Traveller, "there" | "back">): string {
  return (viaWords(there) ?? "already there") + (back.length > 0 ? `; back: ${viaWords(back)}` : "");
}

function journeysOf({ place, at }: MeetResult, { name, home, there, back }: Traveller, say: Wording): Journey[] {
  if (place === null) return [];
  const [who, venue] = [say.name(name, home), say.name(place, at)];
  const start = say.beside(name, home) ?? "home";
  return [
    { title: who, from: start, to: venue, legs: there },
    ...(back.length > 0 ? [{ title: `${who}, going back`, from: venue, to: start, legs: back }] : []),
  ];
}

function itineraryRows(traveller: Traveller): Value[][] {
  const rows = WAYS.flatMap((way) =>
    traveller[way].map((leg, index): Value[] => [index === 0 ? way : undefined, ...legCells(leg)]),
  );
  const [first = ["at home"], ...rest] = rows;
  const who = [traveller.name, ...present(traveller.party), traveller.cost];
  return [[...who, ...first], ...rest.map((row) => [...who.map(() => undefined), ...row])];
}

/** "ABE → ATL → DEN (free)". */
function chain(way: string, legs: readonly Leg[]): string | undefined {
  if (legs.length === 0) return undefined;
  if (legs.length > 6 || legs[0].distance !== undefined) return `${way} by ${viaWords(legs) ?? "unnamed streets"}`;
  return legs[0].from + legs.map(({ to, free }) => ` → ${to}${free ? " (free)" : ""}`).join("");
}

function venueFacts(cost: number | null, venueCost: number | undefined): Pin["facts"] {
  return venueCost === undefined ? { cost } : { cost, venueCost };
}

function sceneOf(result: MeetResult, say: Wording): Scene {
  const { place, at, cost, travellers, alternatives, stuck = [], objective, timetable } = result;
  const isStuck = ({ name, home }: Traveller): boolean =>
    stuck.some((one) => one.name === name && one.place === home.place);
  const pins: Pin[] = [
    ...alternatives.map(
      ({ place, cost, at, venueCost }, rank): Pin => ({
        role: "runner-up",
        name: say.name(place, at),
        at,
        row: travellers.length + rank,
        facts: venueFacts(cost, venueCost),
      }),
    ),
    ...travellers.map(
      (one, row): Pin => ({
        role: isStuck(one) ? "stuck" : "start",
        name: say.name(one.name, one.home),
        at: one.home,
        row,
        facts: one.party === undefined ? { cost: one.cost } : { cost: one.cost, party: one.party },
      }),
    ),
    ...(at
      ? [{ role: "answer" as const, name: say.name(place ?? "", at), at, facts: venueFacts(cost, result.venueCost) }]
      : []),
  ];
  const trails = travellers.flatMap((traveller, row) =>
    WAYS.flatMap((way): Trail[] => {
      if (!at || traveller[way].length === 0) return [];
      const [from, to] = way === "there" ? [traveller.home, at] : [at, traveller.home];
      return [
        { role: way, legs: traveller[way], from, to, row, party: row, facts: { traveller: traveller.name, way } },
      ];
    }),
  );
  const tripOf = (one: Traveller): string =>
    timetable ? linesOf(one) : WAYS.flatMap((way) => chain(way, one[way]) ?? []).join("\n");
  const rows = [
    ...travellers.map((one) => [
      say.name(one.name, one.home) + ((one.party ?? 1) > 1 ? ` × ${one.party}` : ""),
      say.cell(one.cost ?? undefined),
      isStuck(one) ? "stuck" : tripOf(one),
    ]),
    ...alternatives.map(({ place, cost, at }, rank) => [
      `Runner-up ${rank + 1}`,
      say.cell(cost),
      `${objective} at ${say.name(place, at)}`,
    ]),
  ];
  return {
    legend: {
      answer: "Meeting place",
      start: "Home",
      "runner-up": "Runner-up",
      stuck: "Stuck",
      there: "There",
      back: "Back",
    },
    views: [
      {
        name: "Meeting",
        table: { columns: ["Traveller", say.heading(timetable ? "Time" : "Cost"), at ? "Trip" : ""], rows },
        pins,
        trails,
        journeys: timetable && travellers.map((one) => journeysOf(result, one, say)),
      },
    ],
  };
}
