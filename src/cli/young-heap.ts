/** The part of V8's heap where objects are born. The data is in typed arrays, so letting it grow mostly means more fresh memory to touch. */

import { setFlagsFromString } from "node:v8";

/** Later versions of V8 size it differently, and no longer have the flag. */
const IS_TUNED = Number.parseInt(process.versions.v8, 10) < 13;
/** A table of this many bytes has so many rows that copying them from collection to collection would be dearer. */
const LONG_TABLE = 1_000_000;

export function keepYoungHeapSmall(): void {
  if (IS_TUNED) setFlagsFromString("--semi-space-growth-factor=1");
}

export function makeRoomForRows(bytes: number): void {
  if (IS_TUNED && bytes >= LONG_TABLE) setFlagsFromString("--semi-space-growth-factor=2");
}
