/** Streets and countries, painted into tiles as the map asks for them, so that panning costs almost nothing. */

import { type Coords, CRS, GridLayer, latLng } from "leaflet";
import type { Base } from "./data.js";
import { colour, html } from "./dom.js";
import { decodeLines, OUTLINE_PRECISION, type Points } from "./lines.js";

const TILE = 512;
/** The width of the world at zoom 0, in which shapes are kept. */
const WORLD = 256;
/** The outlines are good to about a kilometre, and would only mislead from closer than this. */
const LAST_COUNTRY_ZOOM = 11;

interface Shape {
  /** x and y by turns. */
  readonly points: Float64Array;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

function shapeOf(line: Points): Shape {
  const points = new Float64Array(2 * line.length);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [at, [lon, lat]] of line.entries()) {
    const { x, y } = CRS.EPSG3857.latLngToPoint(latLng(lat, lon), 0);
    points.set([x, y], 2 * at);
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return { points, left, top, right, bottom };
}

export class BaseLayer extends GridLayer {
  private readonly countries: Shape[];
  private readonly streets: Shape[][];
  private readonly closed: Shape[];

  constructor({ streets, closed = "", countries = "", credit }: Base) {
    super({ tileSize: TILE, attribution: html("span", {}, credit).outerHTML, maxZoom: 20 });
    this.countries = decodeLines(countries, OUTLINE_PRECISION).map(shapeOf);
    this.closed = decodeLines(closed).map(shapeOf);
    this.streets = streets.map((lines) => decodeLines(lines).map(shapeOf));
  }

  protected override createTile(tile: Coords): HTMLElement {
    const density = Math.min(2, devicePixelRatio);
    const canvas = html("canvas", { width: TILE * density, height: TILE * density });
    const context = canvas.getContext("2d");
    if (!context) return canvas;
    context.scale(density, density);
    context.lineCap = "round";
    context.lineJoin = "round";

    const outlined = this.countries.length > 0 && tile.z <= LAST_COUNTRY_ZOOM;
    context.fillStyle = colour(outlined ? "sea" : "land");
    context.fillRect(0, 0, TILE, TILE);
    if (outlined) {
      context.fillStyle = colour("land");
      context.strokeStyle = colour("border");
      context.lineWidth = 0.7;
      // A country that crosses the date line runs on into the next copy of the world.
      trace(context, this.countries, tile, [-WORLD, 0, WORLD]);
      context.fill();
      context.stroke();
    }
    const width = Math.max(0.6, Math.min(7, 2 ** (0.62 * (tile.z - 14))));
    for (const [rank, shapes] of this.streets.entries()) {
      context.strokeStyle = colour(rank === 0 ? "street" : "road");
      context.lineWidth = rank === 0 ? width : 1.7 * width;
      trace(context, shapes, tile, [0]);
      context.stroke();
    }
    // A hollow line, which no route is, and wide enough for a single roadblock to show.
    trace(context, this.closed, tile, [0]);
    for (const [name, extra] of [
      ["closed", 5],
      ["halo", 0],
    ] as const) {
      context.strokeStyle = colour(name);
      context.lineWidth = Math.max(1, 0.7 * width) + extra;
      context.stroke();
    }
    return canvas;
  }
}

function trace(
  context: CanvasRenderingContext2D,
  shapes: readonly Shape[],
  { x, y, z }: Coords,
  shifts: readonly number[],
): void {
  const scale = 2 ** z;
  const [size, margin] = [TILE / scale, 8 / scale];
  context.beginPath();
  for (const shift of shifts) {
    const [west, north] = [x * size + shift, y * size];
    for (const { points, left, top, right, bottom } of shapes) {
      if (
        right < west - margin ||
        left > west + size + margin ||
        bottom < north - margin ||
        top > north + size + margin
      )
        continue;
      context.moveTo((points[0] - west) * scale, (points[1] - north) * scale);
      for (let at = 2; at < points.length; at += 2)
        context.lineTo((points[at] - west) * scale, (points[at + 1] - north) * scale);
    }
  }
}
