import type { FrontierLane, FrontierPoint, FrontierSummary } from "../../analysis/frontier/result.js";
import { indices } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import { brief, counted, listed } from "../../core/text.js";
import { domainText } from "./domain-text.js";
import { paragraphs, textTable, wrapped } from "./text-table.js";
import { valueText } from "./value-text.js";

/** Points of a frontier often differ in the fourth digit. */
const ratioText = (ratio: number | null): string => (ratio !== null && ratio < 100 ? ratio.toFixed(4) : brief(ratio));

/** The numbers of a domain are the user's own, and two of them may differ in a late digit. */
export const exactText = (value: unknown): string => valueText(value, 12, 200);

/** A longer fraction is left to the certificate. */
const MOST_BOUND_LENGTH = 24;

function boundText({ bound, numerical }: FrontierPoint): string {
  if (bound === undefined) return numerical ? "numerical" : "-";
  return bound.length > MOST_BOUND_LENGTH ? "a long fraction" : bound;
}

/** The line that announces a point as soon as it is known. */
export const pointText = (point: FrontierPoint): string =>
  point.robustness === null
    ? `Consistency ${point.consistency}: no mechanism (${boundText(point)})`
    : `Consistency ${point.consistency}: robustness ${brief(point.robustness, 6)} (${boundText(point)})`;

export const pointRows = ({ points }: FrontierSummary): string[][] => [
  ["consistency", "best robustness", "exact bound", "profiles", "mechanism"],
  ...points.map((point) => [
    ratioText(point.consistency),
    ratioText(point.robustness),
    boundText(point),
    String(point.profiles.length),
    point.file ?? (point.robustness === null ? "none is that consistent" : "-"),
  ]),
];

/** The frontier at a lane's consistency, or between two points the bound that the next one gives. */
function frontierAt({ points, withoutAdvice }: FrontierSummary, { consistency, robustness }: FrontierLane): string {
  if (robustness === null || withoutAdvice === null) return "-";
  if (consistency === null || isWithin(withoutAdvice, consistency)) return ratioText(withoutAdvice);
  const next = points
    .toSorted((a, b) => a.consistency - b.consistency)
    .find((one) => isWithin(consistency, one.consistency));
  if (next && isWithin(next.consistency, consistency)) return ratioText(next.robustness);
  return next?.robustness === null ? "-" : `≥${ratioText(next?.robustness ?? withoutAdvice)}`;
}

export const laneRows = (summary: FrontierSummary): string[][] => [
  ["mechanism", "consistency", "robustness", "frontier there", "strategyproof"],
  ...summary.mechanisms.map((lane) => [
    lane.mechanism,
    ratioText(lane.consistency),
    ratioText(lane.robustness),
    frontierAt(summary, lane),
    lane.strategyproof === null ? "-" : lane.strategyproof ? "yes" : "no",
  ]),
];

export const laneNotes = ({ mechanisms }: FrontierSummary): string[] =>
  mechanisms.flatMap(({ mechanism, unmeasured, uncovered }) => [
    ...(unmeasured ? [`${mechanism} is not measured: ${unmeasured}.`] : []),
    ...(uncovered ? [`The frontier does not bound ${mechanism}, since ${uncovered}.`] : []),
  ]);

export const profileRows = ({ profiles }: FrontierPoint): string[][] => [
  ["profile", ...indices(profiles[0].length).map((agent) => `agent ${agent}`)],
  ...profiles.map((types, at) => [String(at + 1), ...types.map(exactText)]),
];

