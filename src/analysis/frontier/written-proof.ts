/** A short certificate in words and formulas, for a reader. Profiles are numbered from 1, as in their table. */
import type { Certificate, Proof, Term } from "../../checker/certificate.js";
import { largest } from "../../checker/check.js";
import { add, type Fraction, show } from "../../checker/fraction.js";
import { Inequality } from "../../checker/inequality.js";
import { quote } from "../../core/errors.js";
import { listed } from "../../core/text.js";
import type { ProofStep } from "./result.js";

/** A proof with more inequalities or profiles, or more outcomes, is left to its certificate. */
const MOST_TERMS = 40;
const MOST_OUTCOMES = 16;

const labelOf = (label: unknown): string => quote(label, 200);

function wordsFor({ agents, profiles, conditions, bound, sense }: Certificate, term: Term): string {
  const at = "profile" in term ? `at profile ${term.profile + 1}, ` : "";
  const named = (agent: number, type: number): string => labelOf(agents[agent].types[type].label);
  switch (term.kind) {
    case "truthful":
      return `${at}agent ${term.agent} does not gain by reporting ${named(term.agent, profiles[term.reported].types[term.agent])}`;
    case "participation":
      return `${at}agent ${term.agent} makes no loss`;
    case "no-subsidy":
      return `${at}agent ${term.agent} is not paid`;
    case "no-deficit":
      return `${at}there is no deficit`;
    case "consistency":
      return `${at}the advice is perfect, so the ratio is at most ${conditions.consistency}`;
    case "better-ratio":
      return `${at}the ratio is ${bound === "inf" ? "finite" : `below ${bound}`}`;
    case "robustness":
      return `${at}the ratio is at most ${conditions.robustness}`;
    case "better-expectation":
      return `the expected score is ${sense === "cost" ? "below" : "above"} ${bound}`;
    case "bayesian-truthful":
      return `with the type ${named(term.agent, term.type)}, agent ${term.agent} expects no gain by reporting ${named(term.agent, term.report)}`;
    case "bayesian-participation":
      return `with the type ${named(term.agent, term.type)}, agent ${term.agent} expects no loss`;
    case "property":
      return `${at}${term.name} holds`;
    case "pareto-efficient":
      return `${at}no dominated outcome is chosen`;
    case "envy-free":
      return `${at}agent ${term.agent} does not envy agent ${term.other}`;
    case "anonymous": {
      const { pair, agent, type, swapped } = term;
      const image = pair.includes(agent) ? pair[0] + pair[1] - agent : agent;
      return `by anonymity, the type ${named(agent, type)} fares as well as agent ${agent} at profile ${term.profile + 1} as it does as agent ${image} at profile ${swapped + 1}`;
    }
  }
}

function formulaOf({ outcomes }: Certificate, { constant, chances, payments, isStrict }: Inequality): string {
  const termsOf = (
    letter: string,
    rows: Map<number, Fraction[]>,
    nameOf: (at: number) => string,
  ): [Fraction, string][] =>
    [...rows].flatMap(([profile, row]) =>
      row.map((number, at): [Fraction, string] => [number, ` ${letter}(${profile + 1}; ${nameOf(at)})`]),
    );
  const terms: [Fraction, string][] = [
    [constant, ""],
    ...termsOf("x", chances, (outcome) => labelOf(outcomes[outcome])),
    ...termsOf("p", payments, String),
  ];
  const text = terms
    .filter(([[numerator]]) => numerator !== 0n)
    .map(([number, name]) => `+ ${show(number)}${name}`.replace("+ -", "− ").replace(/^(.) 1 /, "$1 "))
    .join(" ");
  return `${text.replace(/^\+ /, "") || "0"} ${isStrict ? ">" : "≥"} 0`;
}

const sizeOf = ({ cases = [], sum }: Proof): number =>
  cases.reduce((size, one) => size + sizeOf(one.proof), sum.length);

function stepsOf(certificate: Certificate, proof: Proof, before: number[][], supposed: string[]): ProofStep[] {
  let open = before;
  const steps = (proof.cases ?? []).flatMap(({ profile, outcomes, proof: inner }) => {
    const [within, left] = [open.with(profile, outcomes), open[profile].filter((one) => !outcomes.includes(one))];
    open = open.with(profile, left);
    const labels = listed(outcomes.map((outcome) => labelOf(certificate.outcomes[outcome])));
    const which = `${outcomes.length > 1 ? "one of the outcomes" : "the outcome"} ${labels}`;
    return stepsOf(certificate, inner, within, [...supposed, `profile ${profile + 1} gets ${which}`]);
  });
  const total = new Inequality(certificate, proof.sum);
  const tops = [...total.chances].map(([profile, row]) => largest(open[profile].map((outcome) => row[outcome])));
  const inequalities = proof.sum.map((term) => ({
    weight: term.weight,
    words: wordsFor(certificate, term),
    formula: formulaOf(certificate, new Inequality(certificate, [{ ...term, weight: "1" }])),
  }));
  return [
    ...steps,
    { supposed, inequalities, sum: formulaOf(certificate, total), most: show(tops.reduce(add, total.constant)) },
  ];
}

/** Nothing if it is too long to read. */
export function writtenProof(certificate: Certificate): ProofStep[] | undefined {
  const { proof, outcomes, profiles } = certificate;
  if (sizeOf(proof) > MOST_TERMS || outcomes.length > MOST_OUTCOMES || profiles.length > MOST_TERMS) return undefined;
  const open = profiles.map(() => [...outcomes.keys()]);
  return stepsOf(certificate, proof, open, []);
}
