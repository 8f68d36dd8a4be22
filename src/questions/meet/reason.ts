import { indices } from "../../network/arrays.js";
import { type Graph, homeAt } from "../../network/graph.js";
import { searchOf } from "../../search/search.js";
import { listed } from "../../words.js";
import { byName, type Placed, type Roster } from "../roster.js";

/**
 * Why travellers cannot meet at any candidate: it finds the one that most of them could use, and
 * names the rest. Free legs open no new ways, so plain searches tell.
 */
export function whyNoMeeting(
  graph: Graph,
  given: readonly Placed[],
  roster: Roster,
  { allowHome, roundTrip }: { allowHome: boolean; roundTrip: boolean },
): { reason: string; stuck: Placed[] } {
  const travellers = byName(graph, given);
  const outward = searchOf(graph, "forward");
  const homeward = searchOf(graph, "backward");
  const users = new Int32Array(roster.places.length);
  for (const { place: home } of travellers) {
    const there = outward.start([home]);
    const back = roundTrip ? homeward.start([home]) : there;
    for (const [index, place] of roster.places.entries())
      if (there.timeTo(place) + back.timeTo(place) < Infinity) users[index]++;
  }
  const better = (a: number, b: number): number => ((users[b] - users[a] || roster.compare(a, b)) <= 0 ? a : b);
  const bestOfAll = users.reduce((best, _, index) => better(best, index), 0);
  const atHome =
    users[bestOfAll] === travellers.length
      ? ` They could meet at ${roster.name(bestOfAll)} if homes were allowed.`
      : "";
  const homes = new Set(allowHome ? [] : travellers.map(({ place }) => place));
  const eligible = indices(users.length).filter((index) => !homes.has(homeAt(graph, roster.places[index])));
  if (eligible.length === 0) return { reason: `Every possible place is somebody's home.${atHome}`, stuck: [] };

  const nearest = eligible.reduce(better);
  const name = roster.name(nearest);
  const toNearest = homeward.start([roster.places[nearest]]);
  const fromNearest = outward.start([roster.places[nearest]]);
  const noWayThere = travellers.filter(({ place }) => toNearest.timeTo(place) === Infinity);
  const noWayHome = travellers.filter(
    ({ place }) => roundTrip && toNearest.timeTo(place) < Infinity && fromNearest.timeTo(place) === Infinity,
  );
  const names = (stuck: readonly Placed[]): string => listed(stuck.map((traveller) => traveller.name));
  const troubles: string[] = [];
  if (noWayThere.length > 0) troubles.push(`${names(noWayThere)} cannot get there`);
  if (noWayHome.length > 0) troubles.push(`${names(noWayHome)} would have no way home`);
  const oneWay = noWayThere.length === 0 ? " It would do without the trip back." : "";
  return {
    reason: `No place suits everybody. ${name} comes closest, but ${troubles.join(", and ")}.${oneWay}${atHome}`,
    stuck: [...noWayThere, ...noWayHome],
  };
}
