import type { SpreadResult } from "../../questions/spread/spread.js";
import { counted, listed, measured } from "../../words.js";
import type { Grid, Pin, Report, Scene, Trail } from "../report.js";
import { heading, pinsOf, placeBeside, viaWords, walked } from "./common.js";

export function spreadReport(result: SpreadResult): Report {
  const { found, time, total, assignments, staying, unit } = result;
  const slowest = (at: number): string | undefined => (at === time && time > 0 ? "slowest" : undefined);
  const held = `${counted(assignments.length, "site")} can be held in ${measured(time ?? 0, unit)}`;
  const table: Grid = {
    columns: ["Team", "From", "Site", "At", heading("Time", unit), "Of it on foot", "Via", ""],
    rows: assignments.map(({ team, from, site, to, time, legs }) => [
      team,
      placeBeside(team, from),
      site,
      placeBeside(site, to),
      time,
      walked(legs),
      viaWords(legs),
      slowest(time),
    ]),
  };
  return {
    found,
    headline: result.reason ?? `${held}, with ${measured(total ?? 0, unit)} of travel in all.`,
    text: () => [
      table,
      found && staying.length > 0
        ? `Staying put: ${listed(
            staying.map(({ name }) => name),
            "and",
            20,
          )}.`
        : "",
    ],
    csv: () => ({
      columns: ["team", "site", "time", "from", "to"],
      rows: assignments.map(({ team, site, time, from, to }) => [team, site, time, from.place, to.place]),
    }),
    scene: () => sceneOf(result, slowest),
  };
}

function sceneOf(
  { assignments, staying, stuck = [], unit, details }: SpreadResult,
  slowest: (time: number) => string | undefined,
): Scene {
  const isStuck = new Set(stuck.map(({ name, place }) => `${name}\n${place}`));
  const others = staying.map((team, index): Pin => {
    return {
      role: isStuck.has(`${team.name}\n${team.place}`) ? "stuck" : "staying",
      name: team.name,
      at: team,
      row: assignments.length + index,
    };
  });
  const pins = assignments.flatMap(({ team, site, time, from, to }, row): Pin[] => [
    { role: "start", name: team, at: from, row, facts: { site, time } },
    { role: "site", name: site, at: to, row, facts: { team, time } },
  ]);
  const trails = assignments.map(({ team, site, time, from, to, legs = [] }, row): Trail => {
    return { role: slowest(time) ? "slowest" : "there", legs, from, to, row, facts: { team, site } };
  });
  const rows = [
    ...assignments.map(({ team, site, time }) => [team, site, time, slowest(time)]),
    ...others.map(({ name, role }) => [name, undefined, undefined, role === "stuck" ? "stuck" : "stays put"]),
  ];
  return {
    legend: {
      start: "Team",
      site: "Site held",
      unused: "Site not held",
      staying: "Stays put",
      stuck: "No site left in reach",
      there: "Route",
      slowest: "Slowest route",
    },
    backdrop: pinsOf("unused", details?.sites),
    views: [
      {
        name: "Plan",
        table: { columns: ["Team", "Site", heading("Time", unit), ""], rows },
        pins: [...others, ...pins],
        trails,
      },
    ],
  };
}
