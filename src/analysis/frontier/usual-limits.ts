/** Where the usual points lie between the best consistency and the ratio without advice. The curve is steepest at first. */
const USUAL_SHARES = [0, 0.1, 0.25, 0.5, 0.75, 1];

/** Multiples of the best consistency, where no ratio is finite without advice. */
const USUAL_MULTIPLES = [1, 1.25, 1.5, 2, 4];

/** Rounds up to a number that reads well, at a precision that suits the span of the curve. */
function roundedUp(value: number, span: number): number {
  const digits = Math.max(0, 2 - Math.floor(Math.log10(span)));
  return Math.ceil(value * 10 ** digits - 1e-6) / 10 ** digits;
}

/** Consistencies that show the curve, from the best there is to the one at which advice no longer helps. */
export function consistenciesBetween(least: number, withoutAdvice: number): number[] {
  if (least === Infinity) return [1];
  const span = withoutAdvice - least;
  if (span === Infinity) return USUAL_MULTIPLES.map((multiple) => roundedUp(multiple * least, least));
  if (span < 1e-6) return [roundedUp(least, least)];
  return [...new Set(USUAL_SHARES.map((share) => roundedUp(least + share * span, span)))];
}
