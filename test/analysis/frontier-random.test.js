import { join } from "node:path";
import { expect, test } from "vitest";
import { pick, stream } from "../../src/core/random.ts";
import { frontier, verify } from "../../src/index.ts";
import { expectClose, IS_THOROUGH, range, scratch } from "../support/helpers.js";
import { bestByBruteForce, bestOf, factsOf, settingOf } from "../support/oracles/games.js";

const FIRST = Number(process.env.TEST_SEED ?? 0);
const seeds = (quick) => range(Number(process.env.TEST_RUNS ?? (IS_THOROUGH ? 16 : 1) * quick)).map((at) => FIRST + at);

const idle = { name: "idle", run: () => ({ outcome: 0 }) };

/** The figures of a game's frontier, once each has been seen to have a verified bound or to be called numerical. */
async function figuresOf(game, domain, asked) {
  const out = scratch();
  const scenario = { setting: settingOf(game), domain, frontier: asked, mechanisms: [idle] };
  const { points, expected = points } = await frontier(scenario, { out, workers: 1, warn: () => undefined });
  for (const { bound, certificate, numerical } of expected) {
    if (numerical) expect(bound).toBeUndefined();
    else expect(await verify(join(out, certificate))).toMatchObject({ verified: true, bound });
  }
  return expected;
}

const worstOf = (ratios) => (ratios.includes(null) ? null : Math.max(...ratios));

function numberOf(bound) {
  if (bound === "impossible" || bound === "inf") return bound === "inf" ? Infinity : null;
  const [top, bottom = 1] = bound.split("/");
  return top / bottom;
}

function randomGame(random) {
  const chance = (share) => random() < share;
  const [agents, count] = pick(random, [
    [2, 2],
    [2, 3],
    [2, 3],
    [3, 2],
    [1, 4],
  ]);
  const [sense, money, isAlike] = [pick(random, ["cost", "welfare"]), chance(0.5), chance(0.6)];
  const number = () => (sense === "cost" ? -1 : 1) * pick(random, [0, 1, 1, 2, 3, 5]) + 0;
  const table = () => range(count).map(() => range(agents + 1).map(number));
  // Where agents are alike, outcome i favours agent i, so that the game has symmetries.
  const shared = table();
  const mirrored = (agent) =>
    shared.map(([own, other, last]) =>
      range(agents + 1).map((at) => (at === agent ? own : at < agents ? other : (last ?? other))),
    );
  const hasRoles = !isAlike && count === 3 && chance(0.5);
  const marks = range(50).map(() => chance(0.7));
  const readsAdvice = chance(0.3);
  const game = {
    sense,
    money,
    revenue: money && sense === "welfare" && chance(0.5),
    types: range(agents).map((agent) => range(count).filter((type) => !hasRoles || type !== agent)),
    values: range(agents).map((agent) => (isAlike ? mirrored(agent) : table())),
    isAllowed: pick(random, [
      undefined,
      undefined,
      (_, type, lie) => lie <= type,
      (agent, type, lie) => marks[9 * agent + 3 * type + lie],
    ]),
  };
  const kind = pick(random, ["advice", "none", "prior", "bayesian"]);
  game.isFair = (types, outcome, advice) =>
    marks[5 * types[0] + outcome + (readsAdvice && kind === "advice" ? 7 * advice : 0)];
  const axioms = [
    "fair",
    "pareto-efficient",
    ...(hasRoles ? [] : ["envy-free"]),
    ...(hasRoles || kind === "advice" ? [] : ["anonymous"]),
  ];
  const asked = {
    deterministic: chance(0.4),
    require: axioms.filter(() => chance(0.3)),
    ...(money && chance(0.4) && { payments: pick(random, ["no-subsidy", "no-deficit", "any"]) }),
    ...{
      advice: { consistency: [1, 1.3] },
      none: { advice: false },
      prior: chance(0.5) && { robustness: [1.2, 3] },
      bayesian: { truthful: "bayesian" },
    }[kind],
  };
  const prior = ["prior", "bayesian"].includes(kind)
    ? range(count).map((type) => pick(random, type > 0 && !hasRoles ? [0, 1, 1, 3] : [1, 2]))
    : undefined;
  return { game, asked, prior, types: range(count) };
}

test.each(seeds(12))("game %i, with roles, lies, axioms or a prior: the program in full agrees", async (seed) => {
  const { game, asked, prior, types } = randomGame(stream("games", seed));
  const advices = asked.consistency ? factsOf(game).outcomes : [undefined];
  for (const figure of await figuresOf(game, { types, prior }, asked)) {
    const stated = (prior ? figure.robustness : figure.consistency) ?? Infinity;
    const limit = figure.limitUnused ? Infinity : stated;
    const best = (require, limit) =>
      worstOf(advices.map((advice) => bestOf(game, { ...asked, require }, { advice, limit, prior })));
    const value = best(asked.require, stated);
    expectClose([prior ? figure.score : figure.robustness, numberOf(figure.bound)], [value, value], 1e-6, 1e-7);
    const { needed = [], profiles, advice } = figure;
    if (value === null)
      expect(
        [needed, ...needed.map((_, at) => needed.toSpliced(at, 1))].map((some) => best(some, limit) === null),
      ).toEqual([true, ...needed.map(() => false)]);
    if (!prior) expectClose(bestOf(game, asked, { advice: advice ?? undefined, limit, only: profiles }), value, 1e-6);
  }
});

test.each(seeds(6))("game %i, with numbers from 1e-12 to 1e12: no bound is above brute force", async (seed) => {
  const random = stream("wide games", seed);
  const [sense, money] = [pick(random, ["cost", "welfare"]), random() < 0.4];
  const sizes = range(3).map(() => 10 ** pick(random, [-12, -9, -6, -3, 0, 0, 3, 6, 9, 12]));
  const number = () => (sense === "cost" ? -1 : 1) * pick(random, [0, 1, 1, 1.02, 2, 3]) * pick(random, sizes) + 0;
  const game = {
    sense,
    money,
    types: [range(3), range(3)],
    values: range(2).map(() => range(3).map(() => range(3).map(number))),
  };
  const deterministic = random() < 0.5;
  const payments = money ? { payments: "any" } : {};
  for (const point of await figuresOf(game, {}, { consistency: [1, 2], deterministic, ...payments })) {
    const best = worstOf(range(3).map((advice) => bestByBruteForce(game, advice, point.consistency)));
    if (best !== null) expect(point.robustness ?? Number.NaN).toBeLessThanOrEqual(best * (1 + 1e-7));
    if (deterministic && !money && !point.numerical) expectClose(numberOf(point.bound), best, 1e-7);
  }
});

test.runIf(IS_THOROUGH).each(seeds(1).slice(0, 4))(
  "game %i, large enough to start from few lies, of which some cannot be told",
  async (seed) => {
    const random = stream("large games", seed);
    const [types, marks] = [range(13), range(2 * 169).map(() => random() < 0.7)];
    const money = seed % 2 === 1;
    const game = {
      sense: "welfare",
      money,
      revenue: money,
      types: [types, types],
      values: range(2).map(() => types.map(() => range(3).map(() => pick(random, [1, 2, 3, 5, 8])))),
      isAllowed: (agent, type, lie) => marks[169 * agent + 13 * type + lie],
    };
    const [{ bound }] = await figuresOf(game, {}, { advice: false });
    expectClose(numberOf(bound), bestOf(game, {}, {}), 1e-7);
  },
);
