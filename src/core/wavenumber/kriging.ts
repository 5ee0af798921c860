// The gradient fit of a profile errs by some per cent on a wave of four cells, and scatters that
// over all wavenumbers, where it would bury sound that is 30 dB weaker. Kriging errs far less.

import type { Location } from '../geometry/cell-locator';
import { dot, norm, subtract, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { interpolate } from '../sampling/interpolate';
import type { Axes, Ground } from './ground';

type Terms = [point: number, weight: number][];

/** The nearest points that take part, on a surface and in a volume. */
const STENCIL = { 2: 24, 3: 40 };
/** The width of the Gaussian covariance, in spacings. It suits waves down to about three of them. */
const RANGE = 1.7;
/** Added to each variance, so that points which nearly coincide get no large opposed weights. */
const NUGGET = 1e-6;
/** The most that weights may add up to without their signs. */
const MOST_GAIN = 5;
/** In spacings. A position this near a point is that point, but for rounding in the files. */
const SAME_PLACE = 1e-3;

/** Makes a function that gives the weights for a location, or the gradient fit's where they are unsafe. */
export function kriging(ground: Ground, axes: Axes): (location: Location) => Terms {
  const { positions } = ground.source.geometry;
  const rings = new Map<number, number[]>();
  const ringOf = (point: number): number[] => {
    const ring = rings.get(point) ?? [...ground.neighboursOf(point, true)];
    rings.set(point, ring);
    return ring;
  };
  const offsetOf = (point: number, from: Vector): Vector => {
    const offset = subtract(vectorAt(positions, point), from);
    return axes.map((axis) => dot(offset, axis)) as Vector;
  };

  return (location) => {
    const anchor = ground.pointAt(location);
    const ring = ringOf(anchor);
    const spacings = spacingsOf(
      ring.map((point) => offsetOf(point, vectorAt(positions, anchor))),
      ground.dimension,
    );
    const near = [...new Set(ring.flatMap(ringOf))]
      .map((point) => {
        const place = offsetOf(point, location.position).map((x, at) => x / spacings[at]) as Vector;
        return { point, place, gap: norm(place) };
      })
      .sort((a, b) => a.gap - b.gap)
      .slice(0, STENCIL[ground.dimension]);
    if (near[0].gap < SAME_PLACE) return [[near[0].point, 1]];
    const weights = krige(near.map(({ place }) => place));
    const gain = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    if (!(gain <= MOST_GAIN)) return interpolate(ground, location);
    return near.map(({ point }, at) => [point, weights[at]]);
  };
}

/** The spread of a point's neighbours along each axis, so that stretched cells count as square. */
function spacingsOf(offsets: Vector[], dimension: number): number[] {
  const spreads = [0, 1, 2].map((axis) =>
    Math.sqrt((1.5 * offsets.reduce((sum, offset) => sum + offset[axis] ** 2, 0)) / offsets.length),
  );
  const widest = Math.max(...spreads);
  return spreads.map((spread, axis) =>
    axis < dimension && spread > 1e-4 * widest ? spread : widest,
  );
}

/** Ordinary kriging: the weights for the value at the origin, which sum to one. */
function krige(places: Vector[]): Float64Array {
  const count = places.length;
  const covariance = ([x, y, z]: Vector, [u, v, w]: Vector): number =>
    Math.exp(-((x - u) ** 2 + (y - v) ** 2 + (z - w) ** 2) / (2 * RANGE ** 2));

  // Cholesky's factor, row by row.
  const lower = new Float64Array(count * count);
  for (let row = 0; row < count; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = covariance(places[row], places[column]);
      for (let at = 0; at < column; at++)
        rest -= lower[row * count + at] * lower[column * count + at];
      lower[row * count + column] =
        row === column ? Math.sqrt(rest + NUGGET) : rest / lower[column * count + column];
    }
  }
  const solve = (x: Float64Array): Float64Array => {
    for (let row = 0; row < count; row++) {
      for (let at = 0; at < row; at++) x[row] -= lower[row * count + at] * x[at];
      x[row] /= lower[row * count + row];
    }
    for (let row = count - 1; row >= 0; row--) {
      for (let at = row + 1; at < count; at++) x[row] -= lower[at * count + row] * x[at];
      x[row] /= lower[row * count + row];
    }
    return x;
  };

  const simple = solve(Float64Array.from(places, (place) => covariance(place, [0, 0, 0])));
  const level = solve(new Float64Array(count).fill(1));
  const [own, unit] = [simple, level].map((weights) => weights.reduce((sum, one) => sum + one, 0));
  return simple.map((weight, at) => weight + (level[at] * (1 - own)) / unit);
}
