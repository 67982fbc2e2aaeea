/** The frontier's program as its definition reads: every lie, explicit payments, no symmetry, and settings of its own. */
import { createRequire } from "node:module";
import { product, range, total } from "../helpers.js";

const highs = await createRequire(import.meta.url)("highs")();

const load = (times, jobs, machine) => total(times.filter((_, job) => jobs[job] === machine));

/** For each setting: its outcomes, an agent's value, and how the values make a score. */
export const MODELS = {
  "facility-line": ({ domain }) => ({
    outcomes: domain.outcomes,
    value: (type, site) => -Math.abs(type - site),
    cost: (values) => -Math.min(...values),
    optimum: (types) => (Math.max(...types) - Math.min(...types)) / 2,
  }),
  scheduling: ({ instances: { agents, jobs } }) => ({
    outcomes: product(range(jobs).map(() => range(agents))),
    money: true,
    value: (times, allocation, machine) => -load(times, allocation, machine),
    cost: (values) => -Math.min(...values),
  }),
  "house-allocation": ({ instances: { agents, houses } }) => ({
    outcomes: product(range(agents).map(() => [...range(houses), null])).filter((matching) =>
      matching.every((house, agent) => house === null || matching.indexOf(house) === agent),
    ),
    value: (values, matching, agent) => values[matching[agent]] ?? 0,
  }),
  "single-item": ({ instances: { agents } }) => ({
    outcomes: [...range(agents), null],
    money: true,
    isRevenue: true,
    value: (value, winner, agent) => (winner === agent ? value : 0),
    isPerfect: (types, advice) => advice === Math.max(...types),
  }),
};

/** The best worst ratio on these profiles; null if no mechanism has the consistency. */
export function bestRatio(model, profiles, advice, consistency, deterministic = false) {
  const { outcomes, value, cost, money, isRevenue, payments = cost ? "any" : "no-subsidy" } = model;
  const scoreOf = (types, outcome) => (cost ?? total)(types.map((type, agent) => value(type, outcome, agent)));
  const sumOf = (terms) =>
    terms.map(([weight, name]) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight)} ${name}`).join(" ");
  const utility = (type, agent, at, sign) => [
    ...outcomes.map((outcome, o) => [sign * value(type, outcome, agent), `x${at}_${o}`]),
    ...(money ? [[-sign, `p${at}_${agent}`]] : []),
  ];
  const [rows, ratioRows] = [[], []];
  for (const [at, types] of profiles.entries()) {
    const scores = outcomes.map((outcome) => scoreOf(types, outcome));
    const optimum = model.optimum?.(types) ?? (cost ? Math.min(...scores) : Math.max(...scores));
    const score = isRevenue
      ? types.map((_, agent) => [1, `p${at}_${agent}`])
      : scores.map((s, o) => [s, `x${at}_${o}`]);
    const side = cost ? "<=" : ">=";
    rows.push(`${sumOf(outcomes.map((_, o) => [1, `x${at}_${o}`]))} = 1`);
    if (payments === "no-deficit") rows.push(`${sumOf(types.map((_, agent) => [1, `p${at}_${agent}`]))} >= 0`);
    ratioRows.push(`${sumOf([...score, [-optimum, "r"]])} ${side} 0`);
    if (
      consistency < Infinity &&
      (model.isPerfect?.(types, advice) ?? Math.abs(scoreOf(types, advice) - optimum) < 1e-9)
    )
      rows.push(`${sumOf(score)} ${side} ${cost ? optimum * consistency : optimum / consistency}`);
    for (const [agent, type] of types.entries()) {
      if (money) rows.push(`${sumOf(utility(type, agent, at, 1))} >= 0`);
      const othersIn = (profile) => JSON.stringify(profile.with(agent, null));
      for (const [lie, reports] of profiles.entries())
        if (lie !== at && othersIn(reports) === othersIn(types))
          rows.push(`${sumOf([...utility(type, agent, at, 1), ...utility(type, agent, lie, -1)])} >= 0`);
    }
  }
  const free =
    money && payments !== "no-subsidy"
      ? profiles.flatMap((types, at) => types.map((_, agent) => `p${at}_${agent} free`))
      : [];
  const whole = deterministic ? profiles.flatMap((_, at) => outcomes.map((_, o) => `x${at}_${o}`)) : [];
  const solve = (all) =>
    highs.solve(
      [cost ? "Minimize" : "Maximize", "r", "Subject To", ...all, "Bounds", cost ? "r >= 1" : "r <= 1", ...free]
        .concat(deterministic ? ["Binary", ...whole] : [], "End")
        .join("\n"),
      { mip_rel_gap: 0 },
    );
  const { Status, ObjectiveValue } = solve([...rows, ...ratioRows]);
  if (Status !== "Optimal") return solve(rows).Status === "Optimal" ? Infinity : null;
  return cost ? ObjectiveValue : ObjectiveValue < 1e-9 ? Infinity : 1 / ObjectiveValue;
}
