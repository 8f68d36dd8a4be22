import type { Command } from "commander";
import { cover } from "../../questions/cover/cover.js";
import { coverReport } from "../../report/questions/cover.js";
import { answer, reachOf } from "../answer.js";
import { questionCommand, type ReachFlags, reachOptions, single } from "../flags.js";
import { Inputs } from "../inputs.js";

interface Flags extends ReachFlags {
  sites: string;
}

export function addCover(program: Command): void {
  const about = {
    summary: "find which providers have a site near everybody",
    example: "examples/roads.csv --sites examples/offices.csv --people examples/staff.csv --within 1h",
    routes: true,
    back: true,
  };
  questionCommand(program, "cover", about, [
    single("--sites <file>", "where, [name], [provider]").makeOptionMandatory(),
    ...reachOptions(),
  ]).action(async (path: string, flags: Flags) => {
    const inputs = new Inputs(flags);
    const { rows: sites } = await inputs.table(flags.sites, "sites");
    const people = await inputs.rows(flags.people, "people");

    await answer(path, flags, inputs, {
      ask: (network, common, plan) => cover(network, { ...common, ...plan, ...reachOf(flags, network), sites, people }),
      report: coverReport,
    });
  });
}
