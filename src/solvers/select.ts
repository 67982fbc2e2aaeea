/**
 * The value of the given rank (from 0) among `values[left..right]`, by Floyd and Rivest's selection in expected linear
 * time. Reorders the values so that none before that rank is greater and none after it is less.
 */
export function select(values: Float64Array, rank: number, first = 0, last = values.length - 1): number {
  let left = first;
  let right = last;
  while (left < right) {
    if (right - left > 600) placeGoodPivot(values, rank, left, right);
    const pivot = values[rank];
    let up = left;
    let down = right;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const held = values[up];
      values[up++] = values[down];
      values[down--] = held;
    }
    if (down < rank) left = up;
    if (rank < up) right = down;
  }
  return values[rank];
}

/** Selects within a spread-out sample, aiming just past `rank` so that the larger side is the one discarded. */
function placeGoodPivot(values: Float64Array, rank: number, left: number, right: number): void {
  const count = right - left + 1;
  const share = (rank - left) / count;
  const sampleSize = Math.floor(count ** (2 / 3) / 2);
  const lean = Math.sqrt(Math.log(count) * sampleSize) * (share < 0.5 ? -0.5 : 0.5);
  const start = Math.min(rank, Math.max(left, Math.floor(rank - share * sampleSize + lean)));
  const end = Math.max(rank, Math.min(right, start + sampleSize));
  for (let place = start; place <= end; place++) {
    // Golden-ratio steps sample sorted and periodic data evenly.
    const other = left + Math.floor(((place * 0.6180339887498949) % 1) * count);
    const held = values[place];
    values[place] = values[other];
    values[other] = held;
  }
  select(values, rank, start, end);
}
