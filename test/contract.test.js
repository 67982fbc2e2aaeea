/** Every mechanism in the catalog, and in the example settings, inherits these tests. */

import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SETTINGS } from "../src/catalog.ts";
import { solve } from "../src/index.ts";
import { openScenario } from "../src/scenario/load.ts";
import { expectClose, inOrderOfSize, product, ROOT, range, total } from "./support/helpers.js";
import { EXAMPLE_ORACLES } from "./support/oracles/examples.js";
import { ORACLES } from "./support/oracles/index.js";

const ROUNDING = 1e-9;

const branchesOf = (answer) => answer.lottery ?? [{ ...answer, probability: 1 }];
const expectation = (answer, figure) => total(branchesOf(answer).map((branch) => branch.probability * figure(branch)));

const examples = await Promise.all(
  Object.entries(EXAMPLE_ORACLES).map(async ([name, oracle]) => {
    const setting = join(ROOT, "examples", `${name}.js`);
    return { ...(await openScenario({ setting })).entry, setting, oracle };
  }),
);

for (const { definition, mechanisms, setting = definition.name, oracle = ORACLES[setting] } of [
  ...SETTINGS,
  ...examples,
]) {
  const requestsFor = ({ name }) =>
    fc.tuple(oracle.market, fc.nat(1000)).chain(([market, seed]) =>
      (oracle.params[name]?.(market) ?? fc.constant({})).map((params) => ({
        setting,
        ...market,
        seed,
        mechanism: { use: name, ...params },
      })),
    );
  const holdsFor = (mechanism, check) =>
    fc.assert(
      fc.asyncProperty(requestsFor(mechanism), async (request) => void (await check(request, await solve(request)))),
    );

  describe(definition.name, () => {
    test("the optimum is that of brute force", () =>
      holdsFor({ name: "optimal" }, (request, answer) => {
        const best = oracle.optimum(request);
        const score = oracle.isBenchmarked?.(request) ? 0 : best;
        expectClose(answer, { optimum: best, optimumBound: best, score, exact: true }, ROUNDING, 1e-12);
      }));

    describe.each(mechanisms)("$name", (mechanism) => {
      const claims = (property) => mechanism.claims.includes(property);

      test("gives a feasible outcome, measures it rightly, and keeps its guarantee", () =>
        holdsFor(mechanism, (request, answer) => {
          const branches = branchesOf(answer);
          for (const { probability, outcome } of branches) {
            expect(probability).toBeGreaterThan(0);
            expect(oracle.isFeasible(request, outcome)).toBe(true);
          }
          expectClose(
            expectation(answer, () => 1),
            1,
            1e-12,
          );
          expect(branches.map(({ outcome }) => outcome)).toContainEqual(answer.outcome);
          const forEachAgent = (figure) =>
            request.types.map((_, agent) => expectation(answer, (branch) => figure(branch, agent)));
          const expected = {
            score: expectation(answer, ({ outcome, payments }) => oracle.score(request, outcome, payments)),
            adviceScore: oracle.adviceScore?.(request) ?? oracle.score(request, request.advice),
            payments: forEachAgent(({ payments }, agent) => payments[agent]),
            utilities: forEachAgent(
              ({ outcome, payments }, agent) => oracle.value(request, outcome, agent) - payments[agent],
            ),
          };
          expectClose(answer, expected, ROUNDING, 1e-12);
          const [less, more] = inOrderOfSize(definition.name, expected.score, oracle.optimum(request));
          if (!oracle.isBenchmarked?.(request)) expect(less).toBeLessThanOrEqual(more * (1 + ROUNDING) + 1e-12);
          expect(answer.ratio).toBeLessThanOrEqual((answer.guarantee ?? Infinity) * (1 + ROUNDING));
        }));

      if (claims("strategyproof")) {
        const withLies = requestsFor(mechanism).chain((request) =>
          fc
            .nat(request.types.length - 1)
            .chain((agent) =>
              fc.tuple(
                fc.constant(request),
                fc.constant(agent),
                fc.array(oracle.type(request, agent), { minLength: 3, maxLength: 3 }),
              ),
            ),
        );
        test("rewards no lie", () =>
          fc.assert(
            fc.asyncProperty(withLies, async ([request, agent, lies]) => {
              const truthful = (await solve(request)).utilities[agent];
              for (const lie of lies) {
                const { utilities } = await solve({ ...request, reports: request.types.with(agent, lie) });
                expect(utilities[agent]).toBeLessThanOrEqual(truthful + ROUNDING);
              }
            }),
          ));
      }

      if (claims("individually-rational")) {
        test("leaves no truthful agent worse off", () =>
          holdsFor(mechanism, (request, { utilities }) => {
            for (const agent of range(utilities.length)) {
              expect(utilities[agent]).toBeGreaterThanOrEqual(oracle.reserve(request, agent) - ROUNDING);
            }
          }));
      }

      if (claims("no-subsidy")) {
        test("pays no bidder", () =>
          holdsFor(mechanism, (_, answer) => {
            for (const { payments } of branchesOf(answer)) expect(Math.min(...payments)).toBeGreaterThanOrEqual(0);
          }));
      }

      if (claims("envy-free")) {
        test("leaves nobody wanting another's share", () =>
          holdsFor(mechanism, (request, answer) => {
            for (const [agent, other] of product([range(request.types.length), range(request.types.length)])) {
              const swapped = expectation(answer, ({ outcome }) =>
                oracle.value(request, outcome.with(agent, outcome[other]), agent),
              );
              expect(swapped).toBeLessThanOrEqual(answer.utilities[agent] + ROUNDING);
            }
          }));
      }

      if (claims("pareto-efficient")) {
        test("is Pareto efficient where preferences are strict", () =>
          holdsFor(mechanism, (request, answer) => {
            fc.pre(oracle.isStrict(request));
            for (const { outcome } of branchesOf(answer)) expect(oracle.dominating(request, outcome)).toBeUndefined();
          }));
      }
    });
  });
}
