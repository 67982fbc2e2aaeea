/** Checks what a user's mechanism returns: an outcome with payments, or a lottery over those. */

import { InfeasibleError, InputError, within } from "../core/errors.js";
import type { LotteryResult, MechanismResult, PlainResult, RunInput } from "../core/mechanism.js";
import { valueAt } from "../core/params.js";
import { isRecord, sum } from "../core/plain.js";
import { readAmount, readEach, readList, readNumber, readRecord } from "../core/read.js";
import type { Setting } from "../core/setting.js";
import { readState } from "../core/state.js";
import { brief } from "../core/text.js";
import { logIn, type PluginGuard } from "./guard.js";

/** Probabilities that were computed, or printed by another program, may miss a sum of 1 by this much. */
const PROBABILITY_TOLERANCE = 1e-9;

const KEYS = ["outcome", "payments"];
const ANSWER_KEYS = [...KEYS, "lottery", "log"];
const BRANCH_KEYS = ["probability", ...KEYS];

/** Reads all but the outcome, since an outcome that is refused is a finding of its own. */
function readPlain(raw: unknown, agents: number, keys = KEYS): PlainResult<unknown> {
  // A misspelt key would silently make every payment 0.
  const isSound = isRecord(raw) && keys === KEYS && !Object.keys(raw).some((key) => /^pay(?!ments$)/i.test(key));
  const { outcome, payments } = isSound ? raw : readRecord(raw, `{${keys.join(", ")}}`, keys);
  if (payments === undefined || payments === null) return { outcome };
  return {
    outcome,
    payments: within(["payments"], () => readEach(readList(payments, "a payment for each agent", agents), readNumber)),
  };
}

function readLottery(raw: unknown, agents: number): LotteryResult<unknown>["lottery"] {
  const branches = readEach(readList(raw, "a list of {probability, outcome, payments}"), (branch) => ({
    ...readPlain(branch, agents, BRANCH_KEYS),
    probability: within(["probability"], () => readAmount(valueAt(branch, ["probability"]))),
  }));
  const total = sum(branches.map(({ probability }) => probability));
  if (Math.abs(total - 1) > PROBABILITY_TOLERANCE)
    throw new InputError(`the probabilities sum to ${brief(total, 12)}; they must sum to 1`);
  // Left as it is, a sum just off 1 would look like a tiny gain or loss.
  return Math.abs(total - 1) < 1e-14
    ? branches
    : branches.map((branch) => ({ ...branch, probability: branch.probability / total }));
}

function readShape(raw: unknown, agents: number): MechanismResult<unknown> {
  if (!isRecord(raw) || raw.lottery === undefined || raw.lottery === null) return readPlain(raw, agents);
  const beside = KEYS.find((key) => raw[key] !== undefined && raw[key] !== null);
  if (beside) throw new InputError("with a lottery, this belongs in each of its branches", [beside]);
  return { lottery: within(["lottery"], () => readLottery(raw.lottery, agents)) };
}

function readOutcomes(result: MechanismResult<unknown>, setting: Setting): MechanismResult<unknown> {
  const read = <R extends PlainResult<unknown>>(plain: R): R => ({
    ...plain,
    outcome: within(["outcome"], () => setting.readOutcome(plain.outcome)),
  });
  if (!("lottery" in result)) return read(result);
  const { lottery } = result;
  return {
    lottery: within(["lottery"], () =>
      readEach(lottery, (_, at) => (lottery[at].probability > 0 ? read(lottery[at]) : lottery[at])),
    ),
  };
}

export function readResult(
  guard: PluginGuard,
  answer: unknown,
  { market, round }: RunInput,
  input: () => unknown,
): MechanismResult<unknown> {
  // Where the setting has a parameter of that name, the mechanism gets that and can have no state.
  const takesState = !("state" in market.params);
  const read = (copy: unknown) => ({
    result: readShape(copy, market.agents),
    state: takesState && isRecord(copy) && copy.state !== undefined ? readState(copy.state) : undefined,
  });
  const { result, state } = guard.accept(answer, read, round, input);
  guard.warnOfUnknownKeys(answer, takesState ? [...ANSWER_KEYS, "state"] : ANSWER_KEYS);
  const log = logIn(answer, guard);
  try {
    const checked = readOutcomes(result, market);
    return state === undefined && !log ? checked : { ...checked, state, log };
  } catch (error) {
    throw guard.refusal(answer, error, round, input, InfeasibleError);
  }
}
