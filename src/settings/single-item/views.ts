import { branchesOf } from "../../core/decision.js";
import type { Bar, Mark, Scene, SettingViews } from "../../core/picture.js";
import { indices, sum } from "../../core/plain.js";
import { percent } from "../../core/text.js";
import { agentName, MOST_BARS } from "../pictures.js";
import type { Winner } from "./bids.js";

function barOf(
  { types, reports, outcome, payments, lottery, names }: Scene<number, Winner, number>,
  bidder: number,
): Bar {
  const wins = branchesOf({ outcome, payments, lottery }).filter((branch) => branch.outcome === bidder);
  const chance = sum(wins.map(({ probability }) => probability));
  const marks: Mark[] = [];
  if (reports[bidder] !== types[bidder]) marks.push({ role: "lie", at: reports[bidder] });
  if (payments[bidder] !== 0) marks.push({ role: "outcome", at: payments[bidder] });
  const label = wins.length === 0 ? "" : lottery ? `wins (${percent(chance)})` : "wins";
  return {
    role: wins.length > 0 ? "outcome" : "agent",
    label: agentName(names, bidder),
    segments: [{ size: types[bidder], label }],
    marks,
  };
}

export const views: SettingViews<number, Winner, number> = {
  picture: (scene) => ({
    bars: indices(scene.types.length)
      .sort((a, b) => scene.types[b] - scene.types[a])
      .slice(0, MOST_BARS)
      .map((bidder) => barOf(scene, bidder)),
    marks: [{ role: "advice", at: scene.advice }],
    axis: "bars are true values",
    legend: { advice: "predicted price", lie: "bid", outcome: scene.lottery ? "expected payment" : "payment" },
  }),
};
