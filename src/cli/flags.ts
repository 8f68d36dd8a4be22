/** The flags that several commands share. */

import { type Command, InvalidArgumentError, Option } from "commander";
import {
  AVOIDABLE,
  type Avoidable,
  MEASURES,
  type Measure,
  MODES,
  type Mode,
  TRAFFIC,
  type Traffic,
} from "../network/streets/streets.js";
import { DECIMAL_MARKS, type DecimalMark } from "../read/options.js";
import { TRIPS, type Trip } from "../search/nearest-site.js";
import { listed } from "../words.js";

export interface NetworkFlags {
  directed?: boolean;
  twoWay?: boolean;
  stopovers?: boolean;
  od?: boolean;
  countLegs?: boolean;
  places?: string;
  column?: string[];
  encoding?: string;
  sheet?: string[];
  decimal?: DecimalMark;
  mode?: Mode;
  by?: Measure;
  traffic?: Traffic;
  avoid?: Avoidable[];
  speeds?: string;
  closed?: string;
  timetable?: string[];
}

const FORMATS = ["text", "json", "csv", "geojson"] as const;

export interface TimetableFlags {
  date?: string;
  leave?: string;
  arrive?: string;
  window?: string;
  percentile?: string;
  change?: string;
  maxWalk?: string;
  maxRides?: string;
  walkSpeed?: string;
}

export interface PointFlags extends NetworkFlags, TimetableFlags {
  maxSnap?: string;
  skipFar?: boolean;
}

export interface AnswerFlags extends PointFlags {
  format?: (typeof FORMATS)[number];
  map?: string;
  routes?: boolean;
  all?: boolean;
}

export interface ReachFlags extends AnswerFlags {
  people?: string;
  back?: string;
  under?: string;
  within?: string;
  trip?: Trip;
  skipUnreachable?: boolean;
}

/** A flag with one value. Giving it twice is refused, as one of the two would be lost. */
export function single(flags: string, description: string, choices?: readonly string[]): Option {
  return new Option(flags, description).argParser((value, earlier: string | undefined) => {
    if (earlier !== undefined && earlier !== value)
      throw new InvalidArgumentError("The flag is given twice; keep one.");
    if (choices && !choices.includes(value))
      throw new InvalidArgumentError(`Choose ${listed(choices, "or", choices.length)}.`);
    return value;
  });
}

export function repeated(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeat it for more`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

/** A flag with a list of choices, between commas or one flag each. */
function several(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).argParser((value, earlier: string[] = []) => {
    const chosen = value.split(",").map((choice) => choice.trim());
    if (chosen.every((choice) => choices.includes(choice))) return [...earlier, ...chosen];
    throw new InvalidArgumentError(`Choose from ${listed(choices, "and", choices.length)}.`);
  });
}

export function addOptions(command: Command, group: string, options: readonly Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(group));
  return command;
}

/** A subcommand whose argument is a network. Its `own` flags come first in the help, and an example last. */
export function networkCommand(
  program: Command,
  name: string,
  about: { summary: string; example: string; isOptional?: boolean },
  own: readonly Option[],
): Command {
  const command = program
    .command(name)
    .description(about.summary)
    .argument(
      about.isOptional ? "[network]" : "<network>",
      'a link table, matrix, map extract, GTFS feed or prepared network; "-" for stdin',
    )
    .addHelpText("after", `\nExample:\n  whereto ${name} ${about.example}`);
  addOptions(command, "Options:", own);
  addOptions(command, "Reading tables:", [
    new Option("--directed", "each link is one-way").conflicts("twoWay"),
    new Option("--two-way", "each link goes both ways"),
    new Option("--stopovers", "chain the trips of a matrix"),
    new Option("--no-stopovers", "take each link as a finished trip"),
    new Option("--od", "finished trips from origins to destinations, which are named apart"),
    new Option("--count-legs", "each link costs 1"),
    single("--places <file>", "positions for the places: place, lat, lon, [name]"),
    repeated("--column <field=header>", "the column that holds a field; its number, if there is no header"),
    single("--encoding <name>", "of text that is not Unicode (default: windows-1252)"),
    repeated("--sheet <[table=]name>", "the sheet of a workbook"),
    single("--decimal <mark>", "point or comma, for a column that could be either", DECIMAL_MARKS),
  ]);
  return addOptions(command, "Streets:", [
    single("--mode <mode>", "car (default), bike or foot", MODES),
    single("--by <measure>", "time in minutes (default), or distance in metres", MEASURES),
    single("--traffic <model>", "none (default: empty roads), or typical", TRAFFIC),
    single("--speeds <file>", "highway, speed: your own km/h for those classes"),
    several("--avoid <kinds>", "any of toll, motorway and ferry, with commas between", AVOIDABLE),
    single("--closed <file>", "areas, lines or points to close; on a link table, places or links"),
    repeated("--timetable <feed>", "a GTFS feed to ride, beside streets to walk or another feed"),
  ]);
}

/** As `networkCommand`, for one that joins points to the network. `back` says that its people may go home again. */
export function pointCommand(
  program: Command,
  name: string,
  about: { summary: string; example: string; back?: boolean },
  own: readonly Option[],
): Command {
  const command = addOptions(networkCommand(program, name, about, own), "Streets:", [
    single("--max-snap <metres>", "how far a point may be from a street (default: 1000)"),
    new Option("--skip-far", "leave out and count the rows beyond that"),
  ]);
  return addOptions(command, "Timetables:", [
    single("--date <day>", "the day of travel, as YYYY-MM-DD"),
    single("--leave <clock>", "when people set out, as HH:MM").conflicts("arrive"),
    single("--arrive <clock>", "or when they must be there"),
    ...(about.back ? [single("--back <clock>", "when they leave for home (default: only the way there counts)")] : []),
    single("--window <minutes>", "try each minute from --leave on, or up to --arrive"),
    single("--percentile <0-100>", "which of the window's times counts (default: 50)"),
    single("--change <minutes>", "the least time between two vehicles (default: 1)"),
    single("--max-walk <minutes>", "the longest walk to, between or from stops (default: 20)"),
    single("--max-rides <count>", "the most vehicles in a trip (default: no limit)"),
    single("--walk-speed <km/h>", "how fast people walk (default: 5)"),
  ]);
}

/** As `pointCommand`, for one that gives an answer. `routes` says that its trips may come with or without legs. */
export function questionCommand(
  program: Command,
  name: string,
  about: { summary: string; example: string; routes?: boolean; back?: boolean },
  own: readonly Option[],
): Command {
  return addOptions(pointCommand(program, name, about, own), "Output:", [
    single("--format <format>", "text (default), json, csv or geojson", FORMATS),
    single("--map <file>", "also write a map, as one HTML page"),
    allOption(),
    ...(about.routes
      ? [
          new Option("--routes", "give the legs of each trip (in JSON, the default on streets and timetables)"),
          new Option("--no-routes", "leave them out"),
        ]
      : []),
  ]);
}

export function allOption(): Option {
  return new Option("--all", "do not cut the long lists of the text");
}

export function reachOptions(): Option[] {
  return [
    single("--people <file>", "where, [name], [weight] (default: every place)"),
    single("--within <time>", "the longest time that counts, such as 20 or 1h30").conflicts("under"),
    single("--under <time>", "the same, but that time itself does not count"),
    single("--trip <way>", "both (default: the longer way counts), there or back", TRIPS),
    new Option("--skip-unreachable", "leave out and count the people who are cut off from the rest"),
  ];
}
