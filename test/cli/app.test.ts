import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Site, startApp } from "../support/app.js";
import { example, scratch, whereto } from "../support/files.js";

let site: Site;
beforeAll(async () => {
  site = await startApp(["examples/town.osm", "--timetable", "examples/town-gtfs", "--avoid", "ferry"]);
});
afterAll(() => site?.stop());

/** The path goes as it is written. */
function get(path, options = {}) {
  const { hostname, port } = new URL(site.address);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, ...options }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: Buffer.concat(await response.toArray()),
      });
    })
      .on("error", reject)
      .end();
  });
}

test("it serves the page on loopback, under a policy, with the files that were named", async () => {
  expect(site.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(String((await get("/?any")).body)).toContain("default-src 'none'");
  expect((await get("/worker.js")).headers["content-security-policy"]).toContain("connect-src 'self'");
  const { network, files } = JSON.parse((await get("/start.json")).body);
  expect(network).toMatchObject({ timetable: ["examples/town-gtfs"], options: { avoid: ["ferry"] } });
  expect((await get(`/${files["examples/town.osm"]}`)).body).toEqual(readFileSync(example("town.osm")));
  const feed = unzipSync((await get(`/${files["examples/town-gtfs"]}`)).body);
  expect(Buffer.from(feed["stops.txt"])).toEqual(readFileSync(example("town-gtfs/stops.txt")));
});

test.each(["/package.json", "/examples/homes.csv", "/../package.json", "/%2e%2e/whereto.cjs", "/files/3", "/worker/"])(
  "it does not serve %s",
  async (path) => expect((await get(path)).status).toBe(404),
);

test("it refuses other hosts and methods", async () => {
  const { port } = new URL(site.address);
  const statusAs = async (host) => (await get("/start.json", { headers: { host } })).status;
  const hosts = [`localhost:${port}`, `other.test:${port}`, `127.0.0.1.other.test:${port}`, "127.0.0.1:1", "localhost"];
  expect(await Promise.all(hosts.map(statusAs))).toEqual([200, 403, 403, 403, 403]);
  expect((await get("/", { method: "POST" })).status).toBe(405);
});

test("it takes a later port if its own is in use", async () => {
  const { port } = new URL(site.address);
  const second = await startApp(["--port", port]);
  onTestFinished(second.stop);
  expect(Number(new URL(second.address).port)).toBeGreaterThan(Number(port));
});

test("--output names no folder of this machine, replaces its own site, and nothing else", () => {
  const folder = join(scratch, "site");
  for (const mode of ["bike", "foot"])
    expect(whereto(["app", example("town.osm"), "--mode", mode, "--output", folder]).status).toBe(0);
  const { network, files } = JSON.parse(readFileSync(join(folder, "start.json"), "utf8"));
  expect([network.options, files]).toEqual([{ mode: "foot" }, { "town.osm": "files/1" }]);

  const other = join(scratch, "other");
  mkdirSync(other);
  writeFileSync(join(other, "index.html"), "mine");
  expect(whereto(["app", "--output", other]).stderr).toContain("index.html would be overwritten");
  expect([readdirSync(other), readFileSync(join(other, "index.html"), "utf8")]).toEqual([["index.html"], "mine"]);
});

test.each([
  [["missing.csv"], "Cannot read missing.csv"],
  [["--mode", "foot"], "but no network"],
  [["--port", "70000"], "at most 65535"],
])("app %j is refused", (args, message) => {
  const { status, stderr } = whereto(["app", "--no-open", ...args], { timeout: 20_000 });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
