import type { Itinerary, PageCell, PageData, PageView } from "./data.js";
import { html } from "./dom.js";
import { durationWords } from "./duration.js";
import { partyClass } from "./stage.js";

/** Rows are added so many at a time, as ten thousand would make the page slow. */
const BATCH = 100;
/** Text shorter than this is never broken over two lines. */
const SHORT = 10;

/** The plan as a table. Each row has a button, so that it can be chosen with a keyboard; arrows move between them. */
export class PlanTable {
  readonly element: HTMLElement;
  private readonly body = html("tbody");
  private readonly more = html("button", { type: "button", class: "more" });
  private readonly count: number;
  private readonly parties: Map<number, number | undefined>;
  private shown = 0;
  /** A chosen row that lies beyond those shown, and stands at the top for the time being. */
  private guest: HTMLElement | undefined;
  /** In a crowd, only the chosen person has their itinerary listed. */
  private steps: HTMLElement | undefined;

  constructor(
    private readonly data: PageData,
    private readonly view: PageView,
    private readonly onChoose: (row: number) => void,
  ) {
    const columns = view.crowd
      ? ["Person", "Nearest site", data.unit && !data.isTimetable ? `Time (${data.unit})` : "Time"]
      : view.columns;
    this.count = view.crowd?.people.length ?? view.rows.length;
    this.parties = new Map(view.trails.map(({ row, party }) => [row, party]));
    const isNumeric = (column: number): boolean =>
      view.crowd ? column === 2 : view.rows.some((cells) => isNumber(cells[column]));
    const head = html(
      "tr",
      {},
      ...columns.map((name, column) =>
        html("th", { scope: "col", class: isNumeric(column) ? "number" : undefined }, name),
      ),
    );
    this.element = html(
      "div",
      { class: "plan" },
      this.count > 0 && html("table", { "aria-label": "The plan" }, html("thead", {}, head), this.body),
      this.more,
    );
    this.more.addEventListener("click", () => this.extend());
    this.body.addEventListener("keydown", (event) => this.step(event));
    this.extend();
  }

  choose(row: number | undefined): void {
    this.guest?.remove();
    this.guest = row !== undefined && row >= this.shown ? this.rowOf(row) : undefined;
    if (this.guest) this.body.prepend(this.guest);
    this.steps?.remove();
    for (const line of this.body.querySelectorAll<HTMLElement>("tr[data-row]")) {
      const isChosen = line.dataset.row === String(row);
      line.classList.toggle("chosen", isChosen);
      line.querySelector("button")?.setAttribute("aria-pressed", String(isChosen));
      if (!isChosen) continue;
      this.steps = this.view.crowd && this.stepsOf(Number(row));
      if (this.steps) line.after(this.steps);
      for (const part of [this.steps, line]) part?.scrollIntoView({ block: "nearest" });
    }
  }

  private extend(): void {
    for (const end = Math.min(this.count, this.shown + BATCH); this.shown < end; this.shown++)
      this.body.append(this.rowOf(this.shown), (!this.view.crowd && this.stepsOf(this.shown)) || "");
    this.more.hidden = this.shown === this.count;
    this.more.textContent = `Show more (${this.count - this.shown} left)`;
  }

  private rowOf(row: number): HTMLElement {
    const { crowd } = this.view;
    const party = this.parties.get(row);
    const isMissed = crowd !== undefined && row < crowd.missed;
    const mark = isMissed
      ? html("span", { class: "dot missed", role: "img", "aria-label": "Missed:" })
      : party !== undefined && html("span", { class: `dot ${partyClass(party)}` });
    const [first, ...rest] = this.cellsOf(row);
    const button = html("button", { type: "button", "aria-pressed": "false" }, mark, String(first));
    const cells = rest.map((cell) =>
      html(
        "td",
        { class: isNumber(cell) ? "number" : String(cell).length < SHORT ? "short" : undefined },
        typeof cell === "object" ? cell.figure : String(cell),
      ),
    );
    const line = html("tr", { "data-row": row }, html("td", {}, button), ...cells);
    line.addEventListener("click", () => this.onChoose(row));
    return line;
  }

  private stepsOf(row: number): HTMLElement | undefined {
    const itineraries = this.view.itineraries?.[row];
    if (!itineraries?.length) return undefined;
    const cell = html("td", { colspan: this.view.crowd ? 3 : this.view.columns.length }, ...itineraries.map(listOf));
    const line = html("tr", { class: "steps" }, cell);
    line.addEventListener("click", () => this.onChoose(row));
    return line;
  }

  private cellsOf(row: number): readonly PageCell[] {
    const { crowd, rows } = this.view;
    if (!crowd) return rows[row];
    const time = crowd.times[row];
    return [
      this.data.spots[crowd.people[row]][0],
      this.data.spots[crowd.sites[row]]?.[0] ?? "none in reach",
      time !== null && this.data.isTimetable ? { figure: durationWords(time, true) } : (time ?? ""),
    ];
  }

  private step(event: KeyboardEvent): void {
    const line = event.target instanceof Element ? event.target.closest("tr") : null;
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!line || !move) return;
    const lines = [...this.body.querySelectorAll("tr[data-row]")];
    const next = lines[lines.indexOf(line) + move];
    if (!next) return;
    event.preventDefault();
    next.querySelector("button")?.focus();
    next.querySelector("button")?.click();
  }
}

function isNumber(cell: PageCell | undefined): boolean {
  return typeof cell === "number" || typeof cell === "object";
}

function listOf(itinerary: Itinerary): HTMLElement {
  const items = itinerary.map(([clock, words, colour]) =>
    html("li", {}, html("span", {}, clock), html("span", { style: colour && `border-color: ${colour}` }, words)),
  );
  return html("ol", {}, ...items);
}
