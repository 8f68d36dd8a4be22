/** Small maps in each format. Positions are [east, north] in metres from a point in the South Atlantic. */

import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";

const METRES_PER_DEGREE = 111_195.08;
const [LAT, LON] = [-20, -10];

export function at(east, north) {
  const [lat, lon] = [
    LAT + north / METRES_PER_DEGREE,
    LON + east / METRES_PER_DEGREE / Math.cos((LAT * Math.PI) / 180),
  ];
  return { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
}

/**
 * `ways` are [tags, ...points]; a point is [east, north, tags?], or null for a node that the file lacks. Points at one
 * position are one node, and ids lie above 2³².
 */
export function mapOf(...ways) {
  const nodes = new Map();
  const idOf = (point) => {
    if (!point) return 1;
    const key = `${point[0]} ${point[1]}`;
    if (!nodes.has(key)) nodes.set(key, { id: 2 ** 33 + nodes.size, ...at(point[0], point[1]), tags: point[2] ?? {} });
    return nodes.get(key).id;
  };
  const listed = ways.map(([tags, ...points], index) => ({ id: index + 1, tags, refs: points.map(idOf) }));
  return { nodes: [...nodes.values()], ways: listed };
}

/** Adds relations, each [tags, ...members]. A member is [role, way's id] or [role, [east, north]]; ways count from 1. */
export function withRelations(map, ...relations) {
  const memberOf = ([role, target]) => {
    if (!Array.isArray(target)) return { type: "way", ref: target, role };
    const { lat, lon } = at(...target);
    return { type: "node", ref: map.nodes.find((node) => node.lat === lat && node.lon === lon).id, role };
  };
  return {
    ...map,
    relations: relations.map(([tags, ...members], index) => ({ id: index + 1, tags, members: members.map(memberOf) })),
  };
}

export function xmlOf({ nodes, ways, relations = [] }) {
  const tagsOf = (tags) =>
    Object.entries(tags)
      .map(([key, value]) => `<tag k="${key}" v="${value.replace(/[<&"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"/>`)
      .join("");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">',
    ...nodes.map(({ id, lat, lon, tags }) => `<node id="${id}" lat="${lat}" lon="${lon}">${tagsOf(tags)}</node>`),
    ...ways.map(
      ({ id, refs, tags }) =>
        `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join("")}${tagsOf(tags)}</way>`,
    ),
    ...relations.map(({ id, members, tags }) => {
      const listed = members.map(({ type, ref, role }) => `<member type="${type}" ref="${ref}" role="${role}"/>`);
      return `<relation id="${id}">${listed.join("")}${tagsOf(tags)}</relation>`;
    }),
    "</osm>\n",
  ].join("\n");
}

export function geoJsonOf({ nodes, ways }) {
  const positionOf = (ref) => nodes.filter(({ id }) => id === ref).flatMap(({ lon, lat }) => [lon, lat]);
  const features = ways.map(({ tags, refs }) => ({
    type: "Feature",
    properties: tags,
    geometry: { type: "LineString", coordinates: refs.map(positionOf) },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

function message(write) {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

/** `packing` is the field of the blob: 1 for raw, 3 for zlib. `grid` moves the coordinates off their usual one. */
export function pbfOf(
  { nodes, ways, relations = [] },
  { dense = true, packing = 3, features = [], grid = { granularity: 100, offset: 0 }, onWays = false } = {},
) {
  const strings = [""];
  const string = (text) => (strings.includes(text) ? strings.indexOf(text) : strings.push(text) - 1);
  const steps = (values) => values.map((value, index) => value - (values[index - 1] ?? 0));
  const stored = (degrees) => Math.round((degrees * 1e9 - grid.offset) / grid.granularity);
  const writeTags = (writer, tags) => {
    writer.writePackedVarint(2, Object.keys(tags).map(string));
    writer.writePackedVarint(3, Object.values(tags).map(string));
  };
  const writePositions = (writer, field, points) => {
    writer.writePackedSVarint(field, steps(points.map(({ lat }) => stored(lat))));
    writer.writePackedSVarint(field + 1, steps(points.map(({ lon }) => stored(lon))));
  };
  const denseNodes = (writer) => {
    writer.writePackedSVarint(1, steps(nodes.map(({ id }) => id)));
    writePositions(writer, 8, nodes);
    writer.writePackedVarint(
      10,
      nodes.flatMap(({ tags }) => [...Object.entries(tags).flat().map(string), 0]),
    );
  };
  const plainNode =
    ({ id, lat, lon, tags }) =>
    (writer) => {
      writer.writeSVarintField(1, id);
      writeTags(writer, tags);
      writer.writeSVarintField(8, stored(lat));
      writer.writeSVarintField(9, stored(lon));
    };
  const way =
    ({ id, tags, refs }) =>
    (writer) => {
      writer.writeVarintField(1, id);
      writeTags(writer, tags);
      writer.writePackedSVarint(8, steps(refs));
      if (onWays)
        writePositions(
          writer,
          9,
          refs.map((ref) => nodes.find(({ id }) => id === ref)),
        );
    };
  const relation =
    ({ id, tags, members }) =>
    (writer) => {
      writer.writeVarintField(1, id);
      writeTags(writer, tags);
      writer.writePackedVarint(
        8,
        members.map(({ role }) => string(role)),
      );
      writer.writePackedSVarint(9, steps(members.map(({ ref }) => ref)));
      writer.writePackedVarint(
        10,
        members.map(({ type }) => ["node", "way", "relation"].indexOf(type)),
      );
    };
  const group = (field, writers) =>
    message((writer) => writers.map((write) => writer.writeBytesField(field, message(write))));
  const groups = [
    ...(onWays ? [] : [dense ? group(2, [denseNodes]) : group(1, nodes.map(plainNode))]),
    group(3, ways.map(way)),
    ...(relations.length > 0 ? [group(4, relations.map(relation))] : []),
  ];

  const header = message((writer) =>
    ["OsmSchema-V0.6", "DenseNodes", ...features].map((name) => writer.writeStringField(4, name)),
  );
  const block = message((writer) => {
    writer.writeBytesField(
      1,
      message((table) => strings.map((text) => table.writeStringField(1, text))),
    );
    for (const bytes of groups) writer.writeBytesField(2, bytes);
    writer.writeVarintField(17, grid.granularity);
    for (const field of [19, 20]) writer.writeVarintField(field, grid.offset);
  });
  return Buffer.concat(
    Object.entries({ OSMHeader: header, OSMData: block }).flatMap(([type, bytes]) => {
      const blob = message((writer) => writer.writeBytesField(packing, packing === 3 ? deflateSync(bytes) : bytes));
      const head = message((writer) => [writer.writeStringField(1, type), writer.writeVarintField(3, blob.length)]);
      return [Buffer.of(0, 0, 0, head.length), head, blob];
    }),
  );
}
