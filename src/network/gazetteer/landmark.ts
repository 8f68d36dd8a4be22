import { METRES_PER_DEGREE, metresBetween, type Position } from "../globe.js";
import { PER_DEGREE } from "../streets/streets.js";
import { kindOf, type Place, placeOf } from "./describe.js";
import { featureAt, type Gazetteer, tagsOf } from "./gazetteer.js";

const FARTHEST = 400;
const NOTICED =
  /^(amenity|shop|tourism|leisure|historic|building|railway=(station|halt|tram_stop)|highway=bus_stop|place=square)/;
/** What has an article about it is worth a walk this many times as long. */
const FAME = 3;

/** Something with a name that one could wait by, and its metres from `point`. */
export function landmarkNear(gazetteer: Gazetteer, point: Position): (Place & { distance: number }) | undefined {
  const { positions } = gazetteer;
  const band = (FARTHEST / METRES_PER_DEGREE) * PER_DEGREE;
  let best: { feature: number; metres: number; score: number } | undefined;
  for (let feature = 0; feature < positions.length / 2; feature++) {
    if (Math.abs(positions[2 * feature] - point.lat * PER_DEGREE) > band) continue;
    const { lat, lon } = featureAt(gazetteer, feature);
    const metres = metresBetween(lat, lon, point.lat, point.lon);
    const tags = metres <= FARTHEST ? tagsOf(gazetteer, feature) : undefined;
    if (!tags?.has("name") || !NOTICED.test(kindOf(tags))) continue;
    const score = tags.has("wikipedia") ? metres / FAME : metres;
    if (!best || score < best.score) best = { feature, metres, score };
  }
  return best && { ...placeOf(gazetteer, best.feature), distance: Math.round(best.metres) };
}
