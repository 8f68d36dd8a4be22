/** Where places are on the globe. */

import { checkList, checkName, checkObject, checkPosition } from "../check.js";
import { InputError, quote } from "../errors.js";
import type { Graph } from "./graph.js";
import { placesCalled } from "./lookup.js";

/** Degrees of WGS 84. */
export interface Position {
  lat: number;
  lon: number;
}

/** The position of a place of the network. */
export interface PlaceRow extends Position {
  place: string | number;
  /** A longer name, shown beside the place's own. */
  name?: string;
  /** How errors refer to this row, such as "airports.csv, line 7". */
  cite?: string;
}

export function positionOf({ positions }: Graph, place: number): Position | undefined {
  if (positions === undefined || Number.isNaN(positions[2 * place])) return undefined;
  return { lat: positions[2 * place], lon: positions[2 * place + 1] };
}

/** `graph` with positions, and how many rows went unused: a gazetteer may well list places that the network lacks. */
export function withPositions(graph: Graph, rows: Iterable<PlaceRow>): { graph: Graph; unused: number } {
  const positions = new Float64Array(2 * graph.size).fill(NaN);
  const titles = new Map<number, string>();
  const named = checkList(rows, "places").map((row, index) => {
    const cite = checkObject(row, `places[${index}]`).cite ?? `places[${index}]`;
    return { row, cite, name: checkName(row.place, `${cite}: place`) };
  });
  const exactly = new Uint8Array(graph.size);
  for (const { name } of named) {
    const place = graph.names.find(name);
    if (place >= 0) exactly[place] = 1;
  }

  let unused = 0;
  for (const { row, cite, name } of named) {
    const { lat, lon } = checkPosition(row, cite);
    const [place, ...others] = placesCalled(graph, name);
    if (place === undefined || others.length > 0 || (exactly[place] && graph.names.find(name) < 0)) {
      unused++;
      continue;
    }
    if (!Number.isNaN(positions[2 * place]) && (positions[2 * place] !== lat || positions[2 * place + 1] !== lon)) {
      throw new InputError(`${cite}: ${quote(name)} already has another position. Keep one row for it.`);
    }
    positions[2 * place] = lat;
    positions[2 * place + 1] = lon;
    if (row.name !== undefined) titles.set(place, checkName(row.name, `${cite}: name`));
  }
  return { graph: { ...graph, positions, titles }, unused };
}
