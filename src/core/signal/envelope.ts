// A band of B bins is a carrier times a complex envelope that changes slowly. Twice B samples of
// the envelope then give the signal at any time, from a few of them, however long the record is.

import type { Spectrum } from './kernel';
import { binMultiplicity, largestSmoothLength } from './segments';
import type { Modes } from './synthesis';

export interface EnvelopeShape {
  /** The carrier's bin. */
  carrier: number;
  /** Over the whole record of `frames` frames. */
  samples: number;
  frames: number;
}

/** With twofold oversampling, these taps and this window leave errors below -100 dB. */
const TAPS = 16;
const WINDOW_SHARPNESS = 12.3;

export function envelopeShape(firstBin: number, bins: number, frames: number): EnvelopeShape {
  const least = Math.max(TAPS, 2 * (bins + 1));
  let limit = least;
  while (largestSmoothLength(limit) < least) limit = Math.ceil(1.02 * limit);
  return { carrier: firstBin + (bins >> 1), samples: largestSmoothLength(limit), frames };
}

/** The spectra, from bin 0, whose inverse transforms are the envelope's real and imaginary parts. */
export function envelopeSpectra(
  { real, imaginary, firstBin, frames }: Modes,
  points: number,
  { carrier, samples }: EnvelopeShape,
): Spectrum<Float32Array>[] {
  const bins = real.length / points;
  const [a, b, c, d] = [0, 1, 2, 3].map(() => new Float32Array(((bins >> 1) + 1) * points));
  for (let row = 0; row < bins; row++) {
    const bin = firstBin + row;
    const side = Math.sign(bin - carrier);
    // Every bin but 0 counts twice in an inverse transform, which also divides by its length.
    const weight = (binMultiplicity(bin, frames) * samples) / frames / (side === 0 ? 1 : 2);
    const signed = side * weight;
    const [from, to] = [row * points, Math.abs(bin - carrier) * points];
    for (let point = 0; point < points; point++) {
      const x = real[from + point];
      const y = imaginary[from + point];
      a[to + point] += weight * x;
      b[to + point] += signed * y;
      c[to + point] += weight * y;
      d[to + point] -= signed * x;
    }
  }
  return [
    { real: a, imaginary: b },
    { real: c, imaginary: d },
  ];
}

/** The signal at `position`, in frames, is the sum of these weights times the envelope's samples. */
export function envelopeTaps(
  position: number,
  { carrier, samples, frames }: EnvelopeShape,
): { sample: number; real: number; imaginary: number }[] {
  const at = (position * samples) / frames;
  const phase = (2 * Math.PI * ((carrier * position) % frames)) / frames;
  return Array.from({ length: TAPS }, (_, tap) => {
    const sample = Math.floor(at) - TAPS / 2 + 1 + tap;
    const x = at - sample;
    const window = Math.exp(WINDOW_SHARPNESS * (Math.sqrt(1 - ((2 * x) / TAPS) ** 2) - 1));
    const weight = x === 0 ? 1 : (window * Math.sin(Math.PI * x)) / (Math.PI * x);
    // The band-passed record is periodic, so the taps go round its ends.
    return {
      sample: (sample + samples) % samples,
      real: weight * Math.cos(phase),
      imaginary: -weight * Math.sin(phase),
    };
  });
}
