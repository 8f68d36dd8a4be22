/** XML as a series of events. No entity is expanded but XML's own five. */

import { SaxesParser } from "saxes";
import { InputError } from "../../errors.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. `close` also gets the text since the last tag that opened. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

const DEEPEST = 100;

/** `file` is what errors call the text. */
export function walkXml(xml: string, file: string, listener: XmlListener): void {
  const parser = new SaxesParser();
  const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
  const refuse = (trouble: string): never => {
    throw new InputError(
      `${file}, line ${parser.line}: the XML is not well formed (${trouble}). Save or export it again.`,
    );
  };
  let depth = 0;
  let text = "";
  const addText = (more: string): void => {
    text += more;
  };
  parser.on("error", ({ message }) => refuse(message.replace(/^\d+:\d+: |\.$/g, "")));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST) refuse("it is nested too deep");
    text = "";
    listener.open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.close?.(localName(name), text);
  });
  parser.write(xml).close();
}
