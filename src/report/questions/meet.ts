import type { MeetResult } from "../../questions/meet/meet.js";
import type { Leg } from "../../questions/types.js";
import { counted, measured } from "../../words.js";
import type { Grid, Pin, Report, Scene, Trail, Value } from "../report.js";
import { heading, LEG_FIELDS, legCells, legColumns, titled, viaWords } from "./common.js";

type Traveller = MeetResult["travellers"][0];

const WAYS = ["there", "back"] as const;

export function meetReport(result: MeetResult): Report {
  const { found, travellers, alternatives, unit } = result;
  const runnersUp: Grid = {
    columns: ["Runner-up", heading(result.objective === "total" ? "Total" : "Worst", unit)],
    rows: alternatives.map(({ place, cost, at }) => [titled(place, at), cost]),
  };
  return {
    found,
    headline: result.reason ?? headlineOf(result),
    text: () => [
      {
        columns: ["Traveller", heading("Total", unit), "Way", ...legColumns(unit)],
        rows: found ? travellers.flatMap(itineraryRows) : [],
      },
      runnersUp,
    ],
    csv: () => ({
      columns: ["place", "traveller", "way", ...LEG_FIELDS],
      rows: travellers.flatMap((traveller) =>
        WAYS.flatMap((way) =>
          traveller[way].map((leg) => [result.place, traveller.name, way, ...LEG_FIELDS.map((field) => leg[field])]),
        ),
      ),
    }),
    scene: () => sceneOf(result),
  };
}

function headlineOf({ place, at, cost, total, objective, travellers, unit }: MeetResult): string {
  const sum = `${measured(total ?? 0, unit)} in total for ${counted(travellers.length, "traveller")}`;
  const price = objective === "total" ? sum : `at most ${measured(cost ?? 0, unit)} each, and ${sum}`;
  return `Meet at ${titled(place ?? "", at)}: ${price}.`;
}

function itineraryRows(traveller: Traveller): Value[][] {
  const rows = WAYS.flatMap((way) =>
    traveller[way].map((leg, index): Value[] => [index === 0 ? way : undefined, ...legCells(leg)]),
  );
  const [first = ["at home"], ...rest] = rows;
  return [[traveller.name, traveller.cost, ...first], ...rest.map((row) => [undefined, undefined, ...row])];
}

/** "ABE → ATL → DEN (free)". */
function chain(way: string, legs: readonly Leg[]): string | undefined {
  if (legs.length === 0) return undefined;
  if (legs.length > 6 || legs[0].distance !== undefined) return `${way} by ${viaWords(legs) ?? "unnamed streets"}`;
  return legs[0].from + legs.map(({ to, free }) => ` → ${to}${free ? " (free)" : ""}`).join("");
}

function sceneOf({ place, at, cost, travellers, alternatives, stuck = [], unit, objective }: MeetResult): Scene {
  const isStuck = ({ name, home }: Traveller): boolean =>
    stuck.some((one) => one.name === name && one.place === home.place);
  const pins: Pin[] = [
    ...alternatives.map(
      ({ place, cost, at }, rank): Pin => ({
        role: "runner-up",
        name: place,
        at,
        row: travellers.length + rank,
        facts: { cost },
      }),
    ),
    ...travellers.map(
      (one, row): Pin => ({
        role: isStuck(one) ? "stuck" : "start",
        name: one.name,
        at: one.home,
        row,
        facts: { cost: one.cost },
      }),
    ),
    ...(at ? [{ role: "answer" as const, name: place ?? "", at, facts: { cost } }] : []),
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
  const tripOf = (one: Traveller): string => WAYS.flatMap((way) => chain(way, one[way]) ?? []).join("\n");
  const rows = [
    ...travellers.map((one) => [one.name, one.cost ?? undefined, isStuck(one) ? "stuck" : tripOf(one)]),
    ...alternatives.map(({ place, cost }, rank) => [`Runner-up ${rank + 1}`, cost, `${objective} at ${place}`]),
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
        table: { columns: ["Traveller", heading("Cost", unit), at ? "Trip" : ""], rows },
        pins,
        trails,
      },
    ],
  };
}
