/** Mechanisms that return a lottery or toss their own coins. The expected values are the textbook ones. */
import { describe, expect, test } from "vitest";
import { audit, PluginError, solve, stress } from "../../src/index.ts";
import { expectClose, IS_THOROUGH, mean, roundsOf, summaryOf } from "../support/helpers.js";

const LINE = { setting: "facility-line", objective: "egalitarian", instances: { agents: 3 } };
const IN_EXPECTATION = "strategyproof-in-expectation";

function sitesOf(reports) {
  const [left, right] = [Math.min(...reports), Math.max(...reports)];
  return [left, right, (left + right) / 2];
}

/** Left-right-middle, with each end at this probability. It is truthful in expectation from 1/4 up. */
const asLottery = (end) => ({
  name: "lottery",
  claims: [IN_EXPECTATION],
  run: ({ reports }) => ({
    lottery: sitesOf(reports).map((outcome, at) => ({ outcome, probability: at < 2 ? end : 1 - 2 * end })),
  }),
});

const withCoins = (end, bound = 1.5) => ({
  name: "coins",
  claims: [IN_EXPECTATION],
  run: ({ reports, random }) => ({ outcome: sitesOf(reports)[Math.min(2, Math.floor(random() / end))] }),
  guarantee: () => bound,
});

async function findingsOf(mechanism, options, scenario = LINE) {
  const { findings } = await audit({ ...scenario, mechanisms: [mechanism] }, { budget: 12_000, ...options });
  return Object.fromEntries(findings.map((finding) => [finding.property, finding]));
}

async function gainIn({ counterexample: { request, agents } }) {
  const [before, after] = [await solve({ ...request, reports: undefined }), await solve(request)];
  return after.utilities[agents[0]] - before.utilities[agents[0]];
}

describe("a lottery", () => {
  const request = { setting: "facility-line", objective: "egalitarian", types: [0, 4], advice: 0 };

  test("is measured exactly", async () => {
    const answer = await solve({ ...request, mechanism: asLottery(0.25) });
    expect(answer).toMatchObject({ score: 3, ratio: 1.5, utilities: [-2, -2] });
    expect(answer.lottery).toHaveLength(3);
  });

  test.each([
    [[0.5, 0.4], /the probabilities sum to 0.9/],
    [[1.5, -0.5], /lottery\[1\].probability: expected a number of at least 0/],
    [[], /sum to 0/],
  ])("with the probabilities %j is refused", async (chances, message) => {
    const mechanism = { run: () => ({ lottery: chances.map((probability) => ({ probability, outcome: 1 })) }) };
    const error = await solve({ ...request, mechanism }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PluginError);
    expect(error.message).toMatch(message);
  });

  test("is cleared at 1/4, and convicted at 0.245", async () => {
    expect((await findingsOf(asLottery(0.25)))[IN_EXPECTATION].verdict).toBe("not-found");
    const finding = (await findingsOf(asLottery(0.245)))[IN_EXPECTATION];
    expect(finding.verdict).toBe("violated");
    expect(await gainIn(finding)).toBeGreaterThan(0);
  });

  test("must be feasible and free of subsidies on every branch, and rational on the whole", async () => {
    const branches = (second) => ({
      run: () => ({
        lottery: [
          { probability: 0.5, outcome: null, payments: [1] },
          { probability: 0.5, payments: [-1], ...second },
        ],
      }),
    });
    const scenario = { setting: "single-item", instances: { agents: 1 } };
    const sound = await findingsOf(branches({ outcome: null }), { budget: 500 }, scenario);
    expect([sound["individually-rational"].verdict, sound["no-subsidy"].verdict]).toEqual(["not-found", "violated"]);
    expect((await findingsOf(branches({ outcome: 7 }), { budget: 500 }, scenario)).feasible.verdict).toBe("violated");
  });
});

