/** Makes the README's picture, docs/meet.png, from the examples. Needs a build and Chromium on PATH. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "../test/support/browser.js";

const QUESTION =
  "meet examples/flights.csv --places examples/cities.csv --from Lisbon --from Oslo --from Athens --free-legs 1";

process.chdir(join(import.meta.dirname, ".."));
const folder = mkdtempSync(join(tmpdir(), "whereto-"));
const browser = await launch();
try {
  const map = join(folder, "meet.html");
  execFileSync(process.execPath, ["dist/whereto.cjs", ...QUESTION.split(" "), "--map", map]);
  const page = await browser.newPage({ viewport: { width: 1200, height: 560 } });
  await page.goto(pathToFileURL(map).href);
  await page.screenshot({ path: "docs/meet.png" });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
