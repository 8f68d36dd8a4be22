import { checkLimit } from "../limits.js";
import { buildGraph } from "../network/build.js";
import type { Graph } from "../network/graph.js";
import { LinkList } from "../network/links.js";
import { Names } from "../network/names.js";
import type { Numbers } from "./numbers.js";

/** How a contest writes its links. */
export interface LinkForm {
  /** The number of the first place. */
  readonly base: 0 | 1;
  readonly directed: boolean;
  /** Without costs, each link costs 1. */
  readonly costs: boolean;
}

/** The two counts that open every format. */
export function readCounts(input: Numbers, form: LinkForm): { places: number; links: number } {
  const places = input.next("the number of places");
  checkLimit("places", places, input.cite(), "Correct the count.");
  const links = input.count("the number of links", form.costs ? 3 : 2);
  checkLimit("links", links, input.cite(), "Correct the count.");
  return { places, links };
}

/** A place as the contest numbers it, counted from 0. */
export function readPlace(input: Numbers, what: string, places: number, form: LinkForm): number {
  return input.next(what, form.base, places - 1 + form.base) - form.base;
}

export function readGraph(input: Numbers, places: number, links: number, form: LinkForm): Graph {
  const list = new LinkList(links);
  for (let link = 0; link < links; link++) {
    const from = readPlace(input, "the start of a link", places, form);
    const to = readPlace(input, "the end of a link", places, form);
    list.add(from, to, form.costs ? input.next("the cost of a link") : 1);
  }
  return buildGraph(Names.numbered(places, form.base), list, { directed: form.directed });
}
