/** A long table of finished trips from origins to destinations, and the signs that a link table is really one. */

import { InputError, quote } from "../../errors.js";
import { buildArcs } from "../../network/arcs.js";
import type { Graph } from "../../network/graph.js";
import { LinkList } from "../../network/links.js";
import { Names } from "../../network/names.js";
import { odGraph } from "../../network/od.js";
import { counted } from "../../words.js";
import type { NetworkReadOptions } from "../options.js";
import { meansNoTrip } from "../table/amounts.js";
import { currencyGuard, NumberColumn } from "../table/number-column.js";
import { roomForLinks } from "../table/rows.js";
import type { Table } from "../table/table.js";
import type { LinkColumns } from "./columns.js";

const OD_FIELDS = ["from", "to", "cost", "name", "currency"];

export function readOdTable(table: Table, fitted: LinkColumns, options: NetworkReadOptions): Graph {
  const { rows, reading } = table;
  if (options.stopovers) throw new InputError("--od takes each row as a finished trip. Leave out --stopovers.");
  if (options.directed) reading.warn("--directed changes nothing beside --od, where a cost serves there and back.");
  const columns = new Map([...fitted.columns].filter(([field]) => OD_FIELDS.includes(field)));
  const [from = 0, to = 1, cost, name, currency] = OD_FIELDS.map((field) => columns.get(field));
  table.use(columns);

  const origins = new Names();
  const destinations = new Names();
  const links = new LinkList(roomForLinks(table.layout.sheet, reading.file));
  const costs = new NumberColumn(table, table.headers[cost ?? -1] ?? "", "cost", (link, value) => {
    links.cost[link] = value;
  });
  const checkCurrency = currencyGuard(table, currency);
  while (table.next()) {
    const origin = rows.intern(from, origins);
    const destination = rows.intern(to, destinations);
    if (origin < 0) table.refuse(from, "an origin");
    if (destination < 0) table.refuse(to, "a destination");
    const value = cost === undefined ? 1 : costs.read(cost, links.count);
    if (value >= 0) {
      const link = links.add(origin, destination, value);
      if (name !== undefined && rows.text(name) !== "") links.setName(link, rows.text(name));
    } else if (cost !== undefined && meansNoTrip(rows.text(cost))) reading.skip("row (no trip)", { quietly: true });
    else table.refuse(cost ?? 0, "a cost of 0 or more", "Leave it blank for no trip.");
    checkCurrency?.();
  }
  costs.finish();
  return odGraph(origins, destinations, links, { unit: costs.unit ?? fitted.unit, cite: () => reading.file });
}

const ADVICE = "If these are finished trips from origins to destinations, and the two are named apart, add --od.";

/** Read as links, such a table would put person 1 at site 1, and chain one trip to another. */
export function warnIfLikeOd({ reading }: Table, names: Names, links: LinkList): void {
  const { count, from, to, cost } = links;
  const ORIGIN = 1;
  const DESTINATION = 2;
  const roles = new Uint8Array(names.count);
  let farFromItself = -1;
  let loops = 0;
  for (let link = 0; link < count; link++) {
    roles[from[link]] |= ORIGIN;
    roles[to[link]] |= DESTINATION;
    if (from[link] !== to[link]) continue;
    loops++;
    if (farFromItself < 0 && cost[link] > 0 && cost[link] < Infinity) farFromItself = link;
  }
  const tally = [0, 0, 0, 0];
  for (let place = 0; place < roles.length; place++) tally[roles[place]]++;
  const both = tally[ORIGIN | DESTINATION];
  const origins = tally[ORIGIN] + both;
  const destinations = tally[DESTINATION] + both;
  // Two places with a link each way would be complete too, and say nothing.
  const couldBeComplete =
    Math.min(origins, destinations) > 1 && count > 3 && count - loops >= origins * destinations - both;
  if (couldBeComplete && distinctPairs(links, names.count) === origins * destinations - both) {
    reading.warn(`each of the ${counted(origins, "origin")} has a row for every destination. ${ADVICE}`);
  } else if (farFromItself >= 0) {
    reading.warn(`${quote(names.at(from[farFromItself]))} has a cost to itself, which counts as 0. ${ADVICE}`);
  }
}

/** Of different places. */
function distinctPairs({ count, from, to }: LinkList, places: number): number {
  const { arcs } = buildArcs(places, {
    from: from.subarray(0, count),
    to: to.subarray(0, count),
    along: new Float64Array(count),
    against: undefined,
    dearest: 0,
  });
  return arcs.head.length;
}
