/** Cases in which a verdict is easy to get wrong. Each right answer follows from the few lines of its fixture. */
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audit, solve, stress } from "../../src/index.ts";
import { expectClose, mechsim, ROOT, range, scratch, summaryOf, thinned } from "../support/helpers.js";

const fixture = (name) => join(ROOT, "test/fixtures/verdicts", name.includes(".") ? name : `${name}.json`);
const quietly = { warn: () => undefined };

async function findings(scenario, options) {
  const found = await audit(typeof scenario === "string" ? fixture(scenario) : scenario, options);
  return Object.fromEntries(found.findings.map((finding) => [finding.property, finding]));
}

const worstOf = async (scenario, options) =>
  (await stress(typeof scenario === "string" ? fixture(scenario) : scenario, { workers: 1, ...options })).findings[0];

describe("tolerances", () => {
  test("a tiny score still has its ratio", async () => {
    expect((await findings("small-score")).guarantee.verdict).toBe("violated");
    expectClose((await worstOf("small-score")).ratio, 2 ** 8);
  });

  test("a cost that nobody pays hides nothing", async () => {
    expect(await findings("unused-cost")).toMatchObject({
      strategyproof: { maxGain: 4 },
      guarantee: { verdict: "violated" },
    });
    expect((await worstOf("unused-cost")).ratio).toBe(5);
  });

  test("a long job that no schedule uses hides no ratio", async () => {
    expectClose(await worstOf("large-time.yaml"), { ratio: 1.51, exhaustive: true });
  });

  test("a date in a type hides no lie, with or without a domain", async () => {
    expect((await findings("large-label")).strategyproof.verdict).toBe("violated");
    const searched = await findings({ setting: fixture("large-label.js") }, { budget: 2000 });
    expect(searched.strategyproof.verdict).toBe("violated");
  });

  test("a gain that a larger agent's rounding could explain is no violation and no proof", async () => {
    const source = `export default { sense: "welfare", money: true, agents: 2, type: { integer: [1, 2] }, outcome: { oneOf: [0] },
      value: ({ type, agent }) => (agent === 0 ? type : 1e15),
      mechanisms: { fee: { run: ({ reports }) => ({ outcome: 0, payments: [reports[0] / 2, 0] }) } } };`;
    const cwd = scratch({ "fee.js": source, "fee.json": { setting: "./fee.js", domain: {} } });
    const { strategyproof, feasible } = await findings({ setting: join(cwd, "fee.js"), domain: {} });
    expect(strategyproof).toMatchObject({ verdict: "not-found", doubtfulGain: 0.5, coverage: { gap: "rounding" } });
    expect(feasible).toMatchObject({ verdict: "holds", coverage: { gap: null } });
    const { stdout } = await mechsim(["audit", "fee.json", "--no-report"], { cwd });
    expect(stdout.replaceAll("\n", " ")).toContain("by a gain of up to 0.5,");
  });

  test("the last digit of a site is no gain and no broken guarantee", async () => {
    const scenario = { setting: "facility-location", instances: { agents: 1 }, mechanisms: ["rotated-median"] };
    const found = await findings(scenario, { budget: 3000 });
    expect(Object.values(found).filter(({ verdict }) => verdict === "violated")).toEqual([]);
    expect((await summaryOf({ ...scenario, rounds: 20 }))[0].violations).toBe(0);
  });

  const table = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
  const game = fc.record({
    values: table(table(fc.integer({ min: 1, max: 4 }), 2), 2),
    choices: table(fc.integer({ min: 0, max: 1 }), 4),
    prices: table(table(fc.constantFrom(0, 0, 1, 3, -1), 2), 4),
    bound: fc.constantFrom(1, 1.5, 4),
  });
  const power = fc.integer({ min: -30, max: 30 }).map((exponent) => 1.7 * 10 ** exponent);

  function disguised({ values, choices, prices, bound }, { unit = 1, scoreUnit = 1, label = 0, unused = 5 }) {
    const profile = ([first, second]) => 2 * first.kind + second.kind;
    const setting = {
      sense: "cost",
      money: true,
      agents: 2,
      leastAgents: 2,
      type: { record: { kind: { integer: [0, 1] }, label: { oneOf: [label] } } },
      outcome: { integer: [0, 2] },
      value: ({ type, outcome }) => -unit * (values[type.kind][outcome] ?? unused),
      score: ({ values: worths }) => (-scoreUnit * (worths[0] + worths[1])) / unit,
    };
    const run = ({ reports }) => ({
      outcome: choices[profile(reports)],
      payments: prices[profile(reports)].map((price) => unit * (price - 3)),
    });
    return { setting, mechanisms: [{ name: "table", run, guarantee: () => bound }] };
  }

  test("no verdict depends on units, labels or unused outcomes", async () => {
    const disguise = fc.record({ unit: power, scoreUnit: power, label: power, unused: fc.constantFrom(1e9, 1e30) });
    const verdictsOf = async (scenario) => ({
      verdicts: Object.values(await findings(scenario, { budget: 600 })).map(({ verdict }) => verdict),
      ratio: (await worstOf(scenario, { budget: 600 })).ratio,
    });
    await fc.assert(
      fc.asyncProperty(game, disguise, fc.boolean(), async (plain, changes, hasDomain) => {
        const [before, after] = [{}, changes].map((one) => ({
          ...disguised(plain, one),
          ...(hasDomain && { domain: {} }),
        }));
        expectClose(await verdictsOf(after), await verdictsOf(before));
      }),
    );
  });

  test.each([1e-20, 1, 1e20])("a best responder sees a gain in units of %d, beside a date", async (unit) => {
    const { default: slot } = await import(fixture("large-label.js"));
    const setting = { ...slot, type: { record: { ...slot.type.record, v: { number: [0, unit] } } } };
    const [{ gainfulRounds }] = await summaryOf({
      setting,
      rounds: 10,
      bidders: [{ model: "best-response", count: 2 }],
    });
    expect(gainfulRounds).toBe(10);
  });
});

