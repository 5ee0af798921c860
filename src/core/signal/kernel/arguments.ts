import type { Moments } from '../moments';
import type { Samples, Spectrum } from './samples';

export function checkWholeNumber(
  name: string,
  value: number,
  least: number,
  most = Infinity,
): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `from ${least}` : `from ${least} to ${most}`;
  throw new RangeError(`The ${name} must be a whole number ${range}, not ${value}.`);
}

export function countRows(values: Samples, points: number): number {
  checkWholeNumber('number of points', points, 1);
  if (values.length % points !== 0) {
    throw new RangeError(`${values.length} values do not make whole rows of ${points} points.`);
  }
  return values.length / points;
}

export function checkSegments(frames: number, weights: Float64Array, overlap: number): void {
  checkWholeNumber('segment width', weights.length, 1, frames);
  checkWholeNumber('overlap', overlap, 0, weights.length - 1);
  let largest = 0;
  for (let frame = 0; frame < weights.length; frame++)
    largest = Math.max(largest, Math.abs(weights[frame]));
  if (!Number.isFinite(largest) || largest === 0) {
    throw new RangeError('A window must be finite, and not zero throughout.');
  }
}

export function checkMoments({ means, variances }: Moments, points: number): void {
  if (means.length !== points || variances.length !== points) {
    throw new RangeError(`${points} points need room for as many means and variances.`);
  }
}

export function checkRoom(
  result: Samples,
  precision: new (length: number) => Samples,
  length: number,
): void {
  if (result.constructor === precision && result.length === length) return;
  throw new RangeError(`The result needs a ${precision.name} of ${length} values.`);
}

export function checkSpectrum(
  spectrum: Spectrum,
  points: number,
  firstBin: number,
  frames: number,
): void {
  const { real, imaginary } = spectrum;
  if (real.length !== imaginary.length || real.BYTES_PER_ELEMENT !== imaginary.BYTES_PER_ELEMENT) {
    throw new RangeError('The real and imaginary parts must have the same length and precision.');
  }
  checkWholeNumber('number of frames', frames, 1);
  const bins = Math.floor(frames / 2) + 1;
  checkWholeNumber('first bin', firstBin, 0, bins);
  checkWholeNumber('number of bins', countRows(real, points), 0, bins - firstBin);
}
