/** What each of the frontier's figures shows, and what none of them does, in sentences. */

import type {
  FrontierEvidence,
  FrontierExpectation,
  FrontierPoint,
  FrontierSummary,
} from "../../analysis/frontier/result.js";
import { brief, counted, listed } from "../../core/text.js";
import { applicable } from "./text-table.js";
import { valueText } from "./value-text.js";

export type Figure = FrontierPoint | FrontierExpectation;

export const figuresOf = ({ points, expected = [] }: FrontierSummary): Figure[] => [...points, ...expected];

export const bestIn = (figure: Figure): number | null => ("score" in figure ? figure.score : figure.robustness);

/** The numbers of a domain are the user's own, and two of them may differ in a late digit. */
export const exactText = (value: unknown): string => valueText(value, 12, 200);

/** A longer fraction is left to the certificate. */
const MOST_BOUND_LENGTH = 24;

export function boundText({ bound, numerical }: FrontierEvidence): string {
  if (bound === undefined) return numerical ? "numerical" : "-";
  return bound.length > MOST_BOUND_LENGTH ? "a long fraction" : bound;
}

export function titleOf(figure: Figure): string {
  if ("score" in figure) return figure.robustness === null ? "With the prior" : `Ceiling ${figure.robustness}`;
  return figure.consistency < Infinity ? `Consistency ${figure.consistency}` : "Without advice";
}

/** The line that announces a figure as soon as it is known. */
export function pointText(figure: Figure): string {
  const value = bestIn(figure);
  const { bound, numerical } = figure;
  const name = "score" in figure ? "expected score" : "robustness";
  const found = value === null ? "there is no mechanism" : `the best ${name} is ${brief(value, 6)}`;
  const isFraction = bound?.includes("/") && bound.length <= MOST_BOUND_LENGTH;
  return `${titleOf(figure)}: ${found}${isFraction ? ` (${bound})` : numerical ? " (numerical)" : ""}`;
}

const kindOf = ({ deterministic }: FrontierSummary): string =>
  `${deterministic ? "deterministic " : ""}truthful mechanism`;

function impossibilityText(figure: Figure, summary: FrontierSummary): string {
  const { required = [] } = summary;
  const { needed = [] } = figure;
  const limit =
    "score" in figure
      ? figure.robustness !== null && `keeps every ratio at most ${figure.robustness}`
      : figure.consistency < Infinity && `has a consistency of ${figure.consistency}`;
  const asked = applicable([needed.length > 0 && `meets ${listed(needed)}`, !figure.limitUnused && limit]);
  const idle = required.filter((name) => !needed.includes(name));
  return applicable([
    `no ${kindOf(summary)} ${asked.join(" and ") || "meets the conditions on payments"}.`,
    needed.length > 1 && "Each of these is needed: without any one of them, there is a mechanism.",
    idle.length > 0 && `The proof does not need ${listed(idle)}.`,
  ]).join(" ");
}

/** What a figure's profiles show. */
export function claimText(figure: Figure, summary: FrontierSummary): string {
  const { profiles, numerical, context, limitUnused } = figure;
  const value = bestIn(figure);
  if (numerical) return `${titleOf(figure)}: this figure is numerical, since ${numerical}.`;
  if ("score" in figure && value !== null) {
    const ceiling = figure.robustness === null ? "" : ` that keeps every ratio at most ${figure.robustness}`;
    return `No ${kindOf(summary)}${ceiling} has a better expected score than ${brief(value, 6)}.`;
  }
  const usesAdvice = "advice" in figure && figure.consistency < Infinity && (!limitUnused || summary.required);
  const given = applicable([
    context !== undefined && `the context ${exactText(context)}`,
    usesAdvice && `the advice ${exactText(figure.advice)}`,
  ]);
  const these = profiles.length === 1 ? "this profile shows" : `these ${profiles.length} profiles show`;
  const opening = given.length > 0 ? `With ${listed(given)}, ${these} that` : `T${these.slice(1)} that`;
  if (value === null) return `${opening} ${impossibilityText(figure, summary)}`;
  const who =
    "score" in figure || limitUnused
      ? `every ${kindOf(summary)}`
      : `a ${kindOf(summary)} with a consistency of ${figure.consistency}`;
  return `${opening} ${who} has ${value === Infinity ? "an infinite worst ratio" : `a worst ratio of at least ${brief(value, 6)}`}.`;
}

export function withoutAdviceText({ withoutAdvice, expected }: FrontierSummary): string {
  if (withoutAdvice === null) return "No strategyproof mechanism meets the conditions.";
  const ratio = brief(withoutAdvice, 6);
  return expected
    ? `The best worst ratio of a strategyproof mechanism is ${ratio}.`
    : `Without advice, the best worst ratio is ${ratio}.`;
}

const PAYMENT_CONDITIONS = {
  none: ["uses no payments"],
  any: [],
  "at least 0": ["pays no agent"],
  "at least 0 in total": ["runs no deficit"],
};

function classText({ domain, deterministic, truthful, required }: FrontierSummary): string {
  const isBayesian = truthful === "bayesian";
  const clauses = applicable([
    isBayesian
      ? "is truthful in expectation over the prior"
      : `is strategyproof${deterministic ? "" : " in expectation"}`,
    domain.payments !== "none" && `leaves no truthful agent with ${isBayesian ? "an expected" : "a"} loss`,
    ...PAYMENT_CONDITIONS[domain.payments],
    required && `meets ${listed(required)}`,
  ]);
  return `${deterministic ? "deterministic " : ""}mechanism for ${counted(Number(domain.market.agents), "agent")} that ${listed(clauses)}`;
}

/** What the bounds prove, and what they do not. */
export function scopeTexts(summary: FrontierSummary): string[] {
  const { domain, exact, ignoredProperties, mechanisms, interrupted, failure, expected } = summary;
  const figures = figuresOf(summary);
  const reach = domain.hasAllOutcomes
    ? "The domain has every outcome, so no other outcome can help."
    : `A mechanism that uses other outcomes than the domain's ${domain.outcomes} may do better.`;
  const isSubsidised = mechanisms.some(({ uncovered }) => uncovered === "it pays an agent");
  return applicable([
    interrupted && "The command was interrupted, so some points may be missing.",
    ...figures.map(
      (figure) =>
        figure.unsaved &&
        `${titleOf(figure)}: ${figure.unsaved}, so it is not saved, and the bound may not be reached.`,
    ),
    failure && `Some points are missing: ${failure}.`,
    `The bounds hold for every ${classText(summary)}, ${expected ? "under this prior" : "on this domain or any larger one"}. ${reach}`,
    !expected &&
      figures.some((figure) => bestIn(figure) !== null) &&
      "A larger domain may force worse ratios, so the best mechanism there may do worse. A coarse domain often gives a weak bound.",
    figures.some(({ bound }) => bound === undefined) &&
      "A figure without an exact bound is not proved: it holds up to the solver's tolerance.",
    figures.some(({ certificate }) => certificate) &&
      "The command mechsim verify checks a proof in exact arithmetic. A proof reads each value and score as the simplest fraction that equals it up to rounding.",
    isSubsidised &&
      "To let agents be paid, as the sellers in a market are, set frontier.payments to no-deficit or any.",
    ignoredProperties &&
      `The best mechanism that also meets ${listed(ignoredProperties)} may be worse. To ask for a property that does not read the payments, list it under frontier.require.`,
    !exact &&
      "Some optima are the best that a search found, so the true ratios may be higher, and advice may pass for perfect that is not.",
  ]);
}
