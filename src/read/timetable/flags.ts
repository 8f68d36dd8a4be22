/** Refuses what cannot go with a timetable. */

import { InputError } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import type { StoredFile } from "../bytes/stored.js";
import type { NetworkReadOptions } from "../options.js";

/** For feeds with no streets. */
export function refuseBesideFeed(
  file: string,
  options: NetworkReadOptions & Partial<Record<"places" | "speeds" | "closed", StoredFile>>,
): void {
  const { mode, by, traffic, avoid, speeds, closed, places, od, countLegs, directed, stopovers } = options;
  const ofStreets = { mode, by: by === "distance", traffic, avoid: avoid?.[0], speeds, closed };
  const ofTables = {
    places,
    od,
    "count-legs": countLegs,
    directed,
    "two-way": directed === false,
    stopovers,
    "no-stopovers": stopovers === false,
  };
  const [flag] = Object.entries({ ...ofStreets, ...ofTables }).find(([, value]) => value) ?? [];
  if (flag === undefined) return;
  const streets = flag in ofStreets ? " To walk on streets, give an extract, and the feed with --timetable." : "";
  throw new InputError(`--${flag} does not apply to ${file}, which is a timetable. Leave it out.${streets}`);
}

export function refuseBesideWalks({ mode = "foot", by = "time", traffic = "none" }: NetworkReadOptions): void {
  const refuse = (flag: string): never => {
    throw new InputError(
      `${flag} does not go with --timetable, where streets are walked and costs are minutes. Leave it out.`,
    );
  };
  if (mode !== "foot") refuse(`--mode ${mode}`);
  if (by !== "time") refuse(`--by ${by}`);
  if (traffic !== "none") refuse(`--traffic ${traffic}`);
}

export function requireFootStreets({ streets, timetable }: Graph, file: string): void {
  if (timetable) {
    throw new InputError(
      `${file} was prepared with a timetable already. Leave out --timetable, or prepare it again with all the feeds.`,
    );
  }
  if (!streets) {
    throw new InputError(
      `--timetable does not apply to ${file}, which has costs of its own and no streets. Give an extract, or the feed alone.`,
    );
  }
  if (streets.mode !== "foot" || streets.by !== "time" || streets.traffic !== "none") {
    throw new InputError(
      `${file} was prepared as --mode ${streets.mode} --by ${streets.by} --traffic ${streets.traffic}, but --timetable needs walking times. Prepare it again with just --mode foot.`,
    );
  }
}
