import type { Search } from "./search.js";

/**
 * The least costs from `origin` with up to 0, 1, … `freeLegs` links free: `layers[k][place]`. Costs within `limit` are
 * exact; any other is overstated, perhaps as Infinity.
 *
 * Each layer is one plain search, fed by the layer before: a place that cost c there offers its neighbours c here. The
 * offers come in the earlier layer's own order, so the queue holds no more than a wave front. Once a layer gains
 * nothing, none after it can, and they share its array.
 */
export function freeLegLayers(search: Search, origin: number, freeLegs: number, limit: number): Float64Array[] {
  const layers = [search.start([origin]).runTo(limit).time.slice()];
  while (layers.length <= freeLegs) {
    const before = layers[layers.length - 1];
    const takeOffs = search.stopovers ? search.order.slice(0, search.settled) : Int32Array.of(origin);
    takeFreeLegs(search.start([origin]), takeOffs, before);
    search.runTo(limit);
    if (search.time.every((cost, place) => cost === before[place])) break;
    layers.push(search.time.slice());
  }
  while (layers.length <= freeLegs) layers.push(layers[layers.length - 1]);
  return layers;
}

function takeFreeLegs(search: Search, takeOffs: Int32Array, before: Float64Array): void {
  const { first, head } = search.arcs;
  let reached = 0;
  for (let index = 0; index < takeOffs.length; index++) {
    const place = takeOffs[index];
    const cost = before[place];
    if (cost > reached) search.runTo(cost);
    reached = cost;
    for (let arc = first[place], end = first[place + 1]; arc < end; arc++) search.offer(head[arc], cost);
  }
}
