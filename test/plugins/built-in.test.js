/** One contract: a built-in model plays the same run when a copy of it is passed as a plug-in. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtIn } from "../../src/index.ts";
import { eventsOf, scratch } from "../support/helpers.js";

const quiet = { warn: (message) => expect.unreachable(message) };

async function played(scenario) {
  const events = await eventsOf({ rounds: 6, seed: 3, ...scenario }, undefined, quiet);
  return events.filter(({ type }) => type !== "progress").map(({ summarize: _, ...event }) => event);
}

/** A wrapper that hands on copies of its inputs, as a user's would. */
const wrapped = (model, method) => ({
  ...model,
  async create(setup) {
    const inner = await model.create({ ...setup });
    const handedOn = (made) => ({
      ...made,
      [method]: (request) => made[method]({ ...request }),
      ...(made.fork && { fork: () => handedOn(made.fork()) }),
    });
    return handedOn(inner);
  },
});

const ADVISED = {
  fixed: { advisor: { advice: [0.2, 0.4] } },
  given: { setting: "scheduling", instances: "lemma-8" },
  stale: { advisor: { lag: { from: 0, to: 2 } } },
  "best-of": { advisor: { of: ["noisy", "learned", "random"] } },
  replay: { advisor: { cycle: true } },
};

test.each(Object.keys(builtIn.advisors))("the advisor %s", async (name) => {
  const { advisor: keys = {}, ...rest } = ADVISED[name] ?? {};
  const params = name === "replay" ? { ...keys, file: join(scratch({ "a.csv": "x,y\n0,1\n1,0\n" }), "a.csv") } : keys;
  const isGeneral = !["fixed", "given", "replay", "grid"].includes(name);
  for (const setting of ["facility-location", ...(isGeneral ? ["house-allocation", "single-item"] : [])]) {
    const base = { setting, ...rest, bidders: [{ model: "far-sighted", horizon: 2 }] };
    const original = await played({ ...base, advisor: { model: name, ...params } });
    expect(await played({ ...base, advisor: { model: wrapped(builtIn.advisors[name], "advise"), ...params } })).toEqual(
      original,
    );
  }
});

const MARKETS = [
  { setting: "single-item", mechanisms: ["first-price", "hedged-reserve"], budgets: { amounts: 0.8 } },
  { setting: "scheduling", instances: { agents: 3, jobs: 3 }, mechanisms: ["first-price"] },
  {
    setting: "house-allocation",
    instances: { agents: 3 },
    normalization: "unit-sum",
    mechanisms: ["boston", "random-priority"],
  },
  { setting: "facility-location", instances: { agents: 3 }, mechanisms: ["mean"] },
];

test.each(Object.keys(builtIn.bidders))("the bidder %s", async (name) => {
  const model = name === "truthful" ? { ...builtIn.bidders[name] } : wrapped(builtIn.bidders[name], "bid");
  for (const market of MARKETS) {
    const base = { ...market, rounds: 3, advisor: "learned" };
    const original = await played({ ...base, bidders: [{ model: name, count: 2 }] });
    expect(await played({ ...base, bidders: [{ model, count: 2 }] })).toEqual(original);
  }
});

test("a copy of the truthful bidder that is made to lie is not skipped", async () => {
  const model = { ...builtIn.bidders.truthful, create: () => ({ bid: () => 0 }) };
  const [{ reports }] = await eventsOf({ setting: "single-item", rounds: 1, bidders: [model] }, "reports");
  expect(reports[0]).toBe(0);
});

const NEEDED = {
  "weighted-vcg": {
    weights: [
      [1, 2],
      [2, 1],
      [1, 1],
    ],
  },
};

test.each(Object.entries(builtIn.mechanisms))("the mechanisms of %s", async (setting, mechanisms) => {
  const base = {
    setting,
    rounds: 2,
    advisor: "noisy",
    instances: { agents: 3, ...(setting === "scheduling" && { jobs: 2 }) },
  };
  const lanes = (use) => Object.keys(mechanisms).map((name) => ({ use: use(name), label: name, ...NEEDED[name] }));
  const copy = (name) => ({ ...mechanisms[name], run: (input) => mechanisms[name].run({ ...input }) });
  expect(await played({ ...base, mechanisms: lanes(copy) })).toEqual(
    await played({ ...base, mechanisms: lanes((name) => name) }),
  );
});
