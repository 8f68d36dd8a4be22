import { Argument, type Command } from "commander";
import { JUDGE_FORMATS } from "../../judge/judge.js";
import { runJudge } from "../run-judge.js";

export function addJudge(program: Command): void {
  program
    .command("judge")
    .description("answer a question in its contest's format")
    .addArgument(new Argument("<question>").choices(JUDGE_FORMATS))
    .argument("[file]", "the input (default: stdin)")
    .addHelpText("after", "\nExample:\n  whereto judge spread examples/spread.in")
    .action((format, file = "-") => runJudge(format, file));
}
