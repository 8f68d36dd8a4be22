/** The library. Nothing here needs Node: files are read by "whereto/node". */

export { InputError, LimitError, PlaceError } from "./errors.js";
export { type Link, Network, type NetworkOptions } from "./network/network.js";
export { type CoverOptions, type CoverResult, cover } from "./questions/cover/cover.js";
export { type FindResult, find } from "./questions/find/find.js";
export { locate } from "./questions/locate/locate.js";
export type { LocateResult } from "./questions/locate/result.js";
export type { LocateOptions } from "./questions/locate/task.js";
export { type MatrixResult, matrix } from "./questions/matrix/matrix.js";
export type { MatrixOptions } from "./questions/matrix/rows.js";
export { type MeetOptions, type MeetResult, meet } from "./questions/meet/meet.js";
export { type RouteOptions, type RouteResult, route } from "./questions/route/route.js";
export { type SourceOptions, type SourceResult, source } from "./questions/source/source.js";
export { type SpreadOptions, type SpreadResult, spread } from "./questions/spread/spread.js";
export type { Leg, Spot, Where } from "./questions/types.js";
