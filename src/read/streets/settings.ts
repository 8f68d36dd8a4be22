import type { Avoidable, Measure, Mode, Traffic } from "../../network/streets/streets.js";
import type { Progress } from "../../progress.js";
import type { NetworkReadOptions } from "../options.js";

/** How streets are to be read: the options, with their defaults filled in. */
export interface StreetSettings {
  readonly mode: Mode;
  readonly by: Measure;
  readonly traffic: Traffic;
  readonly avoid: readonly Avoidable[];
  /** km/h by class of `highway`, in place of the profile's speeds and of `maxspeed`. */
  readonly speeds: ReadonlyMap<string, number>;
  readonly names?: boolean;
  readonly landmarks?: boolean;
  readonly onProgress?: Progress;
}

export function streetSettings(
  options: NetworkReadOptions,
  speeds: ReadonlyMap<string, number> = new Map(),
): StreetSettings {
  const { mode = "car", by = "time", traffic = "none", avoid = [], names, landmarks, onProgress } = options;
  return { mode, by, traffic, avoid: [...new Set(avoid)].sort(), speeds, names, landmarks, onProgress };
}
