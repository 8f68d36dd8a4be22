/** Long work in steps: all at once, or in slices between which the page answers its user. */

/** Work that may pause wherever it yields. */
export type Work = Generator<void, void>;

export class Painter {
  private readonly queue: Work[] = [];
  private isDue = false;

  /** `slice` is in milliseconds. */
  constructor(private readonly slice: number) {}

  /** Work is done in the order in which it comes. */
  add(work: Work): void {
    this.queue.push(work);
    if (this.slice === Infinity) this.run();
    else this.later();
  }

  private later(): void {
    if (this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.run());
  }

  private run(): void {
    this.isDue = false;
    const end = performance.now() + this.slice;
    while (this.queue.length > 0 && performance.now() < end) if (this.queue[0].next().done) this.queue.shift();
    if (this.queue.length > 0) this.later();
  }
}
