/** What the paper's instances must give, as formulas in their sizes. Nothing here is taken from a run. */
import type { Fields } from "../core/plain.js";

type Market = Readonly<Fields> & { readonly setting: string };

export interface Claim {
  readonly name: string;
  readonly scenario: Market;
  readonly figure: keyof typeof SYMBOLS;
  readonly expected: number;
  /** Where this departs from the paper as printed. */
  readonly correction: string | null;
}

/** Small enough that each limit is met to six digits. */
export const epsilon = 1e-9;

const SYMBOLS = { ratio: "ratio", quality: "ρ̂", predictionError: "η", optimum: "optimum" };

export type Expected = Partial<Record<Claim["figure"], number>>;

export function claims(
  name: string,
  market: Market,
  instances: Fields,
  mechanism: Fields | string,
  expected: Expected,
  correction: string | null = null,
): Claim[] {
  const scenario = { ...market, rounds: 1, instances, mechanisms: [mechanism] };
  return (["ratio", "quality", "predictionError", "optimum"] as const).flatMap((figure) => {
    const value = expected[figure];
    return value === undefined
      ? []
      : [{ name: `${name}: ${SYMBOLS[figure]}`, scenario, figure, expected: value, correction }];
  });
}
