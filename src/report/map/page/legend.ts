import { Bands } from "./bands.js";
import type { PageData, PageView, PieceKind } from "./data.js";
import { html, svg } from "./dom.js";

const PIECES: Partial<Record<PieceKind, string>> = {
  free: "Free leg",
  walk: "To or from the street",
  gap: "Through a place with no position",
};

/** The marks that this view uses, and no others. */
export function legendOf({ legend, backdrop, unit, base }: PageData, { pins, trails, crowd }: PageView): HTMLElement {
  const item = (mark: Element, text: string | undefined): HTMLElement | undefined =>
    text ? html("li", {}, mark, text) : undefined;
  const line = (classes: string): SVGElement =>
    svg(
      "svg",
      { width: 28, height: 12, "aria-hidden": "true" },
      svg("line", { x1: 4, x2: 26, y1: 6, y2: 6, class: `sample ${classes}` }),
    );
  const dot = (classes: string): HTMLElement => html("span", { class: `dot ${classes}` });

  const kinds = new Set(
    trails.flatMap(({ pieces, strip }) => [
      ...pieces.map(({ kind }) => kind),
      ...(strip?.legs.some(({ free }) => free) ? ["free" as const] : []),
    ]),
  );
  const hasNear = base && crowd && crowd.missed < crowd.people.length;
  const items = [
    ...[...new Set(pins.map(({ role }) => role))]
      .reverse()
      .map((role) =>
        base || role === "stuck" ? item(html("span", { class: `pin ${role}` }), legend[role]) : undefined,
      ),
    base && backdrop.length > 0 && item(dot("unused"), legend.unused),
    ...[...new Set(trails.map(({ role }) => role))].map((role) => item(line(role), legend[role])),
    ...[...kinds].map((kind) => item(line(kind), PIECES[kind])),
    base?.closed !== undefined && item(html("span", { class: "closed" }), "Closed"),
    crowd && crowd.missed > 0 && item(dot("missed"), "Missed"),
    ...(hasNear ? new Bands(crowd).labels() : []).map((label, band) =>
      item(dot(`band-${band}`), unit ? `${label} ${unit}` : label),
    ),
  ];
  return html("ul", { class: "legend", "aria-label": "Legend" }, ...items);
}
