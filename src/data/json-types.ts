import { isList, isRecord } from "../core/plain.js";
import { jsonEntries } from "./documents.js";
import type { Format } from "./format.js";
import { holdsRecords } from "./records.js";
import { errorIn, type Source } from "./text.js";

const isJson = ({ name, text }: Source): boolean =>
  /\.(?:(?:geo|nd)?json|jsonl)(?:\.gz)?$/i.test(name) || /^\s*(?:\{|\[\s*[[{\]\d"-])/.test(text);

/** A list of types, a type a line, or an object with `types` and whatever a request states beside them. */
export const jsonTypes: Format = {
  name: "json",
  aliases: ["jsonl"],
  recognises: (source) => isJson(source) && (!holdsRecords(source) || /"types"\s*:\s*\[/.test(source.text)),
  read(source) {
    const entries = jsonEntries(source);
    const content =
      entries.length === 1 && !/^\s*\[\s*\{/.test(source.text) ? entries[0].read() : entries.map(({ read }) => read());
    if (isList(content)) return { types: content };
    if (isRecord(content) && isList(content.types)) return { types: content.types, stated: content };
    throw errorIn(source.name, 'expected a list of types, or an object with the key "types"');
  },
};
