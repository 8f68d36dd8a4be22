/** How a network was understood: a line for every answer, and the whole story for `info`. */

import type { Graph } from "../network/graph.js";
import { connectedParts, type Parts, strongParts } from "../network/parts.js";
import { placeName } from "../questions/spots.js";
import { describeSkipped, type Reading } from "../read/reading.js";
import { counted, grouped, listed } from "../words.js";
import type { Grid, Value } from "./report.js";

const DIRECTIONS = {
  "two-way": "two-way",
  directed: "directed (one-way)",
  "per-link": "one-way or two-way as each says",
};
const MODES = { car: "by car", bike: "by bike", foot: "on foot" };

export function readingLine({ names, linkCount, direction, stopovers, streets }: Graph): string {
  if (streets)
    return `Streets ${MODES[streets.mode]}, one-way where tagged so: ${counted(names.count, "junction")}; costs are ${streets.by === "time" ? "minutes" : "metres"}.`;
  return `Read ${counted(linkCount, "link")} between ${counted(names.count, "place")} as ${DIRECTIONS[direction]}${stopovers ? "" : ", with no stopovers"}.`;
}

/** The columns that played no part, in case one of them should have. */
export function unusedLine(readings: readonly Reading[]): string {
  const files = readings.filter(({ unusedColumns }) => unusedColumns.length > 0);
  const lists = files.map(
    ({ file, unusedColumns }) => `${listed(unusedColumns, "and", 4)} in ${file.replace(/.*[\\/]/, "")}`,
  );
  return lists.length === 0 ? "" : `Columns not used: ${[...new Set(lists)].join("; ")}.`;
}

export interface NetworkFacts {
  readonly direction: Graph["direction"];
  readonly stopovers: boolean;
  readonly mode?: string;
  readonly unit?: string;
  readonly decimals: number;
  readonly places: number;
  readonly links: number;
  readonly positioned: number;
  /** Parts that no link joins, and the places in the largest. */
  readonly parts: number;
  readonly largestPart: number;
  /** The same for parts within which every round trip is possible. */
  readonly roundTripParts: number;
  readonly largestRoundTripPart: number;
  /** A place from each of the next largest parts. */
  readonly detached: string[];
}

export function networkFacts(graph: Graph): NetworkFacts {
  const { direction, stopovers, streets, unit, decimals, size, linkCount, positions } = graph;
  const parts = largestFirst(graph, connectedParts(graph));
  const roundTrip = largestFirst(graph, strongParts(graph));
  return {
    direction,
    stopovers,
    mode: streets?.mode,
    unit,
    decimals,
    places: size,
    links: linkCount,
    positioned: (positions?.filter((degrees) => !Number.isNaN(degrees)).length ?? 0) / 2,
    parts: parts.length,
    largestPart: parts[0]?.size ?? 0,
    roundTripParts: roundTrip.length,
    largestRoundTripPart: roundTrip[0]?.size ?? 0,
    detached: parts.slice(1, 6).map(({ first }) => placeName(graph, first)),
  };
}

function largestFirst({ names }: Graph, { count, ofPlace }: Parts): { size: number; first: number }[] {
  const parts = Array.from({ length: count }, () => ({ size: 0, first: -1 }));
  for (let place = 0; place < ofPlace.length; place++) {
    const part = parts[ofPlace[place]];
    if (part.size++ === 0 || names.compare(place, part.first) < 0) part.first = place;
  }
  return parts.sort((a, b) => b.size - a.size || names.compare(a.first, b.first));
}

export function fileGrid(facts: Reading): Grid {
  return pairs([
    ["File", facts.file],
    ["Format", facts.compressed ? `${facts.format}, gzipped` : facts.format],
    ["Encoding", facts.encoding],
    ["Separator", facts.separator],
    ["Sheet", facts.sheet],
    ["Header", facts.header],
    ["Columns", facts.columns.map(({ field, header }) => `${field}=${header}`).join(", ") || undefined],
    ["Unused columns", listed(facts.unusedColumns, "and", 8) || undefined],
    ["Decimal mark", facts.decimal],
    ["Rows read", facts.rows === undefined ? undefined : grouped(facts.rows)],
    ...facts.skipped.map((skipped): Pair => ["Skipped", describeSkipped(skipped)]),
  ]);
}

export function networkGrid(facts: NetworkFacts): Grid {
  const partsOf = (count: number, largest: number): string =>
    count > 1 ? `${grouped(count)}; the largest has ${counted(largest, "place")}` : String(count);
  return pairs([
    ["Direction", DIRECTIONS[facts.direction]],
    ["Stopovers", facts.stopovers],
    ["Mode", facts.mode],
    ["Unit", facts.unit],
    ["Decimal places", String(facts.decimals)],
    ["Places", grouped(facts.places)],
    ["With a position", facts.positioned > 0 ? grouped(facts.positioned) : undefined],
    ["Links", grouped(facts.links)],
    ["Separate parts", partsOf(facts.parts, facts.largestPart)],
    ["Others include", facts.detached.join("; ") || undefined],
    [
      "Round-trip parts",
      facts.roundTripParts > facts.parts ? partsOf(facts.roundTripParts, facts.largestRoundTripPart) : undefined,
    ],
  ]);
}

type Pair = [string, Value];

function pairs(rows: readonly Pair[]): Grid {
  return { columns: ["", ""], rows: rows.filter(([, value]) => value !== undefined) };
}
