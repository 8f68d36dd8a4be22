import fc from "fast-check";
import { expect, test } from "vitest";
import { Queue } from "../../src/search/queue.js";
import { seeded } from "../support/random.js";

test("it hands out keys as a sorted list would, whatever their spread and the width of its buckets", () => {
  const step = fc.oneof(fc.nat(3), fc.nat(5000), fc.nat(3e6), fc.integer({ min: 0, max: 2 ** 46 }));
  const moves = fc.array(fc.tuple(fc.constantFrom("push", "push", "pop", "pop within"), step), {
    maxLength: 120,
    size: "max",
  });
  const property = fc.property(fc.constantFrom(1, 900, 1e5, 1e12), moves, (typical, moves) => {
    const queue = new Queue(typical);
    const keys = [];
    const waiting = new Set();
    let now = 0;
    for (const [move, ahead] of moves) {
      if (move === "push") {
        waiting.add(keys.length);
        queue.push(keys.length, now + ahead);
        keys.push(now + ahead);
        continue;
      }
      const limit = move === "pop" ? Infinity : now + ahead;
      const least = Math.min(...[...waiting].map((item) => keys[item]));
      const item = queue.pop(limit);
      if (waiting.size === 0 || least > limit) expect(item).toBe(-1);
      else expect([waiting.delete(item), keys[item], queue.key]).toEqual([true, least, least]);
      if (item >= 0 || limit < Infinity) now = Math.min(least, limit);
    }
    const left = new Set();
    queue.clear((item) => left.add(item));
    expect(left).toEqual(waiting);
  });
  fc.assert(property, seeded(1000));
});
