import { join } from "node:path";
import { expect, test } from "vitest";
import adSlots from "../../examples/ad-slots.js";
import { pick, stream } from "../../src/core/random.ts";
import { solve, stress } from "../../src/index.ts";
import { IS_THOROUGH, mechsim, product, range, readText, scratch } from "../support/helpers.js";
import { factsOf, settingOf } from "../support/oracles/games.js";

const anarchyOf = async (scenario, options) =>
  (await stress(scenario, { equilibria: true, ...options })).findings[0].anarchy;

test("the generalised second price without overbidding has a worst equilibrium of 5/4", async () => {
  const setting = { ...adSlots, type: { integer: [0, 4] }, canReport: ({ type, report }) => report <= type };
  const anarchy = await anarchyOf({
    setting,
    rates: [1, 0.5],
    instances: { agents: 2 },
    domain: {},
    mechanisms: ["gsp"],
  });
  expect(anarchy).toMatchObject({ ratio: 1.25, withoutEquilibrium: 0 });
  expect((await solve(anarchy.request)).ratio).toBe(1.25);
});

test.each(range(12))("game %i agrees with a search of all types and reports", async (seed) => {
  const random = stream("equilibria", seed);
  const scale = pick(random, [1e-9, 1, 1e9]);
  const types = [range(3), range(2 + (seed % 2))];
  const values = types.map((own) => own.map(() => range(3).map(() => scale * pick(random, [1, 2, 3, 5, 8]))));
  const isAllowed = seed % 3 === 0 ? (_, type, report) => report <= type : () => true;
  const game = { sense: "welfare", types, values, isAllowed };
  const table = range(9).map(() => pick(random, range(3)));
  const rule = ([one, other]) => table[3 * one + other];
  const { profiles, score, optimum } = factsOf(game);
  const ratios = profiles.map((truth) => {
    const options = truth.map((type, agent) => types[agent].filter((report) => isAllowed(agent, type, report)));
    const utility = (agent, reports) => values[agent][truth[agent]][rule(reports)];
    return product(options)
      .filter((reports) =>
        options.every((own, agent) =>
          own.every((lie) => utility(agent, reports.with(agent, lie)) <= utility(agent, reports)),
        ),
      )
      .map((reports) => optimum(truth) / score(truth, rule(reports)));
  });
  const mechanisms = [{ name: "rule", run: ({ reports }) => ({ outcome: rule(reports) }) }];
  const anarchy = await anarchyOf({ setting: settingOf(game), domain: {}, mechanisms });
  expect(anarchy.ratio).toBeCloseTo(Math.max(...ratios.flat()), 9);
  expect(anarchy.withoutEquilibrium).toBe(ratios.filter(({ length }) => length === 0).length);
});

const LINE = {
  setting: "facility-line",
  objective: "egalitarian",
  instances: { agents: 2 },
  domain: { types: range(5), advice: [0] },
};

test("matching pennies has no equilibrium", async () => {
  const setting = settingOf({
    sense: "welfare",
    types: [range(2), range(2)],
    values: [
      [
        [1, 0],
        [1, 0],
      ],
      [
        [0, 1],
        [0, 1],
      ],
    ],
  });
  const mechanisms = [{ name: "pennies", run: ({ reports }) => ({ outcome: Number(reports[0] !== reports[1]) }) }];
  expect(await anarchyOf({ setting, domain: {}, mechanisms })).toEqual({
    ratio: null,
    request: null,
    withoutEquilibrium: 4,
  });
});

test("without a domain, a table or the budget, nothing is claimed", async () => {
  await expect(anarchyOf({ ...LINE, domain: undefined })).rejects.toThrow("finite `domain`");
  const coin = { name: "coin", run: ({ reports, random }) => ({ outcome: reports[Number(random() < 0.5)] }) };
  expect(await anarchyOf({ ...LINE, mechanisms: [coin] }, { budget: 500 })).toMatchObject({
    ratio: null,
    unmeasured: expect.stringContaining("coins"),
  });
  const short = await anarchyOf({ ...LINE, mechanisms: ["mean"] }, { budget: 10, warn: () => undefined });
  expect(short).toMatchObject({ ratio: null, unmeasured: expect.stringContaining("at least 25") });
});

test.runIf(IS_THOROUGH)("the command shows and saves the worst equilibrium", async () => {
  const cwd = scratch({ "line.json": { ...LINE, mechanisms: ["mean"] } });
  const { code, stdout } = await mechsim(["stress", "line.json", "--equilibria", "--out", "out"], { cwd });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/ratio of 2\.000.*\(lies\).*0-mean-equilibrium\.json/s)]);
  expect((await solve(JSON.parse(readText(cwd, "out/counterexamples/0-mean-equilibrium.json")))).ratio).toBe(2);
  expect(readText(join(cwd, "out/report.html"))).toContain("price of anarchy");
});
