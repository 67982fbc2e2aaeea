import type { Decision } from "../../core/decision.js";
import { groupBy } from "../../core/groups.js";
import { sum } from "../../core/plain.js";
import { percent } from "../../core/text.js";

const MOST_LISTED = 4;

/** What `describe` says of an outcome. Under a lottery it is each thing that it may say, the likeliest first. */
export function chancesText({ outcome, lottery }: Decision, describe: (outcome: unknown) => string): string {
  if (!lottery) return describe(outcome);
  const chances = groupBy(lottery, (branch) => describe(branch.outcome))
    .map(([text, branches]) => ({ text, chance: sum(branches.map(({ probability }) => probability)) }))
    .sort((a, b) => b.chance - a.chance);
  if (chances.length === 1) return chances[0].text;
  const listed = chances.slice(0, MOST_LISTED).map(({ text, chance }) => `${text} (${percent(chance)})`);
  return `${listed.join(" or ")}${chances.length > MOST_LISTED ? " or …" : ""}`;
}
