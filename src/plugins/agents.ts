/** What plug-in advisors, bidders and generators share: each is made by its `create`, and is handed copies. */
import { PluginError, quote } from "../core/errors.js";
import { copyOf, type Fields } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import { hasMethod, invoke, type LoadedPlugin, type PluginGuard } from "./module.js";
import { settingView } from "./setting-view.js";

export async function create(
  { exported, guard }: LoadedPlugin<unknown>,
  method: string,
  params: Fields,
  setting: Setting,
): Promise<unknown> {
  const made = await guard.call(
    () => invoke(exported, "create", { params, setting: settingView(setting) }),
    undefined,
    () => ({ params }),
  );
  if (hasMethod(made, method)) return made;
  throw new PluginError(
    guard.describe(`must return from \`create\` an object with a function \`${method}\`, and returned ${quote(made)}`),
  );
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

export function observerOf(made: unknown, guard: PluginGuard): (result: { round: number }) => Promise<void> {
  return async (result) => {
    if (hasMethod(made, "observe"))
      await guard.call(
        () => invoke(made, "observe", copyOf(result)),
        result.round,
        () => result,
      );
  };
}
