import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import singleItem from "../../src/settings/single-item/setting.ts";
import { expectClose, mean, range, roundsOf, summaryOf } from "../support/helpers.js";

const sell = (types, advice, mechanism) => solve({ setting: "single-item", types, advice, mechanism });

test.each(["revenue", "welfare"])(
  "given as a plug-in, the model plays just as the built-in does: %s",
  async (objective) => {
    const mechanisms = singleItem.mechanisms.map(({ name }) => name);
    const scenario = {
      objective,
      rounds: 12,
      instances: { generator: "log-normal", level: { from: 0.3, to: 0.6 } },
      advisor: "noisy",
      mechanisms,
    };
    const figuresOf = async (setting) =>
      (await roundsOf({ ...scenario, setting })).map(({ lanes }) => lanes.map(({ measures }) => measures));
    expect(await figuresOf(singleItem)).toEqual(await figuresOf("single-item"));
  },
);

test.each([[[0.5]], [[1]], [[3, 0.5]], [[2, 5]], [[4, 4]], [[20, 3]], [[9, 30, 12]], [[0.7, 0.2]]])(
  "hedged-reserve on %j is the mean of second-price auctions over its reserves",
  async (bids) => {
    const [trust, low, high, advice, steps] = [0.3, 1, 8, 2.5, 200_000];
    const [first, second = 0] = bids.toSorted((a, b) => b - a);
    // The quantiles of the reserve, from inverting its distribution.
    const reserves = range(steps).map(
      (step) => low * Math.exp(Math.max(0, ((step + 0.5) / steps) * (1 + Math.log(high / low)) - 1)),
    );
    const average = (figure) => trust * figure(advice) + (1 - trust) * mean(reserves.map(figure));
    const revenue = average((reserve) => (first >= reserve ? Math.max(reserve, second) : 0));
    const sold = average((reserve) => Number(first >= reserve));
    const { score, utilities } = await sell(bids, advice, { use: "hedged-reserve", trust, low, high });
    expectClose([score, utilities[bids.indexOf(first)]], [revenue, sold * first - revenue], 0, 1e-4);
  },
);

test("a lone bidder meets hedged-reserve's guarantee exactly, on perfect advice and on advice that is too high", async () => {
  const mechanism = { use: "hedged-reserve", trust: 0.5, low: 1, high: Math.E ** 2 };
  expectClose(await sell([4], 4, mechanism), { ratio: 1.5, guarantee: 1.5 });
  expectClose(await sell([4], 5, mechanism), { ratio: 6, guarantee: 6 });
});

test("adaptive trust keeps hedged-reserve within a stated robustness", async () => {
  const lane = { use: "hedged-reserve", trust: "adaptive", low: 1, high: Math.E, robustness: 3 };
  const rounds = await roundsOf({
    setting: "single-item",
    rounds: 40,
    instances: { low: 1, high: 2 },
    mechanisms: [lane],
  });
  // The robustness is 2/(1 − trust), so trust may not pass 1/3.
  expect(new Set(rounds.map(({ lanes }) => lanes[0].measures.trust))).toEqual(new Set([0, 0.2]));
});

test("ties go to the lowest index, a bid at the reserve wins, and values of 0 give no NaN", async () => {
  expect(await sell([1, 3, 3], 3, { use: "second-price", reserve: 3 })).toMatchObject({
    outcome: 1,
    payments: [0, 3, 0],
  });
  expect(await sell([0, 0], 0, "advised-reserve")).toMatchObject({ outcome: 0, quality: 1, ratio: 1 });
  expect(await sell([0, 0], 1, "hedged-reserve")).toMatchObject({ outcome: null, quality: Infinity, ratio: 1 });
  expectClose(await sell([3, 2], 0, "all-pay"), { score: 5, ratio: 0.6, quality: "inf" });
});

test("with n uniform bidders a second-price auction earns (n − 1)/(n + 1) of the way from low to high", async () => {
  const instances = { agents: 3, low: 10, high: 14 };
  const [{ meanRevenue }] = await summaryOf({
    setting: "single-item",
    rounds: 4000,
    instances,
    mechanisms: ["second-price"],
  });
  expectClose(meanRevenue, 12, 0, 0.05);
});

test("log-normal values follow the schedule of their level", async () => {
  const instances = { generator: "log-normal", agents: 4000, spread: 0.25, level: { steps: [2, 50], every: 1 } };
  const rounds = await roundsOf({ setting: "single-item", rounds: 2, instances, mechanisms: ["second-price"] });
  for (const [round, level] of [2, 50].entries()) {
    const logs = rounds[round].types.map((value) => Math.log(value / level));
    expectClose([mean(logs), Math.sqrt(mean(logs.map((log) => log ** 2)))], [0, 0.25], 0, 0.015);
  }
});

test.each([
  [{ instances: { low: 2 } }, /instances\.low: expected at most high, which is 1, got 2/],
  [{ mechanisms: [{ use: "hedged-reserve", low: 2 }] }, /mechanisms\[0\]\.low: expected at most high/],
  [{ mechanisms: [{ use: "advised-reserve", discount: 0 }] }, /discount: expected more than 0/],
  [{ instances: { types: [1, -1] } }, /types\[1\]: expected a number of at least 0/],
])("%j is refused", (keys, message) => expect(roundsOf({ setting: "single-item", ...keys })).rejects.toThrow(message));
