// The wavenumbers that sound can have on a line or patch.

import type { Pair, WaveMedium } from '../model/waves';
import { pairOf } from './grid';

/**
 * In a stream, sound of one frequency has k = k₀ n / (1 + M·n): an ellipsoid about −k₀ M / β², with
 * half-axes k₀ / β² along the stream and k₀ / β across it. This is its shadow on the array.
 */
export interface SoundEllipse {
  centre: Pair;
  /** Half its extent along and across. */
  reach: Pair;
  /** The correlation between kx and ky round its edge: 0 unless the stream is oblique. */
  skew: number;
}

export function soundEllipse({ soundSpeed, mach }: WaveMedium, hertz: number): SoundEllipse {
  const wavenumber = (2 * Math.PI * hertz) / soundSpeed;
  const beta2 = 1 - Math.hypot(...mach) ** 2;
  const spread = pairOf((axis) => Math.sqrt(beta2 + mach[axis] ** 2));
  return {
    centre: pairOf((axis) => (-wavenumber * mach[axis]) / beta2),
    reach: pairOf((axis) => (wavenumber * spread[axis]) / beta2),
    skew: (mach[0] * mach[1]) / (spread[0] * spread[1]),
  };
}

export function edgeOf({ centre, reach, skew }: SoundEllipse, angle: number): Pair {
  const across = skew * Math.cos(angle) + Math.sqrt(1 - skew ** 2) * Math.sin(angle);
  return [centre[0] + reach[0] * Math.cos(angle), centre[1] + reach[1] * across];
}

/** Whether a wavenumber is within `margins` of the ellipse. On a line the second is infinite. */
export function isNearSound(ellipse: SoundEllipse, kx: number, ky: number, margins: Pair): boolean {
  const { centre, reach, skew } = ellipse;
  const [dx, dy] = [kx - centre[0], ky - centre[1]];
  if (Math.abs(dx) > reach[0] + margins[0] || Math.abs(dy) > reach[1] + margins[1]) return false;
  const x = Math.sign(dx) * Math.max(0, Math.abs(dx) - margins[0]);
  const y = Math.sign(dy) * Math.max(0, Math.abs(dy) - margins[1]);
  if (x === 0 || y === 0) return true;
  const [u, v] = [x / reach[0], y / reach[1]];
  return u * u - 2 * skew * u * v + v * v <= 1 - skew * skew;
}
