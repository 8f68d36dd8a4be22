import type { Engine } from "./engine.js";
import type { Session } from "./session.js";
import type { Shelf } from "./shelf.js";

/** What every part of the page works with. */
export interface Workspace {
  readonly session: Session;
  readonly shelf: Shelf;
  readonly engine: Engine;
}
