// Welch power is twice as quick in float32, and for most flows exact enough. This tells when.

import type { Moments } from '../../signal/moments';

/**
 * Rounding in float32 adds about 1e-14 of a signal's power. To a band that holds this much of it,
 * that is under 0.003 dB even if it all falls there, and in phase.
 */
const LEAST_FLOAT32_SHARE = 1e-7;
/** Squares of values outside this range may overflow float32, or lose digits in it. */
const FLOAT32_POWERS = { least: 1e-24, most: 1e20 };

/**
 * Whether band totals made in float32, followed by a row of whole powers, can all be trusted.
 * `gains` are the most that each band's weighting makes of any of its bins.
 */
export function isAboveRounding(
  rows: Float64Array,
  { means, variances }: Moments,
  gains: Float64Array,
): boolean {
  const points = means.length;
  for (let point = 0; point < points; point++) {
    // A missing point has no level to get wrong, and a constant one has none in any precision.
    if (!(variances[point] > 0)) continue;
    const power = Math.max(
      rows[gains.length * points + point],
      variances[point] + means[point] ** 2,
    );
    if (!(power > FLOAT32_POWERS.least && power < FLOAT32_POWERS.most)) return false;
    for (let band = 0; band < gains.length; band++) {
      if (!(rows[band * points + point] >= gains[band] * LEAST_FLOAT32_SHARE * power)) return false;
    }
  }
  return true;
}

/** Scales rows of power. A point is missing or not, even if its gap lies after the last segment. */
export function finishPower(rows: Float64Array, { variances }: Moments, factor: number): void {
  const points = variances.length;
  for (let row = 0; row < rows.length; row += points) {
    for (let point = 0; point < points; point++)
      rows[row + point] *= Number.isNaN(variances[point]) ? NaN : factor;
  }
}
