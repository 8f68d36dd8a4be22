/** A user's program, with every type, option and result field of the release. It is compiled, then run in inputs/. */

import {
  type CoverOptions,
  type CoverResult,
  cover,
  InputError,
  type Leg,
  LimitError,
  type Link,
  type LocateOptions,
  type LocateResult,
  locate,
  type MeetOptions,
  type MeetResult,
  meet,
  Network,
  type NetworkOptions,
  PlaceError,
  type RouteOptions,
  type RouteResult,
  route,
  type SourceOptions,
  type SourceResult,
  type Spot,
  type SpreadOptions,
  type SpreadResult,
  source,
  spread,
  type Where,
} from "whereto";
import { type LoadOptions, loadNetwork, loadTable, type ReadOptions } from "whereto/node";

// The results as the release declared them. Today's must be assignable to these.

type OldSpot = { place: string; title?: string; lat?: number; lon?: number };
type OldNamed = OldSpot & { name: string };
type OldLeg = {
  from: string;
  to: string;
  cost: number;
  free: boolean;
  name?: string;
  distance?: number;
  access?: boolean;
  geometry?: [number, number][];
};
type OldResult = { reason?: string; unit?: string; skipped?: { name: string; distance: number }[] };
type OldReach = {
  person: string;
  site: string | null;
  time: number | null;
  from: OldSpot;
  to: OldSpot | null;
  weight?: number;
  legs?: OldLeg[];
};
type OldMeet = OldResult & {
  found: boolean;
  place: string | null;
  cost: number | null;
  objective: "total" | "worst";
  total: number | null;
  at: OldSpot | null;
  travellers: { name: string; cost: number | null; home: OldSpot; there: OldLeg[]; back: OldLeg[] }[];
  alternatives: { place: string; cost: number; at: OldSpot }[];
  stuck?: OldNamed[];
};
type OldSpread = OldResult & {
  found: boolean;
  time: number | null;
  total: number | null;
  assignments: { team: string; site: string; time: number; from: OldSpot; to: OldSpot; legs?: OldLeg[] }[];
  staying: OldNamed[];
  most?: number;
  stuck?: OldNamed[];
};
type OldSource = OldResult & {
  orders: {
    name: string;
    found: boolean;
    time: number | null;
    cost: number | null;
    quantity: number;
    to: OldSpot;
    purchases: { store: string; quantity: number; price: number; time: number; from: OldSpot; legs?: OldLeg[] }[];
    tradeoff?: { time: number; cost: number }[];
    reason?: string;
    stockInReach?: number;
    leastBudget?: number | null;
  }[];
};
type OldCover = OldResult & {
  found: boolean;
  providers: { name: string; covers: boolean; worst: number | null; farthest: OldReach; uncovered: OldReach[] }[];
  people: number;
  under?: number;
  within?: number;
};
type OldLocate = OldResult & {
  found: boolean;
  optimal: boolean;
  objective: string;
  value: number | null;
  bound: number | null;
  gap: number | null;
  sites: string[];
  opened: (OldNamed & { existing: boolean; people: number; weight: number; worst: number | null })[];
  assignments: OldReach[];
  uncovered: OldReach[];
  weight: number;
  under?: number;
  within?: number;
  leastTime?: number;
  leastSites?: number;
};
type OldRoute = OldResult & {
  found: boolean;
  cost: number | null;
  legs: OldLeg[];
  distance: number | null;
  from: OldNamed;
  to: OldNamed;
};

/** The path of every field, since assignment alone would not notice that an optional one is gone. */
type Paths<T> = T extends readonly (infer Item)[]
  ? Paths<Item>
  : T extends object
    ? { [Key in keyof T & string]: Key | `${Key}.${Paths<T[Key]>}` }[keyof T & string]
    : never;
type Kept<Now extends Old, Old> = Exclude<Paths<Old>, Paths<Now>>;
type None<Lost extends never> = Lost;

export type LostFields = [
  None<Kept<Spot, OldSpot>>,
  None<Kept<Leg, OldLeg>>,
  None<Kept<MeetResult, OldMeet>>,
  None<Kept<SpreadResult, OldSpread>>,
  None<Kept<SourceResult, OldSource>>,
  None<Kept<CoverResult, OldCover>>,
  None<Kept<LocateResult, OldLocate>>,
  None<Kept<RouteResult, OldRoute>>,
];

export const spot: Spot = { place: "Ash" };
export const leg: Leg = { from: "Ash", to: "Birch", cost: 1, free: false };

// Files and tables.

const onProgress = (_task: string, _done?: number, _total?: number): void => {};
const warnings: string[] = [];
const odd: ReadOptions = { columns: { from: "a", to: ["b"], cost: "d" }, decimal: "comma", onProgress };
const placed: LoadOptions = { places: "towns.csv", directed: false, stopovers: true };
const towns: Network = await loadNetwork("roads.csv", placed);
const roads = await loadNetwork("roads.csv");
const travellers: (Where & { freeLegs?: number })[] = await loadTable("travellers.csv", "travellers");
const teams: Where[] = await loadTable("teams.csv", "teams");
const sites: (Where & { provider?: string })[] = await loadTable("sites.csv", "sites");
const candidates: (Where & { open?: boolean })[] = await loadTable("candidates.csv", "candidates");
const people: (Where & { weight?: number })[] = await loadTable("people.csv", "people");
const stores: (Where & { stock: number; price: number })[] = await loadTable("stores.csv", "stores");
const orders: (Where & { quantity: number; budget?: number })[] = await loadTable("orders.csv", "orders");
const places: { place: string | number; lat: number; lon: number; name?: string; cite?: string }[] = await loadTable(
  "towns.csv",
  "places",
);
const crews = await loadTable("book.xlsx", "teams", { sheet: 3 });
const homes = await loadTable("homes.csv", "people");
await loadNetwork("cyrillic.csv", { onWarning: (message: string) => warnings.push(message) });

