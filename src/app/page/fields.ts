/** Controls on the page. They are made once and then only shown new values, so typing is never disturbed. */

import { html } from "../../report/map/page/dom.js";
import { applying, type Context, type Control } from "../controls.js";
import type { Options, Value } from "../draft.js";
import { FaultNote } from "./widgets.js";

type Listener = (value: Value | undefined) => void;

interface Input {
  readonly element: HTMLElement;
  show(value: Value | undefined): void;
}

export class Field {
  readonly element: HTMLElement;
  readonly fault = new FaultNote();
  private readonly caption = html("span");
  private readonly input: Input;

  constructor(
    readonly control: Control,
    onChange: Listener,
  ) {
    const { kind } = control;
    const make = { flag: flagInput, choice: choiceInput, several: severalInput }[kind as string] ?? typedInput;
    this.input = make(control, onChange);
    const parts = [this.caption, this.input.element];
    const labelled =
      kind === "several"
        ? html("div", { role: "group", "aria-label": control.label }, ...parts)
        : html("label", {}, ...(kind === "flag" ? parts.reverse() : parts));
    this.element = html("div", { class: `field ${kind}-field` }, labelled, this.fault.element);
  }

  show(value: Value | undefined, unit?: string): this {
    const { label, isCost } = this.control;
    this.caption.textContent = isCost && unit ? `${label} (${unit})` : label;
    this.input.show(value);
    return this;
  }
}

function typedInput({ name, kind, blank, usual }: Control, onChange: Listener): Input {
  const limits = kind === "number" ? { min: 0, step: "any" } : {};
  const placeholder = blank ?? usual?.toString();
  const element = html("input", { name, type: kind, placeholder, autocomplete: "off", ...limits });
  const read = (): Value | undefined => {
    if (element.value.trim() === "") return undefined;
    return kind === "number" ? element.valueAsNumber : element.value;
  };
  element.addEventListener("input", () => onChange(read()));
  return {
    element,
    show(value) {
      if (value !== read()) element.value = String(value ?? "");
    },
  };
}

function flagInput({ name }: Control, onChange: Listener): Input {
  const element = html("input", { name, type: "checkbox" });
  element.addEventListener("change", () => onChange(element.checked || undefined));
  return { element, show: (value) => Object.assign(element, { checked: value === true }) };
}

function choiceInput({ name, choices = [] }: Control, onChange: Listener): Input {
  const values = choices.map(([value]) => value);
  const element = html("select", { name }, ...choices.map(([, label]) => html("option", {}, label)));
  element.addEventListener("change", () => onChange(values[element.selectedIndex]));
  return {
    element,
    show(value) {
      // A flag or a saved question may have a value that is not offered.
      if (!values.includes(value)) {
        values.push(value);
        element.append(html("option", {}, String(value)));
      }
      element.selectedIndex = values.indexOf(value);
    },
  };
}

function severalInput({ name, choices = [] }: Control, onChange: Listener): Input {
  const boxes = choices.map(([value]) => html("input", { name, type: "checkbox", value: String(value) }));
  const element = html("div", {}, ...boxes.map((box, at) => html("label", {}, box, choices[at][1])));
  element.addEventListener("change", () => {
    const chosen = boxes.filter(({ checked }) => checked).map(({ value }) => value);
    onChange(chosen.length > 0 ? chosen : undefined);
  });
  return {
    element,
    show(value) {
      for (const box of boxes) box.checked = Array.isArray(value) && value.includes(box.value);
    },
  };
}

/** The controls of some options, with the rare ones folded away. */
export class OptionFields {
  readonly element: HTMLElement;
  readonly fold: HTMLDetailsElement;
  private readonly fields: Field[];
  private options: Options = {};

  /** `onChange` also hears which control it was. */
  constructor(
    private readonly controls: readonly Control[],
    foldLabel: string,
    onChange: (options: Options, control: Control) => void,
  ) {
    this.fields = controls.map(
      (control) =>
        new Field(control, (value) => {
          const cleared = control.excludes && value !== undefined ? { [control.excludes]: undefined } : {};
          onChange({ ...this.options, ...cleared, [control.name]: value }, control);
        }),
    );
    const [plain, rare] = [false, true].map((isRare) => {
      const own = this.fields.filter(({ control }) => Boolean(control.isRare) === isRare);
      return html("div", { class: "fields" }, ...own.map(({ element }) => element));
    });
    this.fold = html("details", {}, html("summary", {}, foldLabel), rare);
    this.element = html("div", {}, plain, this.fold);
  }

  show(options: Options, context: Context): void {
    this.options = options;
    const shown = applying(this.controls, context, options);
    for (const field of this.fields) {
      field.show(options[field.control.name], context.unit).element.hidden = !shown.includes(field.control);
      field.fault.show(undefined);
    }
    this.element.hidden = shown.length === 0;
    this.fold.hidden = !shown.some(({ isRare }) => isRare);
  }

  /** Shows the message beside that option, if it is here. */
  blame(option: string | undefined, message: string): FaultNote | undefined {
    const field = this.fields.find(({ control, element }) => control.name === option && !element.hidden);
    field?.fault.show(message);
    return field?.fault;
  }
}
