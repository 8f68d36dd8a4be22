import { expect, test } from "vitest";
import { readRange } from "../../src/files/disk.js";
import { file } from "../support/files.js";

test("a range that is large enough to be read in shares comes back whole, and ends with the file", async () => {
  const bytes = Buffer.alloc(65 * 2 ** 20 + 5, "a pattern of 23 letters");
  const range = await readRange(file(bytes), 3, bytes.length + 9 * 2 ** 20);
  expect(bytes.subarray(3).equals(range)).toBe(true);
});
