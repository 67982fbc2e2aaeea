/** Small random games as tables, and the frontier's program for them as its definition reads. */
import { createRequire } from "node:module";
import { product, range, total } from "../helpers.js";

const highs = await createRequire(import.meta.url)("highs")();

/**
 * A game has each agent's `types`, and by position its `values[agent][type][outcome]`. `isAllowed(agent, type, report)`
 * limits lies, and `isFair(types, outcome, advice)` is its own property. With `revenue` the score is the payments.
 */
export function settingOf({ sense, money, revenue, types, values, isAllowed, isFair }) {
  const outcomes = values[0][0].length;
  const best = (profile) =>
    Math.max(...range(outcomes).map((at) => total(profile.map((type, agent) => values[agent][type][at]))));
  return {
    name: "game",
    sense,
    money,
    agents: types.length,
    type: ({ agent }) => ({ oneOf: types[agent] }),
    outcome: { integer: [0, outcomes - 1] },
    value: ({ type, outcome, agent }) => values[agent][type][outcome],
    ...(revenue && { score: ({ payments }) => total(payments), benchmark: (input) => best(input.types) }),
    ...(isAllowed && { canReport: ({ agent, type, report }) => isAllowed(agent, type, report) }),
    ...(isFair && { properties: { fair: (input) => isFair(input.types, input.outcome, input.advice) } }),
  };
}

/** What the definitions say of a game's profiles and outcomes. */
export function factsOf({ sense, types, values }) {
  const sign = sense === "cost" ? -1 : 1;
  const outcomes = range(values[0][0].length);
  const worths = (profile, outcome) => profile.map((type, agent) => values[agent][type][outcome]);
  const score = (profile, outcome) => sign * total(worths(profile, outcome)) + 0;
  const optimum = (profile) => sign * Math.max(...outcomes.map((outcome) => sign * score(profile, outcome))) + 0;
  const dominates = (a, b) => a.every((one, at) => one >= b[at]) && a.some((one, at) => one > b[at]);
  const isDominated = (profile, at) => outcomes.some((other) => dominates(worths(profile, other), worths(profile, at)));
  return { sign, outcomes, profiles: product(types), score, optimum, isDominated };
}

/**
 * The best worst ratio for one advice, or with a prior the best expected score; null if there is no mechanism. It has
 * every lie, explicit payments and no symmetry. `only` lists the profiles that the mechanism is defined on.
 */
