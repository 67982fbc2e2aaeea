// The whole command `mechsim frontier`, beside the time that SciPy spends on the same programs written out in full.
import { frontier, loadScenario } from "../dist/src/index.js";
import { command, inMs, inTimes, medianMs, printHeader, printRow, python } from "./measure.mjs";

const SCHEDULING = {
  setting: "scheduling",
  instances: { agents: 2, jobs: 2 },
  domain: { numbers: [0, 1, 1.01, 2, 100] },
  frontier: { consistency: [1, 1.2] },
};

const commandMs = (scenario, ...flags) =>
  medianMs(() => command("frontier", scenario, ...flags), { iterations: 3, warmupIterations: 0 });

export async function measureFrontier() {
  printHeader("frontier", "whole process", "against", "speed-up");
  printRow("`best-on-the-line`", inMs(await commandMs(await loadScenario("best-on-the-line"))), "", "");

  const ours = await commandMs(SCHEDULING, "--workers", "1");
  const peer = python("scheduling", SCHEDULING, "frontier.py");
  const { points, withoutAdvice } = await frontier(SCHEDULING);
  const ratios = [...points.map(({ robustness }) => robustness), withoutAdvice];
  if (peer?.answer.some((ratio, at) => Math.abs(ratio - ratios[at]) > 1e-6 * ratio))
    throw new Error(`SciPy found ${peer.answer}, and mechsim ${ratios}`);
  printRow(
    "scheduling, 625 profiles, one thread",
    inMs(ours),
    peer ? `SciPy's interior-point method: ${inMs(peer.ms)}` : "SciPy is not installed",
    peer ? inTimes(peer.ms / ours) : "",
  );
}