describe("what a verdict covers", () => {
  test("a finding about groups states their size", async () => {
    expect((await findings("three-gain"))["group-strategyproof"]).toMatchObject({ verdict: "holds", coalition: 2 });
    const ofAll = await findings("three-gain", { coalition: 5 });
    expect(ofAll["group-strategyproof"]).toMatchObject({ verdict: "violated", coalition: 3 });
  });

  test.each([audit, stress])("an optimum that is wrong on one profile stops the proof (%#)", async (command) => {
    await expect(command(fixture("wrong-optimum"))).rejects.toThrow("has an `optimum` that is not the best");
  });

  const dictator = (isOdd) => ({
    setting: "facility-line",
    instances: { agents: 3 },
    domain: { types: [0, 1, 2, 3] },
    mechanisms: [
      { run: (input) => ({ outcome: input.reports.join() === "2,2,1" && isOdd(input) ? 0 : input.reports[0] }) },
    ],
  });

  test.each([
    ["hidden-coin", "hidden-coin"],
    ["a rare seed", dictator(({ seed }) => seed === 123456)],
    ["a seed in a copy of the input", dictator((input) => ({ ...input }).seed % 2)],
    ["Math.random", dictator(() => Math.random() < 0.5)],
  ])("a coin on one profile leaves no proof: %s", async (_, scenario) => {
    const found = await findings(scenario, { budget: 3000 }).catch((error) => error);
    expect(found.strategyproof?.coverage.gap ?? found.message).toMatch(/^coins$|different answers/);
  });

  test("a wrapper that copies its input can still be proved", async () => {
    expect((await findings(dictator((input) => ({ ...input }).advice < -1))).strategyproof.verdict).toBe("holds");
  });

  test("a sampled violation says what it assumes", async () => {
    const found = (await findings("rare-refund", { budget: 4000 }))["strategyproof-in-expectation"];
    expect(found.explanation).toContain("It assumes that no event too rare");
    expect(found.explanation).toContain(found.assumes);
  });

  test.each(thinned(range(6), 3))("few possible reports are each tried once (seed %d)", async (seed) => {
    expect((await findings("rare-lie", { budget: 20_000, seed })).strategyproof.verdict).toBe("violated");
  });

  test("sizes above the scenario's are tried only up to mostAgents, and are stated", async () => {
    const run = ({ reports }) => ({ outcome: reports.length > 4 ? 1 - reports[0] : reports[0] });
    const setting = {
      sense: "welfare",
      agents: 3,
      leastAgents: 2,
      type: { integer: [0, 1] },
      outcome: { integer: [0, 1] },
      value: ({ type, outcome }) => 1 + Number(type === outcome),
      mechanisms: { first: { run } },
    };
    const upTo = async (mostAgents) =>
      (await findings({ setting: { ...setting, mostAgents } }, { budget: 3000 })).strategyproof;
    expect(await upTo(undefined)).toMatchObject({ verdict: "not-found", sizes: { agents: [2, 3] } });
    expect(await upTo(4)).toMatchObject({ verdict: "not-found", sizes: { agents: [2, 4] } });
    expect((await upTo(5)).counterexample.request.types).toHaveLength(5);
    const tooMany = { setting: { ...setting, mostAgents: 4 }, instances: { agents: 5 } };
    await expect(findings(tooMany)).rejects.toThrow("expected 2 to 4 agents, got 5");
  });
});

