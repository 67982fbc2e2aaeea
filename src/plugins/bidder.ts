import {
  BIDDER_VIEWS,
  type BidderModel,
  type BidRequest,
  type Evaluate,
  type Hindsight,
  type Policy,
} from "../core/bidder.js";
import { utilityOf } from "../core/decision.js";
import { within } from "../core/errors.js";
import { readTypes } from "../core/instance.js";
import { checkReport } from "../core/lies.js";
import { z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import { readList, readNumber } from "../core/read.js";
import { estimateOf } from "../core/sampling.js";
import { CreatedAgent, handOver, observerOf } from "./agents.js";
import { hasMethod, invoke } from "./guard.js";
import type { FoundPlugin, PluginHost } from "./module.js";
import { checkPlugin } from "./module.js";

const readLie = ({ setting, agent, type }: Pick<BidRequest, "setting" | "agent" | "type">, raw: unknown): unknown =>
  checkReport(setting, agent, type, setting.typeSpace(agent).read(raw));

/** What the plug-in passes in is checked, and what it gets back is a copy. */
function guardedEvaluate({ setting, agent, type }: Pick<BidRequest, "setting" | "agent" | "type">, evaluate: Evaluate) {
  return async (profiles: unknown): Promise<Fields[]> => {
    const checked = readList(profiles, "a list of profiles").map((profile, at) =>
      readTypes(setting, copyOf(profile), `profiles[${at}]`),
    );
    return (await evaluate(checked)).map((decision) => ({
      outcome: copyOf(decision.outcome),
      payments: [...decision.payments],
      ...(decision.lottery && !decision.draws && { lottery: copyOf(decision.lottery) }),
      utility: utilityOf(setting, type, agent, decision),
      ...(decision.draws && {
        standardError: estimateOf(decision, (draw) => utilityOf(setting, type, agent, draw)).standardError,
      }),
    }));
  };
}

function guardedHindsight({ setting, agent, reports, evaluate }: Hindsight, type: unknown): Fields {
  return {
    ...copyOf({ agent, reports, others: reports.toSpliced(agent, 1) }),
    evaluate: guardedEvaluate({ setting, agent, type }, evaluate),
  };
}

function guardedViews({ setting, agent, type, evaluate, lookahead }: BidRequest): Fields {
  const guardedPolicy =
    (policy: Policy): Policy =>
    (view) =>
      readLie({ setting, agent, type: view.type }, copyOf(policy(copyOf(view))));
  return {
    ...(evaluate && { evaluate: guardedEvaluate({ setting, agent, type }, evaluate) }),
    ...(lookahead && {
      lookahead: {
        learns: lookahead.learns,
        utilities: (policies: Policy[], horizon: number) => lookahead.utilities(policies.map(guardedPolicy), horizon),
      },
    }),
  };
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
  return {
    name,
    about,
    params: params.schema,
    sees: traits.sees,
    async create(first) {
      const agent = await CreatedAgent.create(plugin, "bid", first);
      return {
        async bid(request) {
          const { setting, random, evaluate: _evaluate, lookahead: _lookahead, history, ...shown } = request;
          const readReport = (answer: unknown): unknown =>
            within(["report"], () => readLie(request, isRecord(answer) && "report" in answer ? answer.report : answer));
          agent.follow({ setting });
          const live = { random, ...agent.views, ...guardedViews(request) };
          const call = (): unknown => invoke(agent.made, "bid", handOver({ ...shown, history }, live));
          return guard.ask(call, readReport, request.round, () => shown);
        },
        observe: (result, hindsight) =>
          observerOf(agent.made, guard, hindsight && guardedHindsight(hindsight, result.type))(result),
        // Without hindsight no regret can be known, so a method of that name is the plug-in's own business.
        ...(traits.sees.includes("hindsight") &&
          hasMethod(agent.made, "regret") && {
            regret: async () => guard.accept(await guard.call(() => invoke(agent.made, "regret")), readRegret),
          }),
      };
    },
    close: params.warnOfUnread,
  };
}
