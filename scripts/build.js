/** Builds dist/: the library as plain modules, the command as bundles, and the files that a map page inlines. */

import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { feature } from "topojson-client";

process.chdir(join(import.meta.dirname, ".."));
const require = createRequire(import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

rmSync("dist", { recursive: true, force: true });
const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });

// The command is CommonJS, as Node starts that sooner than a module. The small dependencies go inside, and so
// does shpjs, whose own CommonJS build runs only in a browser.
const inlined = ["commander", "flatbush", "pbf", "get-east-asian-width", "shpjs"];
const command = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  external: Object.keys(readJson("package.json").dependencies).filter((name) => !inlined.includes(name)),
  define: { "import.meta.dirname": "__dirname" },
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { "dynamic-import": false },
  metafile: true,
};
const programApart = {
  name: "program-apart",
  setup: (bundler) =>
    bundler.onLoad({ filter: /[\\/]cli[\\/]program\.ts$/ }, () => ({
      contents: 'import { loadProgram } from "./cached-program.cjs"; export const { run } = loadProgram(__dirname);',
      resolveDir: "scripts",
    })),
};
const selfContained = {
  name: "self-contained",
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({ contents: gzipSync(readFileSync(path)), loader: "base64" }));
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};
const results = await Promise.all([
  build({
    ...command,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/whereto.cjs",
    banner: { js: "#!/usr/bin/env node" },
    plugins: [programApart],
  }),
  build({ ...command, entryPoints: ["src/cli/program.ts"], outfile: "dist/program.cjs" }),
  build({ ...command, entryPoints: ["src/cli/names-thread.ts"], outfile: "dist/names-thread.cjs" }),
  build({
    entryPoints: ["scripts/highs-bundle.js"],
    outfile: "dist/questions/locate/highs.js",
    bundle: true,
    format: "esm",
    minify: true,
    // The loader then never takes its branch for Node, whose imports would stop a bundler for browsers.
    define: { "globalThis.process": "undefined", "import.meta.url": '""' },
    plugins: [selfContained],
    metafile: true,
  }),
  build({
    entryPoints: ["src/report/map/page/page.ts"],
    outdir: "dist/page",
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".png": "empty" },
    legalComments: "inline",
    metafile: true,
  }),
]);
chmodSync("dist/whereto.cjs", 0o755);
writeFileSync(
  "dist/program.cache",
  require("./cached-program.cjs").loadProgram(resolve("dist")).script.createCachedData(),
);

writeFileSync("dist/page/countries.txt", await countryOutlines());
writeFileSync("dist/THIRD-PARTY.txt", licences(results));

/** Each ring runs on across the date line without a jump. Antarctica, which circles a pole, is left out. */
async function countryOutlines() {
  const { outputFiles } = await build({ entryPoints: ["src/report/map/page/lines.ts"], format: "esm", write: false });
  const { encodeLines, OUTLINE_PRECISION } = await import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
  );
  const world = readJson(require.resolve("world-atlas/countries-50m.json"));
  const rings = feature(world, world.objects.countries)
    .features.filter(({ properties }) => properties.name !== "Antarctica")
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()));
  for (const ring of rings) {
    for (let at = 1; at < ring.length; at++) ring[at][0] += 360 * Math.round((ring[at - 1][0] - ring[at][0]) / 360);
  }
  return encodeLines(rings, OUTLINE_PRECISION);
}

/** The licences of the packages that dist/ holds copies of. */
function licences(builds) {
  const paths = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const names = new Set(["world-atlas", ...paths.flatMap((path) => /^node_modules\/([^/]+)/.exec(path)?.[1] ?? [])]);
  const textOf = (folder) =>
    readFileSync(
      join(
        folder,
        readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)),
      ),
      "utf8",
    );
  return [...names]
    .sort()
    .map((name) => `${name}\n\n${textOf(join("node_modules", name))}`)
    .join("\n\n");
}