describe("predictions", () => {
  const median = (positions) => positions.toSorted((a, b) => a - b)[(positions.length - 1) >> 1];
  const onLine = (mechanism, more) => ({
    setting: "facility-line",
    instances: { agents: 3 },
    mechanisms: [mechanism],
    ...more,
  });

  test("on a domain every predicted profile is a case", async () => {
    const { counterexample, coverage, explanation } = (await findings("lies-with-prediction")).strategyproof;
    expect(coverage).toMatchObject({ predictions: 25, gap: null });
    expect(counterexample.request.advice).toBe(median(counterexample.request.prediction));
    expect(explanation).toContain(", prediction [");
  });

  test("consistency is measured on a correct prediction", async () => {
    const { consistency, frontier } = await worstOf("reads-prediction", { budget: 5000 });
    expect(consistency).toBe(1);
    expect(frontier[0].request.prediction).toEqual(frontier[0].request.types);
    for (const { request } of frontier) expect(request.advice).toBe(median(request.prediction));
  });

  test.each([{}, { domain: { types: [0, 1, 5] } }])(
    "a guarantee knows whether the prediction is correct (%#)",
    async (more) => {
      const claiming = (guarantee) => ({
        needsPrediction: true,
        run: ({ prediction }) => ({ outcome: median(prediction) }),
        guarantee,
      });
      const verdictOf = async (guarantee) =>
        (await findings(onLine(claiming(guarantee), more), { budget: 4000 })).guarantee.verdict;
      expect(await verdictOf(({ quality }) => quality)).not.toBe("violated");
      expect(await verdictOf(({ isPredictionCorrect }) => (isPredictionCorrect ? 1 : null))).not.toBe("violated");
      expect(await verdictOf(({ isPredictionCorrect }) => (isPredictionCorrect ? null : 1))).toBe("violated");
    },
  );

  test.each([
    ["by name", ({ prediction }) => prediction],
    ["from a copy", (input) => ({ ...input }).prediction],
  ])("a prediction that is read %s counts as declared, with a warning", async (_, predictionIn) => {
    const run = (input) => ({
      outcome: predictionIn(input) ? (input.reports[0] + input.reports[1]) / 2 : input.reports[0],
    });
    const warnings = [];
    const found = await findings(onLine({ run }, { domain: { types: [0, 1, 2] } }), {
      warn: (text) => warnings.push(text),
    });
    expect(found.strategyproof.verdict).toBe("violated");
    expect(warnings).toEqual([expect.stringContaining("needsPrediction: true")]);
  });

  test("a verdict says when a process got no prediction", async () => {
    const program = `require("readline").createInterface({ input: process.stdin }).on("line", () => console.log('{"outcome":0}'))`;
    const found = await findings(
      onLine({ command: [process.execPath, "-e", program] }, { domain: { types: [0, 1], advice: [0] } }),
    );
    expect(found.strategyproof).toMatchObject({ verdict: "holds", withoutPrediction: true });
  });
});

describe("warnings", () => {
  async function warningsOf(play) {
    const warnings = [];
    await play({ warn: (text) => warnings.push(text) });
    return warnings;
  }

  test("stress says that it leaves bidders out", async () => {
    const scenario = { setting: "single-item", bidders: ["shading"], mechanisms: ["first-price"] };
    expect(await warningsOf((options) => worstOf(scenario, { ...options, budget: 50 }))).toEqual([
      expect.stringContaining("`bidders`"),
    ]);
  });

  test("a run warns of a mechanism that remembers its calls", async () => {
    const charging = (fee) => ({
      setting: "single-item",
      rounds: 5,
      mechanisms: [{ run: () => ({ outcome: 0, payments: [fee(), 0, 0] }) }],
    });
    let calls = 0;
    expect(
      await warningsOf((options) =>
        summaryOf(
          charging(() => ++calls),
          options,
        ),
      ),
    ).toEqual([expect.stringContaining("remember through `state` alone")]);
    expect(
      await warningsOf((options) =>
        summaryOf(
          charging(() => 1),
          options,
        ),
      ),
    ).toEqual([]);
  });

  test("where the score is what is paid out, optimal pays the reported costs", async () => {
    const setting = {
      sense: "cost",
      money: true,
      type: { number: [1, 9] },
      outcome: ({ agents }) => ({ integer: [0, agents - 1] }),
      value: ({ type, outcome, agent }) => (outcome === agent ? -type : 0),
      score: ({ payments }) => -payments.reduce((total, payment) => total + payment),
      benchmark: ({ types }) => types.toSorted((a, b) => a - b)[1],
    };
    const answer = await solve({ setting, types: [4, 2, 8], mechanism: "optimal" }, quietly);
    expect(answer).toMatchObject({ outcome: 1, payments: [0, -2, 0], ratio: 0.5 });
    expect(await warningsOf((options) => summaryOf({ setting, rounds: 1 }, options))).toEqual([
      expect.stringContaining("no `optimum`"),
    ]);
  });

  test.each([1e-15, 1, 1e15])("a score that reads payments needs a benchmark, in units of %d", async (unit) => {
    const setting = {
      sense: "welfare",
      money: true,
      type: { number: [unit, 3 * unit] },
      outcome: { integer: [0, 1] },
      value: ({ type, outcome, agent }) => (outcome === agent ? type : 0),
    };
    const scoring = (score) => solve({ setting: { ...setting, score }, types: [unit, unit], mechanism: "optimal" });
    await expect(scoring(({ values, payments }) => values[0] + values[1] + payments[0])).rejects.toThrow("`benchmark`");
    expectClose((await scoring(({ values: [a, b], payments: [p] }) => a - p + b + p)).ratio, 1);
  });
});
