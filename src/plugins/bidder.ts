import type { Conditions } from "../core/advisor.js";
import {
  BIDDER_VIEWS,
  type Bidder,
  type BidderModel,
  type BidRequest,
  createTruthful,
  type Evaluate,
  type Hindsight,
  isTruthful,
  type Lookahead,
  type Policy,
} from "../core/bidder.js";
import { type Decision, utilityOf } from "../core/decision.js";
import { within } from "../core/errors.js";
import { readTypes } from "../core/instance.js";
import { checkReport } from "../core/lies.js";
import { LIMITS } from "../core/limits.js";
import { z } from "../core/params.js";
import { copyOf, type Fields, isRecord, lazy } from "../core/plain.js";
import { readList, readNumber } from "../core/read.js";
import { estimateOf } from "../core/sampling.js";
import { CreatedAgent, InputWithHistory } from "./agents.js";
import { hasMethod, invoke } from "./guard.js";
import { checkPlugin, type FoundPlugin, type PluginHost } from "./module.js";
import { defineGetter } from "./params.js";
import { viewOf } from "./setting-view.js";

type Who = Pick<BidRequest, "setting" | "agent" | "type" | "budget">;

/** Refuses a report that is outside the agent's space, or that the agent cannot make. */
export const readReport = ({ setting, agent, type, budget }: Who, raw: unknown): unknown =>
  checkReport(setting, agent, type, setting.typeSpace(agent).read(raw), budget?.left);

export const readBid = (who: Who, answer: unknown): unknown =>
  within(["report"], () => readReport(who, isRecord(answer) && "report" in answer ? answer.report : answer));

/** The draws of a sampled decision are many, so they are copied only if they are looked at. */
function handedDecision({ setting, agent, type }: Who, decision: Decision): Fields {
  const { outcome, payments, lottery, draws } = decision;
  const utilityIn = (one: Decision): number => utilityOf(setting, type, agent, one);
  const handed = { outcome: copyOf(outcome), payments: [...payments], utility: utilityIn(decision) };
  if (!draws) return lottery ? { ...handed, lottery: copyOf(lottery) } : handed;
  const sampled = { ...handed, standardError: estimateOf(decision, utilityIn).standardError };
  for (const [key, part] of Object.entries({ lottery, draws }))
    defineGetter(
      sampled,
      key,
      lazy(() => copyOf(part)),
    );
  return sampled;
}

/** What the plug-in passes in is checked, and what it gets back is a copy. */
function guardedEvaluate(who: Who, evaluate: Evaluate) {
  return async (profiles: unknown, fresh?: unknown): Promise<Fields[]> => {
    const checked = readList(profiles, "a list of profiles").map((profile, at) =>
      readTypes(who.setting, copyOf(profile), `profiles[${at}]`),
    );
    const draws = drawsIn(fresh);
    return (await evaluate(checked, draws)).map((decision) => handedDecision(who, decision));
  };
}

const drawsIn = (raw: unknown): number | undefined =>
  typeof raw === "number" && Number.isInteger(raw) && raw >= 1 && raw <= LIMITS.draws ? raw : undefined;

function guardedHindsight({ setting, agent, reports, evaluate }: Hindsight, type: unknown): Fields {
  return {
    ...copyOf({ agent, reports, others: reports.toSpliced(agent, 1) }),
    setting: viewOf(setting),
    evaluate: guardedEvaluate({ setting, agent, type }, evaluate),
  };
}

function guardedLookahead(agent: number, lookahead: Lookahead): Fields {
  const guarded =
    (policy: (view: Fields) => unknown): Policy =>
    ({ setting, ...view }) =>
      readReport({ setting, agent, type: view.type }, copyOf(policy({ ...copyOf(view), setting: viewOf(setting) })));
  return {
    learns: lookahead.learns,
    utilities: (policies: ((view: Fields) => unknown)[], horizon: number, draw?: number) =>
      lookahead.utilities(policies.map(guarded), horizon, draw),
  };
}

/** Adds to `input` copies of a request's plain data, the history aside. */
export function bidInput(
  { round, agent, type, advice, context, budget, others, reports }: BidRequest,
  input: Fields = {},
): Fields {
  input.round = round;
  input.agent = agent;
  input.type = copyOf(type);
  input.advice = copyOf(advice);
  if (context !== undefined) input.context = copyOf(context);
  if (budget) input.budget = budget;
  if (others) [input.others, input.reports] = [copyOf(others), copyOf(reports)];
  return input;
}

const readRegret = (answer: unknown): number => within(["regret"], () => readNumber(answer));

const ROLE = {
  noun: "bidder",
  method: "create",
  traits: z.object({ sees: z.array(z.enum(BIDDER_VIEWS)).default([]) }),
};

export function pluginBidder(found: FoundPlugin, host: PluginHost): BidderModel {
  const plugin = checkPlugin(found, ROLE, host);
  const { name, about, traits, params, guard } = plugin;
  async function create({ params: first, setting }: Conditions): Promise<Bidder> {
    const agent = await CreatedAgent.create(plugin, "bid", { params: first, setting });
    const { made } = agent;
    return {
      bid(request) {
        const { evaluate, lookahead } = request;
        const input = bidInput(request, new InputWithHistory(request));
        input.random = () => request.random();
        input.params = agent.params.view;
        input.setting = agent.enter(request.setting);
        if (evaluate) input.evaluate = guardedEvaluate(request, evaluate);
        if (lookahead) input.lookahead = guardedLookahead(request.agent, lookahead);
        const call = (): unknown => invoke(made, "bid", input);
        return guard.ask(
          call,
          (answer) => readBid(request, answer),
          request.round,
          () => bidInput(request),
        );
      },
      ...(hasMethod(made, "observe") && {
        observe: (result, hindsight) =>
          agent.observe(made, result, hindsight && guardedHindsight(hindsight, result.type)),
      }),
      // Without hindsight no regret can be known, so a method of that name is the plug-in's own business.
      ...(traits.sees.includes("hindsight") &&
        hasMethod(made, "regret") && {
          regret: async () => guard.accept(await guard.call(() => invoke(made, "regret")), readRegret),
        }),
    };
  }
  return {
    name,
    about,
    params: params.schema,
    sees: traits.sees,
    create: isTruthful(plugin.exported) ? createTruthful : create,
    close: () => params.warnOfUnread("label"),
  };
}
