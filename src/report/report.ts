/** What each question tells the writers of text, CSV, GeoJSON and the map. They know no question themselves. */

import type { Reach } from "../questions/reach.js";
import type { Leg, Spot } from "../questions/types.js";
import type { Chart, PinRole, TrailRole } from "./map/page/data.js";

export type Value = string | number | boolean | null | undefined;

export interface Grid {
  readonly title?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

/** A grid whose rows may be made as they are written. */
export interface Sheet {
  readonly columns: readonly string[];
  readonly rows: Iterable<readonly Value[]>;
}

export interface Report {
  /** The answer in a sentence, or the reason why there is none. */
  readonly headline: string;
  readonly found: boolean;
  /** The tables and remarks that follow the headline in text. */
  text(): (Grid | string)[];
  csv(): Sheet;
  /** It needs a result that was asked for with `details`. */
  scene(): Scene;
}

/** The plan as things to draw: one view, or one for each provider or order. */
export interface Scene {
  /** What the views are views of. */
  readonly choice?: string;
  /** What each role means here. */
  readonly legend: Partial<Record<PinRole | TrailRole, string>>;
  /** Faint pins that all views share. */
  readonly backdrop?: readonly Pin[];
  readonly views: readonly View[];
}

export interface View {
  readonly name: string;
  readonly summary?: string;
  /** Pins and trails refer to its rows. A view of a crowd has none: the people are its rows. */
  readonly table?: Grid;
  readonly pins: readonly Pin[];
  readonly trails: readonly Trail[];
  /** People, farthest first, of whom the first `missed` are too far. */
  readonly crowd?: { readonly people: readonly Reach[]; readonly missed: number; readonly facts?: Facts };
  readonly chart?: Chart;
}

/** The properties of a GeoJSON feature. */
export type Facts = Readonly<Record<string, Value>>;

export interface Pin {
  readonly role: PinRole;
  readonly name: string;
  readonly at: Spot;
  readonly row?: number;
  readonly facts?: Facts;
}

export interface Trail {
  readonly role: TrailRole;
  readonly legs: readonly Leg[];
  readonly from: Spot;
  readonly to: Spot;
  readonly row: number;
  /** Trails of one party share a colour. */
  readonly party?: number;
  readonly facts: Facts;
}
