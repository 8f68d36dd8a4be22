/** What becomes of the files that are dropped or chosen. Where a file could be several things, the user is asked. */

import { InputError } from "../../errors.js";
import { html } from "../../report/map/page/dom.js";
import { attachedTo, type Draft, filesOf, type NetworkChoice, networkOf, partsOf } from "../draft.js";
import { draftFrom, looksSaved } from "../saved.js";
import type { Inspection } from "../service.js";
import { isAborted } from "./engine.js";
import { isExample } from "./examples.js";
import type { NetworkSection } from "./network-section.js";
import type { TableSection } from "./table-section.js";
import { button, FaultNote } from "./widgets.js";
import { asInputError, shortName } from "./words.js";
import type { Workspace } from "./workspace.js";

/** So many bytes at each end of a file tell whether it is a saved question. */
const GLANCE = 200;

type Choices = Record<string, () => void>;

export class Intake {
  readonly fault = new FaultNote();
  /** Hears that a file which is in use has come, or come again. */
  onRenewal: () => void = () => {};

  constructor(
    private readonly workspace: Workspace,
    private readonly network: NetworkSection,
  ) {}

  /** `tables` are those that the files may be for. If `isAimed`, the user has chosen the only one. */
  async take(
    files: readonly File[],
    folder: string | undefined,
    tables: readonly TableSection[],
    isAimed = false,
  ): Promise<void> {
    const { shelf, session } = this.workspace;
    this.fault.show(undefined);
    try {
      if (folder !== undefined)
        throw new InputError(`${folder} is a folder. Zip it, or drop the files that are in it.`);
      const parts = files.flatMap(({ name }) => partsOf(name));
      const names: string[] = [];
      for (const file of files) {
        if (await isSaved(file)) session.change(draftFrom(await file.text(), file.name));
        else if (!parts.includes(file.name)) names.push(file.name);
      }
      for (const file of files) shelf.add(file);
      const fresh = names.filter((name) => isAimed || !filesIn(session.draft).includes(name));
      if (fresh.length < names.length) this.onRenewal();
      await this.place(await Promise.all(fresh.map((name) => this.inspect(name))), tables, isAimed);
    } catch (error) {
      if (!isAborted(error)) this.fault.show(asInputError(error).message);
    }
  }

  private async inspect(name: string): Promise<Inspection> {
    const { engine, shelf } = this.workspace;
    return engine.call("inspect", { name, table: "network", read: {}, files: await shelf.get([name]) });
  }

  private async place(files: readonly Inspection[], tables: readonly TableSection[], isAimed: boolean): Promise<void> {
    const { draft } = this.workspace.session;
    const isTable = ({ kind }: Inspection): boolean => kind === "table" || (isAimed && kind === "links");
    const isUnreadable = (file: Inspection): boolean => !isAimed && file.headers.length + file.sheets.length === 0;
    const feeds = files.filter(({ kind }) => kind === "feed").map(({ name }) => name);
    const [main, other] = files.filter((file) => file.kind !== "feed" && (!isTable(file) || isUnreadable(file)));
    if (other) throw new InputError(`${main.name} and ${other.name} could each be the network. Drop one at a time.`);

    const before = this.network.shown ?? draft.network;
    let choice: NetworkChoice = main ? { ...networkOf(main.name), timetable: feeds } : before;
    const choose = (chosen: NetworkChoice) => (): void => {
      choice = chosen;
    };
    if (!main && feeds.length > 0) {
      const alone = { ...networkOf(feeds[0]), timetable: feeds.slice(1) };
      const { hasStreets, hasTimetable } = this.network.current?.context ?? {};
      const beside = { ...before, options: {}, timetable: [...before.timetable, ...feeds] };
      if (isExample(before) || !(hasStreets || hasTimetable)) choice = alone;
      else {
        await ask(`How is ${shortName(feeds[0])} to be used?`, {
          [`Together with ${shortName(before.files.network)}`]: choose(beside),
          "On its own": choose(alone),
        });
      }
    }

    for (const { name } of files.filter((file) => file !== main && isTable(file))) {
      const asTables = tables.flatMap(({ form, source }) =>
        source ? [[form.title, () => source.read(name, {})] as const] : [],
      );
      const asSide = (table: string): (() => void) => choose({ ...choice, files: { ...choice.files, [table]: name } });
      if (isAimed) asTables[0]?.[1]();
      else {
        await ask(`What does ${shortName(name)} hold?`, {
          ...Object.fromEntries(asTables),
          "A network: links, a matrix or streets": choose(networkOf(name)),
          "Positions for the network's places": asSide("places"),
          Closures: asSide("closed"),
          "Speeds for the streets": asSide("speeds"),
        });
      }
    }
    if (choice !== before) await this.network.open(choice);
  }
}

async function isSaved(file: File): Promise<boolean> {
  const [start, end] = await Promise.all([file.slice(0, GLANCE).text(), file.slice(-GLANCE).text()]);
  return looksSaved(start + end);
}

/** Those that the draft cannot do without. */
function filesIn({ network, questions }: Draft): string[] {
  const tables = Object.values(questions).flatMap((question) => Object.values(question.tables));
  return [...filesOf(network), ...tables.flatMap((table) => (table && attachedTo(table)?.name) ?? [])];
}

/** Runs the choice that is made, if any is. */
function ask(question: string, choices: Choices): Promise<void> {
  const buttons = Object.entries({ ...choices, "Leave it": () => {} }).map(([label, run]) =>
    button(label, () => {
      run();
      dialog.close();
    }),
  );
  const dialog = html("dialog", { "aria-label": question }, html("h2", {}, question), ...buttons);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.remove())));
}
