import { expect, test } from "vitest";
import { clockWords } from "../../src/report/itinerary.js";
import { Rides } from "../../src/report/map/rides.js";

test.each([
  ["08:05:00", "08:05"],
  ["08:05:09", "08:05:09"],
  ["24:00:00", "00:00 next day"],
  ["49:10:00", "01:10 2 days later"],
  ["-00:00:01", "23:59:59 the day before"],
  ["-00:30:00", "23:30 the day before"],
])("the clock %s is %s", (clock, words) => expect(clockWords(clock)).toBe(words));

test("only a well-formed colour reaches the page, and a line keeps the one that it is given", () => {
  const rides = new Rides();
  const ride = (line, color) => rides.colourOf({ from: "A", to: "B", cost: 1, free: false, mode: "bus", line, color });
  expect(ride("1", "#AA00ff")).toBe("#AA00ff");
  const given = ride("2", "#aa00ff; display: none");
  expect(given).toMatch(/^#[\da-f]{6}$/);
  expect(ride("2", undefined)).toBe(given);
  expect(ride("3", undefined)).not.toBe(given);
});
