/** The checker's own arithmetic. It shares none with the code that finds proofs, so that one fault cannot fool both. */

/** A numerator and a positive denominator, in lowest terms. */
export type Fraction = readonly [bigint, bigint];

export const ZERO: Fraction = [0n, 1n];
export const ONE: Fraction = [1n, 1n];

function reduced(numerator: bigint, denominator: bigint): Fraction {
  let [divisor, rest] = [denominator, numerator < 0n ? -numerator : numerator];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return [numerator / divisor, denominator / divisor];
}

export function parse(text: string): Fraction {
  const [numerator, denominator = "1"] = text.split("/");
  return reduced(BigInt(numerator), BigInt(denominator));
}

export const show = ([a, b]: Fraction): string => (b === 1n ? `${a}` : `${a}/${b}`);
export const add = ([a, b]: Fraction, [c, d]: Fraction): Fraction => reduced(a * d + c * b, b * d);
export const multiply = ([a, b]: Fraction, [c, d]: Fraction): Fraction => reduced(a * c, b * d);
export const negate = ([a, b]: Fraction): Fraction => [-a, b];
export const exceeds = ([a, b]: Fraction, [c, d]: Fraction): boolean => a * d > c * b;

/** The divisor must be positive. */
export const divide = (dividend: Fraction, [c, d]: Fraction): Fraction => multiply(dividend, [d, c]);
