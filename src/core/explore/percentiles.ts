import { sumOf } from '../model/numbers';

const SAMPLES = 4096;

/**
 * A few thousand points, each standing for an equal share of the total weight. Percentiles over
 * them describe what covers the picture, not where the mesh happens to be fine.
 */
export function representativePoints(weights: Float64Array): Uint32Array {
  const share = sumOf(weights) / SAMPLES;
  const points = new Uint32Array(SAMPLES);
  let point = 0;
  let passed = weights[0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    // Uneven steps, by the golden ratio, so that a regular grid is not sampled along one line.
    const target = (sample + ((sample * 0.618034) % 1)) * share;
    while (passed <= target && point < weights.length - 1) passed += weights[++point];
    points[sample] = point;
  }
  return points;
}

/** The value below which `fraction` of those at `points` lie, leaving out the missing; or NaN. */
export function percentile(
  valueAt: (point: number) => number,
  points: Uint32Array,
  fraction: number,
): number {
  const sorted = Float64Array.from(points, valueAt).filter(Number.isFinite).sort();
  return sorted[Math.round(fraction * (sorted.length - 1))] ?? NaN;
}

/** The index of the highest value, or -1 if all are missing. */
export function highestPoint(values: ArrayLike<number>): number {
  let highest = -1;
  let best = -Infinity;
  for (let point = 0; point < values.length; point++) {
    if (values[point] > best) best = values[(highest = point)];
  }
  return highest;
}
