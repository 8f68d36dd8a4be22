/** The plan on a Leaflet map. */

import * as L from "leaflet";
import { Bands } from "./bands.js";
import { BaseLayer } from "./base-layer.js";
import type { Base, PageData, PagePin, PageView, Piece } from "./data.js";
import { html } from "./dom.js";
import { type Dot, DotsLayer } from "./dots-layer.js";
import { decodeLines } from "./lines.js";
import { partyClass, type Stage } from "./stage.js";

const TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const TILES_CREDIT = 'Tiles © <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
/** Pins keep their names in view if each has this many pixels of the map's width. The answer always does. */
const ROOM_FOR_A_NAME = 60;
/** Points that leave no wider a stretch of the globe empty are shown on the usual map of the world. */
const NARROW_GAP = 45;
/** In-between zooms fit a plan better but scale every tile, which with this many dots halves the frames without a GPU. */
const MANY_SPOTS = 2000;

export class MapStage implements Stage {
  private readonly map: L.Map;
  private readonly base: BaseLayer;
  private readonly plan = L.layerGroup();
  private readonly chosen = L.layerGroup();
  private readonly hint = L.tooltip({ direction: "top", offset: [0, -6] });
  private dots = new DotsLayer([]);
  private view: PageView | undefined;
  private drawn: { row: number | undefined; layer: L.Polyline | L.Marker }[] = [];
  private whole = L.latLngBounds([]);
  /** Everything is drawn in the copy of the world around this longitude, so that a plan across the date line is whole. */
  private middle = 0;

