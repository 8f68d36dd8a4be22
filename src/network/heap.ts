import { grown } from "./arrays.js";

/** A binary heap of whole numbers by key, least first. An item may be in it more than once. */
export class Heap {
  size = 0;
  private items = new Int32Array(64);
  private keys = new Float64Array(64);

  /** Infinity when empty. */
  get leastKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  push(item: number, key: number): void {
    if (this.size === this.items.length) {
      this.items = grown(this.items, 2 * this.size);
      this.keys = grown(this.keys, 2 * this.size);
    }
    const { items, keys } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    items[at] = item;
    keys[at] = key;
  }

  /** Removes the item of `leastKey`. The heap must not be empty. */
  pop(): number {
    const { items, keys } = this;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
      at = child;
    }
    items[at] = items[size];
    keys[at] = key;
    return least;
  }

  clear(): void {
    this.size = 0;
  }
}
