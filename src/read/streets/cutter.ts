/** Cuts ways into links, and makes a place of each point where links end. */

import { grown } from "../../network/arrays.js";
import { LinkList, NO_WAY } from "../../network/links.js";
import { Names } from "../../network/names.js";
import { DESTINATION, metresAlong, PER_DEGREE } from "../../network/streets/streets.js";
import { BARRIER, type Passage, PRIVATE_GATE, SIGNALS } from "./rules.js";
import { MISSING, type Points, type Ways } from "./ways.js";

/** The flags of the points where each link ends at a place of its own. */
const SEVERS = BARRIER | PRIVATE_GATE;

export class Cutter {
  readonly names = new Names();
  readonly positions: number[] = [];
  readonly list = new LinkList();
  readonly flags: number[] = [];
  /** The passage of each link. */
  readonly passages: Passage[] = [];
  /** Way i became the links from `firstLink[i]` up to `firstLink[i + 1]`, in its own order and direction. */
  readonly firstLink: Int32Array;
  readonly shapeStart = [0];
  shape: Int32Array;
  /** The points of `shape` that have traffic lights. */
  readonly signals: number[] = [];
  dearest = 0;
  gaps = 0;

  /** How often the ways pass each point, up to twice. */
  private readonly uses: Uint8Array;
  private readonly placeOf: Int32Array;
  /** For a point at longitude -180, the one at 180 that is the same spot. */
  private readonly twins = new Map<number, number>();

  constructor(
    private readonly ways: Ways,
    private readonly points: Points,
    private readonly costOf: (metres: number, speed: number) => number,
  ) {
    this.uses = new Uint8Array(points.flags.length);
    this.placeOf = new Int32Array(points.flags.length).fill(-1);
    for (const point of ways.points.subarray(0, ways.pointCount)) this.uses[point] = Math.min(2, this.uses[point] + 1);
    this.joinAtDateLine();
    this.shape = new Int32Array(4 * ways.pointCount);
    this.firstLink = new Int32Array(ways.passages.length + 1);
    for (const [way, passage] of ways.passages.entries()) {
      this.cut(passage, ways.pointsOf(way));
      this.firstLink[way + 1] = this.list.count;
    }
  }

  /** -1 if no links meet at the point. */
  placeAt(point: number): number {
    return point < 0 || this.points.flags[point] & BARRIER ? -1 : this.placeOf[this.twins.get(point) ?? point];
  }

  /** Whether a way has a barrier, or lacks a point. */
  isBroken(way: number): boolean {
    const { coordinates, flags } = this.points;
    return this.ways.pointsOf(way).some((point) => coordinates[2 * point] === MISSING || flags[point] & BARRIER);
  }

  private joinAtDateLine(): void {
    const { coordinates } = this.points;
    const east = new Map<number, number>();
    const west: number[] = [];
    for (let point = 0; point < this.uses.length; point++) {
      if (coordinates[2 * point + 1] === 180 * PER_DEGREE) east.set(coordinates[2 * point], point);
      else if (coordinates[2 * point + 1] === -180 * PER_DEGREE) west.push(point);
    }
    for (const point of west) {
      const twin = east.get(coordinates[2 * point]);
      if (twin === undefined) continue;
      this.twins.set(point, twin);
      this.uses[point] = this.uses[twin] = 2;
    }
  }

  private cut(passage: Passage, way: Float64Array): void {
    const { coordinates, flags } = this.points;
    const isHere = (at: number): boolean => at < way.length && coordinates[2 * way[at]] !== MISSING;
    const { minutes } = passage;
    const timed = minutes && way.every((_, at) => isHere(at)) ? (60 * this.metres(way)) / (1000 * minutes) : 0;
    const speeds = [passage.along, passage.against].map((speed) => speed && (timed || speed));
    for (let start = 0, at = 0; at < way.length; at++) {
      if (!isHere(at)) {
        if (at === 0 || isHere(at - 1)) this.gaps++;
        start = at + 1;
      } else if (at > start && (this.uses[way[at]] > 1 || flags[way[at]] & SEVERS || !isHere(at + 1))) {
        if (at > start + 1 || way[at] !== way[start]) this.addStretch(passage, speeds, way.subarray(start, at + 1));
        start = at;
      }
    }
  }

  /** A private gate is a place that its stretches reach only by links of no length, for destination traffic. */
  private addStretch(passage: Passage, speeds: readonly number[], stretch: Float64Array): void {
    const [first, last] = [stretch[0], stretch[stretch.length - 1]];
    const isGate = (point: number): boolean => (this.points.flags[point] & SEVERS) === PRIVATE_GATE;
    const [from, to] = [this.endAt(first), this.endAt(last)];
    if (isGate(first))
      this.addLink(passage, speeds, Float64Array.of(first, first), this.junction(first), from, DESTINATION);
    this.addLink(passage, speeds, stretch, from, to, 0);
    if (isGate(last)) this.addLink(passage, speeds, Float64Array.of(last, last), to, this.junction(last), DESTINATION);
  }

  private addLink(
    passage: Passage,
    speeds: readonly number[],
    stretch: Float64Array,
    from: number,
    to: number,
    gate: number,
  ): void {
    const { coordinates, flags } = this.points;
    const metres = this.metres(stretch);
    const [along, against] = speeds.map((speed) => this.costOf(metres, speed));
    const link = this.list.add(from, to, along);
    this.list.setReverse(link, against);
    if (passage.name) this.list.setName(link, passage.name);
    this.flags.push(passage.flags | gate);
    this.passages.push(passage);
    this.dearest = Math.max(this.dearest, along < NO_WAY ? along : 0, against < NO_WAY ? against : 0);

    let at = 2 * this.shapeStart[link];
    const end = at + 2 * stretch.length;
    if (end > this.shape.length) this.shape = grown(this.shape, Math.ceil(1.5 * end));
    for (const point of stretch) {
      if (flags[point] & SIGNALS && !gate) this.signals.push(at / 2);
      this.shape[at++] = coordinates[2 * point];
      this.shape[at++] = coordinates[2 * point + 1];
    }
    this.shapeStart.push(at / 2);
  }

  /** Each stretch that reaches a barrier or a private gate ends at a place of its own there, so that none leads on. */
  private endAt(point: number): number {
    const { flags, nameOf } = this.points;
    const isShared =
      !(flags[point] & SEVERS) || (flags[point] & BARRIER && this.placeOf[this.twins.get(point) ?? point] < 0);
    return isShared ? this.junction(point) : this.addPlace(point, `${nameOf(point)}/${this.names.count}`);
  }

  private junction(point: number): number {
    const spot = this.twins.get(point) ?? point;
    if (this.placeOf[spot] < 0) this.placeOf[spot] = this.addPlace(spot, this.points.nameOf(spot));
    return this.placeOf[spot];
  }

  private addPlace(point: number, name: string): number {
    const { coordinates } = this.points;
    this.positions.push(coordinates[2 * point] / PER_DEGREE, coordinates[2 * point + 1] / PER_DEGREE);
    return this.names.intern(name);
  }

  private metres(stretch: Float64Array): number {
    let metres = 0;
    for (let at = 1; at < stretch.length; at++)
      metres += metresAlong(this.points.coordinates, stretch[at - 1], stretch[at]);
    return metres;
  }
}
