import { chmodSync, closeSync, fstatSync, lstatSync, openSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { example, file, scratch, whereto } from "../support/files.js";

const mapTo = (path, options) =>
  whereto(["route", example("roads.csv"), "--from", "York", "--to", "Hull", "--map", path], options);

describe.skipIf(process.platform === "win32")("saving", () => {
  test("keeps a file's mode", () => {
    const path = file("old", "mode.html");
    chmodSync(path, 0o666);
    mapTo(path);
    expect([statSync(path).mode & 0o777, readFileSync(path, "utf8").slice(0, 9)]).toEqual([0o666, "<!doctype"]);
  });

  test("writes through a link, even to a file that is not there yet", () => {
    symlinkSync("target.html", `${scratch}/link.html`);
    mapTo(`${scratch}/link.html`);
    expect(lstatSync(`${scratch}/link.html`).isSymbolicLink()).toBe(true);
    expect(readFileSync(`${scratch}/target.html`, "utf8")).toContain("<!doctype");
  });

  test("adds to what /dev/stdout points to", () => {
    const path = file("before\n", "log.txt");
    const log = openSync(path, "a");
    mapTo("/dev/stdout", { stdio: ["ignore", log, "ignore"] });
    expect(statSync(path).ino).toBe(fstatSync(log).ino);
    closeSync(log);
    expect(readFileSync(path, "utf8")).toMatch(/^before\n<!doctype.*<\/html>\nThe best way/s);
  });
});
