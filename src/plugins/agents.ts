/** What plug-in advisors, bidders and generators share: each is made by its `create`, and is handed copies. */

import type { Conditions } from "../core/advisor.js";
import { PluginError, quote } from "../core/errors.js";
import type { Logged } from "../core/log.js";
import { andThen, copyOf, type Fields, type MaybePromise } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import { hasMethod, invoke, logIn } from "./guard.js";
import type { LoadedPlugin } from "./module.js";
import { LiveParams } from "./params.js";
import { settingView, viewOf } from "./setting-view.js";

/** What a plug-in's `create` made, with the views of its parameters and its setting that it was given. */
export class CreatedAgent {
  made: unknown;
  readonly params: LiveParams;
  /** The setting of the present round. The view that `create` got follows it. */
  private setting: Setting;
  private readonly liveView: Fields;

  private constructor(
    private readonly plugin: LoadedPlugin<unknown>,
    { params, setting }: Conditions,
    parsed: Fields,
    extra?: Readonly<Fields>,
  ) {
    this.setting = setting;
    this.params = new LiveParams(plugin, params, parsed, extra);
    this.liveView = settingView(() => this.setting);
  }

  /** `method` is the function that it must have. It gets `extra` among its parameters, and `beside` next to them. */
  static async create(
    plugin: LoadedPlugin<unknown>,
    method: string,
    first: Conditions,
    { extra, beside }: { readonly extra?: Readonly<Fields>; readonly beside?: Fields } = {},
  ): Promise<CreatedAgent> {
    const { exported, guard } = plugin;
    const agent = new CreatedAgent(plugin, first, await plugin.params.parse(first.params), extra);
    agent.made = await guard.call(
      () => invoke(exported, "create", { ...beside, params: agent.params.view, setting: agent.liveView }),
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

  /** Brings the view that `create` got up to this round, and gives the round's own view. */
  enter(setting: Setting): Fields {
    this.setting = setting;
    return viewOf(setting);
  }

  /** Calls `observe` on `made`, if it has one. `extra` is handed over as it is, after a copy of the result. */
  observe(made: unknown, result: { readonly round: number }, extra?: Fields): MaybePromise<Logged | undefined> {
    if (!hasMethod(made, "observe")) return undefined;
    const { guard } = this.plugin;
    const answer = guard.call(
      () => invoke(made, "observe", copyOf(result), extra),
      result.round,
      () => result,
    );
    return andThen(answer, (ready) => ({ log: logIn(ready, guard) }));
  }
}

/** A plug-in's input, whose history is copied only if it is looked at. */
export class InputWithHistory {
  [key: string]: unknown;
  readonly #source: { readonly history: unknown };
  #copy: unknown;

  /** It is a key of the input itself, so that a spread keeps it. One getter for all inputs keeps them quick to make. */
  static readonly #HISTORY = {
    enumerable: true,
    configurable: true,
    get(this: InputWithHistory): unknown {
      this.#copy ??= copyOf(this.#source.history);
      return this.#copy;
    },
  };

  constructor(source: { readonly history: unknown }) {
    this.#source = source;
    Object.defineProperty(this, "history", InputWithHistory.#HISTORY);
  }
}
