/** Checks a certificate in exact arithmetic, with no solver. Nothing in this folder imports the rest of mechsim. */
import { CERTIFICATE, type Certificate, entry, Flaw, need, type Proof } from "./certificate.js";
import { add, exceeds, type Fraction, parse, show, ZERO } from "./fraction.js";
import { Inequality } from "./inequality.js";

/** For each profile, the outcomes that it may still get. */
type Open = readonly (readonly number[])[];

function checkTables({ agents, outcomes, profiles }: Certificate): void {
  for (const [agent, { types }] of agents.entries()) {
    const isComplete = types.every(({ values }) => values.length === outcomes.length);
    need(isComplete, `agents[${agent}]: each type needs a value for each outcome`);
    const total = types.map(({ prior = "0" }) => parse(prior)).reduce(add);
    const hasPrior = types.some(({ prior }) => prior !== undefined);
    need(!hasPrior || show(total) === "1", `agents[${agent}]: the prior does not sum to 1`);
  }
  for (const [at, { types, scores, paymentWeights = types, properties = [] }] of profiles.entries()) {
    const hasTypes = types.length === agents.length && types.every((type, agent) => type < agents[agent].types.length);
    need(hasTypes, `profiles[${at}]: each agent needs one of its types`);
    need(scores.length === outcomes.length, `profiles[${at}]: each outcome needs a score`);
    const areRowsWhole = properties.every(({ rows }) => rows.every(({ length }) => length === outcomes.length));
    need(areRowsWhole, `profiles[${at}]: each row of a property needs a number for each outcome`);
    need(paymentWeights.length === agents.length, `profiles[${at}]: each agent needs a payment weight`);
  }
  need(new Set(profiles.map(({ types }) => types.join())).size === profiles.length, "a profile is listed twice");
}

export const largest = (numbers: readonly Fraction[]): Fraction => numbers.reduce((a, b) => (exceeds(b, a) ? b : a));

/** The sum is at least 0 for any mechanism in question. It must be seen to be less, whichever outcomes are chosen. */
function checkSum(certificate: Certificate, { sum }: Proof, open: Open): void {
  const { constant, chances, payments, isStrict } = new Inequality(certificate, sum);
  if (open.some(({ length }) => length === 0)) return;
  for (const [profile, row] of payments)
    need(!row.some(([numerator]) => numerator !== 0n), `the payments at profile ${profile} do not cancel`);
  const most = [...chances]
    .map(([profile, row]) => largest(open[profile].map((outcome) => row[outcome])))
    .reduce(add, constant);
  need(isStrict ? !exceeds(most, ZERO) : exceeds(ZERO, most), `it can reach ${show(most)}, which is no contradiction`);
}

function checkProof(certificate: Certificate, proof: Proof, before: Open, place: string): void {
  const at = <V>(key: string, check: () => V): V => {
    try {
      return check();
    } catch (error) {
      throw error instanceof Flaw ? new Flaw(`${place}.${key}: ${error.message}`) : error;
    }
  };
  let open = before;
  for (const [position, { profile, outcomes, proof: inner }] of (proof.cases ?? []).entries()) {
    const key = `cases[${position}]`;
    at(key, () => need(certificate.conditions.deterministic, "a lottery cannot be split into cases"));
    const possible = at(key, () => entry(open, profile, "profile"));
    const supposed = possible.filter((outcome) => outcomes.includes(outcome));
    checkProof(certificate, inner, open.with(profile, supposed), `${place}.${key}.proof`);
    const left = possible.filter((outcome) => !outcomes.includes(outcome));
    open = open.with(profile, left);
  }
  at("sum", () => checkSum(certificate, proof, open));
}

/** Gives the certificate if it proves its bound, and throws a `Flaw` otherwise. */
export function checkCertificate(raw: unknown): Certificate {
  const { data: certificate, error } = CERTIFICATE.safeParse(raw);
  if (!certificate) throw new Flaw(`${error.issues[0].path.join(".") || "the file"}: ${error.issues[0].message}`);
  checkTables(certificate);
  const open = certificate.profiles.map(() => [...certificate.outcomes.keys()]);
  checkProof(certificate, certificate.proof, open, "proof");
  return certificate;
}
