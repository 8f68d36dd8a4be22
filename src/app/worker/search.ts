/** What a few typed letters may mean: a position, a kind of place, a place or stop, or a name in the extract. */

import { parsePoint } from "../../network/coordinates.js";
import { kindsIn } from "../../network/gazetteer/describe.js";
import { isSelector, placesNamed, placesTagged, spellingsOf } from "../../network/gazetteer/find.js";
import type { Gazetteer } from "../../network/gazetteer/gazetteer.js";
import { spelling } from "../../network/gazetteer/spelling.js";
import { type Graph, rangeOf, type Side } from "../../network/graph.js";
import { closestTo, exactPlace } from "../../network/lookup.js";
import { folded } from "../../network/order.js";
import { counted } from "../../words.js";
import type { Service, Suggestion } from "../service.js";
import { load } from "./networks.js";
import { namedPlacesOf } from "./places.js";

const MOST = { kinds: 2, names: 8 };

export const search: Service["search"] = async (request) => {
  const { graph } = await load(request);
  const { text, side } = request;
  const { gazetteer } = graph;
  if (gazetteer && isSelector(text)) {
    const count = placesTagged(gazetteer, text, "Search").length;
    return count > 0 ? [everyOf(text.slice("osm:".length), count)] : kindsLike(gazetteer, text.replace(/.*[:=]/, ""));
  }
  const point = parsePoint(text);
  const named = namedPlacesOf(graph);
  return [
    ...(point ? [{ label: text, detail: "position", row: { ...point } }] : []),
    ...(gazetteer ? kindsLike(gazetteer, text) : []),
    ...(named ? placesLike(named, text, side) : []),
    ...(gazetteer && !point ? featuresLike(gazetteer, text) : []),
  ];
};

function everyOf(kind: string, count: number): Suggestion {
  const label = `Every ${kind.replace(/.*=/, "").replaceAll("_", " ")}`;
  return { label, detail: `osm:${kind}, ${counted(count, "place")}`, row: { place: `osm:${kind}` }, isKind: true };
}

function kindsLike(gazetteer: Gazetteer, text: string): Suggestion[] {
  const wanted = folded(text).replaceAll(" ", "_").replace(/s$/, "");
  return [...kindsIn(gazetteer)]
    .filter(([kind]) => wanted.length > 2 && kind.replace(/.*=/, "").startsWith(wanted))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST.kinds)
    .map(([kind, count]) => everyOf(kind, count));
}

/** Of `spellings`, those that start with `wanted`, then those that hold each of its words; the shortest first. */
function likeliest(spellings: readonly string[], wanted: string): string[] {
  const words = wanted.split(" ");
  const fits = spellings.filter((one) => words.every((word) => one.startsWith(word) || one.includes(` ${word}`)));
  fits.sort((a, b) => Number(b.startsWith(wanted)) - Number(a.startsWith(wanted)) || a.length - b.length);
  return fits.length > 0 ? fits.slice(0, MOST.names) : closestTo(wanted, spellings);
}

function placesLike(graph: Graph, text: string, side: Side): Suggestion[] {
  const { names, titles, timetable } = graph;
  const { start, end } = rangeOf(graph, side);
  const places = new Map<string, number>();
  for (let place = start; place < end; place++) {
    const isPlatform = (timetable?.stops.parent[place] ?? -1) >= 0;
    if (isPlatform || (names.isNumber(place) && !titles?.has(place))) continue;
    places.set(folded(`${titles?.get(place) ?? ""} ${names.at(place)}`.trim()), place);
  }
  const like = likeliest([...places.keys()], folded(text)).map((spelt) => places.get(spelt) ?? -1);
  const found = new Set([exactPlace(graph, text, side), ...like].filter((place) => place >= 0));
  return [...found].map((one) => {
    const [place, title] = [names.at(one), titles?.get(one)];
    const detail = timetable ? `stop ${place}` : title === undefined ? "" : place;
    return { label: title ?? place, detail, row: { place, name: timetable && title } };
  });
}

function featuresLike(gazetteer: Gazetteer, text: string): Suggestion[] {
  const spellings = spellingsOf(gazetteer);
  const names = likeliest([...spellings.keys()], spelling(text)).map((spelt) => spellings.get(spelt) ?? "");
  const places = new Map([text, ...names].flatMap((name) => placesNamed(gazetteer, name)).map((one) => [one.osm, one]));
  return [...places.values()].slice(0, MOST.names).map(({ name, kind, address, lat, lon }) => ({
    label: name,
    detail: address === undefined || kind === "address" ? kind : `${kind}, ${address}`,
    row: { name, lat, lon },
  }));
}
