import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { frontier, verify } from "../../src/index.ts";
import { IS_THOROUGH, mechsim, ROOT, readJson, scratch } from "../support/helpers.js";

const folder = mkdtempSync(join(tmpdir(), "mechsim-"));
afterAll(() => rmSync(folder, { recursive: true }));

const known = (name) => join(ROOT, "examples/known-results", `${name}.yaml`);
const trade = {
  name: "trade",
  sense: "welfare",
  money: true,
  agents: 2,
  type: { oneOf: [0, 1, 2, 3] },
  outcome: { oneOf: [false, true] },
  value: ({ type, outcome, agent }) => (outcome ? [-type, type][agent] : 0),
};
const sale = { setting: "single-item", instances: { agents: 2 }, domain: { types: [1, 2] } };

/** Each has the bounds that the literature or a separate solver gives, where those are known. */
const CASES = {
  line: ["best-on-the-line", { "frontier.consistency": [1, 1.25, 1.5] }, ["2", "7/4", "3/2"]],
  dictatorship: [known("gibbard-satterthwaite"), {}, ["impossible"]],
  lotteries: [known("gibbard-satterthwaite"), { "frontier.deterministic": false }, ["6/5"]],
  yao: [known("yao"), {}, ["25/8"]],
  bayesian: [known("yao"), { "frontier.truthful": "bayesian" }, ["51/16"]],
  hart: [known("hart-reny"), {}, ["61/18"]],
  impartial: [known("impartial-selection"), {}, ["4/3", "6/5"]],
  unadvised: [known("impartial-selection"), { frontier: { advice: false } }, ["6/5"]],
  roth: [
    known("roth"),
    {
      mechanisms: ["optimal"],
      "domain.types": [
        [0, 1, 2],
        [1, 0, 2],
        [0, 2, 1],
        [1, 2, 0],
      ],
    },
    ["impossible"],
  ],
  ...(IS_THOROUGH && {
    wholeRoth: [known("roth"), {}, ["impossible"]],
    oneSided: [known("roth"), { liars: 2 }, ["5/4"]],
    machines: [known("nisan-ronen"), {}, ["100/51"]],
  }),
  deficit: [{ setting: trade, frontier: { payments: "no-deficit", advice: false } }],
  revenue: [{ ...sale, frontier: { consistency: 1 } }],
  ceilings: [{ ...sale, frontier: { robustness: [1, 2] } }, { "domain.prior": [1, 9] }],
  envy: [{ ...sale, frontier: { require: ["envy-free"], deterministic: true } }, { "domain.prior": [1, 1] }],
};

const found = new Map();
function certificatesOf(name) {
  const [scenario, set] = CASES[name];
  const out = join(folder, name);
  const find = async () => {
    const { points, expected = points } = await frontier(scenario, { set, out, workers: 1, warn: () => undefined });
    return expected.map(({ certificate, bound }) => ({ ...readJson(out, certificate), bound }));
  };
  if (!found.has(name)) found.set(name, find());
  return found.get(name);
}

test.each(Object.keys(CASES))("%s has its bounds, and proofs of them", async (name) => {
  const certificates = await certificatesOf(name);
  if (CASES[name][2]) expect(certificates.map(({ bound }) => bound)).toEqual(CASES[name][2]);
  for (const certificate of certificates)
    expect(await verify(certificate)).toMatchObject({ verified: true, flaw: null });
});

const termsOf = ({ cases = [], sum }) => [...cases.flatMap(({ proof }) => termsOf(proof)), ...sum];
const cites = (certificate, kind) => termsOf(certificate.proof).some((term) => term.kind === kind);
const setting = (kind, changes) => (one) => cites(one, kind) && Object.assign(one.conditions, changes);

