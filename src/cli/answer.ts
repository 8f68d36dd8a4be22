/** The steps that every question takes: load the network, ask, and write the answer in the form that was asked for. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Graph } from "../network/graph.js";
import { Network } from "../network/network.js";
import type { ReachOptions } from "../questions/reach.js";
import type { PlanOptions, QuestionOptions, Result } from "../questions/types.js";
import { csvOf } from "../report/csv.js";
import { geoJsonOf } from "../report/geojson.js";
import { itineraryGrid } from "../report/itinerary.js";
import { jsonOf } from "../report/json.js";
import { mapPage } from "../report/map/html.js";
import { readingLine, unusedLine } from "../report/network.js";
import type { Report } from "../report/report.js";
import { textOf } from "../report/text.js";
import { timetableNotes } from "../report/timetable.js";
import { counted, grouped, listed } from "../words.js";
import type { AnswerFlags, ReachFlags } from "./flags.js";
import type { Inputs } from "./inputs.js";
import { checkOutput, save } from "./save.js";
import { print, tell } from "./terminal.js";
import { amountFlag, timetableOptions } from "./values.js";

export interface Question<R extends Result> {
  /** `plan` holds the options that a drawing needs, for the questions that take them. */
  ask(network: Network, common: QuestionOptions, plan: PlanOptions): R | Promise<R>;
  report(result: R): Report;
  /** Its legs are the answer itself, and not an extra. */
  hasOwnLegs?: boolean;
  /** Its text tells which way each trip goes. */
  textShowsRoutes?: boolean;
  /** What to write as JSON, if `ask` has left some of the result to be made on the way. */
  streamed?(result: R): object;
  /** Takes out of a result what was asked for only for the sake of the map. */
  asAsked?(result: R): R;
}

export async function answer<R extends Result>(
  path: string,
  flags: AnswerFlags,
  inputs: Inputs,
  question: Question<R>,
): Promise<void> {
  const { format = "text", map, routes, skipFar } = flags;
  const maxSnap = amountFlag("--max-snap", flags.maxSnap, "m");
  const when = timetableOptions(flags);
  if (map !== undefined) checkOutput(map, inputs.allPaths(path));
  inputs.names ||= map !== undefined;
  const { graph } = await inputs.network(path);

  const isDrawn = map !== undefined || format === "geojson";
  const tellsSteps = graph.timetable !== undefined && (question.hasOwnLegs || routes);
  const printsRoutes = format === "json" || (format === "text" && (question.textShowsRoutes || tellsSteps));
  const plan = { routes: isDrawn || printsRoutes ? routes : false, details: isDrawn };
  const common = { ...when, maxSnap, skipFar, onProgress: inputs.onProgress };
  const full = await question.ask(Network.of(graph), common, plan);
  const leftOut = leftOutIn(full);
  const attribution = graph.streets?.credit;
  for (const { count, names } of leftOut) tell(`${count}: ${names}.`);
  if (map !== undefined) {
    inputs.onProgress?.("Drawing the map");
    const drawn = question.report(full);
    const notes = [
      ...timetableNotes(full.timetable, drawn),
      readingLine(graph),
      ...leftOut.map(({ count }) => `${count}.`),
    ];
    const page = mapPage(drawn, graph, { notes, attribution }, (name) =>
      readFileSync(join(import.meta.dirname, "page", name), "utf8"),
    );
    save(map, [page]);
  }

  const asked = question.asAsked?.(full) ?? full;
  if (format === "geojson") {
    const drawn = question.report(asked);
    for (const note of timetableNotes(asked.timetable, drawn)) tell(note);
    return print(jsonOf(geoJsonOf(drawn, { unit: graph.unit, attribution })));
  }
  // What is printed is the same with a map as without.
  const keepsLegs = question.hasOwnLegs || (printsRoutes && (routes ?? graph.streets ?? graph.timetable));
  const result = isDrawn ? without(asked, keepsLegs ? ["details"] : ["details", "legs"]) : asked;
  if (format === "json") return print(jsonOf(question.streamed?.(result) ?? result));
  const report = question.report(result);
  const notes = timetableNotes(result.timetable, report);
  if (format === "text") {
    const steps = tellsSteps ? report.journeys().map(itineraryGrid) : [];
    const footer = [notes.join(" "), readingLine(graph), unusedLine(inputs.readings)];
    return print([textOf([report.headline, ...report.text(), ...steps, ...footer])]);
  }
  for (const note of notes) tell(note);
  if (!report.found) tell(report.headline);
  print(csvOf(report.csv(), graph.unit));
}

/** A deep copy that lacks some fields. */
function without<T>(value: T, fields: readonly string[]): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((inner) => without(inner, fields)) as T;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => (fields.includes(key) ? [] : [[key, without(inner, fields)]])),
  ) as T;
}

/** The skipped rows in words, for each reason that has any. */
function leftOutIn({ skipped = [] }: Result): { count: string; names: string }[] {
  const far = skipped.filter(({ reason }) => reason !== "unreachable");
  const cutOff = skipped.filter(({ reason }) => reason === "unreachable");
  return [
    {
      count: `Left out ${counted(far.length, "row")} too far from the network`,
      names: listed([...new Set(far.map(({ name, distance }) => `${name} (${grouped(distance)} m)`))]),
    },
    {
      count: `Left out ${counted(cutOff.length, "person", "people")} cut off from the rest`,
      names: listed(cutOff.map(({ name }) => name)),
    },
  ].filter(({ names }) => names !== "");
}

/** The options that cover and locate share. */
export function reachOf(
  flags: ReachFlags,
  { unit }: Pick<Graph, "unit">,
): Pick<ReachOptions, "under" | "within" | "trip" | "back" | "skipUnreachable"> {
  return {
    under: amountFlag("--under", flags.under, unit),
    within: amountFlag("--within", flags.within, unit),
    trip: flags.trip,
    back: flags.back,
    skipUnreachable: flags.skipUnreachable,
  };
}