// Questions, named as in answers.jsonl.

const meeting: MeetOptions = {
  travellers: new Set(["Ash", "Elm"]),
  freeLegs: 1,
  objective: "worst",
  return: false,
  allowHome: true,
  candidates,
  maxSnap: 9,
  skipFar: false,
  onProgress,
};
const spreading: SpreadOptions = { teams, sites, atLeast: 2, routes: true, maxSnap: 9, skipFar: false, onProgress };
const sourcing: SourceOptions = {
  stores,
  orders,
  tradeoff: true,
  routes: true,
  maxSnap: 9,
  skipFar: false,
  onProgress,
};
const covering: CoverOptions = {
  sites,
  people,
  within: 30.5,
  trip: "there",
  routes: true,
  maxSnap: 9,
  skipFar: false,
  onProgress,
};
const locating: LocateOptions = {
  people,
  candidates,
  open: 2,
  objective: "total",
  trip: "both",
  timeLimit: 30,
  routes: true,
  maxSnap: 9,
  skipFar: false,
  onProgress,
};
const routing: RouteOptions = { from: "Dale", to: { place: "Ash" }, maxSnap: 9, skipFar: false, onProgress };
const located: Promise<LocateResult> = locate(towns, locating);
const [west, east]: Where[] = [
  { lat: 50.0001, lon: 1.001, name: "West", cite: "my list" },
  { lat: 50.004, lon: 1.0099 },
];

export const answers = {
  meet: meet(towns, { travellers, top: 2, objective: "total" }) satisfies MeetResult,
  "meet, every option": meet(roads, meeting),
  "meet, not found": meet(towns, { travellers: ["Ash", { place: "Isle", freeLegs: 0 }] }),
  spread: spread(towns, spreading) satisfies SpreadResult,
  "spread, not found": spread(roads, { teams, sites }),
  source: source(towns, sourcing) satisfies SourceResult,
  "source, one order": source(roads, { stores, orders: [{ place: "Ash", quantity: 5, budget: 10 }] }),
  cover: cover(towns, covering) satisfies CoverResult,
  "cover, not found": cover(roads, { sites, people, under: 30.5, trip: "back" }),
  locate: await located,
  "locate, covered": await locate(roads, { people, candidates: sites, open: 1, objective: "covered", under: 20 }),
  "locate, fewest": await locate(roads, { people, candidates: sites, within: 25 }),
  "locate, not found": await locate(roads, { people, candidates: sites, within: 5 }),
  "locate, too few": await locate(roads, { people: teams, open: 1, objective: "worst" }),
  route: route(towns, routing) satisfies RouteResult,
  "route, not found": route(await loadNetwork("roads.csv", { directed: true }), routing),
  columns: route(await loadNetwork("odd.csv", odd), { from: "Ash", to: "Birch" }),
  encoding: route(await loadNetwork("cyrillic.csv", { encoding: "windows-1251" }), { from: "Жsh", to: "Birch" }),
  sheet: route(await loadNetwork("book.xlsx", { sheet: "Winter", decimal: "point" }), { from: "Ash", to: "Birch" }),
  stopovers: route(await loadNetwork("matrix.csv", { stopovers: true }), { from: "Ash", to: "Cedar" }),
  "route on streets": route(await loadNetwork("town.osm", { mode: "bike", by: "distance" }), { from: west, to: east }),
  "cover on streets": cover(await loadNetwork("town.osm", { mode: "foot", by: "time" }), {
    sites: homes,
    people: homes,
    within: 90,
    maxSnap: 500,
    skipFar: true,
  }),
  "prepared links": route(await loadNetwork("../../fixtures/links-v1.whereto"), { from: "007", to: 12 }),
  "prepared streets": route(await loadNetwork("../../fixtures/streets-v1.whereto", { mode: "car" }), {
    from: "54.5076,-1.4985",
    to: "54.5075,-1.4850",
  }),
};

// A network from a program's own links.

const links: Link[] = [
  { from: "Ash", to: 2, cost: 4, reverseCost: 6, name: "hill" },
  { from: 2, to: "Elm", cost: 1, oneway: true },
];
const options: NetworkOptions = { directed: false, stopovers: true, unit: "km", places };
const twoWay = Network.from(links, options);
const own = Network.from(links);
const counts: number[] = [own.placeCount, roads.linkCount];
const unit: string | undefined = twoWay.unit;

function errorOf(ask: () => unknown) {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.name, error instanceof PlaceError, error instanceof LimitError];
  }
}
const made: Error & { option: string | undefined } = new InputError("mine", { option: "top", cause: 7 });

export const facts = {
  counts,
  unit,
  costs: [
    route(own, { from: "Ash", to: "Elm" }).cost,
    route(own, { from: 2, to: "Ash" }).cost,
    route(own, { from: "Elm", to: 2 }).cost,
    route(twoWay, { from: "Elm", to: "Ash" }).cost,
    route(Network.from([{ from: 1, to: 2 }]), { from: 1, to: 2 }).cost,
  ],
  crews: crews.map(({ name, place, cite }) => [name, place, typeof cite]),
  warned: warnings.length > 0,
  errors: [
    errorOf(() => meet(roads, { travellers: ["Ash"], freeLegs: -1 })),
    errorOf(() => route(roads, { from: "Ash", to: "Nowhere" })),
    errorOf(() => meet(roads, { travellers: ["Ash"], freeLegs: 1e9 })),
  ],
  made: [made.message, made.option, made.cause],
};
