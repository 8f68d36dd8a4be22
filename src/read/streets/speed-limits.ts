/** Speed limits: as numbers, and as the names of a country's zones. */

import type { Tags } from "./access.js";
import { WALKING_SPEED } from "./profiles.js";

const MPH = 1.609344;

/** km/h per unit of `maxspeed`. */
const UNITS: ReadonlyMap<string, number> = new Map(
  Object.entries({ "": 1, "km/h": 1, kmh: 1, kph: 1, mph: MPH, knots: 1.852 }),
);

/** km/h in a zone, unless its country has a limit of its own below. */
const ZONES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    urban: 50,
    rural: 90,
    trunk: 110,
    motorroad: 110,
    expressway: 110,
    motorway: 130,
    living_street: 20,
    bicycle_road: 30,
    cyclestreet: 30,
    walk: WALKING_SPEED,
    nsl_restricted: 30 * MPH,
    nsl_single: 60 * MPH,
    nsl_dual: 70 * MPH,
  }),
);

const BRITISH = { urban: 30 * MPH, rural: 60 * MPH, trunk: 70 * MPH, motorway: 70 * MPH };

/** By country or region. German motorways have no limit, and get the 130 that is advised there. */
const COUNTRIES: ReadonlyMap<string, Readonly<Record<string, number>>> = new Map(
  Object.entries<Record<string, number>>({
    at: { rural: 100, trunk: 100, motorroad: 100, living_street: WALKING_SPEED },
    au: { rural: 100, motorway: 110 },
    be: { trunk: 120, motorway: 120 },
    "be-bru": { urban: 30, rural: 70 },
    "be-vlg": { rural: 70 },
    bg: { trunk: 120, motorway: 140 },
    by: { urban: 60, motorway: 110 },
    ch: { rural: 80, trunk: 100, motorroad: 100, motorway: 120 },
    de: { rural: 100, trunk: 100, motorroad: 100, living_street: 7 },
    dk: { rural: 80, trunk: 80, motorroad: 80, living_street: 15 },
    es: { trunk: 90, motorway: 120 },
    fi: { rural: 80, trunk: 100, motorway: 120 },
    fr: { rural: 80 },
    gb: BRITISH,
    "gb-wls": { urban: 20 * MPH, nsl_restricted: 20 * MPH },
    ie: { rural: 80, trunk: 100, motorway: 120 },
    jp: { urban: 60, rural: 60, motorway: 100 },
    kz: { urban: 60, motorway: 110 },
    nl: { rural: 80, trunk: 100, motorroad: 100, living_street: 15 },
    no: { rural: 80, trunk: 90, motorway: 110 },
    nz: { rural: 100, trunk: 100, motorway: 100 },
    ph: { urban: 40, rural: 80, motorway: 100 },
    pl: { trunk: 120, expressway: 120, motorway: 140 },
    pt: { trunk: 100, motorroad: 100, motorway: 120 },
    ro: { trunk: 100 },
    rs: { rural: 80, trunk: 100 },
    ru: { urban: 60, motorway: 110 },
    se: { rural: 70, trunk: 90, motorway: 110, living_street: 7 },
    tr: { motorway: 120 },
    uk: BRITISH,
    uz: { urban: 60, rural: 100, motorway: 110 },
    za: { urban: 60, rural: 100, motorway: 120 },
  }),
);

const KEYS = ["maxspeed", "maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic"];

/** km/h, or undefined if the tags give no limit. */
export function speedLimit(tags: Tags, side?: string): number | undefined {
  for (const key of side ? [`maxspeed:${side}`, ...KEYS] : KEYS) {
    const text = tags.get(key)?.toLowerCase();
    if (text === undefined) continue;
    const limits = text
      .split(";")
      .map((part) => limitOf(part.trim(), key.startsWith("maxspeed")))
      .filter((speed) => speed >= 1 && speed <= 300);
    if (limits.length > 0) return limits.reduce((least, speed) => Math.min(least, speed));
  }
  return undefined;
}

/** NaN for "none", "signals" and whatever else is no speed. */
function limitOf(text: string, mayBeNumber: boolean): number {
  if (text === "walk") return WALKING_SPEED;
  const [, digits, unit] = /^(\d+(?:\.\d+)?) ?([a-z/]*)$/.exec(text) ?? [];
  if (digits) return mayBeNumber ? Number(digits) * (UNITS.get(unit) ?? NaN) : NaN;

  const [, region, country, zone] = /^(([a-z]{2})(?:-[a-z]+)?):(.+)$/.exec(text) ?? [];
  if (!zone) return NaN;
  const [, stated] = /^(?:zone:?|urban:)?(\d+)$/.exec(zone) ?? [];
  if (stated) return Number(stated) * (["gb", "uk", "us"].includes(country) ? MPH : 1);
  if (!ZONES.has(zone)) return NaN;
  return COUNTRIES.get(region)?.[zone] ?? COUNTRIES.get(country)?.[zone] ?? ZONES.get(zone) ?? NaN;
}
