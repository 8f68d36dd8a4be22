/** What each question asks its user for. The page builds its controls from these, and the worker its call. */

import type { Side } from "../network/graph.js";
import type { RowTypes } from "../read/rows/row-table.js";
import { type Condition, type Context, type Control, offTimetable, onLinks, onTimetable } from "./controls.js";
import { type Draft, isEmpty, type QuestionName, tableOf } from "./draft.js";

export interface TableForm {
  /** The library's option. */
  readonly name: keyof RowTypes | "from" | "to";
  readonly title: string;
  /** What a new row is called, before its number. */
  readonly noun: string;
  readonly side: Side;
  /** What stands in for it, if it may be left empty. */
  readonly blank?: string;
  /** Every junction would be too many. */
  readonly isNeededOnStreets?: boolean;
  /** A new row starts with their `usual` values. */
  readonly fields: readonly Control[];
}

export interface Form {
  readonly title: string;
  readonly about: string;
  readonly tables: readonly TableForm[];
  readonly controls: readonly Control[];
}

/** Whether it is one place, and no table. */
export function isSingle({ name }: TableForm): boolean {
  return name === "from" || name === "to";
}

export function isNeeded({ blank, isNeededOnStreets }: TableForm, { hasStreets }: Context): boolean {
  return blank === undefined || (isNeededOnStreets === true && hasStreets);
}

/** The first table that the draft's question cannot do without, and that is empty. */
export function lackingIn(draft: Draft, context: Context): TableForm | undefined {
  return FORMS[draft.question].tables.find((form) => isNeeded(form, context) && isEmpty(tableOf(draft, form.name)));
}

/** How messages refer to a row that is listed on the page. */
export function citeOf(table: TableForm, index: number): string {
  return isSingle(table) ? table.title : `${table.title}, row ${index + 1}`;
}

const withCapacities: Condition = (_, { capacities }) => capacities === true;

const JOINING: readonly Control[] = [
  { name: "maxSnap", label: "Farthest from the network (m)", kind: "number", isRare: true },
  { name: "skipFar", label: "Leave out rows that are farther", kind: "flag", isRare: true },
];
const BACK: Control = { name: "back", label: "Go home at", kind: "time", isRare: true, when: onTimetable };
const WITHIN: Control = { name: "within", label: "Within", kind: "number", blank: "no limit", isCost: true };
const REACH: readonly Control[] = [
  {
    name: "trip",
    label: "What counts",
    kind: "choice",
    choices: [
      [undefined, "The longer way"],
      ["there", "The way there"],
      ["back", "The way back"],
    ],
    isRare: true,
  },
  BACK,
  { name: "skipUnreachable", label: "Leave out people who are cut off", kind: "flag", isRare: true },
  ...JOINING,
];

const WEIGHT: Control = { name: "weight", label: "Weight", kind: "number", blank: "1" };
const PRODUCT: Control = { name: "product", label: "Product", kind: "text", isRare: true };
const PEOPLE = { name: "people", title: "People", noun: "Person", side: "origin", blank: "Every place" } as const;
const SITES = { name: "sites", title: "Sites", noun: "Site", side: "destination" } as const;
const CANDIDATES = { name: "candidates", title: "Candidates", side: "destination", blank: "Every place" } as const;

