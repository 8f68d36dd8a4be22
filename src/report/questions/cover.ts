import { type CoverResult, type ProviderResult, UNNAMED } from "../../questions/cover/cover.js";
import { counted, grouped, listed, measured } from "../../words.js";
import type { Report, View } from "../report.js";
import { heading, limitWords, peopleGrid, pinsOf } from "./common.js";

/** Text lists the people missed by this many providers, the best first. */
const DETAILED = 5;

export function coverReport(result: CoverResult): Report {
  const { found, providers, people, unit } = result;
  const limit = limitWords(result);
  const failing = providers.filter(({ covers }) => !covers);
  const rows = providers.map(({ name, covers, worst, uncovered, farthest }) => [
    name,
    covers,
    worst,
    uncovered.length,
    farthest.person,
    farthest.site,
  ]);

  const viewOf = ({ name, uncovered, farthest, worst, details }: ProviderResult): View => ({
    name: uncovered.length === 0 ? name : `${name} (misses ${grouped(uncovered.length)})`,
    summary:
      `${subject(name)} ${uncovered.length === 0 ? "covers everybody" : `misses ${grouped(uncovered.length)} of ${counted(people, "person", "people")}`}. ` +
      (worst === null
        ? `${farthest.person} can reach no site.`
        : `The farthest is ${farthest.person}, at ${measured(worst, unit)}.`),
    pins: pinsOf("site", details?.sites).map((pin) => ({ ...pin, facts: { provider: name } })),
    trails: [],
    crowd: { people: details?.people ?? [], missed: uncovered.length, facts: { provider: name } },
  });

  return {
    found,
    headline: result.reason ?? headlineOf(result, limit),
    text: () => [
      {
        columns: ["Provider", "Covers", heading("Worst", unit), "Misses", "Farthest person", "Their site"],
        rows,
      },
      ...failing
        .slice(0, DETAILED)
        .map(({ name, uncovered }) => peopleGrid(`${subject(name)} misses:`, uncovered, unit)),
      failing.length > DETAILED
        ? `--format json lists whom the other ${counted(failing.length - DETAILED, "provider misses", "providers miss")}.`
        : "",
      found ? "" : 'To choose sites of your own, try "whereto locate" with these as --candidates.',
    ],
    csv: () => ({
      columns: ["provider", "covers", "worst", "uncovered", "farthest_person", "farthest_site"],
      rows,
    }),
    scene: () => ({ choice: "Provider", legend: { site: "Site" }, views: providers.map(viewOf) }),
  };
}

function headlineOf({ providers, unit }: CoverResult, limit: string | undefined): string {
  const [best] = providers;
  const worst = measured(best.worst ?? 0, unit);
  if (limit === undefined)
    return `${subject(best.name)} ${providers.length > 1 ? "is best: it " : ""}puts everybody within ${worst} of a site.`;
  const names = providers.filter(({ covers }) => covers).map(({ name }) => name);
  if (names.length === 1) return `${subject(best.name)} covers everybody ${limit}; nobody is farther than ${worst}.`;
  return `${listed(names)} cover everybody ${limit}; ${best.name} is best, with nobody farther than ${worst}.`;
}

function subject(provider: string): string {
  return provider === UNNAMED ? "This set of sites" : provider;
}
