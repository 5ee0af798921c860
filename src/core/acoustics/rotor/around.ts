// A load as a function of azimuth.

import { slopeAt, valueAt } from '../../signal/akima';
import { TURN } from './model';

interface Periodic {
  mean: number;
  at(azimuth: number): number;
  /** With respect to azimuth. */
  slopeAt(azimuth: number): number;
}

/** Each sweep at least halves the error. */
const SWEEPS = 50;

/** A periodic cubic spline, since noise follows the load's slope, and Akima's is less exact. */
export function periodic(azimuths: number[], values: number[]): Periodic {
  const count = azimuths.length;
  if (count === 1) return { mean: values[0], at: () => values[0], slopeAt: () => 0 };
  const x = [...azimuths, azimuths[0] + TURN];
  const y = [...values, values[0]];
  const widths = azimuths.map((azimuth, j) => x[j + 1] - azimuth);
  const secants = widths.map((width, j) => (y[j + 1] - y[j]) / width);
  const slopes = new Float64Array(count + 1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 0; j < count; j++) {
      const i = (j + count - 1) % count;
      const behind = widths[j] * (3 * secants[i] - slopes[i]);
      const ahead = widths[i] * (3 * secants[j] - slopes[j + 1]);
      slopes[j] = (behind + ahead) / (2 * (widths[i] + widths[j]));
    }
    slopes[count] = slopes[0];
  }
  const cubic = { x, y, slopes };
  const wrap = (azimuth: number): number => azimuth - TURN * Math.floor((azimuth - x[0]) / TURN);
  return {
    mean: widths.reduce((sum, width, j) => sum + (width * (y[j] + y[j + 1])) / 2, 0) / TURN,
    at: (azimuth) => valueAt(cubic, wrap(azimuth)),
    slopeAt: (azimuth) => slopeAt(cubic, wrap(azimuth)),
  };
}