  constructor(
    element: HTMLElement,
    private readonly data: PageData,
    base: Base,
    private readonly onChoose: (row: number) => void,
  ) {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.map = L.map(element, {
      zoomSnap: data.spots.length > MANY_SPOTS ? 1 : 0.25,
      minZoom: 0.5,
      maxZoom: 19,
      zoomAnimation: !still,
      fadeAnimation: false,
      renderer: L.svg({ padding: 0.5 }),
    });
    element.classList.toggle("at-sea", base.countries !== undefined);
    this.map.attributionControl.setPrefix(false);
    this.base = new BaseLayer(base).addTo(this.map);
    this.map
      .addLayer(this.plan)
      .addLayer(this.chosen)
      .addControl(L.control.scale({ imperial: false }))
      .addControl(this.tileSwitch());
    this.map.on("mousemove", ({ latlng, originalEvent }) => originalEvent.buttons === 0 && this.pointAt(latlng));
    this.map.on("click", ({ latlng }) => {
      const row = this.pointAt(latlng)?.row;
      if (row !== undefined) onChoose(row);
    });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      for (const layer of [this.base, this.dots]) layer.redraw();
    });
  }

  show(view: PageView): void {
    this.view = view;
    this.plan.clearLayers();
    this.drawn = [];
    const spots = [...view.pins.map(({ spot }) => spot), ...(view.crowd?.people ?? [])];
    const lines = view.trails.flatMap(({ pieces }) => pieces.flatMap(({ line }) => decodeLines(line)[0]));
    this.middle = middleOf([...spots.flatMap((spot) => this.data.spots[spot][1] ?? []), ...lines.map(([lon]) => lon)]);
    this.whole = L.latLngBounds(spots.flatMap((spot) => this.positionOf(spot) ?? []));

    for (const { role, row, party, pieces } of view.trails) {
      for (const line of this.linesOf(pieces, `${role} ${partyClass(party)}`)) this.draw(row, line);
    }
    const parties = new Map(view.trails.map(({ row, party }) => [row, party]));
    for (const pin of view.pins)
      this.drawPin(pin, parties.get(pin.row ?? -1), view.pins.length * ROOM_FOR_A_NAME <= this.map.getSize().x);
    this.dots = new DotsLayer(this.dotsOf(view));
    this.plan.addLayer(this.dots);
    if (!this.whole.isValid())
      this.whole = L.latLngBounds(this.data.spots.flatMap((_, spot) => this.positionOf(spot) ?? []));
    this.fit(this.whole, false);
  }

  choose(row: number | undefined): void {
    this.chosen.clearLayers();
    const bounds = L.latLngBounds([]);
    for (const drawn of this.drawn) {
      const isChosen = row !== undefined && drawn.row === row;
      const isDim = row !== undefined && drawn.row !== undefined && !isChosen;
      for (const element of [drawn.layer.getElement(), drawn.layer.getTooltip()?.getElement()]) {
        element?.classList.toggle("chosen", isChosen);
        element?.classList.toggle("dim", isDim);
      }
      if (isChosen)
        bounds.extend(
          drawn.layer instanceof L.Marker ? drawn.layer.getLatLng() : drawn.layer.bringToFront().getBounds(),
        );
      if (drawn.layer instanceof L.Marker && !drawn.layer.getTooltip()?.options.permanent)
        drawn.layer[isChosen ? "openTooltip" : "closeTooltip"]();
    }
    if (row !== undefined) this.drawPerson(row, bounds);
    // A lone pin says little; it is shown among the rest.
    const isSpot = !bounds.isValid() || bounds.getNorthEast().equals(bounds.getSouthWest());
    this.fit(isSpot ? this.whole : bounds, true);
  }

  private draw(row: number | undefined, layer: L.Polyline | L.Marker): void {
    if (row !== undefined) layer.on("click", () => this.onChoose(row));
    if (layer instanceof L.Polyline) this.whole.extend(layer.getBounds());
    this.plan.addLayer(layer);
    this.drawn.push({ row, layer });
  }

  private drawPin({ role, spot, row }: PagePin, party: number | undefined, labelled: boolean): void {
    const at = this.positionOf(spot);
    if (!at) return;
    const icon = L.divIcon({
      className: "marker",
      iconSize: [24, 24],
      html: html("span", { class: `pin ${role} ${partyClass(party)}` }),
    });
    // The table is the way in for a keyboard, so pins are no stops of their own.
    const marker = L.marker(at, {
      icon,
      keyboard: false,
      zIndexOffset: role === "answer" || role === "stuck" ? 1000 : 0,
    });
    const permanent = role === "answer" || (labelled && role !== "runner-up");
    const direction = role === "start" || role === "runner-up" ? "bottom" : "top";
    marker.bindTooltip(html("span", {}, this.data.spots[spot][0]), {
      permanent,
      direction,
      offset: [0, direction === "top" ? -6 : 4],
      className: `label-${role}`,
    });
    this.draw(row, marker);
  }

  /** A person's way to their site: its route if the page has it, or else a straight line. */
  private drawPerson(row: number, bounds: L.LatLngBounds): void {
    const crowd = this.view?.crowd;
    const person = crowd && this.positionOf(crowd.people[row]);
    if (!crowd || !person) return;
    const site = crowd.sites[row] < 0 ? undefined : this.positionOf(crowd.sites[row]);
    const route = L.featureGroup(
      crowd.routes[row]?.length
        ? this.linesOf(crowd.routes[row], "there chosen")
        : [L.polyline([person, site ?? person], { className: "route gap chosen" })],
    );
    // The route may have been drawn in the next copy of the world.
    person.lng += 360 * Math.round((route.getBounds().getCenter().lng - person.lng) / 360);
    const ring = L.marker(person, {
      icon: L.divIcon({ className: "marker", iconSize: [24, 24], html: html("span", { class: "pin person" }) }),
      keyboard: false,
    });
    ring.bindTooltip(html("span", {}, this.data.spots[crowd.people[row]][0]), {
      permanent: true,
      direction: "bottom",
      offset: [0, 6],
    });
    this.chosen.addLayer(route).addLayer(ring);
    bounds.extend(route.getBounds());
  }

  private dotsOf({ crowd }: PageView): Dot[] {
    const dotOf = (spot: number, more: Pick<Dot, "shade" | "missed" | "row">): Dot[] => {
      const at = this.positionOf(spot);
      return at ? [{ at, name: this.data.spots[spot][0], ...more }] : [];
    };
    const backdrop = this.data.backdrop.flatMap(({ spot }) => dotOf(spot, { shade: "unused" }));
    if (!crowd) return backdrop;
    const bands = new Bands(crowd);
    const people = crowd.people.flatMap((spot, row) => {
      const missed = row < crowd.missed;
      return dotOf(spot, { row, missed, shade: missed ? "missed" : `band-${bands.of(crowd.times[row] ?? 0)}` });
    });
    return [...backdrop, ...people.reverse()];
  }

  private pointAt(pointer: L.LatLng): Dot | undefined {
    const dot = this.dots.dotAt(this.map, pointer);
    if (dot) this.map.openTooltip(this.hint.setLatLng(dot.at).setContent(html("span", {}, dot.name)));
    else this.map.closeTooltip(this.hint);
    return dot;
  }

  /** A ride lies on a casing, so that its colour shows on any ground. */
  private linesOf(pieces: readonly Piece[], classes: string): L.Polyline[] {
    return pieces.flatMap(({ kind, line, colour, name }) => {
      const drawn = this.lineOf(line, `${classes} ${kind}`);
      if (colour === undefined) return drawn;
      drawn.on("add", () => (drawn.getElement() as SVGElement).style.setProperty("--mark", colour));
      return [this.lineOf(line, `${classes} casing`), drawn.bindTooltip(html("span", {}, name), { sticky: true })];
    });
  }

  private lineOf(encoded: string, classes: string): L.Polyline {
    const [line] = decodeLines(encoded);
    const shift = this.shiftOf(line[line.length >> 1][0]);
    return L.polyline(
      line.map(([lon, lat]) => L.latLng(lat, lon + shift)),
      { className: `route ${classes}`, bubblingMouseEvents: false },
    );
  }

  private positionOf(spot: number): L.LatLng | undefined {
    const [, lon, lat] = this.data.spots[spot];
    return lon === undefined || lat === undefined ? undefined : L.latLng(lat, lon + this.shiftOf(lon));
  }

  private shiftOf(lon: number): number {
    return 360 * Math.round((this.middle - lon) / 360);
  }

  private fit(bounds: L.LatLngBounds, animate: boolean): void {
    const padding = Math.min(56, this.map.getSize().x / 10);
    const isPoint = bounds.getNorthEast().equals(bounds.getSouthWest());
    this.map.fitBounds(bounds, {
      padding: [padding, padding],
      maxZoom: isPoint && this.data.base?.countries ? 5 : 17,
      animate: animate && this.map.options.zoomAnimation,
    });
  }

  private tileSwitch(): L.Control {
    const tiles = L.tileLayer(TILES, { attribution: TILES_CREDIT, maxZoom: 19, zIndex: 2 });
    const box = html("input", { type: "checkbox" });
    box.addEventListener("change", () => (box.checked ? tiles.addTo(this.map) : tiles.remove()));
    const label = html("label", { class: "tiles" }, box, "Online map");
    L.DomEvent.disableClickPropagation(label);
    return Object.assign(new L.Control({ position: "topright" }), { onAdd: () => label });
  }
}

/** The longitude opposite the widest stretch of the globe that has none of these. */
function middleOf(longitudes: readonly number[]): number {
  const sorted = Float64Array.from(longitudes, (lon) => ((lon % 360) + 360) % 360).sort();
  let [middle, widest] = [0, -1];
  for (const [at, lon] of sorted.entries()) {
    const gap = (at + 1 < sorted.length ? sorted[at + 1] : sorted[0] + 360) - lon;
    if (gap > widest) [middle, widest] = [lon + gap / 2 - 180, gap];
  }
  if (widest < NARROW_GAP) return 0;
  return middle > 180 ? middle - 360 : middle;
}
