/**
 * Streets from OpenStreetMap, in whichever encoding. The file is read twice, first for the ways that the mode may use,
 * with their turn restrictions, and then for just their nodes, so memory grows with the streets kept and not with the rest of the file.
 */

import { InputError, quote } from "../../errors.js";
import { grown } from "../../network/arrays.js";
import type { Graph } from "../../network/graph.js";
import { PER_DEGREE } from "../../network/streets/streets.js";
import type { Source } from "../bytes/source.js";
import type { Reading } from "../reading.js";
import { buildStreets, OSM_CREDIT } from "./build.js";
import { type OsmRelation, type Restriction, restrictionOf } from "./restriction-tags.js";
import { isStreet, passageOf, pointFlagsOf, type Tags, whyDropped } from "./rules.js";
import type { StreetSettings } from "./settings.js";
import { MISSING, Ways } from "./ways.js";

export interface OsmWay {
  readonly id: number;
  readonly tags: Tags;
  readonly nodes: readonly number[];
  /** Each node's latitude and longitude in degrees, in the rare files that repeat them on the ways. */
  readonly positions?: readonly number[];
}

/** Hears of some kinds of element. A format may skip the work of decoding the others. */
export interface OsmListener {
  way?(way: OsmWay): void;
  relation?(relation: OsmRelation): void;
  node?(id: number, lat: number, lon: number, tags: Tags | undefined): void;
}

export type OsmParser = (chunks: AsyncIterable<Uint8Array>, listener: OsmListener) => Promise<void>;

/** Ids are exact up to here, also in PBF's signed form. OpenStreetMap has used about a four-hundred-thousandth of them. */
const LARGEST_ID = 2 ** 52 - 1;

const REPEATED = "way (repeated)";

export async function readOsm(
  source: Source,
  parse: OsmParser,
  reading: Reading,
  settings: StreetSettings,
): Promise<Graph> {
  const { mode, onProgress } = settings;
  const pass = (task: string, listener: OsmListener): Promise<void> =>
    parse(
      source.chunks((read) => onProgress?.(task, read, source.size)),
      listener,
    );

  const ways = new Ways(source.name);
  let onWays = new Float64Array(0);
  let wayIds: number[] = [];
  const restrictions = new Map<number, Restriction>();
  await pass("Reading streets", {
    relation:
      mode === "foot"
        ? undefined
        : (relation) => {
            const restriction = restrictionOf(relation, mode);
            if (restriction) restrictions.set(relation.id, restriction);
            else restrictions.delete(relation.id);
          },
    way({ id, tags, nodes, positions }) {
      // A later version follows at once, and may close the way.
      if (id === wayIds.at(-1)) {
        wayIds.pop();
        ways.removeLast();
        reading.skip(REPEATED, { quietly: true });
      }
      const passage = isStreet(tags) ? passageOf(tags, settings) : undefined;
      if (!passage) {
        const why = whyDropped(tags, settings);
        return reading.skip(why.reason, { quietly: why.quietly, where: why.quietly ? undefined : `way ${id}` });
      }
      if (positions?.length === 2 * nodes.length) {
        const [start, end] = [2 * ways.pointCount, 2 * ways.pointCount + positions.length];
        if (end > onWays.length) onWays = grown(onWays, 2 * end).fill(NaN, onWays.length);
        onWays.set(positions, start);
      }
      ways.add(passage, nodes);
      wayIds.push(id);
    },
  });

  const refs = ways.points.subarray(0, ways.pointCount);
  const ids = new NodeIds(refs, source.name);
  const coordinates = new Int32Array(2 * ids.count).fill(MISSING);
  const flags = new Uint8Array(ids.count);
  const locate = (point: number, lat: number, lon: number): void => {
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      throw new InputError(
        `${source.name}: node ${ids.at(point)} is at ${lat},${lon}, which is not on the globe. Download the extract again.`,
      );
    }
    coordinates[2 * point] = Math.round(lat * PER_DEGREE);
    coordinates[2 * point + 1] = Math.round(lon * PER_DEGREE);
  };
  for (let at = 0; at < refs.length; at++) {
    refs[at] = ids.find(refs[at]);
    // A node that such a file lacks is written as far off the globe.
    if (2 * at < onWays.length && Math.abs(onWays[2 * at]) <= 90) locate(refs[at], onWays[2 * at], onWays[2 * at + 1]);
  }
  await pass("Reading their nodes", {
    node(id, lat, lon, tags) {
      const point = ids.find(id);
      if (point < 0) return;
      locate(point, lat, lon);
      flags[point] = tags ? pointFlagsOf(tags, settings) : 0;
    },
  });
  wayIds = dropRepeats(ways, wayIds, reading);
  reading.rows = ways.passages.length;

  const named = new Map<number, number>();
  for (const { from, viaWays, to } of restrictions.values())
    for (const id of [...from, ...viaWays, ...to]) named.set(id, -1);
  for (const [way, id] of wayIds.entries()) if (named.has(id)) named.set(id, way);
  return buildStreets(
    ways,
    { coordinates, flags, nameOf: (point) => String(ids.at(point)) },
    settings,
    OSM_CREDIT,
    reading,
    { restrictions: [...restrictions.values()], wayOf: (id) => named.get(id) ?? -1, pointOf: (id) => ids.find(id) },
  );
}