/** Each spoils a certificate in place, and gives nothing if it does not apply. */
const FORGERIES = {
  "a bound that is stronger by 1e-30"(one) {
    if (["inf", "impossible"].includes(one.bound)) return false;
    const [top, bottom = 1n] = one.bound.split("/").map(BigInt);
    return Object.assign(one, {
      bound: `${top * 10n ** 30n + (one.objective === "worst-ratio" ? 1n : -1n)}/${bottom * 10n ** 30n}`,
    });
  },
  "an impossibility in place of a bound": (one) =>
    one.bound !== "impossible" && Object.assign(one, { bound: "impossible" }),
  "a weight of the wrong sign": (one) => Object.assign(one.proof.sum[0], { weight: `-${one.proof.sum[0].weight}` }),
  "an empty sum": (one) => Object.assign(one.proof, { sum: [] }),
  "cases for a lottery": (one) => one.proof.cases && Object.assign(one.conditions, { deterministic: false }),
  "a lie that cannot be told": (one) =>
    one.agents.flatMap(({ types }) => types.map((type, at) => Object.assign(type, { reports: [at] }))) &&
    cites(one, "truthful"),
  "advice that is not perfect": (one) =>
    cites(one, "consistency") && one.profiles.map((at) => Object.assign(at, { perfect: false })),
  "a looser consistency": setting("consistency", { consistency: "1000" }),
  "no ceiling": setting("robustness", { robustness: undefined }),
  "subsidies allowed": setting("no-subsidy", { payments: "any" }),
  "a deficit allowed": setting("no-deficit", { payments: "any" }),
  "Bayesian in place of dominant": setting("truthful", { truthful: "bayesian" }),
  "no anonymity": setting("anonymous", { axioms: ["pareto-efficient"] }),
  "no efficiency": setting("pareto-efficient", { axioms: ["anonymous"] }),
  "no property": setting("property", { properties: [] }),
  "payments that were not there": (one) =>
    one.conditions.payments === "none" &&
    cites(one, "truthful") &&
    one.bound === "7/4" &&
    Object.assign(one.conditions, { payments: "any" }),
  "a profile missing from an expectation": (one) => cites(one, "better-expectation") && one.profiles.pop(),
  "a prior that is too light": (one) =>
    cites(one, "better-expectation") && Object.assign(one.agents[0].types[0], { prior: "0" }),
};

const all = async () => (await Promise.all(Object.keys(CASES).map(certificatesOf))).flat();
const forged = async (forge) => structuredClone(await all()).filter(forge);

test.each(Object.keys(FORGERIES))("%s is rejected", async (name) => {
  const certificates = await forged(FORGERIES[name]);
  expect(certificates.length).toBeGreaterThan(0);
  for (const certificate of certificates)
    expect(await verify(certificate)).toMatchObject({ verified: false, bound: null });
});

test.skipIf(spawnSync("python3", ["-V"]).status !== 0)("a checker written from the manual agrees", async () => {
  const [sound, spoilt] = [await all(), (await Promise.all(Object.values(FORGERIES).map(forged))).flat()];
  const input = JSON.stringify([...sound, ...spoilt]);
  const { stdout, stderr } = spawnSync("python3", [join(ROOT, "test/support/check_certificate.py")], {
    input,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual([...sound.map(() => true), ...spoilt.map(() => false)]);
});

test("the command exits with 0 for a proof, 1 for a flaw and 2 for another file", async () => {
  const [, sound] = await certificatesOf("line");
  const cwd = scratch({
    "sound.json": sound,
    "flawed.json": { ...sound, bound: "9/5" },
    "other.json": { kind: "table" },
  });
  const ends = await Promise.all(
    ["sound", "flawed", "other"].map((name) => mechsim(["verify", `${name}.json`], { cwd })),
  );
  expect(ends.map(({ code }) => code)).toEqual([0, 1, 2]);
  expect(ends[0].stdout.replaceAll("\n", " ")).toContain("a worst ratio below 7/4");
});

test("a stored certificate of format 1 is still accepted", async () =>
  expect(await verify(join(ROOT, "test/fixtures/certificate-1.json"))).toMatchObject({
    verified: true,
    bound: "impossible",
  }));

test.runIf(IS_THOROUGH)("paper lists the known results, each with a certificate", async () => {
  const out = scratch();
  const { code, stdout } = await mechsim(["paper", "--out", out, "--json", "--no-report"]);
  const proved = JSON.parse(stdout).beyond.filter(({ name }) => /^(?:Gibbard|Roth|Yao)/.test(name));
  expect([code, ...proved.map(({ bound }) => bound)]).toEqual([
    0,
    "impossible",
    "6/5",
    "impossible",
    "5/4",
    "25/8",
    "51/16",
  ]);
  for (const { certificate, bound } of proved)
    expect(await verify(join(out, certificate))).toMatchObject({ verified: true, bound });
});
