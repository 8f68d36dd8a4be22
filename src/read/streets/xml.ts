/** OpenStreetMap's XML, as the API, Overpass and JOSM write it. */

import { SaxesParser } from "saxes";
import { InputError, quote } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import type { Graph } from "../../network/graph.js";
import { latin1, utf8, utf8Bytes } from "../bytes/bytes.js";
import type { Source } from "../bytes/source.js";
import type { Reading } from "../reading.js";
import { type OsmListener, readOsm } from "./osm.js";
import type { StreetSettings } from "./settings.js";

type Attributes = Readonly<Record<string, string | undefined>>;

interface Element {
  readonly attributes: Attributes;
  readonly tags: Map<string, string>;
  readonly nodes: number[];
  readonly positions: number[];
}

const DEEPEST = 100;
const KEPT_TAGS = ["name", "ref"];

export function readOsmXml(source: Source, reading: Reading, settings: StreetSettings): Promise<Graph> {
  reading.format = "OpenStreetMap XML";
  reading.encoding = /^[^>]*encoding=["']([\w-]+)/.exec(latin1(source.head, 0, 100))?.[1] ?? "UTF-8";
  const { encoding } = reading;
  return readOsm(
    source,
    (chunks, listener) => new OsmXml(listener, source.name).parse(chunks, encoding),
    reading,
    settings,
  );
}

class OsmXml {
  private readonly parser = new SaxesParser();
  private depth = 0;
  /** The node or way being read, if the listener wants it. */
  private element: Element | undefined;
  private sinceLastTag = 0;

  constructor(
    private readonly listener: OsmListener,
    private readonly file: string,
  ) {
    this.parser.on("error", ({ message }) =>
      this.refuse(`the XML is not well formed (${message.replace(/^\d+:\d+: |\.$/g, "")})`),
    );
    this.parser.on("opentag", ({ name, attributes }) => this.open(name, attributes));
    this.parser.on("closetag", ({ name }) => this.close(name));
  }

  async parse(chunks: AsyncIterable<Uint8Array>, encoding: string): Promise<void> {
    const decoder = this.decoderFor(encoding);
    for await (const chunk of chunks) {
      this.sinceLastTag += chunk.length;
      this.parser.write(decoder.decode(chunk, { stream: true }));
      checkLimit("bytes in a line", this.sinceLastTag, this.cite(), "Check that this is an OpenStreetMap extract.");
    }
    this.parser.close();
  }

  private decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
    try {
      return new TextDecoder(encoding);
    } catch {
      return this.refuse(`the encoding ${quote(encoding)} is unknown`, "Save it as UTF-8.");
    }
  }

  private open(name: string, attributes: Attributes): void {
    const { element, listener } = this;
    this.sinceLastTag = 0;
    if (++this.depth > DEEPEST) this.refuse("elements are nested too deep for a map");
    if (this.depth === 1) {
      if (name !== "osm")
        this.refuse(
          `this is ${quote(name)} XML, not an OpenStreetMap extract`,
          "Use .osm, .osm.pbf, GeoJSON or a table.",
        );
      if ((attributes.version ?? "0.6") !== "0.6")
        this.refuse(`version ${quote(attributes.version)} of the format is not 0.6`);
    } else if (this.depth === 2) {
      const wanted = (name === "node" && listener.node) || (name === "way" && listener.way);
      const deleted = attributes.visible === "false" || attributes.action === "delete";
      this.element = wanted && !deleted ? { attributes, tags: new Map(), nodes: [], positions: [] } : undefined;
    } else if (element && name === "tag") element.tags.set(attributes.k ?? "", attributes.v ?? "");
    else if (element && name === "nd") {
      element.nodes.push(this.number(attributes, "ref"));
      element.positions.push(Number(attributes.lat), Number(attributes.lon));
    }
  }

  private close(name: string): void {
    const { element, listener } = this;
    if (this.depth-- !== 2 || !element) return;
    const { attributes, tags, nodes, positions } = element;
    // The parser's strings are slices that each hold on to a whole chunk of the file, so those that are kept are copied.
    for (const key of KEPT_TAGS) if (tags.has(key)) tags.set(key, utf8(utf8Bytes(tags.get(key) ?? "")));
    if (name === "way")
      listener.way?.({ tags, nodes, positions: positions.some(Number.isFinite) ? positions : undefined });
    else
      listener.node?.(
        this.number(attributes, "id"),
        this.number(attributes, "lat"),
        this.number(attributes, "lon"),
        tags,
      );
  }

  private number(attributes: Attributes, name: string): number {
    const value = Number(attributes[name] || NaN);
    return Number.isFinite(value)
      ? value
      : this.refuse(
          `${name} is ${attributes[name] === undefined ? "missing" : quote(attributes[name])}, but must be a number`,
        );
  }

  private refuse(trouble: string, remedy = "Correct it, or download the extract again."): never {
    throw new InputError(`${this.cite()}: ${trouble}. ${remedy}`);
  }

  private cite(): string {
    return `${this.file}, line ${this.parser.line}`;
  }
}
