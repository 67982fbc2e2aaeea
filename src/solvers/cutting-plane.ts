interface Sample {
  x: number;
  y: number;
  cost: number;
  slopeX: number;
  slopeY: number;
}

type Corner = readonly [number, number];

/** Each cut leaves at most 5/9 of the area, and the gap falls with the root of the area: 100 cuts give 2e-13. */
const CUTS = 100;

function centroid(polygon: readonly Corner[]): Corner {
  const [baseX, baseY] = polygon[0];
  let area = 0;
  let x = 0;
  let y = 0;
  for (let corner = 2; corner < polygon.length; corner++) {
    const [ax, ay] = [polygon[corner - 1][0] - baseX, polygon[corner - 1][1] - baseY];
    const [bx, by] = [polygon[corner][0] - baseX, polygon[corner][1] - baseY];
    const piece = Math.abs(ax * by - ay * bx);
    area += piece;
    x += (piece * (ax + bx)) / 3;
    y += (piece * (ay + by)) / 3;
  }
  return area > 0 ? [baseX + x / area, baseY + y / area] : polygon[0];
}

function downhillPart(polygon: readonly Corner[], { x, y, slopeX, slopeY }: Sample): Corner[] {
  const height = (corner: Corner): number => (corner[0] - x) * slopeX + (corner[1] - y) * slopeY;
  return polygon.flatMap((from, index): Corner[] => {
    const to = polygon[(index + 1) % polygon.length];
    const kept = height(from) <= 0 ? [from] : [];
    if (height(from) <= 0 === height(to) <= 0) return kept;
    const share = height(from) / (height(from) - height(to));
    return [...kept, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
  });
}

/**
 * Minimises a convex function of the plane whose minimum lies within `reach` of `start`, by the centre-of-gravity
 * method. It needs no smoothness, so kinks and near-collinear points cannot stall it.
 */
export function minimizeByCuts<S extends Sample>(start: S, reach: number, sample: (x: number, y: number) => S): S {
  let best = start;
  let region: Corner[] = [
    [start.x - reach, start.y - reach],
    [start.x + reach, start.y - reach],
    [start.x + reach, start.y + reach],
    [start.x - reach, start.y + reach],
  ];
  for (let cut = 0; cut < CUTS && region.length >= 3; cut++) {
    const centre = sample(...centroid(region));
    if (centre.slopeX === 0 && centre.slopeY === 0) return centre;
    if (centre.cost < best.cost) best = centre;
    region = downhillPart(region, centre);
  }
  return best;
}
