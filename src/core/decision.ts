/** What a mechanism decides, and the expectations that are taken of it. */

import type { Logged } from "./log.js";

/** How an outcome is valued. It is all that utilities and scores need. */
export interface Valuations<T = unknown, O = unknown> {
  /** Each agent's value for an outcome. A cost is a negative value. */
  values(types: readonly T[], outcome: O): number[];
  value(type: T, outcome: O, agent: number): number;
  /** Without `payments`, nobody pays. */
  score(types: readonly T[], outcome: O, payments?: readonly number[]): number;
}

/** An outcome with each agent's payment. An agent that is paid has a negative one. */
export interface Settlement<O = unknown> {
  readonly outcome: O;
  readonly payments: readonly number[];
}

export interface Branch<O = unknown> extends Settlement<O> {
  readonly probability: number;
}

/** What a mechanism may return beside its outcome or its lottery. */
export interface Notes extends Logged {
  /** Its state for the next round. Without one, the state stays as it is. */
  readonly state?: unknown;
}

/** With a lottery, `payments` are expectations and `outcome` is one seeded draw. */
export interface Decision<O = unknown> extends Settlement<O>, Notes {
  /** Its branches, each with a probability above 0. Several draws of a mechanism's own coins are equally likely ones. */
  readonly lottery?: readonly Branch<O>[];
  /** Present if the mechanism tossed coins of its own: the decision of each draw. */
  readonly draws?: readonly Decision<O>[];
}

export const branchesOf = <O>(decision: Decision<O>): readonly Branch<O>[] =>
  decision.lottery ?? [{ probability: 1, outcome: decision.outcome, payments: decision.payments }];

/** The expectation of a figure. One that is the same on every branch stays exact. */
export function expectationOf<O>(decision: Decision<O>, figure: (settlement: Settlement<O>) => number): number {
  const { lottery } = decision;
  if (!lottery) return figure(decision);
  const first = figure(lottery[0]);
  let mean = lottery[0].probability * first;
  let isConstant = true;
  for (let at = 1; at < lottery.length; at++) {
    const value = figure(lottery[at]);
    isConstant &&= value === first;
    mean += lottery[at].probability * value;
  }
  return isConstant ? first : mean;
}

/** The expectation of each entry of a list. */
export function expectedList<B extends Branch>(
  lottery: readonly B[],
  listIn: (branch: B) => readonly number[],
): number[] {
  const means = listIn(lottery[0]).map((value) => lottery[0].probability * value);
  for (let at = 1; at < lottery.length; at++) {
    const list = listIn(lottery[at]);
    for (let entry = 0; entry < means.length; entry++) means[entry] += lottery[at].probability * list[entry];
  }
  return means;
}

export function expectedValues<T, O>(setting: Valuations<T, O>, types: readonly T[], decision: Decision<O>): number[] {
  return decision.lottery
    ? expectedList(decision.lottery, ({ outcome }) => setting.values(types, outcome))
    : setting.values(types, decision.outcome);
}

export function expectedScore<T, O>(setting: Valuations<T, O>, types: readonly T[], decision: Decision<O>): number {
  return expectationOf(decision, ({ outcome, payments }) => setting.score(types, outcome, payments));
}

/** An agent's expected value less its expected payment. */
export function utilityOf<T, O>(setting: Valuations<T, O>, type: T, agent: number, decision: Decision<O>): number {
  const value = decision.lottery
    ? expectationOf(decision, ({ outcome }) => setting.value(type, outcome, agent))
    : setting.value(type, decision.outcome, agent);
  return value - decision.payments[agent];
}
