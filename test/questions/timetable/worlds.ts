/** Small random timetables, and travel on them by trying every sequence of rides. */

import { expect } from "vitest";
import { readNetwork } from "../../../src/read.js";
import { zipOf } from "../../support/gis.js";

const DAY = 86_400;
export const DATE = "2026-03-11";
/** The days, from the date, on which each service runs. */
const SERVICES = { daily: [-2, -1, 0, 1, 2], today: [0], before: [-1] };

export const clock = (time) =>
  [time / 3600, (time / 60) % 60, time % 60].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
const secondsIn = (text) =>
  (text[0] === "-" ? -1 : 1) * text.split(":").reduce((sum, part) => 60 * sum + Math.abs(part), 0);
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");

export async function worldOf(roll) {
  const pick = (items) => items[roll(items.length)];
  const stops = Array.from({ length: 7 }, (_, stop) => ({ id: `s${stop}`, lat: 50 + roll(400) / 10_000 }));
  const platforms = (id) => (id === "hub" ? ["s0", "s1"] : [id]);
  const around = pick([600, 30_000]);
  const lines = Array.from({ length: 4 }, () => Array.from({ length: 2 + roll(4) }, () => pick(stops).id));
  const trips = Array.from({ length: 14 }, (_, trip) => {
    const service = trip === 0 ? "daily" : pick(["daily", "daily", "today", "before"]);
    let time = around + 60 * roll(70) + (service === "before" ? DAY : 0);
    const calls = lines[trip % 4].map((stop) => {
      time += 30 * roll(12);
      const arrives = time;
      time += 30 * roll(2);
      return { stop, arrives, departs: time, boards: roll(12) > 0, alights: roll(12) > 0 };
    });
    const starts = roll(7) === 0 ? [0, 600, 1200].map((later) => calls[0].departs + 120 + later) : undefined;
    return { id: `t${trip}`, route: `r${trip % 4}`, service, calls, starts };
  });
  // One rule for each pair of stops at most, and perhaps a closer one for a route or a trip.
  const pairs = new Set(Array.from({ length: roll(7) }, () => `${pick(stops).id} ${pick(stops).id}`));
  const rules = [...pairs].flatMap((pair) => {
    const [from, to] = pair.split(" ");
    const closer = [[], [], [{ fromRoute: pick(trips).route }], [{ toTrip: pick(trips).id }]][roll(4)];
    return [{}, ...closer].map((more) => ({ from, to, type: 1 + roll(3), seconds: 60 * roll(8), ...more }));
  });
  const files = {
    "agency.txt": "agency_name,agency_url,agency_timezone\nLines,https://example.org,UTC",
    "stops.txt": csv([
      ["stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station"],
      ["hub", "Hub", 50, 10, 1, ""],
      ...stops.map(({ id, lat }, at) => [id, `Stop ${at}`, lat, 10, 0, at < 2 ? "hub" : ""]),
    ]),
    "routes.txt": csv([["route_id,route_short_name,route_type"], ...lines.map((_, at) => [`r${at}`, at, 3])]),
    "calendar_dates.txt": csv([
      ["service_id,date,exception_type"],
      ...Object.entries(SERVICES).flatMap(([name, days]) => days.map((day) => [name, 20260311 + day, 1])),
    ]),
    "trips.txt": csv([["route_id,service_id,trip_id"], ...trips.map(({ route, service, id }) => [route, service, id])]),
    "stop_times.txt": csv([
      ["trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type"],
      ...trips.flatMap(({ id, calls }) =>
        calls.map((call, at) => [
          id,
          clock(call.arrives),
          clock(call.departs),
          call.stop,
          at,
          +!call.boards,
          +!call.alights,
        ]),
      ),
    ]),
    "frequencies.txt": csv([
      ["trip_id,start_time,end_time,headway_secs"],
      ...trips.flatMap(({ id, starts }) => (starts ? [[id, clock(starts[0]), clock(starts[0] + 1800), 600]] : [])),
    ]),
    "transfers.txt": csv([
      ["from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,to_trip_id"],
      ...rules.map((rule) => [
        rule.from,
        rule.to,
        rule.type,
        rule.type === 2 ? rule.seconds : "",
        rule.fromRoute,
        rule.toTrip,
      ]),
    ]),
  };
  const runs = trips.flatMap((trip) =>
    SERVICES[trip.service].flatMap((day) =>
      (trip.starts ?? [trip.calls[0].departs]).map((start) => ({
        ...trip,
        shift: day * DAY + start - trip.calls[0].departs,
      })),
    ),
  );

  const kind = pick(["leave", "arrive"]);
  const time = around + 30 * roll(60) + (kind === "arrive" ? 1800 : 0);
  const options = {
    date: DATE,
    [kind]: clock(time),
    window: pick([1, 1, 4, 9]),
    percentile: pick([0, 25, 50, 100]),
    change: pick([0, 1, 3]),
    maxWalk: pick([0, 0, 6, 20]),
    maxRides: pick([undefined, undefined, 1, 2]),
  };
  const { window, percentile, change, maxWalk, maxRides = Infinity } = options;

  const latOf = (id) => stops.find((stop) => stop.id === id).lat;
  const onFoot = (a, b) => {
    if (a === b) return 0;
    return maxWalk > 0 ? Math.round((Math.abs(latOf(a) - latOf(b)) * 111_195.08 * 3.6) / 5) : Infinity;
  };
  const walk = (a, b) => (onFoot(a, b) <= 60 * maxWalk ? onFoot(a, b) : Infinity);
  const ruled = (a, b, off, on) => {
    const fits = ({ from, to, fromRoute, toTrip }) =>
      from === a && to === b && (!fromRoute || fromRoute === off?.route) && (!toTrip || toTrip === on?.id);
    const rule = rules.findLast(fits);
    return rule && [0, rule.seconds, Infinity][rule.type - 1];
  };
  const changeTime = (a, b, off, on) => ruled(a, b, off, on) ?? Math.max(60 * change, walk(a, b));
  const least = (from, to, measure) =>
    Math.min(
      ...platforms(from).flatMap((a) => platforms(to).map((b) => Math.min(measure(a, b), ruled(a, b) ?? Infinity))),
    );

  /** Every way on from a first ride, as the stops and times at which one can get off. */
  const endsOf = (run, index) => {
    const fewest = new Map();
    const ends = [];
    const waiting = [{ run, index, rides: 1 }];
    for (const { run: own, index: first, rides } of waiting) {
      for (const call of own.calls.slice(first + 1).filter(({ alights }) => alights)) {
        const now = call.arrives + own.shift;
        ends.push({ stop: call.stop, time: now });
        for (const next of rides < maxRides ? boardings : []) {
          if (fewest.has(next) || now + changeTime(call.stop, next.stop, own, next.run) > next.time) continue;
          fewest.set(next, rides);
          waiting.push({ ...next, rides: rides + 1 });
        }
      }
    }
    return ends;
  };
  const boardings = runs.flatMap((run) =>
    run.calls.flatMap((call, index) =>
      call.boards ? [{ run, index, stop: call.stop, time: call.departs + run.shift }] : [],
    ),
  );
  const ids = [...stops.map(({ id }) => id), "hub"];
  const arrivals = boardings.map(({ run, index }) => {
    const first = {};
    for (const end of endsOf(run, index)) first[end.stop] = Math.min(first[end.stop] ?? Infinity, end.time);
    const at = (to) => Math.min(...Object.entries(first).map(([stop, when]) => when + least(stop, to, walk)));
    return Object.fromEntries(ids.map((to) => [to, at(to)]));
  });

  /** Seconds, for the window of this kind at `base`. */
  const cost = (from, to, own = kind, base = time) => {
    const ways = boardings.map((first, at) => [first.time - least(from, first.stop, walk), arrivals[at][to]]);
    const costs = Array.from({ length: window }, (_, minute) => {
      const now = own === "leave" ? base + 60 * minute : base - 60 * minute;
      const rides = ways.map(([start, end]) => {
        if (own === "leave") return start >= now ? end - now : Infinity;
        return end <= now ? now - start : Infinity;
      });
      const best = Math.min(least(from, to, onFoot), ...rides);
      return best <= DAY ? best : Infinity;
    });
    return costs.sort((a, b) => (a < b ? -1 : 1))[Math.max(1, Math.ceil((percentile * window) / 100)) - 1];
  };

  /** Follows `legs` on the timetable. They must take `seconds`, at one of the window's minutes. */
  const travel = (legs, from, to, seconds, own = kind, base = time) => {
    if (legs.length === 0) return expect([seconds, least(from, to, onFoot)]).toEqual([0, 0]);
    const [start, end] = [secondsIn(legs[0].departs), secondsIn(legs.at(-1).arrives)];
    const minute = own === "leave" ? (start - base) / 60 : (base - end) / 60;
    expect([end - start, Number.isInteger(minute) && minute >= 0 && minute < window]).toEqual([seconds, true]);
    expect(legs.slice(1).map(({ departs }) => departs)).toEqual(legs.slice(0, -1).map(({ arrives }) => arrives));
    const rides = legs.filter(({ trip }) => trip !== undefined);
    expect(rides.length).toBeLessThanOrEqual(maxRides);
    let last = { time: start };
    for (const { trip, fromStop, toStop, departs, arrives } of rides) {
      const [on, off] = [secondsIn(departs), secondsIn(arrives)];
      const run = runs.find(({ id, calls, shift }) => {
        const first = calls.findIndex((call) => call.boards && call.stop === fromStop && call.departs + shift === on);
        const isEnd = (call) => call.alights && call.stop === toStop && call.arrives + shift === off;
        return id === trip && first >= 0 && calls.slice(first + 1).some(isEnd);
      });
      expect(run).toBeDefined();
      const needed = last.run ? changeTime(last.stop, fromStop, last.run, run) : least(from, fromStop, walk);
      expect(last.time + needed).toBeLessThanOrEqual(on);
      last = { time: off, stop: toStop, run };
    }
    expect(last.time + (last.run ? least(last.stop, to, walk) : least(from, to, onFoot))).toBeLessThanOrEqual(end);
  };

  return { network: await readNetwork(zipOf(files), { name: "lines.zip" }), ids, options, time, cost, travel };
}
