import type { RouteResult } from "../../questions/route/route.js";
import { counted, measured } from "../../words.js";
import type { Report } from "../report.js";
import { LEG_FIELDS, legCells, legColumns, titled } from "./common.js";

export function routeReport(result: RouteResult): Report {
  const { found, from, to, legs, cost, distance, unit } = result;
  const extent = distance === null ? `in ${counted(legs.length, "leg")}` : `with ${distance} m along streets`;
  const table = { columns: legColumns(unit), rows: legs.map(legCells) };
  return {
    found,
    headline:
      result.reason ??
      `The best way from ${titled(from.name, from)} to ${titled(to.name, to)} costs ${measured(cost ?? 0, unit)}, ${extent}.`,
    text: () => [table],
    csv: () => ({ columns: LEG_FIELDS, rows: legs.map((leg) => LEG_FIELDS.map((field) => leg[field])) }),
    scene: () => ({
      legend: { start: "Start", answer: "Destination", stuck: "Cut off", there: "Route" },
      views: [
        {
          name: "Route",
          table,
          pins: [
            { role: found ? "start" : "stuck", name: from.name, at: from },
            { role: "answer", name: to.name, at: to },
          ],
          trails: legs.map((leg, row) => ({
            role: "there",
            legs: [leg],
            from: { place: leg.from },
            to: { place: leg.to },
            row,
            facts: {},
          })),
        },
      ],
    }),
  };
}
