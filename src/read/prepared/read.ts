import { InputError } from "../../errors.js";
import type { Graph } from "../../network/graph.js";
import { viewOf } from "../bytes/bytes.js";
import { damaged, damageIn } from "../bytes/damage.js";
import type { Source } from "../bytes/source.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { StoredArrays } from "./arrays.js";
import { CHECKSUM_AT, CONTENTS_AT, CONTENTS_LENGTH_AT, VERSION, VERSION_AT } from "./format.js";
import { unpack } from "./unpack.js";

const FORMAT = "prepared network";

export async function readPrepared(source: Source, reading: Reading, options: NetworkReadOptions): Promise<Graph> {
  const bytes = await source.bytes("bytes of prepared network");
  if (bytes.length < CONTENTS_AT) throw damaged(source.name, FORMAT, "it ends within its header");
  const version = viewOf(bytes).getUint32(VERSION_AT, true);
  if (version > VERSION) {
    throw new InputError(
      `${source.name} is in format version ${version}, newer than the ${VERSION} that this whereto reads. Upgrade whereto, or prepare the network again.`,
    );
  }
  const checksum = source.codecs.crc32(bytes.subarray(CONTENTS_LENGTH_AT));
  if (version === 0 || checksum !== viewOf(bytes).getUint32(CHECKSUM_AT, true)) {
    throw damaged(source.name, FORMAT, "its checksum does not match");
  }
  reading.format = `${FORMAT}, version ${version}`;

  let graph: Graph;
  try {
    graph = unpack(new StoredArrays(bytes), version);
  } catch (error) {
    throw damaged(source.name, FORMAT, damageIn(error));
  }
  refuseOtherReading(graph, source.name, options);
  if (version === 1 && graph.streets && graph.streets.mode !== "foot") {
    reading.warn(
      "format version 1 has no turn restrictions, so ways may break them. Prepare it again from its extract.",
    );
  }
  return { ...graph, stopovers: options.stopovers ?? graph.stopovers };
}

/** What was settled when the network was prepared cannot be changed now. */
function refuseOtherReading(
  { streets, direction, originCount }: Graph,
  file: string,
  { mode, by, traffic, avoid, directed, od, countLegs, stopovers }: NetworkReadOptions,
): void {
  const refuse = (was: string, wanted: string): never => {
    throw new InputError(
      `${file} was prepared as ${was}. Prepare it again from its source with ${wanted}, or leave that out.`,
    );
  };
  if (streets && mode !== undefined && mode !== streets.mode) refuse(`--mode ${streets.mode}`, `--mode ${mode}`);
  if (streets && by !== undefined && by !== streets.by) refuse(`--by ${streets.by}`, `--by ${by}`);
  if (streets && traffic !== undefined && traffic !== streets.traffic)
    refuse(`--traffic ${streets.traffic}`, `--traffic ${traffic}`);
  if (streets && avoid !== undefined && avoidFlag(avoid) !== avoidFlag(streets.avoid))
    refuse(avoidFlag(streets.avoid), avoidFlag(avoid));
  if (od && originCount === undefined) refuse("a network with one set of names", "--od");
  if (stopovers && originCount !== undefined) refuse("--od", "--stopovers");
  if (countLegs) refuse("a network whose costs are settled", "--count-legs");
  if (!streets && directed !== undefined && directed === (direction === "two-way"))
    refuse(direction, directed ? "--directed" : "--two-way");
}

function avoidFlag(kinds: Iterable<string>): string {
  const list = [...new Set(kinds)].sort().join(",");
  return list === "" ? "no --avoid" : `--avoid ${list}`;
}
