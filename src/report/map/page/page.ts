/** The script of the map page: it puts the stages and the panel together, and keeps them showing the same thing. */

import "leaflet/dist/leaflet.css";
import "./page.css";
import { chartOf } from "./chart.js";
import type { PageData, PageView } from "./data.js";
import { DiagramStage } from "./diagram.js";
import { html } from "./dom.js";
import { legendOf } from "./legend.js";
import { MapStage } from "./map.js";
import type { Stage } from "./stage.js";
import { PlanTable } from "./table.js";

/** With more places off the map than this, their names are folded away. */
const UNPLACED_IN_VIEW = 12;

const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const canvas = html("div", {
  id: "map",
  role: "application",
  "aria-label": "Map. Arrow keys pan; plus and minus zoom.",
});
const diagram = html("div", { class: "diagram", role: "img", "aria-label": "A diagram of the plan in the table" });
const about = html("div", { "aria-live": "polite" });
const details = html("div");
const panel = html("aside", {}, data.views.length > 1 && viewSwitch(), about, details, data.base && diagram);
document.querySelector("main")?.replaceChildren(data.base ? canvas : diagram, panel);

let table: PlanTable;
let chosen: number | undefined;
const stages: Stage[] = [
  new DiagramStage(diagram, data, !data.base, toggle),
  ...(data.base ? [new MapStage(canvas, data, data.base, toggle)] : []),
];

show(data.views[0]);
document.addEventListener("keydown", ({ key }) => key === "Escape" && chosen !== undefined && toggle(chosen));

function show(view: PageView): void {
  if (chosen !== undefined) toggle(chosen);
  table = new PlanTable(data, view, toggle);
  about.replaceChildren(view.summary ? html("p", { class: "summary" }, view.summary) : "");
  details.replaceChildren(
    legendOf(data, view),
    unplacedNote(view),
    view.chart ? chartOf(view.chart) : "",
    table.element,
  );
  for (const stage of stages) stage.show(view);
}

/** Choosing the chosen row again shows the whole plan. */
function toggle(row: number): void {
  chosen = row === chosen ? undefined : row;
  for (const stage of stages) stage.choose(chosen);
  table.choose(chosen);
}

function viewSwitch(): HTMLElement {
  const select = html("select");
  for (const { name } of data.views) select.append(html("option", {}, name));
  select.addEventListener("change", () => show(data.views[select.selectedIndex]));
  return html("label", { class: "switch" }, data.choice, select);
}

function unplacedNote({ unplaced }: PageView): HTMLElement | string {
  if (!data.base || unplaced.length === 0) return "";
  if (unplaced.length <= UNPLACED_IN_VIEW)
    return html("p", { class: "note" }, `Not on the map, for lack of a position: ${unplaced.join(", ")}.`);
  return html(
    "details",
    { class: "note" },
    html("summary", {}, `${unplaced.length} places are not on the map, for lack of a position`),
    unplaced.join(", "),
  );
}
