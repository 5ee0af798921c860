// The coherence that two unrelated signals show, only because the averages are few.

import { covariances } from './averages';
import type { Averaging } from './averages';

/** How often chance alone exceeds the level. */
const CHANCE = 0.05;

/** Bins further apart than this share under 0.1% of their scatter. */
const REACH = 8;
const STEPS = 2000;

/**
 * The level for a band of so many bins, for Gaussian noise whose spectrum is flat across it. Over
 * n independent averages and m independent bins, coherence is Beta(m, m (n - 1)) distributed, and
 * for one bin the level is `1 - 0.05^(1 / (n - 1))`.
 */
export function chanceCoherence(averaging: Averaging): (bins: number) => number {
  const covariance = covariances(averaging, Math.min(REACH, Math.ceil(averaging.width / 2)));
  const averages = 1 / covariance[0];
  return (bins) => {
    if (bins === 1) return 1 - CHANCE ** (1 / (averages - 1));
    // The window links neighbouring bins of both signals, so it counts twice in their product.
    let variance = bins;
    for (let apart = 1; apart < Math.min(bins, covariance.length); apart++)
      variance += 2 * (bins - apart) * (covariance[apart] / covariance[0]) ** 2;
    const independent = bins ** 2 / variance;
    return upperBetaQuantile(independent, independent * (averages - 1));
  };
}

/** Integrates the density of `u = -ln(1 - x)`, which unlike that of x is bounded for any b. */
function upperBetaQuantile(a: number, b: number): number {
  const middle = Math.log1p(a / b);
  const spread = Math.sqrt(a / (b * (a + b)) + 1 / b ** 2);
  const start = Math.max(0, middle - 8 * spread);
  const step = (middle + 16 * spread - start) / STEPS;
  const logDensity = (u: number): number => (a - 1) * Math.log(-Math.expm1(-u)) - b * u;
  const peak = logDensity(middle);
  const masses = Float64Array.from({ length: STEPS }, (_, at) =>
    Math.exp(logDensity(start + (at + 0.5) * step) - peak),
  );
  let left = CHANCE * masses.reduce((sum, mass) => sum + mass);
  let at = STEPS - 1;
  while (left > masses[at]) left -= masses[at--];
  return -Math.expm1(-(start + (at + 1 - left / masses[at]) * step));
}
