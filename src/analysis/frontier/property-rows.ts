/** Turns a required property into rows of numbers, by asking it about every outcome on every profile. */
import type { Decision } from "../../core/decision.js";
import { InputError } from "../../core/errors.js";
import { indices, listOf, zeros } from "../../core/plain.js";
import type { OutcomeProperty } from "../../core/property.js";
import { between, stream } from "../../core/random.js";
import { type Excess, isAboveTolerance } from "../../core/tolerance.js";
import type { Domain } from "../domain/domain.js";
import { profileAt } from "../domain/profiles.js";
import type { PropertyRows } from "./spec.js";

/** Gives the expected payments with which an outcome is shown to the property. */
type Payments = () => number[];

async function rowsOf(
  domain: Domain,
  outcomes: readonly unknown[],
  property: OutcomeProperty,
  advice: unknown,
  payments: Payments,
) {
  const excessesOf = async (types: readonly unknown[], decision: Decision): Promise<Excess[]> =>
    property.shortfalls?.(types, advice, decision) ?? [
      { amount: Number((await property.breach(types, advice, decision)) !== undefined), magnitude: 1 },
    ];
  const [slacks, magnitudes]: number[][] = [[], []];
  for (let profile = 0; profile < domain.profiles; profile++) {
    const types = profileAt(domain, profile);
    const byOutcome: Excess[][] = [];
    for (const outcome of outcomes) byOutcome.push(await excessesOf(types, { outcome, payments: payments() }));
    for (const row of byOutcome[0].keys()) {
      for (const { amount, magnitude } of byOutcome.map((excesses) => excesses[row])) {
        slacks.push(isAboveTolerance({ amount: Math.abs(amount), magnitude }) ? -amount : 0);
        magnitudes.push(magnitude);
      }
    }
  }
  const count = slacks.length / domain.profiles / outcomes.length;
  return { count, slacks: Float64Array.from(slacks), magnitudes: Float64Array.from(magnitudes) };
}

const isSameRows = (a: Pick<PropertyRows, "slacks">, b: Pick<PropertyRows, "slacks">): boolean =>
  a.slacks.every((slack, at) => slack === b.slacks[at]);

/** The sizes, in the unit of the values, of the payments on which a property is probed. */
const PROBE_SIZES = [1, 1e-3, 1e3, 1e12];

/** Without advice, a property is tried on this many values of it, to see that it reads none. */
const MOST_ADVICE_PROBED = 8;

/** The property's rows for each advice, or just once if they are the same for all. */
export async function propertyRowsOf(
  domain: Domain,
  outcomes: readonly unknown[],
  { property, isAxiom }: { readonly property: OutcomeProperty; readonly isAxiom: boolean },
  { hasAdvice, unit }: { readonly hasAdvice: boolean; readonly unit: number },
): Promise<PropertyRows[]> {
  const { setting, advice } = domain;
  const { name } = property;
  const refusal = (reason: string): InputError => new InputError(`${name} ${reason}`, ["frontier", "require"]);
  const rowsFor = async (one: unknown, payments: Payments = () => zeros(setting.agents)): Promise<PropertyRows> => ({
    name,
    isAxiom,
    ...(await rowsOf(domain, outcomes, property, one, payments)),
  });
  const first = await rowsFor(advice[0]);
  if (isAxiom) return [first];
  const random = stream("payments");
  for (const size of setting.hasMoney ? PROBE_SIZES : []) {
    const paid = await rowsFor(advice[0], () => listOf(setting.agents, () => between(random, -size, size) * unit));
    if (isSameRows(first, paid)) continue;
    throw refusal(
      "reads the payments, so it cannot be required: a program can only rule outcomes out. No truthful agent ever makes a loss in the frontier, and frontier.payments says who may be paid",
    );
  }
  const step = hasAdvice ? 1 : Math.ceil(advice.length / MOST_ADVICE_PROBED);
  const all = [first];
  for (const at of indices(advice.length).filter((at) => at > 0 && at % step === 0)) {
    const rows = await rowsFor(advice[at]);
    all.push(isSameRows(first, rows) ? first : rows);
  }
  if (all.every((rows) => rows === first)) return [first];
  if (hasAdvice) return all;
  throw refusal("reads the advice, so it cannot be required where there is none");
}