export const FORMS: Readonly<Record<QuestionName, Form>> = {
  meet: {
    title: "Meet",
    about: "Where can these travellers meet most cheaply?",
    tables: [
      {
        name: "travellers",
        title: "Travellers",
        noun: "Traveller",
        side: "origin",
        fields: [
          { name: "party", label: "Party", kind: "number", blank: "1", isRare: true },
          { name: "freeLegs", label: "Free legs", kind: "number", isRare: true, when: onLinks },
        ],
      },
      {
        ...CANDIDATES,
        noun: "Venue",
        fields: [{ name: "venueCost", label: "Venue cost", kind: "number", blank: "0", isRare: true }],
      },
    ],
    controls: [
      {
        name: "objective",
        label: "Goal",
        kind: "choice",
        choices: [
          [undefined, "Least in total"],
          ["worst", "Least for the worst off"],
        ],
      },
      {
        name: "return",
        label: "What counts",
        kind: "choice",
        choices: [
          [undefined, "There and back"],
          [false, "The way there"],
        ],
        when: offTimetable,
      },
      { name: "freeLegs", label: "Free legs each", kind: "number", blank: "0", when: onLinks },
      { name: "maxStops", label: "Most stops each way", kind: "number", blank: "any", isRare: true, when: onLinks },
      { name: "top", label: "Places to show", kind: "number", usual: 4, isRare: true },
      { name: "allowHome", label: "They may meet at a home", kind: "flag", isRare: true },
      BACK,
      ...JOINING,
    ],
  },
  spread: {
    title: "Spread",
    about: "How soon can these teams hold different sites?",
    tables: [
      { name: "teams", title: "Teams", noun: "Team", side: "origin", fields: [] },
      { ...SITES, blank: "Every place", fields: [] },
    ],
    controls: [{ name: "atLeast", label: "Sites to hold", kind: "number", blank: "one a team" }, ...JOINING],
  },
  source: {
    title: "Source",
    about: "How soon can an order arrive within its budget?",
    tables: [
      {
        name: "stores",
        title: "Stores",
        noun: "Store",
        side: "origin",
        fields: [
          { name: "stock", label: "Stock", kind: "number", usual: 10 },
          { name: "price", label: "Price", kind: "number", usual: 1 },
          PRODUCT,
        ],
      },
      {
        name: "orders",
        title: "Orders",
        noun: "Order",
        side: "destination",
        fields: [
          { name: "quantity", label: "Quantity", kind: "number", usual: 1 },
          { name: "budget", label: "Budget", kind: "number", blank: "any" },
          PRODUCT,
        ],
      },
    ],
    controls: [
      { name: "fewestParcels", label: "Fewest parcels", kind: "flag" },
      { name: "tradeoff", label: "Show what waiting saves", kind: "flag" },
      { name: "sharedStock", label: "Orders use up the stock in turn", kind: "flag", isRare: true },
      ...JOINING,
    ],
  },
  cover: {
    title: "Cover",
    about: "Which provider has a site near everybody?",
    tables: [
      { ...SITES, fields: [{ name: "provider", label: "Provider", kind: "text" }] },
      { ...PEOPLE, fields: [{ ...WEIGHT, isRare: true }] },
    ],
    controls: [WITHIN, ...REACH],
  },
  locate: {
    title: "Locate",
    about: "Which sites should we open?",
    tables: [
      {
        ...PEOPLE,
        isNeededOnStreets: true,
        fields: [
          { ...WEIGHT, isRare: true },
          { name: "load", label: "Load", kind: "number", blank: "weight", isRare: true, when: withCapacities },
        ],
      },
      {
        ...CANDIDATES,
        noun: "Site",
        fields: [
          { name: "open", label: "Open already", kind: "flag", isRare: true },
          { name: "capacity", label: "Capacity", kind: "number", blank: "any", when: withCapacities },
          {
            name: "openingCost",
            label: "Cost to open",
            kind: "number",
            blank: "0",
            when: (_, { objective }) => objective === "cost",
          },
        ],
      },
    ],
    controls: [
      { name: "open", label: "Sites to open", kind: "number", blank: "the fewest" },
      WITHIN,
      {
        name: "objective",
        label: "Goal",
        kind: "choice",
        choices: [
          [undefined, "Least average trip"],
          ["worst", "Least longest trip"],
          ["covered", "Most people within"],
          ["cost", "Least cost in all"],
        ],
      },
      { name: "capacities", label: "Sites have capacities", kind: "flag", isRare: true },
      { name: "split", label: "A person may be shared among sites", kind: "flag", isRare: true, when: withCapacities },
      { name: "timeLimit", label: "Time limit (s)", kind: "number", blank: "60", isRare: true },
      ...REACH,
    ],
  },
  route: {
    title: "Route",
    about: "What is the best way from one place to another?",
    tables: [
      { name: "from", title: "From", noun: "Start", side: "origin", fields: [] },
      { name: "to", title: "To", noun: "End", side: "destination", fields: [] },
    ],
    controls: [JOINING[0]],
  },
};
