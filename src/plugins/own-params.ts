import { PluginError, quote } from "../core/errors.js";
import { copyOf, type Fields } from "../core/plain.js";
import type { PluginGuard } from "./module.js";

/** A plug-in's own copy of its parameters, in which scheduled numbers keep up with the round. */
export class OwnParams {
  readonly params: Fields;
  private readonly atStart: Fields;
  private readonly readAtStart = new Set<string>();
  private readonly readLater = new Set<string>();
  private reads = this.readAtStart;

  constructor(
    private readonly live: Fields,
    private readonly guard: PluginGuard,
    extra: Fields = {},
  ) {
    this.atStart = copyOf(live);
    this.params = { ...extra, ...copyOf(live) };
    for (const key of Object.keys(live).filter((name) => typeof live[name] === "number")) {
      Object.defineProperty(this.params, key, {
        get: () => {
          this.reads.add(key);
          return live[key];
        },
        set: (value) => Object.defineProperty(this.params, key, { value, writable: true }),
      });
    }
  }

  /** Runs one round's call. A number that was read in `create` alone would silently ignore its schedule. */
  async during<V>(round: number, call: () => Promise<V>): Promise<V> {
    this.reads = this.readLater;
    const answer = await call();
    const frozen = [...this.readAtStart].find(
      (key) => this.live[key] !== this.atStart[key] && !this.readLater.has(key),
    );
    if (frozen === undefined) return answer;
    const fault = `read ${quote(frozen)} in \`create\` and not since, so it misses that number's schedule; read params.${frozen} in each round`;
    throw new PluginError(this.guard.describe(fault, round));
  }
}
