/** The built library's src/questions/locate/highs.ts: HiGHS with its WebAssembly inside, so that it needs no file. */

import load from "highs";
import packed from "highs/runtime";

export async function loadHighs() {
  const text = atob(packed);
  const gzip = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) gzip[at] = text.charCodeAt(at);
  const chunks = [];
  const reader = new Blob([gzip]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  const module = await WebAssembly.compile(await new Blob(chunks).arrayBuffer());
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(module, imports).then(done, reject);
    load({ instantiateWasm }).then(resolve, reject);
  });
}
