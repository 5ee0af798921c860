import { clamp } from '../model/numbers';
import type { Samples } from '../store/matrix';
import { addRows, rowsOf } from './add-rows';
import { binMultiplicity } from './segments';

/** Consecutive bins of the unnormalised transform of `frames` frames, a row of points for each. */
export interface Modes<S extends Samples = Samples> {
  real: S;
  imaginary: S;
  firstBin: number;
  frames: number;
}

/**
 * Adds to `field` the signal that the modes make up at `position`, counted in frames. At a whole
 * frame that is the inverse transform; between frames it is the band-limited signal itself.
 */
export function sumModes(modes: Modes, position: number, field: Samples): void {
  const { real, imaginary, firstBin, frames } = modes;
  const points = field.length;
  const [reals, imaginaries] = [rowsOf(real, points), rowsOf(imaginary, points)];
  const weights = reals.flatMap((_, row) => {
    const bin = firstBin + row;
    const phase = (2 * Math.PI * ((bin * position) % frames)) / frames;
    const weight = binMultiplicity(bin, frames) / frames;
    return [weight * Math.cos(phase), -weight * Math.sin(phase)];
  });
  addRows(
    field,
    reals.flatMap((values, row) => [values, imaginaries[row]]),
    weights,
  );
}

/** The mean square over time of the signal that the modes make up, by Parseval's theorem. */
export function modePower(
  { real, imaginary, firstBin, frames }: Modes,
  points: number,
): Float64Array {
  const power = new Float64Array(points);
  for (let row = 0, bin = firstBin; row < real.length; row += points, bin++) {
    const weight = binMultiplicity(bin, frames) / frames ** 2;
    for (let point = 0; point < points; point++) {
      const x = real[row + point];
      const y = imaginary[row + point];
      power[point] += weight * (x * x + y * y);
    }
  }
  return power;
}

const LANCZOS_LOBES = 4;

/** The frames and weights that interpolate a record at `position`; one frame if it is whole. */
export function interpolationTaps(
  position: number,
  frames: number,
): { frame: number; weight: number }[] {
  if (Number.isInteger(position)) return [{ frame: position, weight: 1 }];
  const sinc = (x: number): number => Math.sin(Math.PI * x) / (Math.PI * x);
  const taps = Array.from({ length: 2 * LANCZOS_LOBES }, (_, tap) => {
    const frame = Math.floor(position) - LANCZOS_LOBES + 1 + tap;
    const weight = sinc(position - frame) * sinc((position - frame) / LANCZOS_LOBES);
    return { frame: clamp(frame, 0, frames - 1), weight };
  });
  // The weights must sum to one, or a large mean would pulse between frames.
  const total = taps.reduce((sum, tap) => sum + tap.weight, 0);
  return taps.map(({ frame, weight }) => ({ frame, weight: weight / total }));
}
