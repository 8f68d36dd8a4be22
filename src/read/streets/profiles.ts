/** Who may use which street, and how fast. These tables are the whole policy; rules.ts applies them. */

import type { Mode } from "../../network/streets/streets.js";

export interface Profile {
  /** km/h on each class of `highway` that is open unless tagged otherwise. */
  readonly speeds: Readonly<Record<string, number>>;
  /** km/h on a class that is open only where a tag for this mode says so. */
  readonly byPermission: Readonly<Record<string, number>>;
  /** The access tags that concern this mode, from general to specific. The last one present decides. */
  readonly access: readonly string[];
  /** The one-way tags that bind it, likewise. */
  readonly oneway: readonly string[];
  /** The barriers that stop it unless tagged otherwise. Gates are taken to be open. */
  readonly barriers: readonly string[];
  /** Whether it goes at the speed limit, or is merely held to it. */
  readonly drivesAtLimit: boolean;
}

export const WALKING_SPEED = 5;
/** For a ferry with no `duration`. */
export const FERRY_SPEED = 15;

function each(classes: string, speed: number): Record<string, number> {
  return Object.fromEntries(classes.split(" ").map((name) => [name, speed]));
}

const ROADS =
  "trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link unclassified residential service road";
const WALLS = ["wall", "fence", "hedge", "retaining_wall", "ditch"];
const STILES = ["stile", "turnstile", "full-height_turnstile", "kissing_gate"];

export const PROFILES: Readonly<Record<Mode, Profile>> = {
  car: {
    speeds: {
      motorway: 100,
      motorway_link: 60,
      trunk: 80,
      trunk_link: 50,
      primary: 60,
      primary_link: 45,
      secondary: 50,
      secondary_link: 40,
      tertiary: 40,
      tertiary_link: 35,
      unclassified: 30,
      residential: 30,
      road: 20,
      service: 15,
      track: 15,
      living_street: 10,
    },
    byPermission: { busway: 30, pedestrian: 10 },
    access: ["access", "vehicle", "motor_vehicle", "motorcar"],
    oneway: ["oneway", "oneway:vehicle", "oneway:motor_vehicle", "oneway:motorcar"],
    barriers: [
      ...WALLS,
      ...STILES,
      "bollard",
      "block",
      "chain",
      "cycle_barrier",
      "motorcycle_barrier",
      "jersey_barrier",
      "bus_trap",
      "sump_buster",
      "log",
      "planter",
      "debris",
    ],
    drivesAtLimit: true,
  },
  bike: {
    speeds: { ...each(`${ROADS} cycleway`, 15), ...each("living_street track path", 10) },
    byPermission: {
      ...each("motorway motorway_link busway", 15),
      ...each("footway pedestrian bridleway", 10),
      steps: 2,
    },
    access: ["access", "vehicle", "bicycle"],
    oneway: ["oneway", "oneway:vehicle", "oneway:bicycle"],
    barriers: [...WALLS, ...STILES],
    drivesAtLimit: false,
  },
  foot: {
    speeds: {
      ...each(
        `${ROADS} living_street track path footway pedestrian cycleway bridleway corridor platform`,
        WALKING_SPEED,
      ),
      steps: 3,
    },
    byPermission: each("motorway motorway_link busway", WALKING_SPEED),
    access: ["access", "foot"],
    oneway: ["oneway:foot"],
    barriers: WALLS,
    drivesAtLimit: false,
  },
};

/** Values of an access tag. Any other leaves the matter to a more general tag. */
export const ALLOWED = ["yes", "designated", "official", "permissive", "destination", "customers", "dismount"];
export const DENIED = [
  "no",
  "private",
  "restricted",
  "permit",
  "delivery",
  "agricultural",
  "forestry",
  "military",
  "emergency",
  "psv",
  "bus",
];

/** km/h per unit of `maxspeed`. */
export const SPEED_UNITS: Readonly<Record<string, number>> = {
  "": 1,
  "km/h": 1,
  kmh: 1,
  kph: 1,
  mph: 1.609344,
  knots: 1.852,
};
