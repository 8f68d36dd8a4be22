/** The plan without a map: a strip for each trip, with the places along it and the cost of each leg. */

import type { PageData, PageTrail, PageView } from "./data.js";
import { html } from "./dom.js";
import { durationWords } from "./duration.js";
import { partyClass, type Stage } from "./stage.js";

/** So many strips are drawn at first; any other appears when its row is chosen. */
const STRIPS = 40;

type Strip = NonNullable<PageTrail["strip"]>;

export class DiagramStage implements Stage {
  private view: PageView | undefined;

  /** With `always`, it also draws the views that a map could show in full. */
  constructor(
    private readonly element: HTMLElement,
    private readonly data: PageData,
    private readonly always: boolean,
    private readonly onChoose: (row: number) => void,
  ) {}

  show(view: PageView): void {
    this.view = view;
    this.element.hidden = !this.always && (view.unplaced.length === 0 || view.trails.length === 0);
    this.choose(undefined);
  }

  choose(chosen: number | undefined): void {
    const { view, element } = this;
    if (!view || element.hidden) return;
    const count = view.crowd?.people.length ?? view.rows.length;
    const rows = [
      ...Array(Math.min(count, STRIPS)).keys(),
      ...(chosen !== undefined && chosen >= STRIPS ? [chosen] : []),
    ];
    const lanes = rows.flatMap((row) => this.laneOf(view, row) ?? []);
    const stuck = view.pins.filter(({ role, row }) => role === "stuck" && row === undefined);
    element.replaceChildren(
      ...stuck.map(({ spot }) =>
        html("div", { class: "lane" }, stripOf({ stops: [this.data.spots[spot][0]], legs: [] }, "stuck")),
      ),
      ...lanes,
      count > STRIPS
        ? html("p", { class: "note" }, `The first ${STRIPS} of ${count}. Choose a row to see any other.`)
        : "",
    );
    for (const lane of lanes)
      lane.classList.add(chosen === undefined ? "lane" : lane.dataset.row === String(chosen) ? "chosen" : "dim");
    element.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }

  private laneOf({ crowd, trails, pins, rows, columns }: PageView, row: number): HTMLElement | undefined {
    const strips = trails.flatMap(({ strip, role, party, ...trail }) =>
      trail.row === row && strip ? stripOf(strip, `${role} ${partyClass(party)}`) : [],
    );
    if (crowd) {
      const stops = [crowd.people[row], crowd.sites[row]].flatMap((spot) => this.data.spots[spot]?.[0] ?? []);
      const label = (this.data.isTimetable ? durationWords : String)(crowd.times[row] ?? 0);
      const legs = stops.length > 1 ? [{ label, free: false }] : [];
      strips.push(stripOf({ stops, legs }, row < crowd.missed ? "stuck" : "there"));
    }
    const stuck = pins.find((pin) => pin.row === row && pin.role === "stuck");
    if (stuck) strips.push(stripOf({ stops: [this.data.spots[stuck.spot][0]], legs: [] }, "stuck"));
    if (strips.length === 0) return undefined;
    const title = crowd || stuck || columns[0] === "From" ? undefined : html("h3", {}, String(rows[row][0]));
    const lane = html("div", { class: "lane", "data-row": row }, title, ...strips);
    lane.addEventListener("click", () => this.onChoose(row));
    return lane;
  }
}

function stripOf({ stops, legs }: Strip, classes: string): HTMLElement {
  const parts = stops.flatMap((stop, at) => [
    html("span", { class: "stop" }, stop),
    at < legs.length && html("span", { class: legs[at].free ? "hop free" : "hop" }, legs[at].label),
  ]);
  return html("div", { class: `route strip ${classes}` }, ...parts);
}
