import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, stringify, visit } from "yaml";
import { InputError, messageOf, type Path } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { checkNesting, parseJson } from "../data/documents.js";
import { parseNumeral, withPlainMinus } from "../data/numerals.js";
import { errorAt, errorIn, type Source } from "../data/text.js";
import { findExcessAlias } from "./aliases.js";

export interface Parsed {
  readonly value: unknown;
  /** The line of a key, or of the nearest part around it. */
  lineOf(path: Path): number | undefined;
}

/** Above this size JSON goes to the JSON parser, which is far quicker but knows no lines. */
const LARGE_JSON = 200_000;

/** A word processor's minus and quotes, in a value that was not quoted. */
function asTyped(text: string): string | number {
  const plain = withPlainMinus(text);
  const negative = plain !== text && plain.startsWith("-") ? parseNumeral(plain) : undefined;
  return negative ?? text.replace(/^[“„](.*)[”“]$|^‘(.*)’$/, "$1$2");
}

function checkBrackets(source: Source): void {
  let depth = 0;
  for (const [bracket] of source.text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
    if (depth > LIMITS.nesting)
      throw errorIn(source.name, `nested deeper than the limit of ${LIMITS.nesting} levels; flatten it`);
  }
}

export function parseYaml(source: Source): Parsed {
  if (source.text.length > LARGE_JSON && /^\s*\{\s*"/.test(source.text))
    return { value: parseJson(source), lineOf: () => undefined };
  checkBrackets(source);
  const lineCounter = new LineCounter();
  const text = source.text.replaceAll("\u00a0", " ");
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const reason =
      fault.code === "MULTIPLE_DOCS" ? "a file holds one scenario, and a second starts here" : fault.message;
    throw errorAt(source, lineCounter.linePos(fault.pos[0]).line, `not valid YAML: ${reason}`);
  }

  const excess = findExcessAlias(document.contents);
  if (excess) throw errorAt(source, lineCounter.linePos(excess.alias.range?.[0] ?? 0).line, excess.reason);

  const lineOf = (path: Path): number | undefined => {
    let node: unknown = document.contents;
    let marked = node;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      marked = pair?.key ?? node ?? marked;
    }
    return isNode(marked) && marked.range ? lineCounter.linePos(marked.range[0]).line : undefined;
  };

  try {
    visit(document, {
      Scalar(_, node) {
        if (node.type === "PLAIN" && typeof node.value === "string") node.value = asTyped(node.value);
      },
    });
    const value: unknown = document.toJS({ maxAliasCount: -1 });
    checkNesting(value);
    return { value, lineOf };
  } catch (error) {
    if (error instanceof InputError) throw errorIn(source.name, error.reason);
    throw errorIn(source.name, `not valid YAML: ${messageOf(error)}`);
  }
}

/** YAML with a line for each of a scenario's parts, as people write it. */
export function toYaml(scenario: object): string {
  const inline = (value: unknown): string => {
    const options = {
      collectionStyle: "flow",
      lineWidth: 0,
      aliasDuplicateObjects: false,
      doubleQuotedAsJSON: true,
      blockQuote: false,
    } as const;
    const text = stringify(value, options).trimEnd();
    // Only a label with a line break makes more than one line, and JSON is YAML too.
    return text.includes("\n") ? JSON.stringify(value) : text;
  };
  const entry = ([key, value]: [string, unknown]): string =>
    Array.isArray(value) && value.length > 0
      ? `${key}:\n${value.map((part) => `  - ${inline(part)}\n`).join("")}`
      : `${key}: ${inline(value)}\n`;
  return Object.entries(scenario)
    .filter(([, value]) => value !== undefined)
    .map(entry)
    .join("");
}
