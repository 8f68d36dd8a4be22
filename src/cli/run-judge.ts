import { type JudgeFormat, judge } from "../judge/judge.js";
import { nameOf, readAll } from "../read/files.js";
import { print } from "./terminal.js";

export function runJudge(format: JudgeFormat, file: string): void {
  print([judge(format, readAll(file, "bytes of judge input"), nameOf(file))]);
}
