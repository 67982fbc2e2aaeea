import { minimizeByCuts } from "./cutting-plane.js";

/** The sum of distances near one place, relative to the origin that the search works from. */
interface Probe {
  x: number;
  y: number;
  cost: number;
  /** The subgradient of least length. */
  slopeX: number;
  slopeY: number;
  curveXX: number;
  curveXY: number;
  curveYY: number;
  /** How many points lie exactly here, and one of them. */
  pointsHere: number;
  pointHere: number;
  nearest: number;
  nearestDistance: number;
}

const RELATIVE_GAP = 1e-11;
const NEWTON_PASSES = 40;
const WARM_START_SAMPLE = 2048;

function probeAt(xs: Float64Array, ys: Float64Array, originX: number, originY: number, x: number, y: number): Probe {
  let cost = 0;
  let slopeX = 0;
  let slopeY = 0;
  let curveXX = 0;
  let curveXY = 0;
  let curveYY = 0;
  let pointsHere = 0;
  let pointHere = -1;
  let nearest = 0;
  let nearestDistance = Infinity;
  for (let point = 0; point < xs.length; point++) {
    const dx = x - (xs[point] - originX);
    const dy = y - (ys[point] - originY);
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance === 0) {
      pointsHere++;
      pointHere = point;
      continue;
    }
    if (distance < nearestDistance) {
      nearestDistance = distance;
      nearest = point;
    }
    const inverse = 1 / distance;
    const unitX = dx * inverse;
    const unitY = dy * inverse;
    cost += distance;
    slopeX += unitX;
    slopeY += unitY;
    curveXX += unitY * unitY * inverse;
    curveXY -= unitX * unitY * inverse;
    curveYY += unitX * unitX * inverse;
  }
  // Each point that lies here can cancel one unit of the others' pull.
  const pull = Math.sqrt(slopeX * slopeX + slopeY * slopeY);
  const left = pull > pointsHere ? 1 - pointsHere / pull : 0;
  slopeX *= left;
  slopeY *= left;
  return { x, y, cost, slopeX, slopeY, curveXX, curveXY, curveYY, pointsHere, pointHere, nearest, nearestDistance };
}

const steepness = ({ slopeX, slopeY }: Probe): number => Math.sqrt(slopeX * slopeX + slopeY * slopeY);

/** Newton's step, or the steepest descent at a data point and on a line; never longer than `reach`. */
function stepFrom(probe: Probe, reach: number): [number, number] {
  const { slopeX, slopeY, curveXX, curveXY, curveYY } = probe;
  const determinant = curveXX * curveYY - curveXY * curveXY;
  if (probe.pointsHere === 0 && determinant > 1e-12 * (curveXX + curveYY) ** 2) {
    const dx = (curveXY * slopeY - curveYY * slopeX) / determinant;
    const dy = (curveXY * slopeX - curveXX * slopeY) / determinant;
    const shrink = Math.min(1, reach / Math.sqrt(dx * dx + dy * dy));
    return [dx * shrink, dy * shrink];
  }
  const slope = steepness(probe);
  const unitX = slopeX / slope;
  const unitY = slopeY / slope;
  const curvature = curveXX * unitX * unitX + 2 * curveXY * unitX * unitY + curveYY * unitY * unitY;
  const length = curvature > 0 ? Math.min(reach, slope / curvature) : reach;
  return [-unitX * length, -unitY * length];
}

/**
 * Within the distance of the nearest point, the cost curves at least half as much as it does here. With least curvature
 * λ, a slope g with 4g/λ inside that distance therefore leaves a gap of at most g²/λ, and Newton's step only narrows it.
 */
function isInLastStep(probe: Probe): boolean {
  const { curveXX, curveXY, curveYY, cost, nearestDistance, pointsHere } = probe;
  const trace = curveXX + curveYY;
  const least = (curveXX * curveYY - curveXY * curveXY) / trace;
  const slope = steepness(probe);
  return (
    pointsHere === 0 &&
    least > 1e-6 * trace &&
    4 * slope <= least * nearestDistance &&
    slope * slope <= RELATIVE_GAP * cost * least
  );
}

function startingPoint(xs: Float64Array, ys: Float64Array): [number, number] {
  if (xs.length > 4 * WARM_START_SAMPLE) {
    const sample = (values: Float64Array) =>
      new Float64Array(WARM_START_SAMPLE).map((_, at) => values[Math.floor((at * values.length) / WARM_START_SAMPLE)]);
    return geometricMedian(sample(xs), sample(ys));
  }
  const mean = (values: Float64Array) =>
    values[0] + values.reduce((total, v) => total + (v - values[0]), 0) / values.length;
  return [mean(xs), mean(ys)];
}

/**
 * The point with the least sum of distances. By the triangle inequality it lies within 2·cost/n of any place, so a
 * slope below n·gap/2 certifies the relative gap. Newton's method gets there in a few passes, jumping onto a data
 * point when one is in the way; should it stall, cutting planes finish the job.
 */
export function geometricMedian(xs: Float64Array, ys: Float64Array): [number, number] {
  const count = xs.length;
  const [originX, originY] = startingPoint(xs, ys);
  let passes = 0;
  const probe = (x: number, y: number): Probe => {
    passes++;
    return probeAt(xs, ys, originX, originY, x, y);
  };
  const probePoint = (point: number): Probe => probe(xs[point] - originX, ys[point] - originY);
  const isCertified = (place: Probe): boolean => 2 * steepness(place) <= RELATIVE_GAP * count;
  const reachOf = (place: Probe): number => (2 * place.cost) / count;

  let best = probe(0, 0);
  let triedPoint = -1;
  let damping = 1;
  while (!isCertified(best) && passes < NEWTON_PASSES) {
    const [dx, dy] = stepFrom(best, reachOf(best));
    if (isInLastStep(best)) return [originX + (best.x + dx), originY + (best.y + dy)];
    const next = probe(best.x + damping * dx, best.y + damping * dy);
    // Near the optimum the cost is flat to rounding, and only the slope still shows progress.
    if (next.cost < best.cost || (next.cost <= best.cost * (1 + 1e-13) && steepness(next) < steepness(best) / 2)) {
      best = next;
      damping = Math.min(1, 2 * damping);
      continue;
    }
    damping /= 3;
    if (best.nearest === triedPoint) continue;
    triedPoint = best.nearest;
    const atPoint = probePoint(triedPoint);
    if (atPoint.cost < best.cost || isCertified(atPoint)) [best, damping] = [atPoint, 1];
  }
  if (!isCertified(best)) {
    best = minimizeByCuts(best, reachOf(best), probe);
    const atPoint = probePoint(best.nearest);
    if (atPoint.cost <= best.cost) best = atPoint;
  }
  return best.pointsHere > 0 ? [xs[best.pointHere], ys[best.pointHere]] : [originX + best.x, originY + best.y];
}
