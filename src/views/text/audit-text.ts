import { isBrokenClaim } from "../../analysis/audit/audit.js";
import { describeCase, drawsNote } from "../../analysis/audit/wording.js";
import { CONFIRMING_ERRORS } from "../../analysis/search/fresh-draws.js";
import type { AuditSummary } from "../../analysis/summaries.js";
import { byMechanism } from "../../core/groups.js";
import { maxOf } from "../../core/plain.js";
import { brief, listed, withCommas } from "../../core/text.js";
import type { Section } from "../page/page.js";
import { sectionsText } from "../page/text.js";
import type { Example, WithExamples } from "../rounds/example.js";
import {
  domainText,
  gapNotes,
  lanesIn,
  memoryNotes,
  predictionNotes,
  sizesText,
  skippedNote,
  unfinishedNote,
} from "./domain-text.js";
import { falseNameText, gainsText } from "./example-text.js";
import { applicable, paragraphs, tableOf } from "./text-table.js";

type Finding = AuditSummary["findings"][number];

function verdictText(finding: Finding): string {
  if (isBrokenClaim(finding)) return "VIOLATED";
  const { verdict, coalition = Infinity, coverage } = finding;
  if (verdict === "holds" && coalition < Number(coverage?.market.agents))
    return `holds for groups of up to ${coalition}`;
  return verdict === "not-found" ? "no violation found" : verdict;
}

const METHOD_WORDS = { "each-draw": "on every draw", sampled: "sampled" };

const auditRows = (findings: readonly Finding[]): string[][] =>
  tableOf(findings, [
    ["property", ({ property, method }) => (method ? `${property} (${METHOD_WORDS[method]})` : property)],
    ["claimed", ({ claimed }) => (claimed ? "yes" : "no")],
    ["verdict", verdictText],
    ["cases tried", ({ checked }) => withCommas(checked)],
  ]);

/** A lie by one agent also breaks group-strategyproofness, and is shown once. */
function distinctViolations(findings: readonly Finding[]): Finding[] {
  return findings.filter(
    ({ explanation }, at) =>
      explanation !== null && findings.findIndex((other) => other.explanation === explanation) === at,
  );
}

/** The sentence above a counterexample. It leaves out the types and the advice where a table shows them. */
function violationText(
  { property, explanation, maxGain, counterexample, method, standardError, assumes }: Finding,
  example: Example | undefined,
): string {
  const request = counterexample?.request;
  if (!example || !request) return `Against ${property}: ${explanation}`;
  const sampling = method ? ` ${drawsNote(request, standardError)}${assumes ? ` ${assumes}` : ""}` : "";
  const aliasing = falseNameText(example, maxGain);
  if (aliasing) return `Against ${property}: ${aliasing}${sampling}`;
  const isLie = example.lying !== undefined && property.includes("strategyproof");
  if (!isLie) return `Against ${property}: ${explanation?.replace(`${describeCase(request)}, `, "")}`;
  return `Against ${property}: ${gainsText(example)}${sampling}`;
}

/** Which findings are exact and which are sampled, where any mechanism is random. */
function randomnessNotes(findings: readonly Finding[]): string[] {
  const tossing = lanesIn(findings.filter(({ method }) => method));
  const exact = lanesIn(
    findings.filter(({ method, property }) => !method && property === "strategyproof-in-expectation"),
  );
  return applicable([
    exact && `The expectations of ${exact} are exact.`,
    tossing &&
      `Coins are tossed by ${tossing}. A finding on every draw is exact: strategyproof on every draw means that no lie pays even for an agent who knows how the coins will fall. ` +
        `A sampled finding is about the mean over the coins. It stands only if fresh draws confirm it by ${CONFIRMING_ERRORS} standard errors, so a very small fault can be missed.`,
  ]);
}

function roundingNotes(findings: readonly Finding[]): string[] {
  return byMechanism(findings.filter(({ doubtfulGain }) => doubtfulGain)).map(([label, own]) => {
    const gain = brief(maxOf(own.map(({ doubtfulGain = 0 }) => doubtfulGain)));
    return `${label} misses ${listed(own.map(({ property }) => property))} by a gain of up to ${gain}, which may be rounding error from other agents' larger amounts. It is neither a violation nor a proof.`;
  });
}

/** What the verdicts prove. */
function scopeNotes(findings: readonly Finding[], coalition: number): string[] {
  const domain = findings[0]?.coverage;
  if (!domain)
    return [
      `This was a search${sizesText(findings)}: where it found nothing, a property may still fail. A larger --budget looks further.`,
    ];
  const isUnproven = ({ property, verdict, coverage }: Finding): boolean =>
    property === "guarantee" && verdict === "not-found" && !coverage?.gap;
  const coalitions = coalition < Number(domain.market.agents) ? `, and coalitions of up to ${coalition}` : "";
  return applicable([
    ...gapNotes(findings),
    findings.some(isUnproven) && "Some optima are the best that a search found, so no guarantee is proved.",
    findings.some(({ verdict }) => verdict === "holds")
      ? `A property that holds is proved for ${domainText(domain)}${coalitions}: every case was checked, up to rounding error. It may still fail with other types, other advice${domain.contexts ? ", other contexts" : ""} or another number of agents.`
      : `The domain has ${domainText(domain)}.`,
  ]);
}

export function auditVerdict({ findings, failure, coalition }: AuditSummary): string[] {
  const broken = byMechanism(findings.filter(isBrokenClaim)).map(
    ([label, own]) => `${label} breaks what it claims: ${listed(own.map(({ property }) => property))}.`,
  );
  return applicable([
    unfinishedNote(failure),
    ...(broken.length > 0 ? broken : ["No violation of a claim was found."]),
    ...byMechanism(findings).map(([label, [{ skipped }]]) => skippedNote(label, skipped)),
    ...randomnessNotes(findings),
    ...roundingNotes(findings),
    ...predictionNotes(findings),
    ...memoryNotes(findings),
    findings.some(({ onlyPossibleLies }) => onlyPossibleLies) &&
      "Only possible lies were tried: those that the setting's canReport allows.",
    ...scopeNotes(findings, coalition),
  ]);
}

/** For each lane, its verdicts and then its counterexamples. */
export const auditSections = ({ findings, examples }: WithExamples<AuditSummary>): Section[] =>
  byMechanism(findings).map(([title, own]) => ({
    title,
    table: auditRows(own),
    remarks: distinctViolations(own).map((finding) => {
      const { file, counterexample } = finding;
      const example = examples?.[file ?? ""];
      const command = `mechsim ${counterexample?.scenario ? "run" : "solve"} ${file}`;
      return { text: violationText(finding, example), saved: { file, example }, command };
    }),
  }));

export const auditText = (summary: WithExamples<AuditSummary>): string =>
  sectionsText(auditSections(summary)) + paragraphs(auditVerdict(summary));
