import { vectorAt, type Vector } from '../geometry/vector';
import { sumOf } from '../model/numbers';

/** One value as a weighted sum of points. The weights add up to one. */
export interface Stencil {
  points: number[];
  weights: number[];
}

interface Fit extends Stencil {
  /** How far the weights' centre is from the target, over the spread of the points. */
  shortfall: number;
}

/** The most that the weights may add up to without their signs, and so magnify noise. */
const MOST_GAIN = 4;

/** Points with less than this share of their variance in a direction say nothing about it. */
const LEAST_VARIANCE = 1e-12;

/**
 * The value at `target` of the plane fitted to some points by least squares, each counting by its
 * `importance`. The field is taken as constant in a direction that the points cover too poorly.
 */
export function fitLinear(
  positions: Float64Array,
  points: number[],
  importance: number[],
  target: Vector,
): Fit {
  const total = sumOf(importance);
  const shares = importance.map((share) => share / total);
  const lacking: Vector = [0, 0, 0];
  const offsets = target.map((coordinate, axis) => {
    const along = points.map((point) => positions[3 * point + axis] - coordinate);
    for (let at = 0; at < along.length; at++) lacking[axis] -= shares[at] * along[at];
    for (let at = 0; at < along.length; at++) along[at] += lacking[axis];
    return along;
  });
  const covariance = (a: number, b: number): number => {
    let sum = 0;
    for (let at = 0; at < shares.length; at++) sum += shares[at] * offsets[a][at] * offsets[b][at];
    return sum;
  };
  const spread = covariance(0, 0) + covariance(1, 1) + covariance(2, 2);

  // One axis at a time, the best covered first. The others are then made independent of it.
  let weights = shares;
  let axes = [0, 1, 2];
  while (axes.length > 0) {
    const axis = axes.reduce((a, b) => (covariance(b, b) > covariance(a, a) ? b : a));
    const variance = covariance(axis, axis);
    if (!(variance > LEAST_VARIANCE * spread)) break;
    const along = offsets[axis];
    const step = lacking[axis] / variance;
    const corrected = weights.map((weight, at) => weight + step * shares[at] * along[at]);
    if (corrected.reduce((gain, weight) => gain + Math.abs(weight), 0) > MOST_GAIN) break;
    weights = corrected;
    axes = axes.filter((other) => other !== axis);
    for (const other of axes) {
      const slope = covariance(axis, other) / variance;
      lacking[other] -= slope * lacking[axis];
      for (let at = 0; at < along.length; at++) offsets[other][at] -= slope * along[at];
    }
    lacking[axis] = 0;
  }
  const missed = lacking[0] ** 2 + lacking[1] ** 2 + lacking[2] ** 2;
  return { points, weights, shortfall: Math.sqrt(missed / spread) || 0 };
}

/** A fit in which points count by their inverse square distance, as stretched cells need. */
export function fitNearest(positions: Float64Array, points: number[], target: Vector): Fit {
  const squares = points.map((point) => {
    const [x, y, z] = vectorAt(positions, point);
    return (x - target[0]) ** 2 + (y - target[1]) ** 2 + (z - target[2]) ** 2;
  });
  const exact = squares.indexOf(0);
  if (exact >= 0) return { points: [points[exact]], weights: [1], shortfall: 0 };
  const importance = squares.map((square) => 1 / square);
  return fitLinear(positions, points, importance, target);
}

/** The sum of some stencils, each times its share, with every point listed once. */
export function blend(stencils: Stencil[], shares: number[]): Stencil {
  const sum: Stencil = { points: [], weights: [] };
  stencils.forEach(({ points, weights }, index) => {
    if (shares[index] === 0) return;
    points.forEach((point, at) => {
      const weight = shares[index] * weights[at];
      const known = sum.points.indexOf(point);
      if (known >= 0) sum.weights[known] += weight;
      else sum.weights[sum.points.push(point) - 1] = weight;
    });
  });
  return sum;
}
