import type { Certificate } from "../../../checker/certificate.js";
import { indices, listOf } from "../../../core/plain.js";
import { fractionOf } from "../../../solvers/rational.js";
import { PAYMENT_NAMES } from "../conditions.js";
import { canReport, typeAt, typesAt } from "../payoffs.js";
import { typeChancesOf } from "../prior.js";
import type { ProgramSpec } from "../spec.js";
import type { ExactAnswer } from "./solve-exactly.js";
import type { ExactTables } from "./tables.js";

function conditionsOf(spec: ProgramSpec): Certificate["conditions"] {
  const { consistency, robustness, comparisons } = spec;
  const axioms = [
    ...(spec.properties.some(({ isAxiom }) => isAxiom) ? ["pareto-efficient" as const] : []),
    ...comparisons,
  ];
  const properties = spec.properties.filter(({ isAxiom }) => !isAxiom).map(({ name }) => name);
  return {
    deterministic: spec.isDeterministic,
    truthful: spec.isBayesian ? "bayesian" : "dominant",
    payments: PAYMENT_NAMES[spec.payoffs.paymentRule],
    ...(consistency < Infinity && { consistency: `${fractionOf(consistency)}` }),
    ...(robustness < Infinity && { robustness: `${fractionOf(robustness)}` }),
    ...(axioms.length > 0 && { axioms }),
    ...(properties.length > 0 && { properties }),
  };
}

/** Its labels are the positions of the domain's types and outcomes, since a thread has no more. */
export function certificateOf(
  spec: ProgramSpec,
  tables: ExactTables,
  { bound, proof, profiles }: ExactAnswer,
): Certificate {
  const { payoffs } = spec;
  const isExpected = spec.optimize === "expectation";
  const hasPrior = isExpected || spec.isBayesian;
  // Terms on expectations and on pairs of agents name types by their positions, so all must then be there.
  const listed = payoffs.types.map((count, agent) =>
    indices(count).filter(
      (type) =>
        hasPrior || spec.comparisons.length > 0 || profiles.some((profile) => typeAt(payoffs, profile, agent) === type),
    ),
  );
  const typeEntry = (agent: number, type: number) => {
    const reports = [...listed[agent].keys()].filter((at) => canReport(payoffs, agent, type, listed[agent][at]));
    return {
      label: type,
      values: tables.values(agent, type).map(String),
      ...(reports.length < listed[agent].length && { reports }),
      ...(hasPrior && { prior: `${typeChancesOf(payoffs)[agent][type]}` }),
    };
  };
  const own = spec.properties.filter(({ isAxiom }) => !isAxiom);
  const profileEntry = (profile: number) => {
    const { optimum, scores, paymentWeights } = tables.profile(profile);
    const properties = own.map((property) => ({
      name: property.name,
      rows: listOf(property.count, (row) => tables.slacks(property, profile, row).map(String)),
    }));
    return {
      types: typesAt(payoffs, profile).map((type, agent) => listed[agent].indexOf(type)),
      optimum: `${optimum}`,
      scores: scores.map(String),
      ...(paymentWeights && { paymentWeights: paymentWeights.map(String) }),
      ...(spec.consistency < Infinity && { perfect: spec.perfect[profile] === 1 }),
      ...(own.length > 0 && { properties }),
    };
  };
  return {
    kind: "certificate",
    format: 1,
    bound,
    objective: isExpected ? "expected-score" : "worst-ratio",
    sense: payoffs.sense,
    conditions: conditionsOf(spec),
    outcomes: indices(payoffs.outcomes),
    agents: listed.map((types, agent) => ({ types: types.map((type) => typeEntry(agent, type)) })),
    profiles: profiles.map(profileEntry),
    proof,
  };
}
