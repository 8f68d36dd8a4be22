import { type CoverResult, type ProviderResult, UNNAMED } from "../../questions/cover/cover.js";
import { counted, grouped, listed } from "../../words.js";
import type { Report, View } from "../report.js";
import { journeyOf, limitWords, namedReach, peopleGrid, pinsOf } from "./common.js";
import { type Wording, wordingOf } from "./wording.js";

/** Text lists the people missed by this many providers, the best first. */
const DETAILED = 5;

export function coverReport(result: CoverResult): Report {
  const { found, providers, people } = result;
  const say = wordingOf(result);
  const limit = limitWords(result);
  const failing = providers.filter(({ covers }) => !covers);

  const viewOf = ({ name, uncovered, farthest, worst, details }: ProviderResult): View => ({
    name: uncovered.length === 0 ? name : `${name} (misses ${grouped(uncovered.length)})`,
    summary:
      `${subject(name)} ${uncovered.length === 0 ? "covers everybody" : `misses ${grouped(uncovered.length)} of ${counted(people, "person", "people")}`}. ` +
      (worst === null
        ? `${say.name(farthest.person, farthest.from)} can reach no site.`
        : `The farthest is ${say.name(farthest.person, farthest.from)}, at ${say.cost(worst)}.`),
    pins: pinsOf("site", details?.sites, say).map((pin) => ({ ...pin, facts: { provider: name } })),
    trails: [],
    crowd: {
      people: details?.people.map((one) => namedReach(one, say)) ?? [],
      missed: uncovered.length,
      facts: { provider: name },
    },
  });

  return {
    found,
    headline: say.reason ?? headlineOf(result, limit, say),
    text: () => [
      {
        columns: ["Provider", "Covers", say.heading("Worst"), "Misses", "Farthest person", "Their site"],
        rows: providers.map(({ name, covers, worst, uncovered, farthest }) => {
          const { person, site } = namedReach(farthest, say);
          return [name, covers, say.cell(worst), uncovered.length, person, site];
        }),
      },
      ...failing
        .slice(0, DETAILED)
        .map(({ name, uncovered }) => peopleGrid(`${subject(name)} misses:`, uncovered, say)),
      failing.length > DETAILED
        ? `--format json lists whom the other ${counted(failing.length - DETAILED, "provider misses", "providers miss")}.`
        : "",
      found ? "" : 'To choose sites of your own, try "whereto locate" with these as --candidates.',
    ],
    journeys: () =>
      providers.flatMap(({ name, farthest }) =>
        journeyOf(farthest, say).map((journey) => ({ ...journey, title: `Farthest from ${name}: ${journey.title}` })),
      ),
    hasOtherJourneys: true,
    csv: () => ({
      columns: ["provider", "covers", "worst", "uncovered", "farthest_person", "farthest_site"],
      rows: providers.map(({ name, covers, worst, uncovered, farthest }) => [
        name,
        covers,
        worst,
        uncovered.length,
        farthest.person,
        farthest.site,
      ]),
    }),
    scene: () => ({ choice: "Provider", legend: { site: "Site" }, views: providers.map(viewOf) }),
  };
}

function headlineOf({ providers }: CoverResult, limit: string | undefined, say: Wording): string {
  const [best] = providers;
  const worst = say.cost(best.worst ?? 0);
  if (limit === undefined)
    return `${subject(best.name)} ${providers.length > 1 ? "is best: it " : ""}puts everybody within ${worst} of a site.`;
  const names = providers.filter(({ covers }) => covers).map(({ name }) => name);
  if (names.length === 1) return `${subject(best.name)} covers everybody ${limit}; nobody is farther than ${worst}.`;
  return `${listed(names)} cover everybody ${limit}; ${best.name} is best, with nobody farther than ${worst}.`;
}

function subject(provider: string): string {
  return provider === UNNAMED ? "This set of sites" : provider;
}
