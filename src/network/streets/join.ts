import { withMoreArcs } from "../arcs.js";
import { grown, indices } from "../arrays.js";
import type { Position } from "../globe.js";
import type { Graph } from "../graph.js";
import { LinkList, NO_WAY } from "../links.js";
import { entriesOf, exitOf } from "./nodes.js";
import { CONNECTOR, type DirectedLink, type Snap, type Streets, WALK } from "./streets.js";

/** A snap this close to a junction is the junction: about the precision of a shape. */
const SAME_SPOT = 1.5 / 1e7;

/**
 * Adds points to a street network, so that questions see only places. Each point, and each snap, is a place with a node
 * for arriving and the next one for departing, so no way leads through it. A point hangs off its snap by a walk, and the
 * snaps on a link are joined to its ends by pieces of it. Their costs are differences of rounded distances from the link's start, so
 * they add up to the link's own, and no point changes the time between any others.
 */
export class Joiner {
  /** Of the places added: where each is, and its snap unless it is a point off the street. */
  private readonly positions: Position[] = [];
  private readonly snaps: (Snap | undefined)[] = [];
  private readonly placesOnLinks = new Map<number, Map<number, number>>();
  /** A point has a place for each street that it joins: a start and an end may join different ones. */
  private readonly points = new Map<string, { place: number; street: number }[]>();
  private readonly arcs = new LinkList();
  private readonly arcLinks: DirectedLink[] = [];

  constructor(
    private readonly base: Graph,
    private readonly streets: Streets,
  ) {}

  /** The place that `point` will be. The same point at the same snap is always the same place. */
  add(point: Position, snap: Snap): number {
    const key = `${point.lat},${point.lon}`;
    const street = this.placeOf(snap);
    const twins = this.points.get(key) ?? [];
    const known = twins.find((twin) => twin.street === street);
    if (known) return known.place;

    const cost = Math.round(snap.metres * this.streets.walkCost);
    const place = cost === 0 ? street : this.newPlace(point, undefined);
    if (cost > 0) this.addWalk(place, street, cost);
    for (const twin of twins) {
      this.addTwin(place, twin.place);
      this.addTwin(twin.place, place);
    }
    this.points.set(key, [...twins, { place, street }]);
    return place;
  }

  /** The network with all the points. Call it once, after the last. O(places + links). */
  graph(): Graph {
    const { base, streets } = this;
    if (this.positions.length === 0) return base;
    for (const [link, places] of this.placesOnLinks) {
      const stops = [...places].sort(([a], [b]) => a - b);
      this.addPieces(2 * link, streets.links.along[link], stops);
      this.addPieces(2 * link + 1, streets.links.against[link], stops.toReversed());
    }
    const size = base.size + 2 * this.positions.length;
    const positions = grown(base.positions ?? new Float64Array(), 2 * size);
    const departures = base.departures ? grown(base.departures, size) : indices(size);
    for (const [index, { lat, lon }] of this.positions.entries()) {
      const place = base.size + 2 * index;
      positions.set([lat, lon, lat, lon], 2 * place);
      departures[place] = place + 1;
      departures[place + 1] = place;
    }
    const arcs = withMoreArcs(base, size, this.arcs, this.arcLinks);
    const added = { first: base.size, snaps: this.snaps };
    return {
      ...base,
      ...arcs,
      base,
      hierarchy: undefined,
      size,
      departures,
      positions,
      streets: { ...streets, added },
    };
  }

  private placeOf(snap: Snap): number {
    const { link, share } = snap;
    const end = (share < 0.5 ? this.streets.links.from : this.streets.links.to)[link];
    const { positions = [] } = this.base;
    const offset = Math.max(Math.abs(positions[2 * end] - snap.lat), Math.abs(positions[2 * end + 1] - snap.lon));
    if (offset < SAME_SPOT) return end;

    const places = this.placesOnLinks.get(link) ?? new Map<number, number>();
    const place = places.get(share) ?? this.newPlace(snap, snap);
    this.placesOnLinks.set(link, places.set(share, place));
    return place;
  }

  private newPlace(position: Position, snap: Snap | undefined): number {
    const place = this.base.size + 2 * this.positions.length;
    this.positions.push(position);
    this.snaps.push(snap);
    this.addArc(place + 1, place, 0, CONNECTOR);
    return place;
  }

  private addWalk(point: number, street: number, cost: number): void {
    this.addArc(this.departureOf(point), this.departureOf(street), cost, WALK);
    this.addArc(street, point, cost, WALK);
  }

  /** Two rows at one point are no way apart, whichever streets they join. But no arc may lead on to a street. */
  private addTwin(from: number, to: number): void {
    const isOffStreet = to >= this.base.size && !this.snaps[(to - this.base.size) >> 1];
    if (isOffStreet) this.addArc(this.departureOf(from), to, 0, CONNECTOR);
  }

  private departureOf(place: number): number {
    return place >= this.base.size ? place + 1 : (this.base.departures?.[place] ?? place);
  }

  /** Each place on `link` is reached straight from its start, and leads straight to its end. Departures also form a chain. */
  private addPieces(link: DirectedLink, cost: number, stops: readonly [share: number, place: number][]): void {
    if (cost === NO_WAY) return;
    const costTo = (share: number): number => (link & 1 ? cost - Math.round(cost * share) : Math.round(cost * share));
    const entries = entriesOf(this.base, this.streets, link);
    const exit = exitOf(this.base, this.streets, link);
    for (const [index, [share, place]] of stops.entries()) {
      for (const node of entries) this.addArc(node, place, costTo(share), link);
      this.addArc(place + 1, exit, cost - costTo(share), link);
      if (index === stops.length - 1) break;
      const [nextShare, next] = stops[index + 1];
      this.addArc(place + 1, next + 1, costTo(nextShare) - costTo(share), link);
    }
  }

  private addArc(from: number, to: number, cost: number, link: DirectedLink): void {
    this.arcs.add(from, to, cost);
    this.arcLinks.push(link);
  }
}
