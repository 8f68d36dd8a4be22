/** GraphML, as OSMnx, NetworkX and igraph write it. Its edges are the rows of a link table. */

import { InputError, quote } from "../../errors.js";
import { checkLimit, SMALLER } from "../../limits.js";
import type { Graph } from "../../network/graph.js";
import { withPositions } from "../../network/positions.js";
import type { Line } from "../../network/streets/streets.js";
import { walkXml } from "../bytes/xml.js";
import { isLine, parseWkt } from "../gis/geometry.js";
import type { NetworkReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { gridSheet } from "../table/rows.js";
import { readShapedLinks } from "./features.js";

type Data = Map<string, string>;

interface GraphMl {
  readonly graph: Data;
  readonly nodes: Map<string, Data>;
  readonly edges: { source: string; target: string; isDirected: boolean; data: Data }[];
}

/** Attributes that would be taken for the ends or the direction of an edge, which the file itself gives. */
const OVERRULED = /^(from|to|u|v|source|target|oneway|geometry)$/i;

export async function readGraphMl(xml: string, reading: Reading, options: NetworkReadOptions): Promise<Graph> {
  const { graph, nodes, edges } = parse(xml, reading.file);
  reading.format = "GraphML";
  const crs = graph.get("crs");
  const isProjected = crs !== undefined && !/\b4326\b|longlat/.test(crs);
  const toDegrees = isProjected
    ? await (await import("../gis/projection.js")).projectionOf(crs, reading.file)
    : (position: Line[0]): Line[0] => position;
  const positions = new Map<string, Line[0]>();
  for (const [id, data] of nodes) {
    // Without a crs, x and y are as likely to be those of a drawing.
    const [x, y] = (crs === undefined ? ["lon", "lat"] : ["x", "y"]).map((key) => Number(data.get(key) || NaN));
    if (Number.isFinite(x + y)) positions.set(id, toDegrees([x, y]));
  }

  const keys = [...new Set(edges.flatMap(({ data }) => [...data.keys()]))].filter((key) => !OVERRULED.test(key));
  checkLimit("cells of JSON or workbook", keys.length * edges.length, reading.file, SMALLER);
  const rows = edges.map(({ source, target, isDirected, data }) => [
    source,
    target,
    String(isDirected),
    ...keys.map((key) => data.get(key) ?? ""),
  ]);
  const sheet = gridSheet([["from", "to", "oneway", ...keys], ...rows], {
    counts: "row",
    lineOf: (row) => row,
    comments: false,
  });
  const lineOf = (row: number): Line => {
    const { source, target, data } = edges[row - 1];
    const own = parseWkt(data.get("geometry") ?? "")?.coordinates;
    if (isLine(own) && own.length > 1) return own.map(toDegrees);
    const [start, end] = [positions.get(source), positions.get(target)];
    return start && end ? [start, end] : [];
  };
  const network = readShapedLinks(sheet, reading, options, lineOf);
  const places = [...positions].map(([place, [lon, lat]]) => ({
    place,
    lat,
    lon,
    cite: `${reading.file}, node ${quote(place)}`,
  }));
  return places.length > 0 ? withPositions(network, places).graph : network;
}

function parse(xml: string, file: string): GraphMl {
  const found: GraphMl = { graph: new Map(), nodes: new Map(), edges: [] };
  const keys = new Map<string, { name: string; owner: string; usual?: string }>();
  const defaultsFor = (owner: string): Data =>
    new Map(
      [...keys.values()].flatMap((key) =>
        key.usual !== undefined && [owner, "all"].includes(key.owner) ? [[key.name, key.usual]] : [],
      ),
    );
  let directedByDefault = true;
  let data = found.graph;
  let key = "";
  walkXml(xml, file, {
    open(name, attributes) {
      const { id = "", source = "", target = "", directed } = attributes;
      if (name === "key") {
        key = id;
        keys.set(id, { name: attributes["attr.name"] ?? id, owner: attributes.for ?? "all" });
      } else if (name === "graph") directedByDefault = attributes.edgedefault !== "undirected";
      else if (name === "data") key = attributes.key ?? "";
      else if (name === "node" || name === "edge") {
        data = defaultsFor(name);
        if (name === "node") found.nodes.set(id, data);
        else found.edges.push({ source, target, isDirected: directed ? directed === "true" : directedByDefault, data });
      } else if (name === "hyperedge") throw new InputError(`${file} has hyperedges, which are no links. Remove them.`);
    },
    close(name, text) {
      const known = keys.get(key);
      if (name === "data" && known) data.set(known.name, text.trim());
      else if (name === "default" && known) known.usual = text.trim();
      else if (name === "node" || name === "edge") data = found.graph;
    },
  });
  return found;
}