/** Overpass and the API end a download that fails midway with a remark, in a file that is otherwise sound. */
export function refuseIfCutShort(remark: string, cite: string): void {
  if (!/\berror\b|timed out|out of memory/i.test(remark)) return;
  throw new InputError(
    `${cite}: the download is incomplete, as the server stopped with ${quote(remark.trim())}. Download it again, with a longer timeout or a smaller area.`,
  );
}

/** Of a way that comes more than once, as where merged extracts overlap, keeps the last. Returns the ids that are left. */
function dropRepeats(ways: Ways, ids: number[], reading: Reading): number[] {
  const sorted = Float64Array.from(ids).sort();
  const lastOf = new Map<number, number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) lastOf.set(sorted[at], -1);
  if (lastOf.size === 0) return ids;
  for (const [way, id] of ids.entries()) if (lastOf.has(id)) lastOf.set(id, way);
  const isLast = (way: number): boolean => (lastOf.get(ids[way]) ?? way) === way;
  ways.keep(isLast);
  reading.skip(REPEATED, { quietly: true, count: ids.length - ways.passages.length });
  return ids.filter((_, way) => isLast(way));
}

/** Numbers the nodes in use from 0, in order of their ids. */
class NodeIds {
  readonly count: number;
  private readonly sorted: Float64Array;
  /** Where the last search ended. Ids mostly come in order, so the next is usually at hand. */
  private near = 0;

  constructor(refs: Float64Array, file: string) {
    const sorted = refs.slice().sort();
    let count = 0;
    for (const id of sorted) {
      if (!(Number.isInteger(id) && Math.abs(id) <= LARGEST_ID)) {
        throw new InputError(
          `${file}: a street has the node id ${id}, but ids must be whole numbers below 2^52. Renumber them, as "osmium renumber" does.`,
        );
      }
      if (count === 0 || id !== sorted[count - 1]) sorted[count++] = id;
    }
    this.count = count;
    this.sorted = sorted.slice(0, count);
  }

  at(point: number): number {
    return this.sorted[point];
  }

  /** -1 for a node that no street uses. */
  find(id: number): number {
    const { sorted, count, near } = this;
    let low = near;
    if ((near > 0 && sorted[near - 1] >= id) || (near < count && sorted[near] < id)) {
      low = 0;
      for (let high = count; low < high; ) {
        const middle = (low + high) >>> 1;
        if (sorted[middle] < id) low = middle + 1;
        else high = middle;
      }
    }
    const found = low < count && sorted[low] === id;
    this.near = found ? low + 1 : low;
    return found ? low : -1;
  }
}
