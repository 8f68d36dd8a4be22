import type { PageData, PageView } from "./data.js";
import { html } from "./dom.js";
import { partyClass } from "./stage.js";

/** Rows are added so many at a time, as ten thousand would make the page slow. */
const BATCH = 100;
/** Text shorter than this is never broken over two lines. */
const SHORT = 10;

type Cells = readonly (string | number)[];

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

  constructor(
    private readonly data: PageData,
    private readonly view: PageView,
    private readonly onChoose: (row: number) => void,
  ) {
    const columns = view.crowd ? ["Person", "Nearest site", data.unit ? `Time (${data.unit})` : "Time"] : view.columns;
    this.count = view.crowd?.people.length ?? view.rows.length;
    this.parties = new Map(view.trails.map(({ row, party }) => [row, party]));
    const isNumeric = (column: number): boolean =>
      view.crowd ? column === 2 : view.rows.some((cells) => typeof cells[column] === "number");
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
    for (const line of this.body.rows) {
      const isChosen = line.dataset.row === String(row);
      line.classList.toggle("chosen", isChosen);
      line.querySelector("button")?.setAttribute("aria-pressed", String(isChosen));
      if (isChosen) line.scrollIntoView({ block: "nearest" });
    }
  }

  private extend(): void {
    for (const end = Math.min(this.count, this.shown + BATCH); this.shown < end; this.shown++)
      this.body.append(this.rowOf(this.shown));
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
        { class: typeof cell === "number" ? "number" : cell.length < SHORT ? "short" : undefined },
        String(cell),
      ),
    );
    const line = html("tr", { "data-row": row }, html("td", {}, button), ...cells);
    line.addEventListener("click", () => this.onChoose(row));
    return line;
  }

  private cellsOf(row: number): Cells {
    const { crowd, rows } = this.view;
    if (!crowd) return rows[row];
    return [
      this.data.spots[crowd.people[row]][0],
      this.data.spots[crowd.sites[row]]?.[0] ?? "none in reach",
      crowd.times[row] ?? "",
    ];
  }

  private step(event: KeyboardEvent): void {
    const line = event.target instanceof Element ? event.target.closest("tr") : null;
    const next =
      event.key === "ArrowDown"
        ? line?.nextElementSibling
        : event.key === "ArrowUp"
          ? line?.previousElementSibling
          : null;
    if (!next) return;
    event.preventDefault();
    next.querySelector("button")?.focus();
    next.querySelector("button")?.click();
  }
}
