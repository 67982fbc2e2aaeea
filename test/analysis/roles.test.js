/** Roles, public facts and limits on lying, against the results that are known for each example. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, builtIn, solve, stress } from "../../src/index.ts";
import { eventsOf, IS_THOROUGH, mean, ROOT, range, roundsOf } from "../support/helpers.js";

const example = (name) => join(ROOT, "examples", `${name}.js`);
const quiet = { warn: () => undefined };

async function verdicts(scenario, budget = 4000) {
  const { findings } = await audit(scenario, { budget, ...quiet });
  return Object.fromEntries(findings.map((finding) => [`${finding.mechanism} ${finding.property}`, finding]));
}

describe("deferred acceptance", () => {
  const setting = example("deferred-acceptance");

  test("is stable, and strategyproof for the proposers alone", async () => {
    const oneSided = await verdicts({ setting });
    expect(Object.values(oneSided).filter(({ verdict }) => verdict === "violated")).toEqual([]);
    const { counterexample } = (await verdicts({ setting, receiversLie: true }, 20_000))[
      "deferred-acceptance strategyproof"
    ];
    expect(counterexample.agents[0]).toBeGreaterThanOrEqual(2);
  });

  test("gives each agent of a domain the listed types of its own side", async () => {
    const types = [
      [0, 1, 2, 3],
      [1, 0, 2, 3],
      [0, 1, 2],
      [1, 0, 2],
      [0, 2, 1],
    ];
    const domain = { types, advice: [[null, null]] };
    const { verdict, coverage } = (await verdicts({ setting, domain }))["deferred-acceptance strategyproof"];
    expect([verdict, coverage.profiles]).toEqual(["holds", 2 ** 2 * 3 ** 3]);
    expect((await verdicts({ setting, domain, receiversLie: true }))["deferred-acceptance strategyproof"].verdict).toBe(
      "violated",
    );
    await expect(audit({ setting, domain: { types: types.slice(0, 2) } })).rejects.toThrow(
      "none of these is a type that agent 2 can have",
    );
    await expect(audit({ setting, domain: { types: [...types, [7]] } })).rejects.toThrow("domain.types[5]");
  });
});

describe("an online auction", () => {
  const setting = example("online-auction");
  const isPossible = (type, report) => report.arrives >= type.arrives && report.leaves <= type.leaves;

  test.each([[undefined], [{ numbers: [0, 1, 2], advice: [[null, null, null]] }]])(
    "is judged by possible lies, on the domain %j",
    async (domain) => {
      const found = await verdicts({ setting, instances: { agents: domain ? 2 : 3 }, domain }, 8000);
      expect(found["critical-price strategyproof"].verdict).toBe(domain ? "holds" : "not-found");
      const {
        request,
        agents: [agent],
      } = found["second-price strategyproof"].counterexample;
      expect(isPossible(request.types[agent], request.reports[agent])).toBe(true);
    },
  );

  test("has critical prices that an impossible lie would beat", async () => {
    const { default: declared } = await import(setting);
    const found = await verdicts(
      { setting: { ...declared, canReport: undefined }, mechanisms: ["critical-price"] },
      8000,
    );
    expect(found["critical-price strategyproof"].verdict).toBe("violated");
  });

  test.each(Object.keys(builtIn.bidders))("keeps %s to possible lies", async (model) => {
    const scenario = {
      setting,
      rounds: 6,
      advisor: "learned",
      bidders: [{ model, count: 2 }],
      mechanisms: ["second-price"],
    };
    const rounds = await roundsOf(scenario);
    const pairs = rounds.flatMap(({ types, lanes }) => types.map((type, agent) => [type, lanes[0].reports[agent]]));
    expect(pairs.filter((pair) => !isPossible(...pair))).toEqual([]);
    if (model === "shading") expect(pairs.some(([type, report]) => report.value < type.value)).toBe(true);
  });

  test("refuses an impossible lie in a request, and from a plug-in", async () => {
    const [type, early] = [1, 0].map((arrives) => ({ arrives, leaves: 2, value: 1 }));
    const request = { setting, types: [type], reports: [early], advice: [0, 0, 0], mechanism: "critical-price" };
    await expect(solve(request)).rejects.toThrow(/^reports\[0\]: agent 0 cannot report/);
    const bidders = [{ create: () => ({ bid: () => early }) }];
    await expect(roundsOf({ setting, instances: { types: [type] }, bidders })).rejects.toThrow(
      "`canReport` forbids it",
    );
  });
});

describe("public facts", () => {
  const [procurement, candidates] = ["procurement", "candidates"].map(example);

  test("proportional share keeps its claims, on every context of a domain too", async () => {
    const broken = (found) => Object.values(found).filter(({ claimed, verdict }) => claimed && verdict === "violated");
    expect(broken(await verdicts({ setting: procurement }))).toEqual([]);
    const domain = {
      numbers: [0.1, 0.4, 0.8],
      contexts: [
        [1, 1],
        [1, 3],
      ],
    };
    const found = await verdicts({ setting: procurement, instances: { agents: 2 }, domain });
    expect(found["proportional-share strategyproof"]).toMatchObject({
      verdict: "holds",
      checked: 2 * 4 * 9,
      coverage: { contexts: 2 },
    });
    await expect(audit({ setting: procurement, domain: { numbers: [1] } })).rejects.toThrow(
      "list some under domain.contexts",
    );
  });

  test.runIf(IS_THOROUGH)("stress moves the candidates, and comes near the known distortions", async () => {
    const { findings } = await stress({ setting: candidates }, { budget: IS_THOROUGH ? 300_000 : 80_000 });
    for (const [at, distortion] of [5, 3].entries()) {
      expect(findings[at].ratio).toBeGreaterThan(0.95 * distortion);
      expect(findings[at].ratio).toBeLessThanOrEqual(distortion + 1e-9);
      expect((await solve(findings[at].request)).ratio).toBe(findings[at].ratio);
    }
  });

  const gate = {
    name: "gate",
    sense: "welfare",
    agents: 2,
    type: { integer: [0, 2] },
    context: { record: { open: { integer: [1, 3] } } },
    outcome: { integer: [0, 3] },
    feasible: ({ outcome, context }) => outcome <= context.open,
    value: ({ type, outcome }) => 3 - Math.abs(type - outcome),
    mechanisms: {
      // It listens to the wrong end of the first report, but only when the gate is wide open.
      odd: { run: ({ reports, context, advice }) => ({ outcome: context.open === 3 ? 2 - reports[0] : advice }) },
    },
  };

  test.each([[undefined], [{}]])("a fault under one context alone is found, on the domain %j", async (domain) => {
    const found = await verdicts({ setting: gate, domain });
    expect(found["odd strategyproof"].counterexample.request.context).toEqual({ open: 3 });
    expect(found["odd feasible"].verdict).toBe(domain ? "holds" : "not-found");
  });

  test("they reach every part, and bound the optimum", async () => {
    const seen = { advisor: [], bidder: [] };
    const advisor = { create: () => ({ advise: ({ context }) => seen.advisor.push(context) && 0 }) };
    const bidder = { create: () => ({ bid: ({ context, type }) => seen.bidder.push(context) && type }) };
    const rounds = await roundsOf({ setting: gate, rounds: 30, advisor, bidders: [bidder] });
    const contexts = rounds.map(({ context }) => context);
    expect(seen).toEqual({ advisor: contexts, bidder: contexts });
    for (const { types, context, lanes } of rounds) {
      const scores = range(context.open + 1).map((site) => 6 - Math.abs(types[0] - site) - Math.abs(types[1] - site));
      expect(lanes[0].measures.optimum).toBe(Math.max(...scores));
    }
  });

  test("advice from other rounds is held to this round's facts", async () => {
    const scenario = { setting: gate, rounds: 40, mechanisms: ["follow-advice"] };
    const rounds = await roundsOf({ ...scenario, advisors: [{ model: "stale", lag: 1 }, "learned"] });
    expect(rounds.filter(({ context, lanes }) => lanes.some(({ advice }) => advice > context.open))).toEqual([]);
    const advisor = { model: "fixed", advice: 3 };
    expect(await roundsOf({ ...scenario, advisor, instances: { types: [2, 2], context: { open: 3 } } })).toHaveLength(
      40,
    );
    await expect(roundsOf({ ...scenario, advisor })).rejects.toThrow(
      "the advice 3 is not feasible under the context of round",
    );
  });

  test("they drift like one more agent", async () => {
    const instances = await eventsOf({ setting: candidates, rounds: 2000, instances: { drift: 0.1 } }, "instance");
    const moves = instances.slice(1).map(({ context }, before) => Number(context[0] !== instances[before].context[0]));
    expect(Math.abs(mean(moves) - 0.1)).toBeLessThan(0.03);
  });

  test("they are checked where they are given, and never drawn in silence", async () => {
    const request = { setting: gate, types: [0, 1], advice: 0, mechanism: "odd" };
    await expect(solve(request)).rejects.toThrow(/^context: expected/);
    await expect(solve({ ...request, context: { open: 1 }, advice: 2 })).rejects.toThrow(/^advice: .*feasible/);
    await expect(roundsOf({ setting: gate, instances: { types: [0, 1], context: { open: 9 } } })).rejects.toThrow(
      "instances.context.open",
    );
    const warnings = [];
    await roundsOf({ setting: gate, rounds: 2, instances: { types: [0, 1] } }, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining("set instances.context")]);
  });
});

test.each(["exact", "noisy", "stale", "learned", "random", "adversarial", "target-quality"])(
  "the advisor %s serves two sides",
  async (advisor) => {
    const scenario = {
      setting: example("deferred-acceptance"),
      receiversLie: true,
      rounds: 8,
      advisor,
      bidders: ["shading", "learner", "best-response"],
    };
    const predictions = (await eventsOf(scenario, "advice", quiet)).flatMap(({ prediction }) =>
      prediction ? [prediction] : [],
    );
    expect(predictions.filter((types) => String(types.map(({ length }) => length)) !== "4,4,3,3,3")).toEqual([]);
  },
);