export function proofText(point: FrontierPoint): string {
  const { consistency, robustness, advice, profiles, certificate, numerical } = point;
  const these = profiles.length === 1 ? "this profile alone" : `these ${profiles.length} profiles alone`;
  const conclusion =
    robustness === null
      ? `no truthful mechanism that meets the frontier's conditions has a consistency of ${consistency}`
      : `a consistency of ${consistency} forces ${robustness === Infinity ? "an infinite ratio" : `a ratio of ${brief(robustness, 6)}`}`;
  const claim = `With the advice ${exactText(advice)} and ${these}, ${conclusion}.`;
  if (numerical)
    return `The point at a consistency of ${consistency} is numerical: ${numerical}. These profiles, with the advice ${exactText(advice)}, are the best evidence for it.`;
  return certificate ? `${claim} The proof is in ${certificate}.` : claim;
}

export const withoutAdviceText = ({ withoutAdvice }: FrontierSummary): string =>
  withoutAdvice === null
    ? "No truthful mechanism meets the conditions on payments, with advice or without."
    : `Without advice, the best worst ratio is ${brief(withoutAdvice, 6)}.`;

const PAYMENT_CONDITIONS = {
  none: " and uses no payments",
  any: " and leaves no truthful agent with a loss",
  "at least 0": ", leaves no truthful agent with a loss and pays no agent",
  "at least 0 in total": ", leaves no truthful agent with a loss and runs no deficit",
};

/** What the bounds prove, and what they do not. */
export function scopeTexts(summary: FrontierSummary): string[] {
  const { points, domain, deterministic, exact, ignoredProperties, mechanisms, interrupted } = summary;
  const isProved = points.every(({ bound }) => bound !== undefined);
  const kind = deterministic
    ? "deterministic mechanism that is strategyproof"
    : "mechanism that is strategyproof in expectation";
  const reach = domain.hasAllOutcomes
    ? "The domain has every outcome, so this is a lower bound outright"
    : `It covers only mechanisms that choose among the domain's ${counted(domain.outcomes, "outcome")} there, and one that uses other outcomes may do better`;
  return [
    ...(interrupted ? ["The command was interrupted, so some points may be missing."] : []),
    `This ${isProved ? "proves" : "shows, up to the solver's tolerance where a point has no exact bound,"} that no ${kind}${PAYMENT_CONDITIONS[domain.payments]} beats these points for ${counted(Number(domain.market.agents), "agent")}, on this domain or any larger one. ${reach}.`,
    ...(points.some(({ certificate }) => certificate)
      ? [
          "`mechsim verify FILE` checks a proof in exact arithmetic. It takes each value and score as the simple fraction within a few units of its last place.",
        ]
      : []),
    "It is no upper bound beyond the domain: a larger one may force worse ratios, and a coarse one often gives a weak bound.",
    ...(domain.payments === "at least 0" && mechanisms.some(({ uncovered }) => uncovered === "it pays an agent")
      ? ["To let agents be paid, as the sellers in a market are, set frontier.payments to no-deficit or any."]
      : []),
    ...(ignoredProperties
      ? [
          `The frontier ignores the setting's own properties (${listed(ignoredProperties)}), so the best mechanism that has them may be worse.`,
        ]
      : []),
    ...(exact
      ? []
      : [
          "Some optima are the best that a search found, so the true ratios may be higher, and advice may pass for perfect that is not.",
        ]),
  ];
}

/** A terminal shows this many of a point's profiles. */
const MOST_PROFILES_SHOWN = 12;

function proofSection(point: FrontierPoint): string {
  const more = point.profiles.length - MOST_PROFILES_SHOWN;
  const table = textTable(profileRows(point).slice(0, MOST_PROFILES_SHOWN + 1), "  ");
  return `${wrapped(proofText(point))}${table}${more > 0 ? `  and ${more} more, which summary.json lists\n` : ""}`;
}

export function frontierText(summary: FrontierSummary): string {
  return [
    ...summary.points.map(proofSection),
    wrapped(`The frontier for ${domainText(summary.domain)}:`) +
      textTable(pointRows(summary), "  ") +
      wrapped(withoutAdviceText(summary)),
    textTable(laneRows(summary)) + paragraphs(laneNotes(summary)),
    paragraphs(scopeTexts(summary)),
  ].join("\n");
}
