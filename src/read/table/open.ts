/** From a file to the ways in which it might be cut into rows. */

import { latin1 } from "../bytes/bytes.js";
import { toUtf8 } from "../bytes/encoding.js";
import type { Source } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { delimitedSheet, terminated } from "./delimited.js";
import type { TableName } from "./fields.js";
import { type Json, jsonSheet, looksLikeJson, parseJson } from "./json.js";
import { type Sample, sampleOf } from "./layout.js";
import type { Sheet } from "./rows.js";
import { SEPARATORS } from "./table.js";

/** What a file holds, once it is unpacked and decoded. Text is `terminated` UTF-8. */
export type Content = { text: Uint8Array } | { json: Json } | { sheet: Sheet };

export async function contentOf(
  source: Source,
  table: TableName,
  options: ReadOptions,
  reading: Reading,
): Promise<Content> {
  reading.compressed = source.compressed;
  if (source.startsWith("PK\x03\x04")) {
    reading.format = "workbook";
    const { workbookSheet } = await import("./workbook.js");
    return {
      sheet: await workbookSheet(await source.bytes("bytes of JSON or workbook"), table, options.sheet, reading),
    };
  }
  const limit = looksLikeJson(source.head) ? "bytes of JSON or workbook" : "bytes of table";
  const text = await toUtf8(await source.bytes(limit), options.encoding, reading, source.codecs);
  reading.format = "text";
  if (!looksLikeJson(text)) return { text: terminated(text) };
  const json = parseJson(text, reading.file);
  reading.format = json.lines ? "JSON Lines" : "JSON";
  return { json };
}

/** The top of the file under each separator that it might have, likeliest first. */
export function samplesOf(content: Content, file: string): Sample[] {
  if ("sheet" in content) return [sampleOf(content.sheet)];
  if ("json" in content) return [sampleOf(jsonSheet(content.json, file))];
  const top = latin1(content.text, 0, 1 << 16);
  const stated = /^"?sep=([\t -~])"?[\r\n]/i.exec(top)?.[1];
  const separators = stated ? [stated, ""] : Object.keys(SEPARATORS).filter((mark) => top.includes(mark));
  return separators.map((separator) => sampleOf(delimitedSheet(content.text, file, separator)));
}
