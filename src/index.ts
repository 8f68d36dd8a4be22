/** The library. Nothing here needs Node: files are read by "whereto/node". */

export { InputError, LimitError, PlaceError } from "./errors.js";
export { type Link, Network, type NetworkOptions } from "./network/network.js";
export { type CoverOptions, type CoverResult, cover } from "./questions/cover.js";
export { type LocateResult, locate } from "./questions/locate.js";
export type { LocateOptions } from "./questions/locate-task.js";
export { type MeetOptions, type MeetResult, meet } from "./questions/meet.js";
export { type RouteOptions, type RouteResult, route } from "./questions/route.js";
export { type SourceOptions, type SourceResult, source } from "./questions/source.js";
export { type SpreadOptions, type SpreadResult, spread } from "./questions/spread.js";
export type { Leg, Spot, Where } from "./questions/types.js";
