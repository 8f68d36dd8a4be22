/** The map: one page that works from disk, with its script, style and data inside. */

import type { Graph } from "../../network/graph.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { baseFor } from "./base.js";
import { pack } from "./pack.js";
import type { PageData } from "./page/data.js";

/** Reads a file that the build made from page/. */
export type Assets = (name: "page.js" | "page.css" | "countries.txt") => string;

/** The page can fetch nothing but the tiles that its reader asks for. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: https://tile.openstreetmap.org";

export function mapPage(
  report: Report,
  graph: Graph,
  about: { notes: readonly string[]; attribution?: string },
  assets: Assets,
): string {
  const packed = pack(report.scene(), graph.timetable !== undefined);
  const data: PageData = {
    ...packed,
    unit: graph.unit,
    base: baseFor(graph, packed.spots, () => assets("countries.txt"), about.attribution),
  };
  // The first sentence is the answer. A full stop within a name, as in "St. Louis", is too early to end one.
  const [, answer = report.headline, rest = ""] = /^(.{20,}?\w{3}\.) ([A-Z].*)$/s.exec(report.headline) ?? [];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${asText(answer)}</title>
<link rel="icon" href="data:,">
<style>${assets("page.css")}</style>
</head>
<body>
<header class="${report.found ? "found" : "not-found"}">
<h1>${asText(answer)}</h1>${rest === "" ? "" : `\n<p class="rest">${asText(rest)}</p>`}
<p>${about.notes.map(asText).join(" ")}</p>
</header>
<main><noscript>The map and the plan need JavaScript.</noscript></main>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${assets("page.js")}</script>
</body>
</html>
`;
}

function asText(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
