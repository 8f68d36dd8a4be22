/** From a scene to the compact data of its page. */

import type { Line } from "../../network/streets/streets.js";
import type { Leg, Spot } from "../../questions/types.js";
import { alongGreatCircles, simplified } from "../geometry.js";
import { printable } from "../printable.js";
import type { Pin, Scene, Trail, View } from "../report.js";
import { shown, withoutBlankColumns } from "../text.js";
import type { Crowd, PageData, PagePin, PageSpot, PageTrail, PageView, PieceKind } from "./page/data.js";
import { encodeLines } from "./page/lines.js";

/** About a metre and a half, in degrees. */
const ROUTE_TOLERANCE = 1.5e-5;
/** A strip of the diagram shows this many legs at each end of a longer way. */
const STRIP_END = 3;

export function pack(scene: Scene): Omit<PageData, "base" | "unit"> {
  const packer = new Packer();
  const views = scene.views.map((view) => packer.view(view));
  const backdrop = (scene.backdrop ?? []).map((pin) => packer.pin(pin));
  return { choice: scene.choice, legend: scene.legend, spots: packer.spots, backdrop, views };
}

class Packer {
  readonly spots: PageSpot[] = [];
  private readonly known = new Map<string, number>();

  view({ name, summary, table, pins, trails, crowd, chart }: View): PageView {
    const { columns, rows } = withoutBlankColumns(table ?? { columns: [], rows: [] });
    const unplaced = unplacedIn(pins, trails, crowd);
    return {
      name: printable(name),
      summary: summary && printable(summary),
      columns,
      rows: rows.map((row) => row.map((value) => (typeof value === "number" ? value : printable(shown(value), "\n")))),
      pins: pins.map((pin) => this.pin(pin)),
      trails: trails.map((trail) => packTrail(trail, unplaced.length > 0)),
      crowd: crowd && this.crowd(crowd),
      chart,
      unplaced,
    };
  }

  pin({ role, name, at, row }: Pin): PagePin {
    return { role, spot: this.spot(name, at), row };
  }

  private crowd({ people, missed }: NonNullable<View["crowd"]>): Crowd {
    const routed = people.slice(0, people.findLastIndex(({ legs }) => legs) + 1);
    return {
      people: people.map(({ person, from }) => this.spot(person, from)),
      sites: people.map(({ site, to }) => (site === null || to === null ? -1 : this.spot(site, to))),
      times: people.map(({ time }) => time),
      routes: routed.map(({ legs = [] }) =>
        encoded(legs.every(({ geometry }) => geometry) ? legs.flatMap(({ geometry = [] }) => geometry) : []),
      ),
      missed,
    };
  }

  private spot(name: string, { lon, lat }: Spot): number {
    const key = `${lon},${lat},${name}`;
    const position =
      lon === undefined || lat === undefined ? [] : [lon, lat].map((degrees) => Math.round(degrees * 1e6) / 1e6);
    const index = this.known.get(key) ?? this.spots.push([printable(name), ...(position as [number?, number?])]) - 1;
    this.known.set(key, index);
    return index;
  }
}

function unplacedIn(pins: readonly Pin[], trails: readonly Trail[], crowd: View["crowd"]): string[] {
  const spots = [...pins.map(({ at }) => at), ...(crowd?.people.map(({ from }) => from) ?? [])];
  const names = new Set(spots.filter(({ lat }) => lat === undefined).map(({ place }) => place));
  const placed = new Set(spots.filter(({ lat }) => lat !== undefined).map(({ place }) => place));
  for (const { from, to } of trails.flatMap(({ legs }) => legs.filter(({ geometry }) => geometry)))
    placed.add(from).add(to);
  for (const { from, to } of trails.flatMap(({ legs }) => legs))
    for (const place of [from, to]) if (!placed.has(place)) names.add(place);
  return [...names].map((name) => printable(name));
}

function encoded(line: Line): string {
  return line.length === 0 ? "" : encodeLines([simplified(alongGreatCircles(line), ROUTE_TOLERANCE)]);
}

function packTrail({ role, row, party, legs, from, to }: Trail, withStrip: boolean): PageTrail {
  const pieces: { kind: PieceKind; line: Line }[] = [];
  const pointOf = ({ lon, lat }: Spot): Line[0] | undefined =>
    lon === undefined || lat === undefined ? undefined : [lon, lat];
  let reached = pointOf(from);
  let broken = false;
  const bridgeTo = (point: Line[0] | undefined): void => {
    if (broken && reached && point) pieces.push({ kind: "gap", line: [reached, point] });
  };
  for (const { geometry, free, access } of legs) {
    if (geometry) {
      bridgeTo(geometry[0]);
      const usualKind = access ? "walk" : "paid";
      const kind = free ? "free" : usualKind;
      const last = pieces.at(-1);
      if (last?.kind === kind && !broken) for (const point of geometry.slice(1)) last.line.push(point);
      else pieces.push({ kind, line: [...geometry] });
      reached = geometry.at(-1);
    }
    broken = !geometry;
  }
  bridgeTo(pointOf(to));
  return {
    role,
    row,
    party,
    pieces: pieces.map(({ kind, line }) => ({ kind, line: encoded(line) })),
    strip: withStrip ? stripOf(legs, from) : undefined,
  };
}

function stripOf(legs: readonly Leg[], start: Spot): PageTrail["strip"] {
  const steps = legs.map(({ to, cost, free }) => ({ to, label: free ? `free (${cost})` : String(cost), free }));
  const middle = steps.slice(STRIP_END, -STRIP_END);
  if (middle.length > 1) {
    const free = middle.filter((step) => step.free).length;
    const label = `${middle.length} legs${free > 0 ? `, ${free} free` : ""}`;
    steps.splice(STRIP_END, middle.length, { to: middle[middle.length - 1].to, label, free: false });
  }
  return {
    stops: [start.place, ...steps.map(({ to }) => to)].map((stop) => printable(stop)),
    legs: steps.map(({ label, free }) => ({ label, free })),
  };
}
