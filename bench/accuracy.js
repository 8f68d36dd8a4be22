/** Street distances and times beside GraphHopper's, Valhalla's and those of real taxis. */

import { loadNetwork } from "../dist/node.js";
import { expectThat, shared, table } from "./harness.js";
import { ANDORRA, mean, PORTO, quantile, readTrips, taxiTrips, travel } from "./trips.js";

const networks = new Map();

/** The trips, each with whereto's answer as `ours`. */
async function answered(trips, optionsOf) {
  const results = [];
  for (const trip of trips) {
    const { file, mode = "car", by = "time", traffic = "none" } = { ...trip, ...optionsOf?.(trip) };
    const key = [file, mode, by, traffic].join();
    if (!networks.has(key)) networks.set(key, await loadNetwork(shared("data/osm", file), { mode, by, traffic }));
    results.push({ ...trip, ours: travel(networks.get(key), trip) });
  }
  return results;
}

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const shareWithin = (ratios, tolerance) => mean(ratios.map((ratio) => Number(Math.abs(ratio - 1) <= tolerance)));
const overValhalla = (trip) => trip.ours.seconds / trip.valhalla_s;

async function compareDistances() {
  const trips = await answered(readTrips("expected-routes.csv"), ({ profile }) => ({
    mode: profile.split(" ")[0],
    by: profile.endsWith("fastest") ? "time" : "distance",
  }));
  const missed = trips.filter(({ ours, metres }) => Math.abs(ours.metres - metres) > Math.max(10, 0.03 * metres));
  console.log(`${trips.length - missed.length} of GraphHopper's ${trips.length} distances match, within 3% or 10 m.`);
  for (const { file, profile, from, to, metres, ours } of missed)
    console.log(`  ${file}, ${profile}, ${from} to ${to}: ${ours.metres.toFixed(0)} m for ${metres}`);
  expectThat(missed.length === 0, "all of GraphHopper's distances match");
}

async function compareEmptyRoads(valhalla) {
  const trips = await answered(valhalla);
  const modes = [...new Set(trips.map(({ mode }) => mode))];
  const tripsBy = (mode) => trips.filter((trip) => trip.mode === mode);
  const row = table("empty roads", "trips", "median over Valhalla's", "within 25%");
  for (const mode of modes) {
    const ratios = tripsBy(mode).map(overValhalla);
    row(mode, ratios.length, quantile(ratios, 0.5).toFixed(2), percent(shareWithin(ratios, 0.25)));
    expectThat(shareWithin(ratios, 0.25) >= 0.95, `95% of times by ${mode} are within 25% of Valhalla's`);
  }

  const worst = table("worst five", "file", "from", "to", "ratio", "s", "Valhalla's", "m", "Valhalla's");
  const gap = (trip) => Math.abs(overValhalla(trip) - 1);
  for (const mode of modes) {
    const ranked = tripsBy(mode).sort((a, b) => gap(b) - gap(a));
    for (const trip of ranked.slice(0, 5)) {
      const figures = [trip.ours.seconds, trip.valhalla_s, trip.ours.metres, trip.valhalla_m].map(Math.round);
      worst(mode, trip.file, trip.from, trip.to, overValhalla(trip).toFixed(2), ...figures);
    }
  }
}

async function compareTaxis() {
  const { fitted, leftOut } = taxiTrips();
  const ratiosOf = async (trips, traffic) =>
    (await answered(trips, () => ({ file: PORTO, traffic }))).map(({ ours, seconds }) => ours.seconds / seconds);
  const row = table("taxi trips left out", "with a way", "median over observed", "mean error", "10th to 90th centile");
  const report = (model, all) => {
    const ratios = all.filter(Number.isFinite);
    const [median, error] = [quantile(ratios, 0.5), mean(ratios.map((ratio) => Math.abs(ratio - 1)))];
    const range = [0.1, 0.9].map((share) => quantile(ratios, share).toFixed(2)).join(" to ");
    row(model, `${ratios.length} of ${all.length}`, median.toFixed(2), percent(error), range);
    return { median, error, routed: ratios.length / all.length };
  };

  const empty = await ratiosOf(leftOut, "none");
  const factor = 1 / quantile(await ratiosOf(fitted, "none"), 0.5);
  const scaled = empty.map((ratio) => factor * ratio);
  report("empty roads", empty);
  report(`empty roads times ${factor.toFixed(2)}`, scaled);
  const { median, error, routed } = report("typical traffic", await ratiosOf(leftOut, "typical"));
  expectThat(routed >= 0.98, "98% of the taxi trips have a way");
  expectThat(median >= 0.9 && median <= 1.1, "the median of typical over observed times is 0.9 to 1.1");
  expectThat(error < 0.3, "the mean error of typical times is under 30%");
}

async function compareOpenCountry(valhalla) {
  const drives = valhalla.filter(({ file, mode }) => file === ANDORRA && mode === "car");
  const median = quantile((await answered(drives, () => ({ traffic: "typical" }))).map(overValhalla), 0.5);
  console.log(`\nIn Andorra, the median of ${drives.length} typical times is ${median.toFixed(2)} times Valhalla's.`);
  expectThat(median < 1.4, "typical times in Andorra are under 1.4 times Valhalla's");
}

const valhalla = readTrips("valhalla-routes.csv").filter((trip) => trip.valhalla_s !== "");
await compareDistances();
await compareEmptyRoads(valhalla);
await compareTaxis();
await compareOpenCountry(valhalla);
