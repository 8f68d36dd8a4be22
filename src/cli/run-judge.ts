import { nameOf, readAll } from "../files/disk.js";
import { type JudgeFormat, judge } from "../judge/judge.js";
import { print } from "./terminal.js";

export function runJudge(format: JudgeFormat, file: string): void {
  print([judge(format, readAll(file, "bytes of judge input"), nameOf(file))]);
}
