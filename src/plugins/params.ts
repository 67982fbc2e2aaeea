/** How a plug-in is handed its parameters, and what can be told from the way it reads them. */

import { PluginError, quote } from "../core/errors.js";
import { ANY_PARAMS } from "../core/params.js";
import { andThen, copyOf, type Fields, isRecord, type MaybePromise } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { Warn } from "../core/warnings.js";
import { type DeclaredParams, fromDefaults } from "./declared-params.js";
import type { PluginGuard } from "./guard.js";
import { fromStandardSchema } from "./standard-schema.js";

export interface PluginParams extends DeclaredParams {
  /** Where none are declared, a misspelt parameter shows only in that it is never read. */
  warnOfUnread(...exempt: string[]): void;
}

/** Makes `key` a property that is computed on each reading, until the plug-in sets it. */
export function defineGetter(owner: Fields, key: string, get: () => unknown): void {
  const set = (value: unknown) => Object.defineProperty(owner, key, { value, writable: true });
  Object.defineProperty(owner, key, { get, set, enumerable: true, configurable: true });
}

/** `declared` is an object of defaults, or a Standard Schema such as zod's. */
export function declaredParams(declared: unknown, warn: Warn): DeclaredParams {
  if ((isRecord(declared) || typeof declared === "function") && "~standard" in declared)
    return fromStandardSchema(declared, declared["~standard"], warn);
  if (isRecord(declared)) return fromDefaults(declared);
  throw unexpected("an object of defaults, or a Standard Schema such as zod's", declared, ["params"]);
}

export function pluginParams(declared: unknown, guard: PluginGuard): PluginParams {
  if (declared !== undefined)
    return { ...declaredParams(declared, (remark) => guard.warn(remark)), warnOfUnread: () => undefined };
  const wasRead = new Map<string, boolean>();
  return {
    schema: ANY_PARAMS,
    parse(written) {
      const params = copyOf(written);
      for (const key in params) {
        if (wasRead.get(key)) continue;
        const value = params[key];
        wasRead.set(key, false);
        defineGetter(params, key, () => {
          wasRead.set(key, true);
          return value;
        });
      }
      return params;
    },
    warnOfUnread(...exempt) {
      for (const [key, isRead] of wasRead)
        if (!isRead && !exempt.includes(key)) guard.warn(`never read its parameter ${quote(key)}. Is it misspelt?`);
    },
  };
}

/** The parameters that a plug-in gets in `create`. It may keep them, since their numbers follow the round. */
export class LiveParams {
  readonly view: Fields;
  private written: Fields;
  private parsed: Fields;
  private readonly readAtStart = new Set<string>();
  private readonly readLater = new Set<string>();
  private reads = this.readAtStart;

  constructor(
    private readonly plugin: { readonly params: PluginParams; readonly guard: PluginGuard },
    private readonly atStart: Fields,
    parsed: Fields,
    extra: Readonly<Fields> = {},
  ) {
    this.written = atStart;
    this.parsed = parsed;
    this.view = copyOf(extra);
    const first = this.parsed;
    for (const key of Object.keys(first)) {
      defineGetter(this.view, key, () => {
        this.reads.add(key);
        return (typeof (atStart[key] ?? first[key]) === "number" ? this.parsed : first)[key];
      });
    }
  }

  follow(written: Fields): MaybePromise<void> {
    const isNew = written !== this.written;
    this.written = written;
    this.reads = this.readLater;
    if (!isNew) return;
    return andThen(this.plugin.params.parse(written), (parsed) => {
      this.parsed = parsed;
    });
  }

  /** A number that was read in `create` alone would silently ignore its schedule. */
  checkIsFollowed(round: number): void {
    const frozen = [...this.readAtStart].find(
      (key) => this.written[key] !== this.atStart[key] && !this.readLater.has(key),
    );
    if (frozen === undefined) return;
    const fault = `read ${quote(frozen)} in \`create\` and not since, so it misses that number's schedule; read params.${frozen} in each round`;
    throw new PluginError(this.plugin.guard.describe(fault, round));
  }
}
