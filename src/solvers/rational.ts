/** Exact fractions, and the fraction that a floating-point number stands for. */

const magnitude = (whole: bigint): bigint => (whole < 0n ? -whole : whole);

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [magnitude(first), magnitude(second)];
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export const bitsOf = (whole: bigint): number => 4 * magnitude(whole).toString(16).length;

/** Always in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n);
  static readonly ONE = new Rational(1n);
  readonly top: bigint;
  readonly bottom: bigint;

  constructor(top: bigint, bottom = 1n) {
    const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    this.top = top / divisor;
    this.bottom = bottom / divisor;
  }

  get sign(): number {
    return Number(this.top > 0n) - Number(this.top < 0n);
  }

  negated(): Rational {
    return new Rational(-this.top, this.bottom);
  }

  plus({ top, bottom }: Rational): Rational {
    return new Rational(this.top * bottom + top * this.bottom, this.bottom * bottom);
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times({ top, bottom }: Rational): Rational {
    return new Rational(this.top * top, this.bottom * bottom);
  }

  over({ top, bottom }: Rational): Rational {
    return new Rational(this.top * bottom, this.bottom * top);
  }

  isBelow({ top, bottom }: Rational): boolean {
    return this.top * bottom < top * this.bottom;
  }

  /** Either term may be too large for a number, so the division comes first. */
  toNumber(): number {
    const shift = 80 + bitsOf(this.bottom) - bitsOf(this.top);
    return Number((this.top << BigInt(shift)) / this.bottom) * 2 ** -80 * 2 ** (80 - shift);
  }

  toString(): string {
    return this.bottom === 1n ? `${this.top}` : `${this.top}/${this.bottom}`;
  }
}

export const commonDenominator = (fractions: Iterable<Rational>): bigint =>
  [...fractions].reduce((common, { bottom }) => (common / gcd(common, bottom)) * bottom, 1n);

/** A number may be off by one part in this many, which is a few units of its last place. */
const PRECISION = 2n ** 50n;

/** A decimal of this many digits is not that near to a number by chance. */
const SHORT_DIGITS = 12;

/** Reads what `toExponential` writes. */
function decimal(text: string): Rational {
  const [digits, exponent] = text.split("e");
  const power = BigInt(Number(exponent) - (digits.split(".")[1]?.length ?? 0));
  const whole = BigInt(digits.replace(".", ""));
  return power < 0n ? new Rational(whole, 10n ** -power) : new Rational(whole * 10n ** power);
}

/** The fraction with the least terms from a/b to c/d, both positive, by their continued fractions. */
function simplestBetween(a: bigint, b: bigint, c: bigint, d: bigint): [bigint, bigint] {
  const whole = a / b;
  if (whole * b === a) return [whole, 1n];
  if ((whole + 1n) * d <= c) return [whole + 1n, 1n];
  const [top, bottom] = simplestBetween(d, c - whole * d, b, a - whole * b);
  return [whole * top + bottom, top];
}

function shortDecimalNear(number: number): Rational | undefined {
  const text = number.toExponential(SHORT_DIGITS - 1);
  return Math.abs(Number(text) - number) <= Math.abs(number) / Number(PRECISION) ? decimal(text) : undefined;
}

/** The short decimal, or else the simplest fraction, within a few units of the last place: 1.01 + 0.01 is 51/50. */
export function fractionOf(number: number): Rational {
  if (Number.isSafeInteger(number)) return new Rational(BigInt(number));
  if (number < 0) return fractionOf(-number).negated();
  const short = shortDecimalNear(number);
  if (short) return short;
  const { top, bottom } = decimal(number.toExponential(20));
  const scale = bottom * PRECISION;
  return new Rational(...simplestBetween(top * (PRECISION - 1n), scale, top * (PRECISION + 1n), scale));
}

/** Whether a number's fraction is too simple to be a coincidence, and so is the one that was meant. */
export function isPlain(number: number): boolean {
  if (shortDecimalNear(number)) return true;
  const { top, bottom } = fractionOf(number);
  return magnitude(top) * bottom < 10n ** BigInt(SHORT_DIGITS);
}

/** The same for a difference of two numbers of size `magnitude`, which has their rounding: 1.01 − 1 is 1/100. */
export function differenceOf(number: number, magnitude: number): Rational {
  if (number < 0) return differenceOf(-number, magnitude).negated();
  const error = magnitude / Number(PRECISION);
  if (number <= error) return Rational.ZERO;
  const digits = SHORT_DIGITS - Math.ceil(Math.log10(magnitude / number));
  const short = number.toExponential(Math.min(SHORT_DIGITS, Math.max(1, digits)) - 1);
  if (Math.abs(Number(short) - number) <= error) return decimal(short);
  const [low, high] = [number - error, number + error].map((end) => decimal(end.toExponential(20)));
  return new Rational(...simplestBetween(low.top, low.bottom, high.top, high.bottom));
}
