/** What a run under budgets records of each round, beside its measures. */

import { groupBy } from "../core/groups.js";
import { indices, sum, zeros } from "../core/plain.js";
import type { Episodes } from "../engine/episodes.js";
import type { RoundEvent } from "../engine/events.js";
import type { BidderGroup } from "../engine/plan.js";
import { liquidWelfareOf } from "../solvers/budgeted-allocation.js";

/** The columns of rounds.csv under budgets. Both cover the run so far, and the optimum is known only as an episode ends. */
export interface LiquidColumns {
  readonly liquidWelfare?: number | undefined;
  readonly liquidOptimum?: number | undefined;
}

/** A row of spending.csv: one group's agents with a finite budget, in the episode so far. */
export interface Spending {
  readonly group: string;
  readonly budget: number;
  readonly spent: number;
  /** What they would have spent at the same rate in every round. */
  readonly evenPace: number;
}

export interface Account extends LiquidColumns {
  readonly spending: readonly Spending[];
}

/** An agent's group goes by its label, or else by its model. */
export function groupNameOf(groups: readonly BidderGroup[], agent: number): string {
  let end = 0;
  for (const { model, label = model, count } of groups) {
    end += count;
    if (agent < end) return label;
  }
  return "truthful";
}

export class Accounts {
  private readonly groups: readonly { group: string; agents: number[]; budget: number }[];
  /** For each lane, the liquid welfare of the finished episodes, and the value that each agent has won in this one. */
  private readonly lanes: { finished: number; won: number[] }[] = [];

  constructor(
    private readonly episodes: Episodes,
    bidders: readonly BidderGroup[],
  ) {
    const { amounts } = episodes;
    const limited = indices(amounts.length).filter((agent) => amounts[agent] < Infinity);
    this.groups = groupBy(limited, (agent) => groupNameOf(bidders, agent)).map(([group, agents]) => ({
      group,
      agents,
      budget: sum(agents.map((agent) => amounts[agent])),
    }));
  }

  /** Each lane's account after this round. It must be given every round, in order. */
  after(event: RoundEvent): Account[] {
    const { amounts, length } = this.episodes;
    const [played, roundsLeft] = [(event.round % length) + 1, this.episodes.roundsLeftAt(event.round) - 1];
    const liquidOptimum = roundsLeft === 0 ? (event.summarize()[0].liquidOptimum ?? undefined) : undefined;
    return event.lanes.map(({ values, budgetsLeft = amounts }, lane) => {
      const { finished, won } = this.lanes[lane] ?? { finished: 0, won: zeros(amounts.length) };
      for (let agent = 0; agent < won.length; agent++) won[agent] += values[agent];
      const liquidWelfare = finished + liquidWelfareOf(won, amounts);
      this.lanes[lane] = roundsLeft === 0 ? { finished: liquidWelfare, won: won.fill(0) } : { finished, won };
      const spending = this.groups.map(({ group, agents, budget }) => ({
        group,
        budget,
        spent: agents.reduce((total, agent) => total + (amounts[agent] - budgetsLeft[agent]), 0),
        evenPace: (budget * played) / (played + roundsLeft),
      }));
      return { liquidWelfare, liquidOptimum, spending };
    });
  }
}
