/** Elements are built from nodes and never from markup, so a user's text can only ever be text. */

import { COORDINATES } from "./data.js";

export type Child = Node | string | undefined | false;
type Attributes = Readonly<Record<string, string | number | undefined>>;

function filled<T extends Element>(element: T, attributes: Attributes, children: readonly Child[]): T {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children.flatMap(withWholeCoordinates));
}

function withWholeCoordinates(child: Child): Child[] {
  if (typeof child !== "string") return [child];
  return child
    .split(COORDINATES)
    .map((part, at) => (at % 2 === 0 ? part : filled(document.createElement("span"), { class: "short" }, [part])));
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A colour of the style sheet, for a canvas, which cannot use its variables. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