describe("a mechanism that tosses coins", () => {
  test.each([1, 2])("is cleared in expectation, though not on every draw, with seed %d", async (seed) => {
    const findings = await findingsOf(withCoins(0.25), { seed });
    expect(findings.strategyproof).toMatchObject({ verdict: "violated", claimed: false, method: "each-draw" });
    expect(findings[IN_EXPECTATION]).toMatchObject({ verdict: "not-found", method: "sampled" });
    expect(findings.guarantee).toMatchObject({ verdict: "not-found", method: "sampled" });
  });

  test("is convicted on fresh draws, which the counterexample repeats", async () => {
    const findings = await findingsOf(withCoins(1 / 6, 1.2));
    const finding = findings[IN_EXPECTATION];
    expectClose(await gainIn(finding), finding.maxGain);
    expect(finding.maxGain).toBeGreaterThan(5 * finding.standardError);
    const exactly = { ...finding.counterexample.request, mechanism: asLottery(1 / 6) };
    expectClose(
      await gainIn({ counterexample: { ...finding.counterexample, request: exactly } }),
      finding.maxGain,
      0,
      5 * finding.standardError,
    );
    expectClose((await solve(findings.guarantee.counterexample.request)).ratio, 4 / 3, 0, 0.03);
  });

  test("is not convicted for a rare win that did not come up", async () => {
    // A bid b wins with probability b/10,000 and always pays b²/20,000, so the truth is best in expectation.
    const raffle = {
      claims: [IN_EXPECTATION, "individually-rational"],
      run: ({ reports: [bid], random }) => {
        const counted = Math.min(bid, 1);
        return { outcome: random() < counted / 1e4 ? 0 : null, payments: [counted ** 2 / 2e4] };
      },
    };
    const findings = await findingsOf(raffle, {}, { setting: "single-item", instances: { agents: 1 } });
    expect(raffle.claims.map((claim) => findings[claim].verdict)).toEqual(["not-found", "not-found"]);
  });

  test("must say so if it draws from the seed", async () => {
    const silent = {
      claims: [IN_EXPECTATION],
      run: ({ reports, seed }) => ({ outcome: sitesOf(reports)[Math.min(2, seed % 4)] }),
    };
    await expect(findingsOf(silent)).rejects.toThrow(/does not say `randomized: true`/);
    expect((await findingsOf({ ...silent, randomized: true }, { budget: 3000 }))[IN_EXPECTATION].verdict).toBe(
      "not-found",
    );
  });

  test.runIf(IS_THOROUGH)("has its worst ratio measured on fresh draws", async () => {
    const {
      findings: [finding],
    } = await stress({ ...LINE, mechanisms: [withCoins(0.25)] }, { budget: 1500 });
    expectClose(finding, { ratio: 1.5, consistency: 1.5, violation: null }, 0, 0.03);
    expect((await solve(finding.request)).ratio).toBe(finding.ratio);
  });

  test("has no guarantee checked in a round, and tempts a best responder seldom", async () => {
    const [lane] = await summaryOf({ ...LINE, rounds: 30, bidders: ["best-response"], mechanisms: [withCoins(0.25)] });
    expect(lane).toMatchObject({ checkedRounds: 0, violations: 0, sampledRounds: 30 });
    expect(lane.bidders[0].lieRate).toBeLessThan(0.1);
  });

  test("is averaged over a scenario's draws", async () => {
    const rounds = await roundsOf({ ...LINE, rounds: 3, draws: 1000, mechanisms: [withCoins(0.25)] });
    expectClose(mean(rounds.map(({ lanes }) => lanes[0].measures.ratio)), 1.5, 0, 0.04);
  });

  test("such as Nisan and Ronen's keeps its bound of 7/4", async () => {
    const nisanRonen = {
      claims: ["strategyproof"],
      guarantee: () => 1.75,
      run({ reports, random }) {
        const payments = [0, 0];
        const outcome = reports[0].map((_, job) => {
          const favoured = random() < 0.5 ? 0 : 1;
          const [own, other] = [reports[favoured][job], reports[1 - favoured][job]];
          const winner = own <= (4 / 3) * other ? favoured : 1 - favoured;
          payments[winner] -= winner === favoured ? (4 / 3) * other : (3 / 4) * own;
          return winner;
        });
        return { outcome, payments };
      },
    };
    const findings = await findingsOf(nisanRonen, {}, { setting: "scheduling", instances: { agents: 2, jobs: 3 } });
    expect([findings.strategyproof.verdict, findings.guarantee.verdict]).toEqual(["not-found", "not-found"]);
  });
});
