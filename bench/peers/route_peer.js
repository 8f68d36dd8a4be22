/**
 * One route with a JavaScript graph library, from a two-way table of from, to and cost.
 *
 * usage: route_peer.js ngraph.path|graphology LINKS.csv FROM TO
 */

import { readFileSync } from "node:fs";

const [library, path, from, to] = process.argv.slice(2);
const links = readFileSync(path, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));
const legsOf = (places) => places.slice(1).map((place, at) => [places[at], place]);

async function withNgraph() {
  const [{ default: createGraph }, { default: paths }] = [await import("ngraph.graph"), await import("ngraph.path")];
  const graph = createGraph();
  for (const [a, b, cost] of links) graph.addLink(a, b, Number(cost));
  const found = paths.nba(graph, { distance: (_from, _to, link) => link.data }).find(from, to);
  return legsOf(found.map(({ id }) => id)).map(([a, b]) => (graph.getLink(a, b) ?? graph.getLink(b, a)).data);
}

async function withGraphology() {
  const [{ default: Graph }, { default: paths }] = [
    await import("graphology"),
    await import("graphology-shortest-path"),
  ];
  const graph = new Graph({ type: "undirected" });
  for (const [a, b, cost] of links) graph.mergeEdge(a, b, { weight: Number(cost) });
  return legsOf(paths.dijkstra.bidirectional(graph, from, to)).map(([a, b]) => graph.getEdgeAttribute(a, b, "weight"));
}

const costs = await { "ngraph.path": withNgraph, graphology: withGraphology }[library]();
console.log(JSON.stringify({ cost: costs.reduce((sum, cost) => sum + cost, 0) }));
