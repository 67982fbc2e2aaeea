import { BIDDER_VIEWS, type BidderModel, type BidRequest, type Policy } from "../core/bidder.js";
import { utilityOf } from "../core/decision.js";
import { within } from "../core/errors.js";
import { z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import { readList } from "../core/read.js";
import { estimateOf } from "../core/sampling.js";
import { readTypes } from "../core/setting.js";
import { CreatedAgent, handOver, observerOf } from "./agents.js";
import { invoke } from "./guard.js";
import type { FoundPlugin, PluginHost } from "./module.js";
import { checkPlugin } from "./module.js";

/** `evaluate` and `lookahead`, with what the plug-in passes in checked and what it gets back copied. */
function guardedViews({ setting, agent, type, evaluate, lookahead }: BidRequest): Fields {
  const guardedPolicy =
    (policy: Policy): Policy =>
    (view) =>
      setting.readType(copyOf(policy(copyOf(view))));
  return {
    ...(evaluate && {
      async evaluate(profiles: unknown) {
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
      },
    }),
    ...(lookahead && {
      lookahead: {
        learns: lookahead.learns,
        utilities: (policies: Policy[], horizon: number) => lookahead.utilities(policies.map(guardedPolicy), horizon),
      },
    }),
  };
}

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
            within(["report"], () => setting.readType(isRecord(answer) && "report" in answer ? answer.report : answer));
          agent.follow({ setting });
          const live = { random, ...agent.views, ...guardedViews(request) };
          const call = (): unknown => invoke(agent.made, "bid", handOver({ ...shown, history }, live));
          return guard.ask(call, readReport, request.round, () => shown);
        },
        observe: observerOf(agent.made, guard),
      };
    },
    close: params.warnOfUnread,
  };
}
