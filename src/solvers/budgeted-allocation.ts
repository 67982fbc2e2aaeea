/**
 * Shares out divisible items so as to maximise the sum, over agents, of the smaller of the budget and the value won.
 * It is a flow with gains, solved by successive best paths: value moves from an agent who has more than its budget to
 * one who has less, along the items on which least is lost.
 */
import { indices, maxOf, sum, zeros } from "../core/plain.js";
import { MinHeap } from "./heap.js";

/** For each item, each agent's value. */
type Values = readonly (readonly number[])[];

/** The answer is given only if an allocation comes this close to it. */
const GAP = 1e-7;

/** An agent within this share of its budget counts as having met it. */
const SLACK = 1e-12;

/** An agent who holds more items than this keeps them in heaps, since going through them each time would be quadratic. */
const MOST_SCANNED = 64;

/** Each push empties a share or meets a budget, so a few for each item are plenty. */
const PUSHES_PER_ITEM = 50;

/** The items that one agent holds shares of, with the one that is best to pass on to each other agent. */
class Holdings {
  readonly shares = new Map<number, number>();
  /** By taker: the most that it gains for each unit of value that this agent gives up, and the item that does it. */
  readonly rates: number[];
  readonly items: number[];
  private readonly heaps = new Map<number, MinHeap>();

  constructor(
    private readonly values: Values,
    private readonly agent: number,
  ) {
    this.rates = zeros(values[0].length);
    this.items = zeros(values[0].length);
  }

  add(item: number, share: number): void {
    const held = this.shares.get(item);
    this.shares.set(item, (held ?? 0) + share);
    if (held !== undefined) return;
    for (let taker = 0; taker < this.rates.length; taker++) this.offer(item, taker);
    for (const [taker, heap] of this.heaps) heap.push(-this.rateOf(item, taker), item);
  }

  remove(item: number, share: number): void {
    const held = this.shares.get(item) ?? 0;
    if (held - share > SLACK * held) return void this.shares.set(item, held - share);
    this.shares.delete(item);
    for (let taker = 0; taker < this.rates.length; taker++)
      if (this.items[taker] === item && taker !== this.agent) this.chooseAgain(taker);
  }

  private rateOf(item: number, taker: number): number {
    return this.values[item][taker] / this.values[item][this.agent];
  }

  private offer(item: number, taker: number): void {
    const rate = this.rateOf(item, taker);
    if (rate <= this.rates[taker]) return;
    this.rates[taker] = rate;
    this.items[taker] = item;
  }

  private chooseAgain(taker: number): void {
    this.rates[taker] = 0;
    if (this.shares.size <= MOST_SCANNED) {
      for (const item of this.shares.keys()) this.offer(item, taker);
      return;
    }
    const heap = this.heaps.get(taker) ?? new MinHeap();
    if (!this.heaps.has(taker)) for (const item of this.shares.keys()) heap.push(-this.rateOf(item, taker), item);
    this.heaps.set(taker, heap);
    let item = heap.pop();
    while (!this.shares.has(item)) item = heap.pop();
    heap.push(-this.rateOf(item, taker), item);
    this.offer(item, taker);
  }
}

interface Transfer {
  readonly giver: number;
  readonly taker: number;
  readonly item: number;
}

/** An item is held only by agents for whom weight × value is highest, and a weight is below 1 only at a met budget. */
class Allocation {
  readonly weights: number[];
  readonly holdings: Holdings[];

  constructor(
    private readonly values: Values,
    private readonly budgets: readonly number[],
    winners: readonly number[],
    private readonly won: number[],
  ) {
    this.weights = budgets.map(() => 1);
    this.holdings = budgets.map((_, agent) => new Holdings(values, agent));
    for (const [item, winner] of winners.entries()) if (values[item][winner] > 0) this.holdings[winner].add(item, 1);
  }

  isOverBudget(agent: number): boolean {
    return this.weights[agent] > 0 && this.won[agent] > this.budgets[agent] * (1 + SLACK);
  }

