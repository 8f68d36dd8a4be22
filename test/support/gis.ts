/** Small files as GIS tools and routers write them. */

import { zipSync } from "fflate";

export const zipOf = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), {
      level,
      mtime: new Date(2020, 0),
    }),
  );

export const BRITISH_GRID =
  'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';

/** The files of a shapefile of points, each [x, y, name]. */
export function shapefileOf(points, prj) {
  const shp = Buffer.alloc(100 + 28 * points.length);
  shp.writeInt32BE(9994);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(1, 32);
  const dbf = Buffer.alloc(65 + 21 * points.length).fill(" ", 65);
  dbf.writeUInt8(3);
  dbf.writeUInt32LE(points.length, 4);
  dbf.writeUInt16LE(65, 8);
  dbf.writeUInt16LE(21, 10);
  dbf.write("NAME\0\0\0\0\0\0\0C\0\0\0\0\x14", 32);
  dbf.writeUInt8(13, 64);
  for (const [index, [x, y, name]] of points.entries()) {
    const at = 100 + 28 * index;
    shp.writeInt32BE(index + 1, at);
    shp.writeInt32BE(10, at + 4);
    shp.writeInt32LE(1, at + 8);
    shp.writeDoubleLE(x, at + 12);
    shp.writeDoubleLE(y, at + 20);
    dbf.write(name, 66 + 21 * index);
  }
  return { "a.shp": shp, "a.dbf": dbf, ...(prj && { "a.prj": prj }) };
}

export const KML = `<?xml version="1.0"?><!-- <osm> --><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
<Placemark><name><![CDATA[Farm & barn]]></name><ExtendedData><Data name="weight"><value>7</value></Data></ExtendedData>
<Point><coordinates>10.002,50.004,0</coordinates></Point></Placemark>
<Placemark><name>Lane</name><LineString><coordinates>10,50 10.01,50</coordinates></LineString></Placemark>
<Placemark><name>Field</name><ExtendedData><Data name="weight"><value>2</value></Data></ExtendedData>
<Polygon><outerBoundaryIs><LinearRing><coordinates>10,50 12,50 12,52 10,52 10,50</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
</Folder></Document></kml>`;

export const GPX = `<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="50.004" lon="10.002"><name>Farm</name></wpt>
<trk><name>Lane</name><trkseg><trkpt lat="50" lon="10"/><trkpt lat="50" lon="10.01"/></trkseg></trk></gpx>`;

const data = (values) =>
  Object.entries(values)
    .map(([key, value]) => `<data key="${key}">${value}</data>`)
    .join("");
const edge = (source, target, length, time, more) =>
  `<edge source="${source}" target="${target}" id="0">${data({ osmid: "[1, 2]", length, travel_time: time, oneway: "False", ...more })}</edge>`;

export const GRAPHML = `<?xml version="1.0"?><graphml>
${["crs", "x", "y", "osmid", "length", "travel_time", "oneway", "geometry", "name"].map((key) => `<key id="${key}" attr.name="${key}"/>`).join("")}
<graph edgedefault="directed">${data({ crs: "epsg:4326" })}
${[1, 2, 3].map((id) => `<node id="${id}">${data({ x: 10 + id / 100, y: 50 })}</node>`).join("")}
${edge(1, 2, 800, 60.5, { name: "Lane", geometry: "LINESTRING (10.01 50, 10.015 50.001, 10.02 50)" })}${edge(2, 1, 800, 60.5)}${edge(2, 3, 715, 30)}
</graph></graphml>`;

export const overpassOf = ({ nodes, ways }) =>
  JSON.stringify({
    elements: [
      ...ways.map(({ id, refs, tags }) => ({ type: "way", id, nodes: refs, tags })),
      ...nodes.map((node) => ({ type: "node", ...node })),
    ],
  });

const TWO = [{ location: [10, 50] }, { location: [11, 50] }];
const element = (seconds, metres) => ({ status: "OK", duration: { value: seconds }, distance: { value: metres } });

/** From the first origin to the second destination is 120 s and 900 m, and there is no trip from the second to the first. */
export const REPLIES = {
  OSRM: {
    code: "Ok",
    durations: [
      [0, 120],
      [null, 0],
    ],
    distances: [
      [0, 900],
      [null, 0],
    ],
    sources: TWO,
    destinations: TWO,
  },
  openrouteservice: {
    durations: [
      [5, 120],
      [null, 7],
    ],
    distances: [
      [0.1, 0.9],
      [null, 0.1],
    ],
    sources: TWO,
    destinations: TWO.toReversed(),
    metadata: { query: { units: "km" } },
  },
  Valhalla: {
    sources_to_targets: [
      [
        { time: 0, distance: 0 },
        { time: 120, distance: 0.9 },
      ],
      [
        { time: null, distance: null },
        { time: 0, distance: 0 },
      ],
    ],
    units: "kilometers",
  },
  "Valhalla, concise": {
    sources_to_targets: {
      durations: [
        [0, 120],
        [null, 0],
      ],
      distances: [
        [0, 0.9],
        [null, 0],
      ],
    },
    units: "kilometers",
  },
  Google: {
    origin_addresses: ["0", "1"],
    destination_addresses: ["0", "1"],
    rows: [{ elements: [element(0, 0), element(120, 900)] }, { elements: [{ status: "ZERO_RESULTS" }, element(0, 0)] }],
  },
  "Google Routes": [
    { destinationIndex: 1, duration: "120s", distanceMeters: 900, condition: "ROUTE_EXISTS" },
    { originIndex: 1, condition: "ROUTE_NOT_FOUND" },
    { duration: "0s" },
  ],
};
