import { expect, test } from "vitest";
import { source } from "../../src/index.js";
import { loadNetwork, loadTable } from "../../src/node.js";
import { jsonOf } from "../../src/report/json.js";
import { example, file, whereto } from "../support/files.js";

const ORDERS = 300;

/** Orders at the town's homes, every seventh too large to be met, and stores at its clinics. */
async function shopping() {
  const homes = await loadTable(example("homes.csv"), "people");
  const clinics = await loadTable(example("clinics.csv"), "sites");
  const storeLines = clinics.map(({ lat, lon }, at) => `s${at},${lat},${lon},2,${at + 1}`);
  const orderLines = Array.from({ length: ORDERS }, (_, at) => {
    const { lat, lon } = homes[at % homes.length];
    return `o${at},${lat},${lon + at * 1e-6},${at % 7 === 6 ? 1000 : 1 + (at % 3)}`;
  });
  const stores = file(["name,lat,lon,stock,price", ...storeLines].join("\n"), "stores.csv");
  const orders = file(["name,lat,lon,quantity", ...orderLines].join("\n"), "orders.csv");
  return { stores, orders, args: ["source", example("town.osm"), "--stores", stores, "--orders", orders] };
}

test.each([true, false])("source streams the library's result, with routes %s", async (routes) => {
  const { stores, orders, args } = await shopping();
  const result = source(await loadNetwork(example("town.osm")), {
    stores: await loadTable(stores, "stores"),
    orders: await loadTable(orders, "orders"),
    routes,
  });
  const { stdout } = whereto([...args, "--format", "json", routes ? "--routes" : "--no-routes"]);
  expect(stdout.includes('"geometry"')).toBe(routes);
  expect(stdout).toBe([...jsonOf(result)].join(""));
});

test("text lists the first orders, counts them all, and says where the rest are", async () => {
  const { args } = await shopping();
  const { stdout } = whereto(args);
  expect(stdout).toContain("258 of 300 orders can be met");
  expect(stdout).toContain("Via");
  expect([/^o19 /m.test(stdout), /^o20 /m.test(stdout)]).toEqual([true, false]);
  expect(stdout).toContain("and 280 more: --all lists them");
  expect(whereto([...args, "--all"]).stdout).toMatch(/^o299 /m);
  expect(whereto([...args, "--format", "csv"]).stdout).toMatch(/^o299,/m);
});

test("a bad last order is refused before any JSON is written", async () => {
  const { args } = await shopping();
  const orders = file("lat,lon,quantity\n54.5,-1.5,1\n54.5,-1.5,2000000000000000", "huge.csv");
  expect(whereto([...args.with(-1, orders), "--format", "json"])).toMatchObject({ status: 2, stdout: "" });
});
