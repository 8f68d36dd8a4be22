/** Options as controls: what each is called, and where it applies. */

import type { Options, Value } from "./draft.js";

/** What decides which controls apply. */
export interface Context {
  readonly hasStreets: boolean;
  readonly hasTimetable: boolean;
  /** Its costs and directions can no longer be changed. */
  readonly isPrepared: boolean;
  readonly unit?: string;
}

export type Condition = (context: Context, options: Options) => boolean;

export interface Control {
  readonly name: string;
  readonly label: string;
  readonly kind: "number" | "text" | "date" | "time" | "flag" | "choice" | "several";
  readonly choices?: readonly (readonly [value: Value | undefined, label: string])[];
  /** What it means to leave it blank. */
  readonly blank?: string;
  /** Its value if it is left blank, where the library's own default will not do. */
  readonly usual?: Value;
  /** It is in the unit of the network's costs. */
  readonly isCost?: boolean;
  /** It is folded away. */
  readonly isRare?: boolean;
  /** The option that is cleared when this one is set. */
  readonly excludes?: string;
  readonly when?: Condition;
}

export const onTimetable: Condition = ({ hasTimetable }) => hasTimetable;
export const offTimetable: Condition = ({ hasTimetable }) => !hasTimetable;
export const onLinks: Condition = ({ hasStreets, hasTimetable }) => !hasStreets && !hasTimetable;
const onRawStreets: Condition = ({ hasStreets, hasTimetable, isPrepared }) =>
  hasStreets && !hasTimetable && !isPrepared;
const onRawLinks: Condition = (context, options) => onLinks(context, options) && !context.isPrepared;

export function applying(controls: readonly Control[], context: Context, options: Options): Control[] {
  return controls.filter(({ when }) => when?.(context, options) ?? true);
}

/** The values of the controls that apply. The others keep theirs, for when they do again. */
export function valuesOf(controls: readonly Control[], context: Context, options: Options): Options {
  const values = applying(controls, context, options).map(({ name, usual }) => [name, options[name] ?? usual]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

export const NETWORK_CONTROLS: readonly Control[] = [
  {
    name: "mode",
    label: "Travel",
    kind: "choice",
    choices: [
      [undefined, "By car"],
      ["bike", "By bike"],
      ["foot", "On foot"],
    ],
    when: onRawStreets,
  },
  {
    name: "traffic",
    label: "Traffic",
    kind: "choice",
    choices: [
      [undefined, "Empty roads"],
      ["typical", "Typical"],
    ],
    isRare: true,
    when: onRawStreets,
  },
  {
    name: "by",
    label: "Measure",
    kind: "choice",
    choices: [
      [undefined, "Time"],
      ["distance", "Distance"],
    ],
    isRare: true,
    when: ({ hasTimetable, isPrepared }) => !hasTimetable && !isPrepared,
  },
  {
    name: "avoid",
    label: "Avoid",
    kind: "several",
    choices: [
      ["toll", "Tolls"],
      ["motorway", "Motorways"],
      ["ferry", "Ferries"],
    ],
    isRare: true,
    when: ({ hasStreets, isPrepared }) => hasStreets && !isPrepared,
  },
  {
    name: "directed",
    label: "Direction",
    kind: "choice",
    choices: [
      [undefined, "As the file says"],
      [true, "One-way"],
      [false, "Two-way"],
    ],
    when: onRawLinks,
  },
  {
    name: "stopovers",
    label: "Stopovers",
    kind: "choice",
    choices: [
      [undefined, "As is usual for the file"],
      [true, "Chain the links"],
      [false, "Each link is a finished trip"],
    ],
    isRare: true,
    when: onLinks,
  },
  { name: "od", label: "Origins and destinations are named apart", kind: "flag", isRare: true, when: onRawLinks },
  { name: "countLegs", label: "Each link costs 1", kind: "flag", isRare: true, when: onRawLinks },
];

export const TIMING_CONTROLS: readonly Control[] = (
  [
    { name: "date", label: "Date", kind: "date" },
    { name: "leave", label: "Leave at", kind: "time", excludes: "arrive" },
    { name: "arrive", label: "Or arrive by", kind: "time", excludes: "leave" },
    { name: "window", label: "Window (min)", kind: "number", blank: "none", isRare: true },
    {
      name: "percentile",
      label: "Percentile",
      kind: "number",
      blank: "50",
      isRare: true,
      when: (context, options) => onTimetable(context, options) && options.window !== undefined,
    },
    { name: "change", label: "Time to change (min)", kind: "number", blank: "1", isRare: true },
    { name: "maxWalk", label: "Longest walk (min)", kind: "number", blank: "20", isRare: true },
    { name: "maxRides", label: "Most rides", kind: "number", blank: "any", isRare: true },
    { name: "walkSpeed", label: "Walking speed (km/h)", kind: "number", blank: "5", isRare: true },
  ] as const satisfies Control[]
).map((control) => ({ when: onTimetable, ...control }));
