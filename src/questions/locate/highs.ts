/**
 * HiGHS, from its package. That loader looks for its WebAssembly on the disk, which no bundler can follow, so in the
 * built library this module is replaced by scripts/highs-bundle.js, which carries it inside.
 */

import type { Highs } from "highs";

export async function loadHighs(): Promise<Highs> {
  const { default: load } = await import("highs");
  return (load as unknown as () => Promise<Highs>)();
}
