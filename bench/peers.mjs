// mechsim beside each peer, on the same input in the same run. Where both give an answer, the answers must agree.
import loadHighs from "highs";
import { munkres } from "munkres";
import { listOf } from "../dist/src/core/plain.js";
import { permutation, stream } from "../dist/src/core/random.js";
import { simulate, solve } from "../dist/src/index.js";
import { command, inMs, inTimes, medianMs, printHeader, printRow, python } from "./measure.mjs";
import { logNormalPoints, SMALL_ROUNDS } from "./workloads.mjs";

const random = stream("bench");

function compare(work, ours, name, peer) {
  if (!peer) return printRow(work, inMs(ours.ms), name, "skipped: python3-scipy is not installed", "");
  if (Math.abs(ours.answer - peer.answer) > 1e-6 * peer.answer)
    throw new Error(`${work}: ${ours.answer} against the peer's ${peer.answer}`);
  const ratio = peer.ms / ours.ms;
  printRow(work, inMs(ours.ms), name, inMs(peer.ms), inTimes(ratio));
}

async function timeSolve(request) {
  let answer;
  const work = async () => {
    answer = (await solve(request)).optimum;
  };
  return { ms: await medianMs(work), answer };
}

async function wholeRun() {
  const rounds = 20_000;
  const round = python("rounds");
  const ms = await medianMs(() => command("run", { ...SMALL_ROUNDS, rounds }), { iterations: 3, warmupIterations: 0 });
  compare(
    "20,000 rounds of 4 × 8, whole process with files and report",
    { ms },
    "scipy `milp` twice a round, scaled up from 300 rounds",
    round && { ms: round.ms * rounds },
  );
}

async function houses() {
  const types = listOf(1000, () => listOf(1000, random));
  const ours = await timeSolve({
    setting: "house-allocation",
    types,
    advice: permutation(random, 1000),
    mechanism: "ttc-with-advice",
  });
  const work = "`solve`, 1,000 × 1,000 houses";
  compare(work, ours, "scipy `linear_sum_assignment`", python("assignment", types));
  const costs = types.map((row) => row.map((value) => -value));
  const answer = munkres(costs).reduce((total, [row, column]) => total + types[row][column], 0);
  compare(work, ours, "npm `munkres`", { ms: await medianMs(() => munkres(costs)), answer });
}

async function points() {
  const types = logNormalPoints(500_000);
  const ours = await timeSolve({
    setting: "facility-location",
    types,
    advice: [2, 2],
    mechanism: { use: "median-with-advice", lambda: 0.5 },
  });
  compare("`solve`, 500,000 log-normal points", ours, "NumPy median and Weiszfeld", python("median", types));
}

function textbookModel(times) {
  const names = times.map((row, machine) => row.map((_, job) => `x${machine}_${job}`));
  const loads = times.map(
    (row, machine) => `${row.map((time, job) => `${time} ${names[machine][job]}`).join(" + ")} - c <= 0`,
  );
  const once = times[0].map((_, job) => `${names.map((row) => row[job]).join(" + ")} = 1`);
  return ["Minimize", "c", "Subject To", ...loads, ...once, "Binary", ...names.flat(), "End"].join("\n");
}

async function makespans() {
  const highs = await loadHighs();
  const instances = listOf(20, () => listOf(5, () => listOf(20, () => 1 + 99 * random())));
  const timeAll = async (optimumOf, options) => {
    let answer;
    const work = async () => {
      answer = 0;
      for (const times of instances) answer += await optimumOf(times);
    };
    return { ms: (await medianMs(work, options)) / instances.length, answer };
  };
  const ours = await timeAll(
    async (times) =>
      (await solve({ setting: "scheduling", types: times, advice: times[0].map(() => 0), mechanism: "vcg" })).optimum,
  );
  const peer = await timeAll((times) => highs.solve(textbookModel(times), { mip_rel_gap: 0 }).ObjectiveValue, {
    iterations: 3,
    warmupIterations: 1,
  });
  compare("`solve`, exact makespan of 5 × 20", ours, "HiGHS, textbook model", peer);
}

/** The two sides draw their own values, so their revenues agree only roughly. */
async function pacing() {
  const amountsOf = (agents) => listOf(agents, () => 250 / agents);
  const play = async (agents, rounds) => {
    const budgets = { amounts: amountsOf(agents), every: 1000 };
    const scenario = { setting: "single-item", rounds, instances: { agents }, budgets, mechanisms: ["second-price"] };
    let revenue;
    const work = () =>
      simulate({ ...scenario, bidders: [{ model: "pacing", count: agents }] }).forEach((event) => {
        if (event.type === "end") revenue = event.mechanisms[0].meanRevenue;
      });
    return { ms: (await medianMs(work, { iterations: 5, warmupIterations: 1 })) / rounds, revenue };
  };
  const [ours, peer] = [await play(48, 30_000), python("pacing", amountsOf(48))];
  if (peer && Math.abs(peer.revenue / ours.revenue - 1) > 0.01)
    throw new Error(`NumPy earned ${peer.revenue}, and mechsim ${ours.revenue}`);
  compare("a round of 48 `pacing` bidders with budgets, in the library", ours, "a NumPy loop", peer);
  compare("the same with 480 bidders", await play(480, 5000), "48 bidders", ours);
}

async function threads() {
  const scenario = {
    ...SMALL_ROUNDS,
    rounds: 20_000,
    sweep: { replications: 30, vary: { "advisor.noise": [0.1, 0.5, 1, 2] } },
  };
  const on = async (workers) => ({
    ms: await medianMs(() => command("sweep", scenario, "--workers", workers), { iterations: 1, warmupIterations: 0 }),
  });
  compare("a sweep of 2,400,000 rounds on two workers", await on("2"), "one worker", await on("1"));
}

export async function comparePeers(only) {
  printHeader("work", "mechsim", "peer", "peer's time", "ratio");
  for (const task of [wholeRun, houses, points, makespans, pacing, threads])
    if (!only || only === task.name) await task();
}
