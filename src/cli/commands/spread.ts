import type { Command } from "commander";
import { spread } from "../../questions/spread/spread.js";
import { spreadReport } from "../../report/questions/spread.js";
import { answer } from "../answer.js";
import { type AnswerFlags, questionCommand, single } from "../flags.js";
import { Inputs } from "../inputs.js";
import { wholeFlag } from "../values.js";

interface Flags extends AnswerFlags {
  teams: string;
  sites?: string;
  atLeast?: string;
}

export function addSpread(program: Command): void {
  const about = {
    summary: "find how soon teams can hold different sites",
    example: "examples/roads.csv --teams examples/teams.csv --sites examples/posts.csv",
    routes: true,
  };
  questionCommand(program, "spread", about, [
    single("--teams <file>", "where, [name]").makeOptionMandatory(),
    single("--sites <file>", "where, [name] (default: every place)"),
    single("--at-least <count>", "how many sites to hold (default: one per team)"),
  ]).action(async (path: string, flags: Flags) => {
    const atLeast = wholeFlag("--at-least", flags.atLeast);
    const inputs = new Inputs(flags);
    const { rows: teams } = await inputs.table(flags.teams, "teams");
    const sites = await inputs.rows(flags.sites, "sites");

    await answer(path, flags, inputs, {
      ask: (network, common, plan) => spread(network, { ...common, ...plan, teams, sites, atLeast }),
      report: spreadReport,
      textShowsRoutes: true,
    });
  });
}
