/** What plug-in advisors, bidders and generators share: each is made by its `create`, and is handed copies. */

import type { Conditions } from "../core/advisor.js";
import { PluginError, quote } from "../core/errors.js";
import { copyOf, type Fields, type MaybePromise } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import { hasMethod, invoke, type PluginGuard } from "./guard.js";
import type { LoadedPlugin } from "./module.js";
import { LiveParams } from "./params.js";
import { settingView } from "./setting-view.js";

/** What a plug-in's `create` made, with the views of its parameters and its setting that it was given. */
export class CreatedAgent {
  made: unknown;
  readonly params: LiveParams;
  readonly views: { readonly params: Fields; readonly setting: Fields };
  private setting: Setting;

  private constructor(
    plugin: LoadedPlugin<unknown>,
    { params, setting }: Conditions,
    parsed: Fields,
    extra?: Readonly<Fields>,
  ) {
    this.setting = setting;
    this.params = new LiveParams(plugin, params, parsed, extra);
    this.views = { params: this.params.view, setting: settingView(() => this.setting) };
  }

  /** `method` is the function that it must have, and `extra` holds keys that it gets among its parameters. */
  static async create(
    plugin: LoadedPlugin<unknown>,
    method: string,
    first: Conditions,
    extra?: Readonly<Fields>,
  ): Promise<CreatedAgent> {
    const { exported, guard } = plugin;
    const agent = new CreatedAgent(plugin, first, await plugin.params.parse(first.params), extra);
    agent.made = await guard.call(
      () => invoke(exported, "create", { ...agent.views }),
      undefined,
      () => ({ params: first.params }),
    );
    if (hasMethod(agent.made, method)) return agent;
    throw new PluginError(
      guard.describe(
        `must return from \`create\` an object with a function \`${method}\`, and returned ${quote(agent.made)}`,
      ),
    );
  }

  /** Brings the views up to this round. */
  follow({ params, setting }: Partial<Conditions>): MaybePromise<void> {
    if (setting) this.setting = setting;
    return params && this.params.follow(params);
  }
}

/** Copies of `data`, the history only if it is looked at. */
export function handOver({ history, ...data }: Fields, live: Fields): Fields {
  let copy: unknown;
  return {
    ...copyOf(data),
    ...live,
    get history() {
      copy ??= copyOf(history);
      return copy;
    },
  };
}

/** `extra` is handed over as it is, after a copy of the result. */
export function observerOf(
  made: unknown,
  guard: PluginGuard,
  extra?: Fields,
): (result: { round: number }) => Promise<void> {
  return async (result) => {
    if (hasMethod(made, "observe"))
      await guard.call(
        () => invoke(made, "observe", copyOf(result), extra),
        result.round,
        () => result,
      );
  };
}
