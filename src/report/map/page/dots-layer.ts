/** Thousands of people or unused sites as dots, painted into tiles: panning moves them and draws nothing again. */

import { type Coords, CRS, GridLayer, type LatLng, type Map as LeafletMap } from "leaflet";
import { colour, html } from "./dom.js";

const TILE = 512;
const MARGIN = 12;

export interface Dot {
  readonly at: LatLng;
  readonly name: string;
  /** The name of its colour in the style sheet. */
  readonly shade: string;
  /** Drawn as a diamond, and larger. */
  readonly missed?: boolean;
  readonly row?: number;
}

export class DotsLayer extends GridLayer {
  private readonly placed: (Dot & { x: number; y: number })[];
  /** About how far apart the dots are at zoom 0, so that they can be drawn just short of touching. */
  private readonly spacing: number;

  /** Later dots lie on top. */
  constructor(dots: readonly Dot[]) {
    super({ tileSize: TILE, maxZoom: 20, zIndex: 5 });
    this.placed = dots.map((dot) => ({ ...dot, ...CRS.EPSG3857.latLngToPoint(dot.at.wrap(), 0) }));
    // The middle half of the dots in each direction, which a few strays do not stretch, holds about a quarter of them.
    const [width, height] = (["x", "y"] as const).map((axis) => {
      const sorted = Float64Array.from(this.placed, (dot) => dot[axis]).sort();
      return sorted[(3 * sorted.length) >> 2] - sorted[sorted.length >> 2];
    });
    this.spacing = dots.length < 50 ? Infinity : Math.sqrt((4 * width * height) / dots.length);
  }

  get people(): Dot[] {
    return this.placed.filter(({ row }) => row !== undefined);
  }

  /** The dot under a pointer, if any. */
  dotAt(map: LeafletMap, pointer: LatLng): Dot | undefined {
    const { x, y } = CRS.EPSG3857.latLngToPoint(pointer.wrap(), 0);
    let [nearest, least]: [Dot | undefined, number] = [undefined, MARGIN / 2 ** map.getZoom()];
    for (const dot of this.placed) {
      const distance = Math.abs(dot.x - x) + Math.abs(dot.y - y);
      if (distance <= least) [nearest, least] = [dot, distance];
    }
    return nearest;
  }

  protected override createTile({ x, y, z }: Coords): HTMLElement {
    const density = Math.min(2, devicePixelRatio);
    const canvas = html("canvas", { width: TILE * density, height: TILE * density });
    const context = canvas.getContext("2d");
    if (!context) return canvas;
    context.scale(density, density);
    context.strokeStyle = colour("halo");
    const radius = Math.max(1.6, Math.min(this.placed.length > 200 ? 5 : 6, 0.45 * this.spacing * 2 ** z));
    context.lineWidth = radius < 3 ? 0.4 : 1;
    const shades = new Map<string, string>();
    for (const dot of this.placed) {
      const [left, top] = [dot.x * 2 ** z - x * TILE, dot.y * 2 ** z - y * TILE];
      if (left < -MARGIN || left > TILE + MARGIN || top < -MARGIN || top > TILE + MARGIN) continue;
      if (!shades.has(dot.shade)) shades.set(dot.shade, colour(dot.shade));
      context.fillStyle = shades.get(dot.shade) ?? "";
      context.beginPath();
      const reach = 1.45 * radius;
      if (dot.missed)
        for (const [east, south] of [
          [reach, 0],
          [0, reach],
          [-reach, 0],
          [0, -reach],
        ])
          context.lineTo(left + east, top + south);
      else context.arc(left, top, dot.shade === "unused" ? Math.min(radius, 3.5) : radius, 0, 2 * Math.PI);
      context.closePath();
      context.fill();
      context.stroke();
    }
    return canvas;
  }
}
