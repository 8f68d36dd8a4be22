import { buildArcs } from "../arcs.js";
import { grown } from "../arrays.js";
import { backwardOf, byName } from "../build.js";
import type { Position } from "../globe.js";
import type { Graph } from "../graph.js";
import { NO_WAY } from "../links.js";
import type { Snap } from "./snap.js";
import { type AddedLink, type Line, lineOf, type Streets } from "./streets.js";

/** A place along a link: one of its ends, or where a point snaps to it. */
interface Stop {
  readonly place: number;
  readonly share: number;
  readonly snapped?: Snap;
}

type CostedLink = AddedLink & { readonly along: number; readonly against: number };

/** A snap this close to a junction is the junction: about the precision of a shape. */
const SAME_SPOT = 1.5 / 1e7;

/**
 * Adds points to a street network, so that questions see only places. A point hangs off its snap by a walk, and the
 * snaps on a link form a chain beside it. The chain's costs are differences of rounded distances from the link's start,
 * so they add up to the link's own, and no point changes the time between any others.
 */
export class Joiner {
  /** Of the places added, as in `Graph.positions`. */
  private readonly positions: number[] = [];
  private readonly points = new Map<string, number>();
  private readonly snaps = new Map<number, Map<number, Stop>>();
  private readonly walks: CostedLink[] = [];

  constructor(
    private readonly base: Graph,
    private readonly streets: Streets,
  ) {}

  /** The place that `point` will be. The same point is always the same place. */
  add(point: Position, snapped: Snap): number {
    const key = `${point.lat},${point.lon}`;
    let place = this.points.get(key);
    if (place === undefined) {
      const to = this.placeOf(snapped);
      const cost = Math.round(snapped.metres * this.streets.walkCost);
      place = cost === 0 ? to : this.newPlace(point);
      const line = (): Line => [point, snapped].map(({ lat, lon }) => [lon, lat]);
      if (cost > 0) this.walks.push({ from: place, to, along: cost, against: cost, street: -1, line });
      this.points.set(key, place);
    }
    return place;
  }

  /** The network with all the points so far. O(places + links). */
  graph(): Graph {
    const { base, streets } = this;
    if (this.positions.length === 0) return base;
    const added = [...this.walks, ...[...this.snaps].flatMap(([link, snaps]) => this.chain(link, [...snaps.values()]))];
    const size = base.size + this.positions.length / 2;
    const links = {
      from: appended(
        streets.links.from,
        added.map(({ from }) => from),
      ),
      to: appended(
        streets.links.to,
        added.map(({ to }) => to),
      ),
      along: appended(
        streets.links.along,
        added.map(({ along }) => along),
      ),
      against: appended(
        streets.links.against,
        added.map(({ against }) => against),
      ),
      dearest: this.walks.reduce((dearest, { along }) => Math.max(dearest, along), streets.links.dearest),
    };
    const { arcs: forward } = buildArcs(size, links, byName(base.linkNames));
    const positions = appended(base.positions ?? new Float64Array(), this.positions);
    return { ...base, size, forward, backward: backwardOf(forward), positions, streets: { ...streets, added } };
  }

  private placeOf(snapped: Snap): number {
    const { link, share } = snapped;
    const end = (share < 0.5 ? this.streets.links.from : this.streets.links.to)[link];
    const [lat, lon] = this.base.positions?.subarray(2 * end) ?? [];
    if (Math.abs(lat - snapped.lat) < SAME_SPOT && Math.abs(lon - snapped.lon) < SAME_SPOT) return end;

    const snaps = this.snaps.get(link) ?? new Map<number, Stop>();
    const stop = snaps.get(share) ?? { place: this.newPlace(snapped), share, snapped };
    this.snaps.set(link, snaps.set(share, stop));
    return stop.place;
  }

  private newPlace({ lat, lon }: Position): number {
    return this.base.size + this.positions.push(lat, lon) / 2 - 1;
  }

  private chain(link: number, snaps: Stop[]): CostedLink[] {
    const { from, to, along, against } = this.streets.links;
    const stops: Stop[] = [
      { place: from[link], share: 0 },
      ...snaps.sort((a, b) => a.share - b.share),
      { place: to[link], share: 1 },
    ];
    return stops.slice(1).map((end, index) => {
      const start = stops[index];
      const part = (cost: number): number =>
        cost === NO_WAY ? NO_WAY : Math.round(cost * end.share) - Math.round(cost * start.share);
      const line = (): Line => cut(lineOf(this.streets, link), start.snapped, end.snapped);
      return {
        from: start.place,
        to: end.place,
        along: part(along[link]),
        against: part(against[link]),
        street: link,
        line,
      };
    });
  }
}

function cut(line: Line, start: Snap | undefined, end: Snap | undefined): Line {
  const between = line.slice(start ? start.segment + 1 : 0, end ? end.segment + 1 : undefined);
  if (start) between.unshift([start.lon, start.lat]);
  if (end) between.push([end.lon, end.lat]);
  return between;
}

function appended<T extends Int32Array | Float64Array>(array: T, more: readonly number[]): T {
  const longer = grown(array, array.length + more.length);
  longer.set(more, array.length);
  return longer;
}
