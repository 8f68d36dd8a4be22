/** From ways through numbered points to a graph of junctions. */

import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { grown } from "../../network/arrays.js";
import type { Graph } from "../../network/graph.js";
import { LinkList, NO_WAY } from "../../network/links.js";
import { Names } from "../../network/names.js";
import { streetGraph } from "../../network/streets/graph.js";
import { metresAlong, PER_DEGREE } from "../../network/streets/streets.js";
import type { Reading } from "../reading.js";
import { WALKING_SPEED } from "./profiles.js";
import { BARRIER, type Passage } from "./rules.js";
import type { StreetSettings } from "./settings.js";

/** In place of the latitude of a point that the file does not have. */
export const MISSING = -(2 ** 31);

export const OSM_CREDIT = "© OpenStreetMap contributors";

/** The ways that are open to the mode, one after another. */
export class Ways {
  readonly passages: Passage[] = [];
  /** Way i has the entries of `points` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts = [0];
  points = new Float64Array(1024);

  constructor(private readonly file: string) {}

  get pointCount(): number {
    return this.starts[this.passages.length];
  }

  add(passage: Passage, points: readonly number[]): void {
    const end = this.pointCount + points.length;
    checkLimit("street points", end, this.file, "Cut a smaller extract.");
    if (end > this.points.length) this.points = grown(this.points, Math.ceil(1.5 * end));
    this.points.set(points, this.pointCount);
    this.passages.push(passage);
    this.starts.push(end);
  }
}

export interface Points {
  /** The latitude, then the longitude, of each point, as in a street's shape. */
  readonly coordinates: Int32Array;
  /** What each point is to the mode: the flags of `pointFlagsOf`. */
  readonly flags: Uint8Array;
  nameOf(point: number): string;
}

/** Minutes are kept to 0.06 of a second, and metres to a tenth. */
const SCALES = { time: { decimals: 3, unit: "min" }, distance: { decimals: 1, unit: "m" } };

/** Cuts the ways into links where they meet, end, lose a point or reach a barrier. */
export function buildStreets(
  ways: Ways,
  points: Points,
  settings: StreetSettings,
  credit: string | undefined,
  reading: Reading,
): Graph {
  const { mode, by, traffic, avoid, speeds } = settings;
  const { decimals, unit } = SCALES[by];
  const perMetre = (speed: number): number => 10 ** decimals * (by === "time" ? 60 / (1000 * speed) : 1);
  const cutter = new Cutter(ways, points, (metres, speed) =>
    speed > 0 ? Math.round(metres * perMetre(speed)) : NO_WAY,
  );
  for (const [way, passage] of ways.passages.entries())
    cutter.cut(passage, ways.points.subarray(ways.starts[way], ways.starts[way + 1]));
  if (cutter.gaps > 0) reading.skip("gap (where a street's nodes are not in the file)", { count: cutter.gaps });

  const { list, names } = cutter;
  const { count } = list;
  if (count === 0)
    throw new InputError(
      `${reading.file} has no streets that are open to --mode ${mode}. Try another --mode, or another extract.`,
    );
  const [from, to] = [list.from.slice(0, count), list.to.slice(0, count)];
  const links = {
    from,
    to,
    along: list.cost.slice(0, count),
    against: (list.reverse ?? list.cost).slice(0, count),
    dearest: cutter.dearest,
  };
  const linkNames = list.named && { names: list.named.names, ofLink: list.named.ofLink.slice(0, count) };
  const junctions = { names, linkNames, decimals, unit, positions: Float64Array.from(cutter.positions) };
  return streetGraph(junctions, {
    mode,
    by,
    traffic,
    avoid,
    ownSpeeds: speeds.size > 0,
    credit,
    links,
    shapeStart: Int32Array.from(cutter.shapeStart),
    shape: cutter.shape.slice(0, 2 * cutter.shapeStart[count]),
    flags: Uint8Array.from(cutter.flags),
    walkCost: perMetre(WALKING_SPEED),
  });
}

class Cutter {
  readonly names = new Names();
  readonly positions: number[] = [];
  readonly list = new LinkList();
  readonly flags: number[] = [];
  readonly shapeStart = [0];
  readonly shape: Int32Array;
  dearest = 0;
  gaps = 0;

  /** How often the ways pass each point, up to twice. */
  private readonly uses: Uint8Array;
  private readonly placeOf: Int32Array;

  constructor(
    ways: Ways,
    private readonly points: Points,
    private readonly costOf: (metres: number, speed: number) => number,
  ) {
    this.uses = new Uint8Array(points.flags.length);
    this.placeOf = new Int32Array(points.flags.length).fill(-1);
    for (const point of ways.points.subarray(0, ways.pointCount)) this.uses[point] = Math.min(2, this.uses[point] + 1);
    this.shape = new Int32Array(4 * ways.pointCount);
  }

  cut(passage: Passage, way: Float64Array): void {
    const { coordinates, flags } = this.points;
    const isHere = (at: number): boolean => at < way.length && coordinates[2 * way[at]] !== MISSING;
    const { minutes } = passage;
    const timed = minutes && way.every((_, at) => isHere(at)) ? (60 * this.metres(way)) / (1000 * minutes) : 0;
    const speeds = [passage.along, passage.against].map((speed) => speed && (timed || speed));
    for (let start = 0, at = 0; at < way.length; at++) {
      if (!isHere(at)) {
        if (at === 0 || isHere(at - 1)) this.gaps++;
        start = at + 1;
      } else if (at > start && (this.uses[way[at]] > 1 || flags[way[at]] & BARRIER || !isHere(at + 1))) {
        if (at > start + 1 || way[at] !== way[start]) this.addLink(passage, speeds, way.subarray(start, at + 1));
        start = at;
      }
    }
  }

  private addLink({ name, flags }: Passage, speeds: readonly number[], stretch: Float64Array): void {
    const metres = this.metres(stretch);
    const [along, against] = speeds.map((speed) => this.costOf(metres, speed));
    const link = this.list.add(this.place(stretch[0]), this.place(stretch[stretch.length - 1]), along);
    this.list.setReverse(link, against);
    if (name) this.list.setName(link, name);
    this.flags.push(flags);
    this.dearest = Math.max(this.dearest, along < NO_WAY ? along : 0, against < NO_WAY ? against : 0);

    let at = 2 * this.shapeStart[link];
    for (const point of stretch) {
      this.shape[at++] = this.points.coordinates[2 * point];
      this.shape[at++] = this.points.coordinates[2 * point + 1];
    }
    this.shapeStart.push(at / 2);
  }

  /** Each link that reaches a barrier ends at a place of its own there, so that none leads on. */
  private place(point: number): number {
    const { coordinates, flags, nameOf } = this.points;
    if (this.placeOf[point] >= 0 && !(flags[point] & BARRIER)) return this.placeOf[point];
    this.placeOf[point] = this.names.intern(
      this.placeOf[point] < 0 ? nameOf(point) : `${nameOf(point)}/${this.names.count}`,
    );
    this.positions.push(coordinates[2 * point] / PER_DEGREE, coordinates[2 * point + 1] / PER_DEGREE);
    return this.placeOf[point];
  }

  private metres(stretch: Float64Array): number {
    let metres = 0;
    for (let at = 1; at < stretch.length; at++)
      metres += metresAlong(this.points.coordinates, stretch[at - 1], stretch[at]);
    return metres;
  }
}
