import { firstValueFrom, Observable } from "rxjs";
import { describe, expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { simulate } from "../../src/index.ts";
import { eventsOf, expectClose, mean, range, roundsOf } from "../support/helpers.js";

const SITES = { setting: "facility-location", rounds: 30, advisor: { model: "noisy", noise: 1 } };

test("a round is instance, then advice, reports, outcome and measures for each lane", async () => {
  const events = await eventsOf({ ...SITES, rounds: 1, mechanisms: ["mean", "optimal"] });
  const lane = ["advice", "reports", "outcome", "measures"];
  expect(events.map(({ type }) => type)).toEqual(["start", "instance", ...lane, ...lane, "round", "end"]);
});

test("the summary is that of the rounds", async () => {
  const events = await eventsOf({ ...SITES, mechanisms: ["bounding-box"] });
  const rows = events.filter(({ type }) => type === "measures").map(({ measures }) => measures);
  const ratios = rows.map(({ ratio }) => ratio);
  expectClose(events.at(-1).mechanisms[0], {
    meanRatio: mean(ratios),
    worstRatio: Math.max(...ratios),
    meanQuality: mean(rows.map(({ quality }) => quality)),
    meanWelfare: -mean(rows.map(({ score }) => score)),
  });
});

test("the gate holds the run, and a signal ends it as incomplete", async () => {
  const stopper = new AbortController();
  const gate = async (round) => round === 7 && new Promise((open) => setTimeout(() => open(stopper.abort()), 5));
  const [end] = await eventsOf(SITES, "end", { gate, signal: stopper.signal });
  expect(end).toMatchObject({ rounds: 7, complete: false });
});

test("unsubscribing stops the run", async () => {
  let gates = 0;
  await firstValueFrom(simulate({ ...SITES, rounds: 1e6 }, { gate: () => void gates++ }));
  await new Promise((done) => setTimeout(done, 50));
  expect(gates).toBe(0);
});

test.each([0, 0.25, 1])("a drift of %d renews that share of the types", async (drift) => {
  const rounds = await roundsOf({ ...SITES, instances: { agents: 100, drift } });
  const renewed = rounds
    .slice(1)
    .flatMap(({ types }, at) => types.map((type, agent) => Number(type[0] !== rounds[at].types[agent][0])));
  expectClose(mean(renewed), drift, drift === 0.25 ? 0.1 : 0);
});

test("the grid advisor visits every point of the widened box once", async () => {
  const instances = {
    types: [
      [0, 0],
      [4, 8],
    ],
  };
  const rounds = await roundsOf({
    setting: "facility-location",
    instances,
    advisor: { model: "grid", size: 3, margin: 0.25 },
  });
  expect(rounds.map(({ lanes }) => lanes[0].advice)).toEqual([-2, 4, 10].flatMap((y) => [-1, 2, 5].map((x) => [x, y])));
});

test("corruption spoils that share of the advice", async () => {
  const rounds = await roundsOf({ ...SITES, rounds: 1000, advisor: { model: "exact", corruption: 0.3 } });
  expectClose(mean(rounds.map(({ lanes }) => Number(lanes[0].measures.quality > 1))), 0.3, 0.15);
});

test("noise does not average out over many points", async () => {
  const rounds = await roundsOf({ ...SITES, instances: { agents: 5000, drift: 0 } });
  expect(mean(rounds.map(({ lanes }) => lanes[0].measures.quality))).toBeGreaterThan(1.1);
});

describe.each(SETTINGS.map(({ definition, usualLanes }) => [definition.name, usualLanes]))("%s", (setting, lanes) => {
  const scenario = { setting, rounds: 8, instances: { drift: 0.5 }, advisor: { model: "noisy", corruption: 0.3 } };

  test("adding and reordering lanes changes no other lane", async () => {
    const labelled = lanes.map((lane, at) => ({ ...lane, label: `lane ${at}` }));
    const together = await roundsOf({ ...scenario, mechanisms: labelled.toReversed() });
    for (const at of range(lanes.length)) {
      const alone = await roundsOf({ ...scenario, mechanisms: [labelled[at]] });
      expect(alone.map((round) => round.lanes[0])).toEqual(together.map((round) => round.lanes.at(-1 - at)));
    }
  });

  test("another seed gives other instances", async () => {
    const [[one], [other]] = await Promise.all([1, 2].map((seed) => roundsOf(scenario, { seed, rounds: 1 })));
    expect(one.types).not.toEqual(other.types);
  });
});

test("a simulation is an Observable of the rxjs that its user imports", () =>
  expect(simulate("lemma-8")).toBeInstanceOf(Observable));
