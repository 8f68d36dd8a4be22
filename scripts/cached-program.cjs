/**
 * Loads dist/program.cjs with the code that V8 compiled for it at build time, which spares parsing it at each start.
 * Another version of V8 turns that code down, and simply compiles the program as usual.
 */

const { existsSync, readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

exports.loadProgram = (folder) => {
  const filename = join(folder, "program.cjs");
  const cache = join(folder, "program.cache");
  // The build has made it one function, in ASCII, which is read several times faster than UTF-8.
  const source = readFileSync(filename, "latin1");
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const program = { exports: {} };
  script.runInThisContext()(program, createRequire(filename), folder);
  return { ...program.exports, script };
};
