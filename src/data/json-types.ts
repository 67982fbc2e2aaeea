import { isList, isRecord } from "../core/plain.js";
import { parseJson } from "./documents.js";
import type { Format } from "./format.js";
import { errorIn } from "./text.js";

/** A list of types, or an object with `types` and whatever a request states beside them. */
export const jsonTypes: Format = {
  name: "json",
  recognises: ({ name, text }) => /\.(?:geo)?json(?:\.gz)?$/i.test(name) || /^\s*(?:\{|\[\s*[[{\]])/.test(text),
  read(source) {
    const content = parseJson(source);
    if (isList(content)) return { types: content };
    if (isRecord(content) && isList(content.types)) return { types: content.types, stated: content };
    throw errorIn(source.name, 'expected a list of types, or an object with the key "types"');
  },
};
