/** What a plug-in declares: its parameters and its spaces. */
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { audit, loadScenario, solve } from "../../src/index.ts";
import { roundsOf } from "../support/helpers.js";

/** As Yup's does, its `validate` always returns a promise. */
const asynchronous = (schema) => ({
  "~standard": { version: 1, vendor: "test", validate: async (raw) => schema["~standard"].validate(raw) },
});

const SHIFT = z.object({ shift: z.number().max(10).default(1) });
const RENAMED = z.object({ by: z.number().max(10).default(1) }).transform(({ by }) => ({ shift: by }));

const poll = { sense: "welfare", type: { integer: [0, 1] }, outcome: { integer: [0, 1] }, value: () => 1 };

describe.each([
  ["asynchronous", asynchronous(SHIFT), "shift"],
  ["renaming", RENAMED, "by"],
  ["asynchronous and renaming", asynchronous(RENAMED), "by"],
])("a schema that is %s", (_, params, key) => {
  const use = {
    params,
    run: ({ params: { shift } }) => ({ outcome: shift }),
    guarantee: ({ params: { shift } }) => shift,
  };
  const solved = (own) => solve({ setting: "facility-line", types: [0], advice: 0, mechanism: { use, ...own } });

  test("gives a mechanism its parameters", async () => {
    expect(await solved({})).toMatchObject({ outcome: 1, guarantee: 1 });
    expect(await solved({ [key]: 1 })).toMatchObject({ outcome: 1 });
    expect(await solved({ [key]: 4 })).toMatchObject({ outcome: 4, guarantee: 4 });
    await expect(solved({ [key]: 11 })).rejects.toThrow(`mechanism.${key}: Too big`);
    await expect(solved({ shfit: 2 })).rejects.toThrow("mechanism.shfit: unknown key");
  });

  test("gives a setting its parameters, in a scenario that loads again", async () => {
    const setting = { ...poll, params, value: ({ params: { shift } }) => shift };
    expect((await solve({ setting, [key]: 3, types: [0], mechanism: "optimal" })).score).toBe(3);
    const [{ lanes }] = await roundsOf(await loadScenario({ setting, rounds: 1 }));
    expect(lanes[0].values[0]).toBe(1);
    await expect(loadScenario({ setting, round: 3 })).rejects.toThrow('Did you mean "rounds"?');
  });

  test("gives an advisor a number that follows a schedule", async () => {
    const model = { params, create: () => ({ advise: ({ params: { shift } }) => shift }) };
    const rounds = await roundsOf({
      setting: "facility-line",
      rounds: 3,
      advisor: { model, [key]: { from: 2, to: 4 } },
    });
    expect(rounds.map(({ lanes }) => lanes[0].advice)).toEqual([2, 3, 4]);
  });
});

test("a loose schema lets other keys through", async () => {
  const use = { params: z.looseObject(SHIFT.shape), run: ({ params }) => ({ outcome: params.shift + params.more }) };
  expect((await solve({ setting: "facility-line", types: [0], advice: 0, mechanism: { use, more: 5 } })).outcome).toBe(
    6,
  );
});

const DEFAULTS = { prices: new Map([["tea", 3]]), since: new Date(4) };

test.each([DEFAULTS, z.object({ prices: z.any().default(DEFAULTS.prices), since: z.date().default(DEFAULTS.since) })])(
  "a Map or a Date among the defaults arrives whole (%#)",
  async (params) => {
    const total = ({ params: { prices, since } }) => prices.get("tea") + since.getTime();
    const setting = { ...poll, params, outcome: { integer: [0, 9] }, value: total };
    const scenario = await loadScenario({
      setting,
      rounds: 1,
      mechanisms: [{ params, run: (input) => ({ outcome: total(input) }) }],
    });
    expect(scenario).not.toHaveProperty("prices");
    const [{ lanes }] = await roundsOf(scenario);
    expect([lanes[0].outcome, lanes[0].values[0]]).toEqual([7, 7]);
  },
);

describe("spaces", () => {
  const circle = { length: 1 };
  circle.list = circle;
  const loop = [];
  loop.push(loop);
  const deep = Array.from({ length: 5000 }).reduce((list) => ({ list, length: 1 }), poll.type);

  test.each([
    [{ list: { list: poll.type, length: 1e5 }, length: 1e5 }, "10,000,000,000 entries, past the limit"],
    [{ permutation: 1e9 }, "past the limit"],
    [circle, "nested past the limit"],
    [{ oneOf: [loop] }, "nested past the limit"],
    [deep, "nested past the limit"],
  ])("one that is too large is refused at once (%#)", async (type, message) => {
    await expect(roundsOf({ setting: { ...poll, type } })).rejects.toThrow(message);
  });

  test("an audit of 20,000 choices takes no longer than a test may", async () => {
    const oneOf = Array.from({ length: 20_000 }, (_, at) => `name ${at}`);
    const setting = { ...poll, type: { oneOf }, value: ({ type, outcome }) => 1 + Number(type.length % 2 === outcome) };
    const mechanisms = [{ run: ({ reports }) => ({ outcome: reports[0].length % 2 }) }];
    const { findings } = await audit({ setting, mechanisms }, { budget: 20_000 });
    expect(findings.map(({ verdict }) => verdict)).toEqual(Array(3).fill("not-found"));
  }, 15_000);

  test("a number past the limit is called that", async () => {
    await expect(solve({ setting: "facility-line", types: [1.1e100], mechanism: "median" })).rejects.toThrow(
      "within ±1e+100",
    );
  });
});

test.each([{ value: async () => 1 }, { feasible: async () => true }, { properties: { fair: async () => true } }])(
  "a function that may not be async is told so (%#)",
  async (rules) => {
    await expect(audit({ setting: { ...poll, ...rules } }, { budget: 10 })).rejects.toThrow(
      "only `optimum` may be async",
    );
  },
);
