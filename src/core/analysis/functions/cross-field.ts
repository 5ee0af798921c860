// The reference, passed through each point's transfer function.

import { formatNumber } from '../../model/format-number';
import { clamp } from '../../model/numbers';
import { effectiveAverages } from '../../signal/averages';
import type { CrossPower, Spectrum } from '../../signal/kernel';
import { largestSmoothLength } from '../../signal/segments';
import { spanLength } from '../../store/matrix';
import type { Span } from '../../store/matrix';
import { defineCalculation } from '../calculation';
import { bandParameters } from '../parameters/bands';
import { REFERENCE } from '../reference/parameters';
import {
  CROSS_SEGMENTS,
  planCrossing,
  planSharedBands,
  requireAverages,
  withoutStill,
} from './cross';

export const coherentField = defineCalculation({
  name: 'coherent-field',
  title: 'Coherent field',
  resembles: 'band',
  help: 'The part of each signal that is linear in the reference, as a time signal for each band.',
  parameters: { ...REFERENCE, ...bandParameters('single'), ...CROSS_SEGMENTS },

  prepare(values, signal) {
    const crossing = planCrossing(values, signal);
    requireAverages(crossing, signal, 'The coherent field');
    const { width, step } = crossing.grid;
    // The filter reaches half a segment either way, so nearer the ends it lacks its input.
    const margin = Math.floor(width / 2);
    const frames = signal.frames - 2 * margin;
    const padded = smoothLengthFrom(signal.frames + width);
    const banding = planSharedBands(values, { width: padded, step }, signal);
    const chance = formatNumber(100 / Math.sqrt(effectiveAverages(crossing.averaging)), 2);

    return {
      bands: banding.table,
      time: { frames, start: signal.start + margin * step, step },
      facts: [
        ...crossing.facts,
        { label: 'Output frames', text: `${frames}, without half a segment at each end` },
        { label: 'By chance alone', text: `about ${chance}% of a point's rms` },
      ],
      warnings: [...crossing.warnings, ...banding.warnings],
      outputs: (input) => [input],

      ...crossing.from((cross, points, { reference, kernel }) => {
        const spectrum = kernel.forward(fadedAndPadded(reference, margin, padded), 1);
        const rows = new Float64Array(banding.count * frames * points);
        for (let band = 0; band < banding.count; band++) {
          const bins = banding.binsOf(band);
          const passed = respond(cross, spectrum, bins, width / padded);
          const signals = kernel.inverse(passed, points, bins.start, padded);
          const kept = signals.subarray(margin * points, (margin + frames) * points);
          rows.set(kept, band * frames * points);
        }
        return withoutStill(rows, cross, points);
      }),
    };
  },
});

function smoothLengthFrom(least: number): number {
  let length = largestSmoothLength(2 * least);
  while (largestSmoothLength(length - 1) >= least) length = largestSmoothLength(length - 1);
  return length;
}

/**
 * The zeros keep the end from wrapping round to the start. The fade keeps a tone from leaking into
 * bins where the reference is weak, and the transfer function is therefore large and uncertain.
 */
function fadedAndPadded(reference: Float64Array, margin: number, length: number): Float64Array {
  const mean = reference.reduce((sum, value) => sum + value) / reference.length;
  const faded = new Float64Array(length);
  reference.forEach((value, frame) => {
    const inward = Math.min(frame, reference.length - 1 - frame, margin) / margin;
    faded[frame] = (value - mean) * (0.5 - 0.5 * Math.cos(Math.PI * inward));
  });
  return faded;
}

/**
 * The transfer function times some bins of the record, each `pitch` of a segment's bin wide. G_xy
 * and G_xx are interpolated rather than their ratio, so a bin with no reference in it has no say.
 */
function respond(
  cross: CrossPower,
  reference: Spectrum<Float64Array>,
  bins: Span,
  pitch: number,
): Spectrum<Float64Array> {
  const { referencePower } = cross;
  const last = referencePower.length - 1;
  const points = cross.real.length / referencePower.length;
  const real = new Float64Array(spanLength(bins) * points);
  const imaginary = new Float64Array(real.length);
  for (let bin = bins.start, at = 0; bin < bins.end; bin++) {
    // Bin 0 of a segment is real, and holds only what the window left of its mean.
    const place = clamp(bin * pitch, 1, last);
    const below = Math.floor(place);
    const above = Math.min(last, below + 1);
    const share = place - below;
    const power = (1 - share) * referencePower[below] + share * referencePower[above];
    const factor = power > 0 ? 1 / power : 0;
    const [givenRe, givenIm] = [factor * reference.real[bin], factor * reference.imaginary[bin]];
    for (let point = 0; point < points; point++, at++) {
      const low = below * points + point;
      const high = above * points + point;
      const re = cross.real[low] + share * (cross.real[high] - cross.real[low]);
      const im = cross.imaginary[low] + share * (cross.imaginary[high] - cross.imaginary[low]);
      real[at] = re * givenRe - im * givenIm;
      imaginary[at] = re * givenIm + im * givenRe;
    }
  }
  return { real, imaginary };
}
