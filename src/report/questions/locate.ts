import type { LocateResult } from "../../questions/locate/locate.js";
import { counted, listed, measured } from "../../words.js";
import type { Pin, Report } from "../report.js";
import { heading, limitWords, peopleGrid, pinsOf, placeBeside } from "./common.js";

export function locateReport(result: LocateResult): Report {
  const { found, opened, assignments, uncovered, unit, details } = result;
  const isWeighted = assignments.some(({ weight }) => weight !== undefined);
  const pins = opened.map(({ existing, people, weight, worst, ...at }): Pin => {
    return { role: existing ? "existing" : "site", name: at.name, at, facts: { people, weight, worst } };
  });
  return {
    found,
    headline: result.reason ?? `${headlineOf(result)} ${proofOf(result)}`,
    text: () => [
      {
        columns: ["Site", "At", "People", "Weight", heading("Longest", unit), ""],
        rows: opened.map((site) => [
          site.name,
          placeBeside(site.name, site),
          site.people,
          isWeighted ? site.weight : undefined,
          site.worst,
          site.existing ? "open already" : undefined,
        ]),
      },
      forcedWords(result),
      peopleGrid("Not covered:", uncovered, unit),
    ],
    csv: () => ({
      columns: ["person", "site", "time", "weight"],
      rows: assignments.map(({ person, site, time, weight }) => [person, site, time, weight ?? 1]),
    }),
    scene: () => ({
      legend: { site: "Site to open", existing: "Open already", unused: "Other candidate" },
      backdrop: pinsOf("unused", details?.candidates),
      views: [{ name: "Plan", pins, trails: [], crowd: { people: details?.people ?? [], missed: uncovered.length } }],
    }),
  };
}

function headlineOf(result: LocateResult): string {
  const { objective, opened, weight, unit } = result;
  const value = result.value ?? 0;
  const fresh = opened.filter(({ existing }) => !existing).map(({ name }) => name);
  const names =
    fresh.length === 0
      ? "nothing new"
      : fresh.join("").length > 60 || fresh.length > 4
        ? counted(fresh.length, "site")
        : listed(fresh);
  const kept = fresh.length < opened.length ? ` beside the ${opened.length - fresh.length} open already` : "";
  const outcome = {
    fewest: `with ${counted(value, "site")}, everybody is ${limitWords(result)}`,
    total: `${measured(value, unit)} of travel in all${weight > 0 ? `, ${measured(Number((value / weight).toPrecision(4)), unit)} on average` : ""}`,
    worst: `nobody is farther than ${measured(value, unit)}`,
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

function proofOf({ optimal, objective, bound, gap }: LocateResult): string {
  if (optimal) return "No plan is better.";
  const percent = Number((100 * (gap ?? 0)).toPrecision(2));
  return `Time ran out before a proof: no plan is ${objective === "covered" ? "above" : "below"} ${bound}, a gap of ${percent}%.`;
}