export function bestOf(game, asked, { advice, limit = Infinity, prior, only }) {
  const { types, values, money, revenue, isAllowed = () => true, isFair } = game;
  const { sign, outcomes, score, optimum, isDominated, profiles: all } = factsOf(game);
  const { require: required = [], deterministic, truthful, payments = sign > 0 ? "no-subsidy" : "any" } = asked;
  const profiles = only ?? all;
  const listed = new Set(profiles.map(String));
  const [x, p] = ["x", "p"].map((letter) => (profile, at) => `${letter}${profile.join("_")}_${at}`);
  const times = (factor, terms) => terms.map(([weight, name]) => [factor * weight, name]);
  const text = (terms) => {
    const sums = new Map([["zero", 1]]);
    for (const [weight, name] of terms) sums.set(name, (sums.get(name) ?? 0) + weight);
    return [...sums]
      .map(([name, weight]) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight).toFixed(15)} ${name}`)
      .join(" ");
  };
  const U = (agent, type, profile) => [
    ...outcomes.map((at) => [values[agent][type][at], x(profile, at)]),
    ...(money ? [[-1, p(profile, agent)]] : []),
  ];
  const paid = (profile) => profile.map((_, agent) => [1, p(profile, agent)]);
  const S = (profile) => (revenue ? paid(profile) : outcomes.map((at) => [score(profile, at), x(profile, at)]));
  const chance = (profile, skipped) =>
    profile.reduce(
      (all, type, agent) =>
        agent === skipped ? all : (all * prior[type]) / total(types[agent].map((one) => prior[one])),
      1,
    );
  const [rows, ratioRows] = [[], []];
  const atLeast = (more, less = [], constant = 0) => rows.push(`${text([...more, ...times(-1, less)])} >= ${constant}`);
  for (const profile of profiles) {
    rows.push(`${text(outcomes.map((at) => [1, x(profile, at)]))} = 1`);
    ratioRows.push(`${text(times(sign, [...S(profile), [-optimum(profile), "r"]]))} >= 0`);
    const isPerfect = advice !== undefined && Math.abs(score(profile, advice) - optimum(profile)) < 1e-9;
    if (limit < Infinity && (prior || isPerfect))
      atLeast(times(sign, S(profile)), [], sign * optimum(profile) * limit ** -sign);
    if (money && payments === "no-deficit") atLeast(paid(profile));
    for (const at of outcomes) {
      const isUnfair = required.includes("fair") && !isFair(profile, at, advice);
      if (isUnfair || (required.includes("pareto-efficient") && isDominated(profile, at)))
        atLeast([[-1, x(profile, at)]]);
    }
    for (const [agent, type] of profile.entries()) {
      if (money && payments === "no-subsidy") atLeast([[1, p(profile, agent)]]);
      if (money && truthful !== "bayesian") atLeast(U(agent, type, profile));
      for (const lie of truthful === "bayesian" ? [] : types[agent])
        if (isAllowed(agent, type, lie) && listed.has(String(profile.with(agent, lie))))
          atLeast(U(agent, type, profile), U(agent, type, profile.with(agent, lie)));
      for (const other of profile.keys()) {
        if (required.includes("envy-free")) atLeast(U(agent, type, profile), U(other, type, profile));
        const swapped = profile.with(agent, profile[other]).with(other, type);
        if (!required.includes("anonymous") || !listed.has(String(swapped))) continue;
        const images = range(types.length).with(agent, other).with(other, agent);
        for (const [one, image] of images.entries())
          for (const s of types[one]) atLeast(U(one, s, profile), U(image, s, swapped));
      }
    }
  }
  for (const [agent, own] of truthful === "bayesian" ? types.entries() : []) {
    const interim = (type, report) =>
      all.filter((one) => one[agent] === report).flatMap((one) => times(chance(one, agent), U(agent, type, one)));
    for (const type of own) {
      if (money) atLeast(interim(type, type));
      for (const lie of own) if (isAllowed(agent, type, lie)) atLeast(interim(type, type), interim(type, lie));
    }
  }
  const free = money ? profiles.flatMap((profile) => paid(profile).map(([, name]) => `${name} free`)) : [];
  const whole = deterministic ? ["Binary", ...profiles.flatMap((profile) => outcomes.map((at) => x(profile, at)))] : [];
  const solve = (objective, list) => {
    const bounds = ["zero = 0", sign < 0 ? "r >= 1" : "r <= 1", ...free];
    const lines = [
      sign < 0 ? "Minimize" : "Maximize",
      text(objective),
      "Subject To",
      ...list,
      "Bounds",
      ...bounds,
      ...whole,
      "End",
    ];
    const { Status, ObjectiveValue } = highs.solve(lines.join("\n"), {
      mip_rel_gap: 0,
      presolve: "off",
      dual_feasibility_tolerance: 1e-10,
      primal_feasibility_tolerance: 1e-9,
    });
    return Status === "Optimal" ? ObjectiveValue : null;
  };
  if (prior && !only)
    return solve(
      profiles.flatMap((profile) => times(chance(profile), S(profile))),
      rows,
    );
  const level = solve([[1, "r"]], [...rows, ...ratioRows]);
  if (level === null) return solve([[1, "r"]], rows) === null ? null : Infinity;
  return sign < 0 ? level : level < 1e-9 ? Infinity : 1 / level;
}

/** The least worst ratio of a deterministic truthful mechanism without money, by trying every one. */
export function bestByBruteForce(game, advice, consistency) {
  const { outcomes, profiles, score, optimum, sign } = factsOf(game);
  const ratio = (profile, at) =>
    score(profile, at) === optimum(profile) ? 1 : (score(profile, at) / optimum(profile)) ** -sign;
  const gains = (profile, own, other, theirs) =>
    profile.some(
      (type, agent) =>
        String(other.with(agent, type)) === String(profile) &&
        game.values[agent][type][theirs] > game.values[agent][type][own],
    );
  const extend = (chosen, worst, best) => {
    const profile = profiles[chosen.length];
    if (!profile) return worst;
    // A score within 1e-9 of the optimum counts as optimal. Any other limit is exact.
    const limit = ratio(profile, advice) <= 1 + 1e-9 ? Math.max(consistency, 1 + 1e-9) : Infinity;
    return outcomes.reduce((least, at) => {
      const reached = Math.max(worst, ratio(profile, at));
      const isTruthful = chosen.every(
        (one, place) => !gains(profile, at, profiles[place], one) && !gains(profiles[place], one, profile, at),
      );
      return isTruthful && ratio(profile, at) <= limit && (least === null || reached < least)
        ? extend([...chosen, at], reached, least)
        : least;
    }, best);
  };
  return extend([], 1, null);
}
