/** Makes a checked scenario ready to run: reads its files, and checks what depends on the instance's size. */

import { isTruthful } from "../core/bidder.js";
import { InputError, placeBelow, quote, within } from "../core/errors.js";
import { readContext, readInstance } from "../core/instance.js";
import { LIMITS } from "../core/limits.js";
import { andThen, lazy, mapInTurn, sum } from "../core/plain.js";
import { stream } from "../core/random.js";
import type { Recommendation, Setting } from "../core/setting.js";
import { counted, withCommas } from "../core/text.js";
import { generatedInstances } from "../engine/generated-instances.js";
import { fixedInstance, type InstanceSource, settingsOf, withContexts } from "../engine/instances.js";
import { type AdvisorPlan, type BidderPlan, type LanePlan, type Plan, withMembers } from "../engine/plan.js";
import { trustGrid } from "../engine/trust-grid.js";
import { episodesOf } from "./budgets.js";
import { type OpenedInstances, openFile } from "./file-instances.js";
import type { Loaded } from "./load.js";
import { adviceRecordedFor } from "./recorded-advice.js";

export interface Prepared extends Plan {
  readonly skippedRows: number;
}

/** A generator's advice reaches the lanes only through the advisor `given`. */
function warningOfAdvice(source: InstanceSource, { advisors: [advisor], warn }: Loaded): InstanceSource {
  const message = `the generator brings advice, which the advisor ${quote(advisor.model.name)} ignores; set advisor: given to use it`;
  return {
    ...source,
    next: (round, overrides) =>
      andThen(source.next(round, overrides), (instance) => {
        if (instance.given) warn(message);
        return instance;
      }),
  };
}

async function openSource(loaded: Loaded): Promise<OpenedInstances> {
  const { instances: part, options, scenario } = loaded;
  const { definition } = loaded.entry;
  if (part.kind === "file") return openFile(loaded, part);
  let instances: InstanceSource;
  if (part.kind === "types") {
    const { setting, types } = within(["instances"], () => readInstance(definition, options, part.written));
    const { context } = part.written;
    const stated = context === undefined ? undefined : within(["instances"], () => readContext(setting, context));
    instances = fixedInstance(setting, types, undefined, stated);
  } else {
    const shape = { agents: part.agents, size: part.size, options };
    const generator = { definition, shape, model: part.model, params: part.params, drift: part.written.drift ?? 0 };
    instances = await generatedInstances(generator, scenario).catch((error) =>
      Promise.reject(placeBelow(["instances"], error)),
    );
    if (!part.model.bringsAdvice && !withMembers(loaded.advisors).some(({ model }) => model.name === "given"))
      instances = warningOfAdvice(instances, loaded);
  }
  return { instances, skippedRows: 0 };
}

export async function openInstances(loaded: Loaded): Promise<OpenedInstances> {
  const opened = await openSource(loaded);
  const drawnContext = lazy(() => {
    loaded.warn(
      "the setting has a `context` and the instances give none, so one is drawn for all rounds; set instances.context",
    );
    return opened.instances.setting.contextSpace?.draw(stream(loaded.scenario.seed, "context", 0));
  });
  return { ...opened, instances: withContexts(opened.instances, drawnContext) };
}

function checkBidders(bidders: readonly BidderPlan[], agents: number): void {
  const total = sum(bidders.map(({ count }) => count));
  if (total > agents)
    throw new InputError(`the counts add up to ${total}, but there are ${counted(agents, "agent")}`, ["bidders"]);
  if (sum(bidders.map(({ model, count }) => (isTruthful(model) ? 0 : count))) > LIMITS.strategicAgents) {
    throw new InputError(
      `more than the limit of ${withCommas(LIMITS.strategicAgents)} strategic bidders; lower the counts`,
      ["bidders"],
    );
  }
}

/** An advisor that must guess in more than this share of a run gets a warning, since the figures then say little of it. */
const MOST_BLIND_SHARE = 0.25;

/** Checks an advisor against the instances, and gives its recorded advice if it has any. */
async function checkAdvisor(
  { model, params, path }: AdvisorPlan,
  loaded: Loaded,
  source: InstanceSource,
): Promise<Recommendation[] | undefined> {
  const [{ scenario, warn }, { setting, agentsChange }] = [loaded, source];
  if (agentsChange && model.reusesAdvice && !setting.isAdviceAnonymous) {
    const reason = `${quote(model.name)} gives advice that was made for another round. In ${setting.name} advice names the agents, and those differ from period to period; use an advisor such as noisy`;
    throw new InputError(reason, ["model"]);
  }
  model.checkAgainstSetting?.(params, setting);
  const blind = model.blindRounds?.(params) ?? 0;
  if (blind > Math.max(1, MOST_BLIND_SHARE * scenario.rounds)) {
    const which =
      blind >= scenario.rounds ? "every round" : `the first ${blind} of ${counted(scenario.rounds, "round")}`;
    warn(
      `the advisor ${quote(model.name)} looks ${blind} rounds back, so its advice is random in ${which}; lower ${path.join(".")}.lag`,
    );
  }
  return model.readsAdvice ? adviceRecordedFor(params, source, loaded) : undefined;
}

async function planAdvisor(advisor: AdvisorPlan, loaded: Loaded, source: InstanceSource): Promise<AdvisorPlan> {
  const recorded = await checkAdvisor(advisor, loaded, source).catch((error) =>
    Promise.reject(placeBelow(advisor.path, error)),
  );
  return {
    ...advisor,
    recorded,
    members: await mapInTurn(advisor.members, (member) => planAdvisor(member, loaded, source)),
  };
}

/** Throws if the lane's parameters do not suit each of the sizes. */
export function planLane(lane: Loaded["lanes"][number], sizes: readonly Setting[]): LanePlan {
  const { label, mechanism, params } = lane;
  if (!lane.isAdaptive || !mechanism.trust) {
    for (const setting of sizes) mechanism.checkAgainstSetting?.(params, setting);
    return { label, mechanism, params };
  }
  const grid = trustGrid(mechanism, params, sizes, lane.robustness);
  return { label, mechanism, params: { ...params, [mechanism.trust.key]: grid[0] }, trustGrid: grid };
}

async function planAround(opened: OpenedInstances, loaded: Loaded): Promise<Prepared> {
  const { bidders, scenario } = loaded;
  const sizes = settingsOf(opened.instances);
  checkBidders(bidders, sizes[sizes.length - 1].agents);
  const advisors = await mapInTurn(loaded.advisors, (advisor) => planAdvisor(advisor, loaded, opened.instances));
  const lanes = loaded.lanes.flatMap((written, index) => {
    const lane = within(["mechanisms", index], () => planLane(written, sizes));
    if (!loaded.listsAdvisors) return { ...lane, advisor: 0 };
    return advisors.map(({ label }, advisor) => ({
      ...lane,
      label: `${lane.label} / ${label}`,
      advisor,
      advisorLabel: label,
    }));
  });
  const { seed, rounds, draws = 1, changes = [] } = scenario;
  const { budgets, warn } = loaded;
  const episodes = budgets && within(["budgets"], () => episodesOf(budgets, opened.instances, rounds, warn));
  return { ...opened, seed, rounds, draws, changes, advisors, episodes, bidders, lanes, warn };
}

export async function prepare(loaded: Loaded): Promise<Prepared> {
  try {
    return await planAround(await openInstances(loaded), loaded);
  } catch (error) {
    // A generator's process has already made the first instance.
    if (loaded.instances.kind === "generator" && "command" in loaded.instances.written)
      await loaded.instances.model.close?.();
    throw loaded.locate(error);
  }
}
