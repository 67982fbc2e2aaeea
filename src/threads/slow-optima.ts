/** Notices that a run spends its time on optima, and from then on has those of coming rounds found on threads. */
import { andThen, memoize } from "../core/plain.js";
import type { Overrides } from "../core/schedule.js";
import type { Setting } from "../core/setting.js";
import type { Plan } from "../engine/plan.js";
import type { Loaded } from "../scenario/load.js";
import { OptimaAhead } from "./optima-ahead.js";
import { hasBuiltInSetting } from "./workers.js";

/** Optima that take less than this in a round are not worth the messages. */
const SLOW_ROUND_MS = 2;

/** Before it is believed, slowness must last this long. The first rounds of any run are slow, while code is compiled. */
const EVIDENCE = { rounds: 2, ms: 150 };

/** Threads take some tenths of a second to start and warm up, so at least this much work must be left for them. */
const WORTHWHILE_MS = 1500;

/** Reading the clock would slow small rounds, so while optima are quick only one round in this many is timed. */
const QUICK_ROUNDS_PER_TIMING = 8;

/** Times the optima of a run's rounds. */
class OptimumTimer {
  private roundMs = 0;
  /** The unbroken series of slow rounds up to now. */
  private slow = { rounds: 0, ms: 0 };

  readonly timed = memoize(
    (setting: Setting): Setting => ({
      ...setting,
      optimum: (types) => {
        const start = performance.now();
        return andThen(setting.optimum(types), (optimum) => {
          this.roundMs += performance.now() - start;
          return optimum;
        });
      },
    }),
  );

  watches(round: number): boolean {
    return this.slow.rounds > 0 || round % QUICK_ROUNDS_PER_TIMING === 0;
  }

  endRound(): void {
    const { roundMs, slow } = this;
    this.slow = roundMs < SLOW_ROUND_MS ? { rounds: 0, ms: 0 } : { rounds: slow.rounds + 1, ms: slow.ms + roundMs };
    this.roundMs = 0;
  }

  wouldThreadsPay(roundsLeft: number): boolean {
    const { rounds, ms } = this.slow;
    return rounds >= EVIDENCE.rounds && ms >= EVIDENCE.ms && (ms / rounds) * roundsLeft >= WORTHWHILE_MS;
  }
}

/** An optimum that needs no `nodeBudget` takes about as long as drawing its instance again and sending it off. */
function canLookAhead(loaded: Loaded, { instances }: Plan): boolean {
  const isRepeatable = loaded.instances.kind !== "generator" || loaded.instances.model.isPure === true;
  return hasBuiltInSetting(loaded) && instances.setting.nodeBudget !== undefined && isRepeatable;
}

/** The same plan, whose optima move to `workers` threads once they prove slow. */
export function withOptimaOnThreads<P extends Plan>(plan: P, loaded: Loaded, workers: number): P {
  if (workers === 1 || !canLookAhead(loaded, plan)) return plan;
  const { instances } = plan;
  const timer = new OptimumTimer();
  let ahead: Promise<OptimaAhead> | undefined;

  const next = (round: number, overrides?: Overrides) =>
    andThen(instances.next(round, overrides), (instance) => {
      timer.endRound();
      const roundsLeft = plan.rounds - round;
      if (!ahead && timer.wouldThreadsPay(roundsLeft))
        ahead = OptimaAhead.open(plan, loaded, Math.min(workers, roundsLeft));
      if (!ahead) return timer.watches(round) ? { ...instance, setting: timer.timed(instance.setting) } : instance;
      return ahead.then(async (optima) => {
        // A round that cannot be drawn fails the run when its turn comes, after those before it are saved.
        await optima.lookFrom(round, overrides).catch(() => undefined);
        return { ...instance, setting: optima.served(instance.setting) };
      });
    });

  async function close(): Promise<void> {
    await (await ahead)?.close();
    await instances.close?.();
  }

  return { ...plan, instances: { ...instances, next, close } };
}
