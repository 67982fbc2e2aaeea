import { BIDDER_VIEWS, type BidderModel, type BidRequest, type Policy } from "../core/bidder.js";
import { within } from "../core/errors.js";
import { utilityOf } from "../core/mechanism.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import { readList } from "../core/read.js";
import { readTypes, type Setting, type SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { create, handOver, observerOf } from "./agents.js";
import { invoke, loadPlugin } from "./module.js";

/** `evaluate` and `lookahead`, with what the plug-in passes in checked and what it gets back copied. */
function guardedViews({ agent, type, evaluate, lookahead }: BidRequest, setting: Setting): Fields {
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
          ...copyOf(decision),
          utility: utilityOf(setting, type, agent, decision),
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

export async function loadBidder(path: string, settingName: SettingName, warn: Warn): Promise<BidderModel> {
  const plugin = await loadPlugin(
    path,
    settingName,
    "bidder",
    "create",
    z.object({ sees: z.array(z.enum(BIDDER_VIEWS)).default([]) }),
    warn,
  );
  const { name, traits, guard } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    sees: traits.sees,
    async create({ params, setting }) {
      const made = await create(plugin, "bid", copyOf(params), setting);
      const readReport = (answer: unknown): unknown =>
        within(["report"], () => setting.readType(isRecord(answer) && "report" in answer ? answer.report : answer));
      return {
        async bid(request) {
          const { random, evaluate: _evaluate, lookahead: _lookahead, history, ...shown } = request;
          const call = (): unknown =>
            invoke(made, "bid", handOver({ ...shown, history }, { random, ...guardedViews(request, setting) }));
          return guard.ask(call, readReport, request.round, () => shown);
        },
        observe: observerOf(made, guard),
      };
    },
  };
}
