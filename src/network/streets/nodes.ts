/** Where a trip that starts or ends part of the way along a link meets the graph of streets. */

import type { Graph } from "../graph.js";
import type { DirectedLink, Streets } from "./streets.js";

type Nodes = Pick<Graph, "names" | "departures">;
type Links = Pick<Streets, "links" | "nodes">;

/** The nodes of a junction other than its own. */
export function furtherNodesOf({ names, departures }: Nodes, { nodes }: Links, junction: number): number[] {
  const found: number[] = [];
  if (!departures || !nodes) return found;
  // They follow each other, from the one that trips depart from.
  for (
    let node = departures[junction];
    node >= names.count && nodes.junction[node - names.count] === junction;
    node++
  ) {
    found.push(node);
  }
  return found;
}

/** The node that a trip comes to if it starts on `link`. */
export function exitOf(graph: Nodes, streets: Links, link: DirectedLink): number {
  const junction = link & 1 ? streets.links.from[link >> 1] : streets.links.to[link >> 1];
  const departure = graph.departures?.[junction] ?? junction;
  if (departure === junction) return junction;
  const isExit = (node: number): boolean => streets.nodes?.approach[node - graph.names.count] === link;
  return furtherNodesOf(graph, streets, junction).find(isExit) ?? departure;
}

/** The nodes from which a trip may turn into `link`, to end on it. */
export function entriesOf(graph: Nodes, streets: Links, link: DirectedLink): number[] {
  const junction = link & 1 ? streets.links.to[link >> 1] : streets.links.from[link >> 1];
  if (!streets.nodes || graph.departures?.[junction] === junction) return [junction];
  const { start, links } = streets.nodes.onward;
  const entries = furtherNodesOf(graph, streets, junction).filter((node) => {
    const index = node - graph.names.count;
    return links.subarray(start[index], start[index + 1]).includes(link);
  });
  return entries.length > 0 ? entries : [junction];
}
