import type { LocateResult } from "../../questions/locate/locate.js";
import { counted, listed } from "../../words.js";
import type { Pin, Report } from "../report.js";
import { journeyOf, limitWords, namedReach, peopleGrid, pinsOf } from "./common.js";
import { type Wording, wordingOf } from "./wording.js";

export function locateReport(result: LocateResult): Report {
  const { found, opened, assignments, uncovered, details } = result;
  const say = wordingOf(result);
  const isWeighted = assignments.some(({ weight }) => weight !== undefined);
  const pins = opened.map(({ existing, people, weight, worst, ...at }): Pin => {
    return { role: existing ? "existing" : "site", name: say.name(at.name, at), at, facts: { people, weight, worst } };
  });
  return {
    found,
    headline: say.reason ?? `${headlineOf(result, say)} ${proofOf(result, say)}`,
    text: () => [
      {
        columns: ["Site", "At", "People", "Weight", say.heading("Longest"), ""],
        rows: opened.map((site) => [
          say.name(site.name, site),
          say.beside(site.name, site),
          site.people,
          isWeighted ? site.weight : undefined,
          say.cell(site.worst),
          site.existing ? "open already" : undefined,
        ]),
      },
      forcedWords(result),
      peopleGrid("Not covered:", uncovered, say),
    ],
    journeys: () => assignments.flatMap((reach) => journeyOf(reach, say)),
    csv: () => ({
      columns: ["person", "site", "time", "weight"],
      rows: assignments.map(({ person, site, time, weight }) => [person, site, time, weight ?? 1]),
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

function proofOf({ optimal, objective, bound, gap, timetable }: LocateResult, say: Wording): string {
  if (optimal) return "No plan is better.";
  const percent = Number((100 * (gap ?? 0)).toPrecision(2));
  const isTime = timetable && (objective === "total" || objective === "worst");
  return `Time ran out before a proof: no plan is ${objective === "covered" ? "above" : "below"} ${isTime ? say.cost(bound ?? 0) : bound}, a gap of ${percent}%.`;
}
