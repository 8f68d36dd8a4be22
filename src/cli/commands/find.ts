import type { Command } from "commander";
import { Network } from "../../network/network.js";
import { find } from "../../questions/find/find.js";
import { csvOf } from "../../report/csv.js";
import { jsonOf } from "../../report/json.js";
import { textOf } from "../../report/text.js";
import { counted } from "../../words.js";
import { addOptions, type NetworkFlags, networkCommand, single } from "../flags.js";
import { Inputs } from "../inputs.js";
import { print, tell } from "../terminal.js";

const FORMATS = ["text", "json", "csv"] as const;
const COLUMNS = ["name", "kind", "lat", "lon", "address", "provider", "osm"] as const;
const LISTED = 20;

interface Flags extends NetworkFlags {
  format?: (typeof FORMATS)[number];
}

export function addFind(program: Command): void {
  const about = {
    summary: "list the places in an extract with a name, address or tag",
    example: "examples/town.osm osm:amenity",
  };
  const command = networkCommand(program, "find", about, []).argument(
    "<text>",
    "a name, an address, osm:KEY or osm:KEY=VALUE",
  );
  addOptions(command, "Output:", [single("--format <format>", "text (default), json or csv", FORMATS)]).action(run);
}

async function run(path: string, text: string, flags: Flags): Promise<void> {
  const inputs = new Inputs(flags);
  inputs.names = true;
  const { graph } = await inputs.network(path);
  const result = find(Network.of(graph), { text });
  const { places, reason } = result;
  if (flags.format === "json") return print(jsonOf(result));
  const rows = places.map((place) => COLUMNS.map((column) => place[column]));
  if (flags.format === "csv") {
    if (reason) tell(reason);
    return print(csvOf({ columns: COLUMNS, rows }, undefined));
  }
  print([
    textOf([
      reason ?? `Found ${counted(places.length, "place")}.`,
      {
        columns: ["Name", "Kind", "Latitude", "Longitude", "Address"],
        rows: rows.slice(0, LISTED).map((row) => row.slice(0, 5)),
      },
      places.length > LISTED ? `And ${counted(places.length - LISTED, "other")}: --format csv lists them all.` : "",
    ]),
  ]);
}
