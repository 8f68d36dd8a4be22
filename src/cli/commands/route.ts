import type { Command } from "commander";
import { route } from "../../questions/route/route.js";
import { routeReport } from "../../report/questions/route.js";
import { answer } from "../answer.js";
import { type AnswerFlags, questionCommand, single } from "../flags.js";
import { Inputs } from "../inputs.js";

interface Flags extends AnswerFlags {
  from: string;
  to: string;
}

export function addRoute(program: Command): void {
  const about = {
    summary: "find the best way from one place to another",
    example: "examples/roads.csv --from Liverpool --to Hull",
  };
  questionCommand(program, "route", about, [
    single("--from <place>", "a name or LAT,LON").makeOptionMandatory(),
    single("--to <place>", "a name or LAT,LON").makeOptionMandatory(),
  ]).action((path: string, flags: Flags) => {
    const inputs = new Inputs(flags);
    const ends = { from: inputs.place(flags.from, "--from"), to: inputs.place(flags.to, "--to") };
    return answer(path, flags, inputs, {
      ask: (network, common) => route(network, { ...common, ...ends }),
      report: routeReport,
      hasOwnLegs: true,
    });
  });
}
