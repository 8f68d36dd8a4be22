import { InputError, quote } from "../errors.js";
import { grouped } from "../words.js";

const LINE_FEED = 10;
const SPACE = 32;
const DIGIT_ZERO = 48;

/** Whole numbers separated by any white space, read straight from bytes. */
export class Numbers {
  private at = 0;
  /** Where the latest number began. */
  private start = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.at = 3;
  }

  /** The next number, which must lie from `least` to `most`. `what` names it in errors. */
  next(what: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    const { bytes } = this;
    const end = bytes.length;
    let at = this.at;
    while (at < end && bytes[at] <= SPACE) at++;
    const start = at;
    let value = 0;
    for (; at < end && (bytes[at] - DIGIT_ZERO) >>> 0 < 10; at++) value = value * 10 + (bytes[at] - DIGIT_ZERO);
    this.start = start;
    this.at = at;
    if (at === start || (at < end && bytes[at] > SPACE) || value < least || value > most)
      this.refuse(what, least, most);
    return value;
  }

  /** The next number, as a count of items of `size` numbers each. Refuses at once if so many cannot follow. */
  count(what: string, size: number): number {
    const count = this.next(what);
    if (2 * size * count <= this.bytes.length - this.at) return count;
    throw new InputError(
      `${this.cite()}: ${what} is ${grouped(count)}, but the input is too short for that. Correct it, or add the rest.`,
    );
  }

  atEnd(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at === this.bytes.length;
  }

  expectEnd(): void {
    if (this.atEnd()) return;
    this.start = this.at;
    throw new InputError(
      `${this.cite()}: ${this.word()} follows the end of the problem. Correct the counts, or remove it.`,
    );
  }

  /** The file and line of the latest number. */
  cite(): string {
    let end = this.start;
    if (end === this.bytes.length) while (end > 0 && this.bytes[end - 1] <= SPACE) end--;
    let line = 1;
    for (let at = 0; at < end; at++) if (this.bytes[at] === LINE_FEED) line++;
    return `${this.file}, line ${line}`;
  }

  private word(): string {
    let end = this.start;
    while (end < this.bytes.length && end < this.start + 100 && this.bytes[end] > SPACE) end++;
    return quote(new TextDecoder().decode(this.bytes.subarray(this.start, end)));
  }

  private refuse(what: string, least: number, most: number): never {
    if (this.start === this.bytes.length)
      throw new InputError(`${this.cite()}: the input ends before ${what}. Add the rest.`);
    throw new InputError(
      `${this.cite()}: ${what} is ${this.word()}, but must be a whole number from ${least} to ${most}.`,
    );
  }
}
