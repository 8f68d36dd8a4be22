/** From OpenStreetMap's tags to how a way may be travelled. */

import { tidyName } from "../../check.js";
import { FERRY } from "../../network/streets/streets.js";
import { parseDuration } from "../table/amounts.js";
import { ALLOWED, DENIED, FERRY_SPEED, PROFILES, type Profile, SPEED_UNITS, WALKING_SPEED } from "./profiles.js";
import type { StreetSettings } from "./settings.js";

export type Tags = ReadonlyMap<string, string>;

export interface Passage {
  /** km/h in the way's own direction and against it; 0 where that is closed. */
  readonly along: number;
  readonly against: number;
  /** "" if it has none. */
  readonly name: string;
  /** Its class, such as "residential"; "" for a ferry. */
  readonly highway: string;
  /** Those of its links: DESTINATION, TUNNEL, SEPARATED and FERRY. */
  readonly flags: number;
  /** For a ferry with a stated crossing time, which then sets its speed. */
  readonly minutes?: number;
}

/** Whether a way is worth a closer look. */
export function isStreet(tags: Tags): boolean {
  return tags.has("highway") || tags.get("route") === "ferry";
}

/** Undefined if the way is closed to this profile. */
export function passageOf(tags: Tags, settings: StreetSettings): Passage | undefined {
  const profile = PROFILES[settings.mode];
  const ferry = tags.get("route") === "ferry" && !tags.has("highway");
  const usual = ferry ? ferrySpeed(tags, profile) : classSpeed(tags, profile);
  if (usual === undefined) return undefined;

  const flow = flowOf(tags, profile);
  const isOpen = verdict(tags, profile.access) ?? true;
  const hasSides = [...tags.keys()].some((key) => key.endsWith("ward"));
  const [along, against] = (["forward", "backward"] as const).map((side) => {
    // A tag for this mode and this side, such as bicycle:backward, overrides the one-way too.
    const own = hasSides ? verdict(tags, profile.access.slice(-1), `:${side}`) : undefined;
    const general = hasSides ? verdict(tags, profile.access, `:${side}`) : undefined;
    if (!(own ?? ((flow === "both" || flow === side) && (general ?? isOpen)))) return 0;
    const limit = ferry ? undefined : speedLimit((hasSides && tags.get(`maxspeed:${side}`)) || tags.get("maxspeed"));
    return profile.drivesAtLimit ? (limit ?? usual) : Math.min(limit ?? usual, usual);
  });
  if (along === 0 && against === 0) return undefined;
  return {
    along,
    against,
    name: tidyName(tags.get("name") ?? tags.get("ref") ?? ""),
    highway: tags.get("highway") ?? "",
    flags: ferry ? FERRY : 0,
    minutes: ferry ? minutesOf(tags.get("duration")) : undefined,
  };
}

/** A flag of a point: nobody passes it. */
export const BARRIER = 1;
/** A flag of a point: only those pass whose trip starts or ends behind it. */
export const PRIVATE_GATE = 2;
/** A flag of a point: traffic lights. */
export const SIGNALS = 4;

/** What a node with these tags is to the mode. */
export function pointFlagsOf(tags: Tags, { mode }: StreetSettings): number {
  const signals = tags.get("highway") === "traffic_signals" ? SIGNALS : 0;
  return signals | (blocks(tags, PROFILES[mode]) ? BARRIER : 0);
}

function blocks(tags: Tags, profile: Profile): boolean {
  const barrier = tags.get("barrier");
  if (barrier === undefined) return false;
  const own = verdict(tags, profile.access.slice(1));
  return !(
    own ??
    (verdict(tags, profile.access) !== false && tags.get("locked") !== "yes" && !profile.barriers.includes(barrier))
  );
}

/** What the most specific of `keys` says: allowed, denied, or nothing. */
function verdict(tags: Tags, keys: readonly string[], suffix = ""): boolean | undefined {
  for (let index = keys.length - 1; index >= 0; index--) {
    const values = tags.get(keys[index] + suffix)?.split(/ ?; ?/);
    if (values?.some((value) => ALLOWED.includes(value))) return true;
    if (values?.some((value) => DENIED.includes(value))) return false;
  }
  return undefined;
}

function classSpeed(tags: Tags, profile: Profile): number | undefined {
  const highway = tags.get("highway") ?? "";
  const isCar = profile === PROFILES.car;
  const hasPermission = verdict(tags, profile.access.slice(1)) === true;
  if (isCar ? tags.get("area") === "yes" : tags.get("motorroad") === "yes" && !hasPermission) return undefined;
  const table = Object.hasOwn(profile.speeds, highway) ? profile.speeds : hasPermission ? profile.byPermission : {};
  if (!Object.hasOwn(table, highway)) return undefined;
  return profile === PROFILES.bike && tags.get("bicycle") === "dismount"
    ? Math.min(WALKING_SPEED, table[highway])
    : table[highway];
}

/** A ferry that mentions walkers or cyclists but not cars is taken to carry none. */
function ferrySpeed(tags: Tags, profile: Profile): number | undefined {
  const forPeople = profile === PROFILES.car && (tags.has("foot") || tags.has("bicycle"));
  return forPeople && verdict(tags, profile.access.slice(1)) !== true ? undefined : FERRY_SPEED;
}

function flowOf(tags: Tags, profile: Profile): "forward" | "backward" | "both" | "neither" {
  if (profile === PROFILES.bike && !tags.has("oneway:bicycle") && hasContraflowLane(tags)) return "both";
  const stated = tags.get(profile.oneway.findLast((key) => tags.has(key)) ?? "") ?? "";
  if (["yes", "true", "1"].includes(stated)) return "forward";
  if (["-1", "reverse"].includes(stated)) return "backward";
  // Its direction changes by the hour, which we do not model.
  if (stated === "reversible") return "neither";
  if (stated !== "" || !profile.oneway.includes("oneway")) return "both";
  return ["roundabout", "circular"].includes(tags.get("junction") ?? "") || tags.get("highway") === "motorway"
    ? "forward"
    : "both";
}

function hasContraflowLane(tags: Tags): boolean {
  return ["cycleway", "cycleway:left", "cycleway:right", "cycleway:both"].some((key) => {
    return tags.get(key)?.startsWith("opposite") || ["-1", "no"].includes(tags.get(`${key}:oneway`) ?? "");
  });
}

/** km/h, or undefined for "none", "0", a zone's name and whatever else is no speed. */
function speedLimit(text: string | undefined): number | undefined {
  if (text === "walk") return WALKING_SPEED;
  const [, digits, unit] = /^(\d+(?:\.\d+)?) ?([a-z/]*)(?:;|$)/.exec(text ?? "") ?? [];
  const speed = Number(digits) * SPEED_UNITS[unit];
  return speed >= 1 && speed <= 300 ? speed : undefined;
}

/** `duration` is minutes, h:mm, h:mm:ss or ISO 8601. */
function minutesOf(text = ""): number | undefined {
  const minutes = /^\d+$/.test(text) ? Number(text) : (parseDuration(text)?.point ?? 0) / 60;
  return minutes > 0 && minutes < 1e6 ? minutes : undefined;
}