  /** Dijkstra's search for an agent with room. It lowers the weights of those on the way until the path loses nothing. */
  pathFrom(source: number): Transfer[] {
    const { weights, holdings, won, budgets } = this;
    const [gains, givers] = [zeros(weights.length), zeros(weights.length)];
    const open = indices(weights.length).filter((agent) => agent !== source && weights[agent] > 0);
    const settled: number[] = [];
    let agent = source;
    gains[source] = 1;
    while (agent >= 0 && won[agent] >= budgets[agent] * (1 - SLACK)) {
      settled.push(agent);
      const [{ rates }, factor] = [holdings[agent], gains[agent] / weights[agent]];
      let [best, bestGain] = [-1, 0];
      for (let at = 0; at < open.length; at++) {
        const taker = open[at];
        const gain = factor * rates[taker] * weights[taker];
        if (gain > gains[taker]) {
          gains[taker] = gain;
          givers[taker] = agent;
        }
        if (gains[taker] > bestGain) {
          best = at;
          bestGain = gains[taker];
        }
      }
      agent = best < 0 ? -1 : open.splice(best, 1)[0];
    }
    for (const passed of settled) weights[passed] *= agent < 0 ? 0 : Math.min(1, gains[agent] / gains[passed]);
    const path: Transfer[] = [];
    for (let taker = agent; taker >= 0 && taker !== source; taker = givers[taker]) {
      const [giver, item] = [givers[taker], holdings[givers[taker]].items[taker]];
      // An item that would pass through other hands goes straight to its last taker.
      const again = path.findIndex((later) => later.item === item);
      path.push({ giver, item, taker: again < 0 ? taker : path.splice(again)[0].taker });
    }
    return path.reverse();
  }

  push(path: readonly Transfer[]): void {
    const { values, holdings, won, budgets } = this;
    const [source, sink] = [path[0].giver, path[path.length - 1].taker];
    let [amount, arriving] = [won[source] - budgets[source], 1];
    const sharesPerUnit = path.map(({ giver, taker, item }) => {
      const share = arriving / values[item][giver];
      amount = Math.min(amount, (holdings[giver].shares.get(item) ?? 0) / share);
      arriving = share * values[item][taker];
      return share;
    });
    amount = Math.min(amount, (budgets[sink] - won[sink]) / arriving);
    for (const [at, { giver, taker, item }] of path.entries()) {
      holdings[giver].remove(item, amount * sharesPerUnit[at]);
      holdings[taker].add(item, amount * sharesPerUnit[at]);
    }
    won[source] = amount === won[source] - budgets[source] ? budgets[source] : won[source] - amount;
    won[sink] += amount * arriving;
  }
}

export const liquidWelfareOf = (won: readonly number[], budgets: readonly number[]): number =>
  sum(won.map((value, agent) => Math.min(value, budgets[agent])));

/** By duality, any weights between 0 and 1 bound the optimum from above. */
function boundAt(weights: readonly number[], values: Values, budgets: readonly number[]): number {
  let bound = sum(weights.map((weight, agent) => (weight === 1 ? 0 : (1 - weight) * budgets[agent])));
  for (const row of values) {
    let price = 0;
    for (let agent = 0; agent < row.length; agent++) price = Math.max(price, weights[agent] * row[agent]);
    bound += price;
  }
  return bound;
}

/** Where budgets are tight, giving each item to whoever values it most and still has room meets them all. */
function fillsEveryBudget(values: Values, budgets: readonly number[]): boolean {
  if (budgets.includes(Infinity)) return false;
  const room = budgets.slice();
  const open = indices(budgets.length).filter((agent) => room[agent] > 0);
  for (const row of values) {
    if (open.length === 0) break;
    let best = 0;
    for (let at = 1; at < open.length; at++) if (row[open[at]] > row[open[best]]) best = at;
    room[open[best]] -= row[open[best]];
    if (room[open[best]] <= 0) open.splice(best, 1);
  }
  return open.length === 0;
}

/** The optimum, from above. It is null if rounding has kept the allocation from confirming it. */
export function bestLiquidWelfare(values: Values, budgets: readonly number[]): number | null {
  if (fillsEveryBudget(values, budgets)) return sum(budgets);
  const won = zeros(budgets.length);
  const winners = values.map((row) => row.indexOf(maxOf(row)));
  for (const [item, winner] of winners.entries()) won[winner] += values[item][winner];
  if (won.every((value, agent) => value <= budgets[agent])) return sum(won);

  const allocation = new Allocation(values, budgets, winners, won);
  let pushes = PUSHES_PER_ITEM * (values.length + budgets.length);
  for (const agent of budgets.keys()) {
    while (allocation.isOverBudget(agent) && pushes-- > 0) {
      const path = allocation.pathFrom(agent);
      if (path.length > 0) allocation.push(path);
    }
  }
  const held = allocation.holdings.map(({ shares }, agent) =>
    sum([...shares].map(([item, share]) => share * values[item][agent])),
  );
  const bound = boundAt(allocation.weights, values, budgets);
  return bound - liquidWelfareOf(held, budgets) <= GAP * bound ? bound : null;
}
