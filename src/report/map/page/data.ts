/** What the command hands to the page's script. Both sides compile against this file, so it imports nothing. */

export type PinRole = "answer" | "start" | "site" | "existing" | "runner-up" | "staying" | "unused" | "stuck";
export type TrailRole = "there" | "back" | "slowest";

export interface PageData {
  readonly unit?: string;
  /** Times are minutes to the second. */
  readonly isTimetable?: boolean;
  /** What the views are views of. */
  readonly choice?: string;
  readonly legend: Partial<Record<PinRole | TrailRole, string>>;
  /** Everything that has a name on the page. All else refers to these by index. */
  readonly spots: readonly PageSpot[];
  readonly backdrop: readonly PagePin[];
  readonly views: readonly PageView[];
  /** Absent if nothing has a position: the page then shows only the diagram. */
  readonly base?: Base;
}

export type PageSpot = readonly [name: string, lon?: number, lat?: number];

export interface Base {
  /** Lines at STREET_PRECISION: the minor ones, then the major. */
  readonly streets: readonly [string, string];
  /** What --closed has shut, at STREET_PRECISION. */
  readonly closed?: string;
  /** Closed lines at OUTLINE_PRECISION. */
  readonly countries?: string;
  readonly credit: string;
}

export interface PageView {
  readonly name: string;
  readonly summary?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly PageCell[])[];
  /** On a timetable: the trips of the first so many rows. */
  readonly itineraries?: readonly (readonly Itinerary[])[];
  readonly pins: readonly PagePin[];
  readonly trails: readonly PageTrail[];
  readonly crowd?: Crowd;
  readonly chart?: Chart;
  /** The places of this view that have no position. */
  readonly unplaced: readonly string[];
}

/** A number in words, which lines up as numbers do. */
export interface Figure {
  readonly figure: string;
}

export type PageCell = string | number | Figure;

/** A ride has its line's colour. */
export type Itinerary = readonly (readonly [clock: string, words: string, colour?: string])[];

export interface PagePin {
  readonly role: PinRole;
  readonly spot: number;
  readonly row?: number;
}

export interface PageTrail {
  readonly role: TrailRole;
  readonly row: number;
  readonly party?: number;
  /** For the map. A "gap" bridges places that have no position. */
  readonly pieces: readonly Piece[];
  /** For the diagram: the places passed, and the leg after each but the last. Left out if the map shows it all. */
  readonly strip?: { readonly stops: readonly string[]; readonly legs: readonly { label: string; free: boolean }[] };
}

/** A "walk" is to or from the street, and "foot" is a walk by timetable. */
export type PieceKind = "paid" | "free" | "walk" | "gap" | "foot" | "ride";

export interface Piece {
  readonly kind: PieceKind;
  readonly line: string;
  /** Of a ride: "#rrggbb", and such as "bus 12". */
  readonly colour?: string;
  readonly name?: string;
}

/** People, farthest first, as parallel lists. The first `missed` are too far. */
export interface Crowd {
  readonly people: readonly number[];
  /** -1 and null for somebody who can reach no site. */
  readonly sites: readonly number[];
  readonly times: readonly (number | null)[];
  /** The routes of the first so many; empty where there is none to draw. */
  readonly routes: readonly (readonly Piece[])[];
  readonly missed: number;
}

/** A value that falls in steps. */
export interface Chart {
  readonly x: string;
  readonly y: string;
  readonly steps: readonly (readonly [x: number, y: number])[];
}
