/** A point counts as inside up to this factor on the squared radius, so rounding cannot make repeats look new. */
const SLACK = 1 + 1e-12;

/** The points relative to the first, in a fixed pseudo-random order. */
function shuffled(xs: Float64Array, ys: Float64Array): [Float64Array, Float64Array] {
  const mixedX = new Float64Array(xs.length);
  const mixedY = new Float64Array(xs.length);
  let state = 1;
  for (let point = 0; point < xs.length; point++) {
    state = (state * 48271) % 2147483647;
    const place = Math.floor((state / 2147483647) * (point + 1));
    mixedX[point] = mixedX[place];
    mixedY[point] = mixedY[place];
    mixedX[place] = xs[point] - xs[0];
    mixedY[place] = ys[point] - ys[0];
  }
  return [mixedX, mixedY];
}

/** The centre of the smallest enclosing circle, by Welzl's algorithm as three loops: expected linear time. */
export function enclosingCircleCentre(pointXs: Float64Array, pointYs: Float64Array): [number, number] {
  const [xs, ys] = shuffled(pointXs, pointYs);
  let centreX = xs[0];
  let centreY = ys[0];
  let limit = 0;
  const squaredDistance = (point: number): number => (xs[point] - centreX) ** 2 + (ys[point] - centreY) ** 2;
  const centreAt = (x: number, y: number, onEdge: number): void => {
    centreX = x;
    centreY = y;
    limit = squaredDistance(onEdge) * SLACK;
  };

  for (let a = 1; a < xs.length; a++) {
    if (squaredDistance(a) <= limit) continue;
    centreAt(xs[a], ys[a], a);
    for (let b = 0; b < a; b++) {
      if (squaredDistance(b) <= limit) continue;
      const abX = xs[b] - xs[a];
      const abY = ys[b] - ys[a];
      centreAt(xs[a] + abX / 2, ys[a] + abY / 2, a);
      for (let c = 0; c < b; c++) {
        if (squaredDistance(c) <= limit) continue;
        const acX = xs[c] - xs[a];
        const acY = ys[c] - ys[a];
        const cross = abX * acY - abY * acX;
        if (cross === 0) continue;
        // How far along the bisector of a and b the centre must slide to reach c.
        const slide = (acX * (xs[c] - xs[b]) + acY * (ys[c] - ys[b])) / (2 * cross);
        centreAt(xs[a] + abX / 2 - slide * abY, ys[a] + abY / 2 + slide * abX, a);
      }
    }
  }
  return [pointXs[0] + centreX, pointYs[0] + centreY];
}
