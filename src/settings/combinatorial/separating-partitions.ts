/** Lists of partitions of m items into r chunks, in which any r items fall into different chunks at least once. */
import { listOf } from "../../core/plain.js";
import { permutation, stream } from "../../core/random.js";

/** Fixed and public: a range must depend on neither the bids nor the run. */
export const PUBLIC_SEED = 2406;

/** Up to this many r-subsets are enumerated, and each is seen to be separated. */
const FEW_SUBSETS = 250_000;

function logSubsets(items: number, chunks: number): number {
  let log = 0;
  for (let taken = 0; taken < chunks; taken++) log += Math.log((items - taken) / (taken + 1));
  return log;
}

const canEnumerate = (items: number, chunks: number): boolean => logSubsets(items, chunks) <= Math.log(FEW_SUBSETS);

/**
 * A random balanced partition separates a given subset with chance p = (product of the chunks' sizes) ÷ (subsets). So
 * after k of them the chance that any subset is missed is at most subsets × e^(−pk), which this makes 2^-40.
 * Where the subsets are enumerated, it is the length to expect.
 */
export function listLength(items: number, chunks: number): number {
  if (items <= chunks || chunks === 1) return 1;
  const subsets = logSubsets(items, chunks);
  const [size, larger] = [Math.floor(items / chunks), items % chunks];
  const chance = Math.exp(larger * Math.log(size + 1) + (chunks - larger) * Math.log(size) - subsets);
  return Math.ceil((subsets + (canEnumerate(items, chunks) ? 1 : 40 * Math.LN2)) / chance);
}

function subsetsOf(items: number, size: number): number[][] {
  let subsets: number[][] = [[]];
  for (let place = 0; place < size; place++) {
    subsets = subsets.flatMap((subset) => {
      const first = (subset.at(-1) ?? -1) + 1;
      return listOf(items - (size - place - 1) - first, (offset) => [...subset, first + offset]);
    });
  }
  return subsets;
}

function drawList(items: number, chunks: number): number[][] {
  const random = stream(PUBLIC_SEED, "partitions", items, chunks);
  const draw = (): number[] => permutation(random, items).map((place) => place % chunks);
  if (items <= chunks || !canEnumerate(items, chunks)) return listOf(listLength(items, chunks), draw);
  const list: number[][] = [];
  for (let missed = subsetsOf(items, chunks); missed.length > 0; ) {
    const chunkOf = draw();
    const stillMissed = missed.filter(
      (subset) => subset.reduce((seen, item) => seen | (1 << chunkOf[item]), 0) !== (1 << chunks) - 1,
    );
    if (stillMissed.length < missed.length) list.push(chunkOf);
    missed = stillMissed;
  }
  return list;
}

const lists = new Map<string, number[][]>();

/** Each partition gives each item's chunk. */
export function separatingPartitions(items: number, chunks: number): readonly (readonly number[])[] {
  const key = `${items} ${chunks}`;
  const list = lists.get(key) ?? drawList(items, chunks);
  lists.set(key, list);
  return list;
}
