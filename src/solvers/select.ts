type Numbers = Float64Array | number[];

/**
 * The value of the given rank (from 0) among `values[left..right]`, by Floyd and Rivest's selection in expected linear
 * time. Reorders the values so that none before that rank is greater and none after it is less.
 */
export function select(values: Numbers, rank: number, first = 0, last = values.length - 1): number {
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

/** Golden-ratio steps sample sorted and periodic data evenly. */
const spread = (place: number, count: number): number => Math.floor(((place * 0.6180339887498949) % 1) * count);

/** Selects within a spread-out sample, aiming just past `rank` so that the larger side is the one discarded. */
function placeGoodPivot(values: Numbers, rank: number, left: number, right: number): void {
  const count = right - left + 1;
  const share = (rank - left) / count;
  const sampleSize = Math.floor(count ** (2 / 3) / 2);
  const lean = Math.sqrt(Math.log(count) * sampleSize) * (share < 0.5 ? -0.5 : 0.5);
  const start = Math.min(rank, Math.max(left, Math.floor(rank - share * sampleSize + lean)));
  const end = Math.max(rank, Math.min(right, start + sampleSize));
  for (let place = start; place <= end; place++) {
    const other = left + spread(place, count);
    const held = values[place];
    values[place] = values[other];
    values[other] = held;
  }
  select(values, rank, start, end);
}

// These two have no branch on a value, which the processor would guess wrong half of the time.
function countBelow(values: Float64Array, limit: number): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) count += +(values[index] < limit);
  return count;
}

function copyBetween(values: Float64Array, low: number, high: number, into: Float64Array): number {
  let kept = 0;
  for (let index = 0; index < values.length && kept < into.length; index++) {
    into[kept] = values[index];
    kept += +(values[index] <= high) - +(values[index] < low);
  }
  return kept;
}

/** From this length on, a sample is worth taking. */
const LONG = 20_000;

/**
 * The values near the given rank, and how many are less than those. A sample gives the two ends, so that two scans
 * without a full copy do nearly all the work. Nothing if the sample misled.
 */
function valuesAround(values: Float64Array, rank: number): { near: Float64Array; below: number } | undefined {
  const count = values.length;
  const size = Math.floor(count ** (2 / 3));
  const sample = new Float64Array(size).map((_, place) => values[spread(place, count)]);
  const centre = (rank / count) * size;
  const margin = 2 * Math.sqrt(size);
  const low = centre < margin ? -Infinity : select(sample, Math.floor(centre - margin));
  const high = centre + margin >= size ? Infinity : select(sample, Math.floor(centre + margin));
  const near = new Float64Array(Math.ceil((4 * margin * count) / size));
  const [below, kept] = [countBelow(values, low), copyBetween(values, low, high, near)];
  const holdsRank = kept < near.length && below <= rank && rank < below + kept;
  return holdsRank ? { near: near.subarray(0, kept), below } : undefined;
}

/** The value of the given rank, from 0, in expected linear time. The values stay as they are. */
export function orderStatistic(values: Float64Array, rank: number): number {
  const around = values.length >= LONG ? valuesAround(values, rank) : undefined;
  return around ? select(around.near, rank - around.below) : select(values.slice(), rank);
}
