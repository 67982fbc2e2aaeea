import { join } from "node:path";
import { expect, test } from "vitest";
import { frontier, verify } from "../../src/index.ts";
import { frontierLaneNotes } from "../../src/views/text/frontier-text.ts";
import { expectClose, ROOT, scratch } from "../support/helpers.js";

const fixture = (name) => join(ROOT, "test/fixtures/verdicts", `${name}.json`);

test.each([
  ["false-bound", 1, 1],
  ["missed-bound", 1.96078, 5e9],
  ["tiny-score", 1.8, 5],
])("%s, whose numbers defeat floating point, gets its right bounds and proofs", async (name, free, atOne) => {
  const out = scratch();
  const { points, withoutAdvice } = await frontier(fixture(name), { out });
  expectClose([withoutAdvice, points[0].robustness], [free, atOne], 1e-5);
  for (const { certificate, bound } of points)
    expect(await verify(join(out, certificate))).toMatchObject({ verified: true, bound });
});

test.each([
  ["unbounded-score", "the score has no bound"],
  ["large-payments", "give it a `benchmark`"],
])("%s is refused", (name, reason) => expect(frontier(fixture(name))).rejects.toThrow(reason));

test("a lane that reads its seed or a prediction without saying so gets no figures", async () => {
  const first = (name, run) => ({ name, run });
  const mechanisms = [
    first("seed", (input) => ({ outcome: input.reports[input.reports[0] === 1 && input.seed === 12_345 ? 1 : 0] })),
    first("careful", ({ reports, prediction }) => ({ outcome: (prediction ?? reports)[0] })),
    first("careless", ({ prediction }) => ({ outcome: prediction[0] })),
    first("copying", (input) => ({ outcome: ({ ...input }.prediction ?? input.reports)[0] })),
    first("plain", ({ reports }) => ({ outcome: reports[0] })),
  ];
  const domain = { types: [0, 1], outcomes: [0, 1] };
  const result = await frontier({ setting: "facility-line", instances: { agents: 2 }, domain, mechanisms });
  const reasons = result.mechanisms.map(({ unmeasured }) => unmeasured?.match(/coins|prediction/)[0]);
  expect(reasons).toEqual(["coins", "prediction", "prediction", "prediction", undefined]);
});

test("a lane with memory is said to be measured in its first round only", async () => {
  // It charges nothing in its first round, and the bid from then on.
  const late = {
    name: "late",
    initialState: 0,
    run: ({ reports, state }) => ({ outcome: 0, payments: [state && reports[0], 0], state: 1 }),
  };
  const scenario = { setting: "single-item", instances: { agents: 2 }, domain: { types: [1, 2] } };
  const result = await frontier({ ...scenario, frontier: { advice: false }, mechanisms: [late, "second-price"] });
  expect(result.mechanisms.map(({ initialStateOnly }) => initialStateOnly)).toEqual([true, undefined]);
  expect(frontierLaneNotes(result)).toEqual([expect.stringMatching(/^late .* initial state only/)]);
});
