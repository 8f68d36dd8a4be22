/** Plain byte arrays as text, and joined. */

const STEP = 4096;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A character for each byte, for telling formats apart with patterns. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const part = bytes.subarray(start, end);
  let text = "";
  for (let at = 0; at < part.length; at += STEP) {
    text += Reflect.apply(String.fromCharCode, undefined, part.subarray(at, at + STEP));
  }
  return text;
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function utf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const all = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** The start of a stream: all of it, or else `enough` bytes and the rest of their chunk. */
export async function collected(chunks: AsyncIterable<Uint8Array>, enough: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    pieces.push(chunk);
    length += chunk.length;
    if (length >= enough) break;
  }
  return joined(pieces);
}
