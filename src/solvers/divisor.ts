/** The greatest common divisor of the finite numbers, or 0 if one of them is not whole. */
export function wholeDivisor(numbers: Iterable<number>): number {
  let divisor = 0;
  for (const number of numbers) {
    if (number === Infinity) continue;
    if (!Number.isInteger(number)) return 0;
    for (let rest = number; rest > 0 && divisor !== 1; ) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor;
}
