import type { Position } from "../globe.js";
import { ELEMENTS, type FeatureTags, featureAt, type Gazetteer, tagsOf } from "./gazetteer.js";
import { addressesIn } from "./spelling.js";

/** Something in an extract. */
export interface Place extends Position {
  /** Its name, else its address, else its kind and `osm`. */
  name: string;
  /** Its main tag, such as "amenity=cafe"; or "address". */
  kind: string;
  address?: string;
  /** Such as "node/123". */
  osm: string;
  /** Its brand, else its operator, else its name. */
  provider?: string;
}

const MAIN_KEYS = [
  ...["amenity", "shop", "tourism", "leisure", "historic", "office", "craft", "healthcare", "place", "railway"],
  ...["aeroway", "highway", "public_transport", "man_made", "natural", "waterway", "landuse", "building"],
];

export function kindOf(tags: FeatureTags): string {
  const key = MAIN_KEYS.find((one) => tags.has(one));
  if (key === undefined && tags.has("addr:housenumber")) return "address";
  const main = key ?? [...tags.keys()].find((one) => !one.includes("name")) ?? "name";
  return `${main}=${tags.get(main) ?? "yes"}`;
}

/** `key` is the tag by which it was chosen, if any. */
export function placeOf(gazetteer: Gazetteer, feature: number, key?: string): Place {
  const tags = tagsOf(gazetteer, feature);
  const text = (one: string): string | undefined => tags.get(one)?.trim() || undefined;
  const id = gazetteer.ids[feature];
  const osm = `${ELEMENTS[((id % 4) + 4) % 4]}/${Math.floor(id / 4)}`;
  const kind = key === undefined ? kindOf(tags) : `${key}=${tags.get(key)}`;
  const [address] = addressesIn(tags);
  const provider = text("brand") ?? text("operator") ?? text("name");
  return {
    name: text("name") ?? address ?? `${kind.replace(/=yes$/, "").replace(/^.*=/, "")} ${osm}`,
    kind,
    ...featureAt(gazetteer, feature),
    ...(address !== undefined && { address }),
    osm,
    ...(provider !== undefined && { provider }),
  };
}
