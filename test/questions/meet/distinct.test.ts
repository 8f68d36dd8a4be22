import fc from "fast-check";
import { expect, test } from "vitest";
import { meet } from "../../../src/index.js";
import { metresBetween } from "../../../src/network/globe.js";
import { readNetwork } from "../../../src/read.js";
import { answerOf } from "../../support/files.js";
import { at, mapOf, xmlOf } from "../../support/osm.js";
import { seeded } from "../../support/random.js";

const apart = (a, b) => metresBetween(a.lat, a.lon, b.lat, b.lon);

test("distinct runners-up are the best that lie apart from all before them, and change nothing else", async () => {
  const steps = [0, 90, 200, 330, 420, 560, 700];
  const ways = steps.flatMap((one) => [
    [{ highway: "residential" }, ...steps.map((other) => [one, other])],
    [{ highway: "tertiary" }, ...steps.map((other) => [other, one])],
  ]);
  const network = await readNetwork(new Blob([xmlOf(mapOf(...ways))]));
  const homes = fc.array(fc.tuple(fc.nat(700), fc.nat(700)), { minLength: 2, maxLength: 4 });
  const property = fc.property(homes, fc.constantFrom("total", "worst"), (points, objective) => {
    const options = { travellers: points.map((point) => at(...point)), objective };
    const all = meet(network, { ...options, top: 1000 });
    const chosen = [all];
    for (const next of all.alternatives) if (chosen.every((one) => apart(one.at, next.at) >= 250)) chosen.push(next);
    expect(meet(network, { ...options, top: 4 })).toMatchObject({
      place: all.place,
      alternatives: all.alternatives.slice(0, 3),
      distinctAlternatives: chosen.slice(1, 4),
    });
  });
  fc.assert(property, seeded(40));
});

test("the landmark is the same whether all the names are read or not", () => {
  const meeting = (home) => answerOf(["meet", "examples/town.osm", "--from", home, "--from", "54.5081,-1.484"]);
  const { landmark } = meeting("54.5084,-1.498");
  expect(landmark.distance).toBeLessThan(400);
  expect(meeting("North Street 5").landmark).toEqual(landmark);
});
