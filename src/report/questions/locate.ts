import { toSixPlaces } from "../../network/decimal.js";
import type { Filling, LocateResult } from "../../questions/locate/result.js";
import { counted, grouped, listed } from "../../words.js";
import type { Pin, Report } from "../report.js";
import { journeyOf, limitWords, namedReach, peopleGrid, pinsOf } from "./common.js";
import { type Wording, wordingOf } from "./wording.js";

export function locateReport(result: LocateResult): Report {
  const { found, opened, assignments, uncovered, details } = result;
  const say = wordingOf(result);
  const isWeighted = assignments.some(({ weight }) => weight !== undefined);
  const isSplit = assignments.some(({ share }) => share !== undefined);
  const pins = opened.map((site): Pin => {
    const { existing, people, weight, worst, load, capacity, openingCost, ...at } = site;
    const name = say.name(at.name, at) + (typeof capacity === "number" ? ` (${fullness(site)} full)` : "");
    const facts = {
      people,
      weight,
      worst,
      ...(load !== undefined && { load, capacity }),
      ...(openingCost !== undefined && { openingCost }),
    };
    return { role: existing ? "existing" : "site", name, at, facts };
  });
  return {
    found,
    headline: say.reason ?? `${headlineOf(result, say)} ${proofOf(result, say)}`,
    text: () => [
      {
        columns: ["Site", "At", "People", "Weight", "Load", "Capacity", "Full", "To open", say.heading("Longest"), ""],
        rows: opened.map((site) => [
          say.name(site.name, site),
          say.beside(site.name, site),
          site.people,
          isWeighted ? site.weight : undefined,
          site.load,
          site.capacity ?? undefined,
          typeof site.capacity === "number" ? { figure: fullness(site) } : undefined,
          site.openingCost,
          say.cell(site.worst),
          site.existing ? "open already" : undefined,
        ]),
      },
      forcedWords(result),
      peopleGrid("Not covered:", uncovered, say),
    ],
    journeys: () => assignments.flatMap((reach) => journeyOf(reach, say)),
    csv: () => ({
      columns: ["person", "site", "time", "weight", ...(isSplit ? ["share"] : [])],
      rows: assignments.map(({ person, site, time, weight, share }) => [
        person,
        site,
        time,
        weight ?? 1,
        ...(isSplit ? [share] : []),
      ]),
    }),
    scene: () => ({
      legend: { site: "Site to open", existing: "Open already", unused: "Other candidate" },
      backdrop: pinsOf("unused", details?.candidates, say),
      views: [
        {
          name: "Plan",
          pins,
          trails: [],
          crowd: { people: details?.people.map((one) => namedReach(one, say)) ?? [], missed: uncovered.length },
        },
      ],
    }),
  };
}

/** Rounded down, so that only a full site has 100%. */
function fullness({ load = 0, capacity }: Filling): string {
  return `${capacity ? Math.floor((100 * load) / capacity + 1e-9) : 100}%`;
}

function headlineOf(result: LocateResult, say: Wording): string {
  const { objective, opened, weight } = result;
  const value = result.value ?? 0;
  const fresh = opened.filter(({ existing }) => !existing).map((site) => say.name(site.name, site));
  const names =
    fresh.length === 0
      ? "nothing new"
      : fresh.join("").length > 60 || fresh.length > 4
        ? counted(fresh.length, "site")
        : listed(fresh);
  const kept = fresh.length < opened.length ? ` beside the ${opened.length - fresh.length} open already` : "";
  const outcome = {
    fewest: `with ${counted(value, "site")}, everybody is ${limitWords(result)}`,
    total: `${say.cost(value)} of travel in all${weight > 0 ? `, ${say.cost(Number((value / weight).toPrecision(4)))} on average` : ""}`,
    cost: `a cost of ${toSixPlaces(value)} in all, of which ${result.openingCost} is for opening`,
    worst: `nobody is farther than ${say.cost(value)}`,
    covered: `${value} of ${weight} are ${limitWords(result)}`,
  }[objective];
  return `Open ${names}${kept}: ${outcome}.`;
}

/** Text names this many forced sites. */
const FORCED_SHOWN = 10;

function forcedWords({ forced = [] }: LocateResult): string {
  if (forced.length === 0) return "";
  const sentences = forced
    .slice(0, FORCED_SHOWN)
    .map(({ site, people }) => `${site} is opened only because ${listed(people)} can reach no other site.`);
  if (forced.length > FORCED_SHOWN) sentences.push(`--format json lists ${forced.length - FORCED_SHOWN} more.`);
  return `${sentences.join(" ")} To plan without those who are cut off, add --skip-unreachable.`;
}

function proofOf(result: LocateResult, say: Wording): string {
  const { optimal, objective, considered, timetable } = result;
  if (optimal) return "No plan is better.";
  if (considered) {
    const { count, of, bound, gap } = considered;
    const among = proofOf({ ...result, considered: undefined, optimal: gap === 0, bound, gap }, say);
    return `Only ${grouped(count)} of the ${grouped(of)} places were tried, so one of the others may do better; --candidates chooses them. Among those: ${among[0].toLowerCase()}${among.slice(1)}`;
  }
  const { bound, gap } = result;
  const percent = Number((100 * (gap ?? 0)).toPrecision(2));
  const isTime = timetable && (objective === "total" || objective === "worst");
  return `Time ran out before a proof: no plan is ${objective === "covered" ? "above" : "below"} ${isTime ? say.cost(bound ?? 0) : bound}, a gap of ${percent}%.`;
}
