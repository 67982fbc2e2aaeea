/** The limits on YAML aliases. The parser's own guard only estimates, and refuses small documents. */
import { type Alias, isAlias, isCollection, isNode, isPair } from "yaml";
import { LIMITS } from "../core/limits.js";
import { withCommas } from "../core/text.js";

/** Finds an alias that passes a limit, without expanding any. */
export function findExcessAlias(contents: unknown): { alias: Alias; reason: string } | undefined {
  const anchors = new Map<string, { size: number; uses: number }>();
  const aliases: { alias: Alias; use: number; size: number; total: number }[] = [];
  let [written, total] = [0, 0];

  const walk = (node: unknown): void => {
    if (isPair(node)) for (const part of [node.key, node.value]) walk(part);
    if (!isNode(node)) return;
    written++;
    if (isAlias(node)) {
      // An alias without an anchor is left for the parser to report.
      const anchor = anchors.get(node.source) ?? { size: 1, uses: 0 };
      total += anchor.size;
      aliases.push({ alias: node, use: ++anchor.uses, size: anchor.size, total });
      return;
    }
    const before = total++;
    // The size is unknown until the node ends, and only an alias inside the node meets it so.
    const anchor = { size: Number.NaN, uses: 0 };
    if (node.anchor) anchors.set(node.anchor, anchor);
    if (isCollection(node)) for (const item of node.items) walk(item);
    anchor.size = total - before;
  };
  walk(contents);

  // A large document may grow as much as the aliases of a single anchor could make it.
  const most = Math.max(LIMITS.yamlValues, (LIMITS.yamlAliases + 1) * written);
  for (const { alias, use, size, total: reached } of aliases) {
    const name = alias.source;
    if (Number.isNaN(size)) return { alias, reason: `*${name} stands inside &${name}, so it would never end` };
    if (use > LIMITS.yamlAliases)
      return {
        alias,
        reason: `&${name} has more than the limit of ${LIMITS.yamlAliases} aliases; write the values out`,
      };
    if (reached > most)
      return { alias, reason: `aliases expand past the limit of ${withCommas(most)} values; nest fewer of them` };
  }
  return undefined;
}
