// The functions that total Welch power over bands.

import { squared } from '../../model/derived-units';
import { binSpacing } from '../../signal/bands';
import { binCount } from '../../signal/segments';
import { frequencyWeight } from '../../signal/weighting';
import type { Samples, Span } from '../../store/matrix';
import { giveBack, takeBuffer } from '../../store/spare-buffers';
import { planBands } from '../banding';
import { defineCalculation } from '../calculation';
import type { Method, Signal } from '../calculation';
import type { ValuesOf } from '../parameter';
import { POINT_AVERAGE } from '../parameters/average';
import { bandParameters } from '../parameters/bands';
import type { BandSchema } from '../parameters/bands';
import { planSegments, segmentParameters } from '../segmentation';
import type { SegmentSchema } from '../segmentation';
import { sumBands } from '../sum-bands';
import { planValue, VALUE_PARAMETERS } from './band-value';
import type { BandValue } from './band-value';
import { finishPower, isAboveRounding } from './float32-power';
import { CONFIDENCE_PARAMETER, withLimits } from './limits';

const SEGMENTS = segmentParameters('smoothing', 'hann');

function bandPower(
  values: ValuesOf<SegmentSchema & BandSchema>,
  signal: Signal,
  value: BandValue,
): Method & Required<Pick<Method, 'bands' | 'fromPower'>> {
  const segments = planSegments(values, signal);
  const { grid, overlap, count, facts } = segments;
  const banding = planBands(values, grid);
  const spacing = binSpacing(grid);
  const { weighting } = value;
  const weight = weighting ? (bin: number) => frequencyWeight(weighting, bin * spacing) : () => 1;
  const transformed = (count - 1) * (grid.width - overlap) + grid.width;

  const gains = (): Float64Array =>
    Float64Array.from({ length: banding.count }, (_, band) => {
      const { start, end } = banding.binsOf(band);
      let most = 0;
      for (let bin = start; bin < end; bin++) most = Math.max(most, weight(bin));
      return most;
    });

  /** After the bands comes a row with the power in all bins. */
  function bandRows(power: Samples, points: number): Float64Array {
    const all = { start: 0, end: power.length / points };
    const binsOf = (band: number): Span => (band < banding.count ? banding.binsOf(band) : all);
    return sumBands(power, points, { count: banding.count + 1, binsOf }, (bin, bins) =>
      bins === all ? 1 : weight(bin),
    );
  }

  return {
    bands: banding.table,
    time: null,
    facts,
    warnings: banding.warnings,
    outputs: ({ name, unit }) => [{ name, unit: value.unit(unit) }],

    totals: {
      segments: { width: grid.width, overlap, window: values.window },
      compute: ({ power, means }) => bandRows(power, means.length),
    },

    compute({ values: signals, width }, kernel) {
      const rows = bandRows(kernel.welchPower(signals, width, segments.window, overlap), width);
      // A point is missing or not, even if its gap lies after the last whole segment.
      for (let at = transformed * width; at < signals.length; at++) {
        if (!Number.isNaN(signals[at])) continue;
        for (let row = at % width; row < rows.length; row += width) rows[row] = NaN;
      }
      return rows;
    },

    computeStored({ runs, width }, scale, kernel) {
      const moments = { means: new Float64Array(width), variances: new Float64Array(width) };
      const welch = (precision: typeof Float32Array | typeof Float64Array): Float64Array => {
        const buffer = takeBuffer(binCount(grid.width) * width * precision.BYTES_PER_ELEMENT);
        const power = new precision(buffer);
        kernel.welchPower<Samples>(
          { runs, precision },
          width,
          segments.window,
          overlap,
          moments,
          power,
        );
        const rows = bandRows(power, width);
        giveBack([buffer]);
        return rows;
      };
      const quick = welch(Float32Array);
      const rows = isAboveRounding(quick, moments, gains()) ? quick : welch(Float64Array);
      finishPower(rows, moments, scale ** 2);
      return rows;
    },

    fromPower(rows, points, { unit }) {
      const convert = value.converter(unit, spacing * (signal.timeScale ?? 1));
      return convertRows(rows, points, banding.table.bins, convert);
    },
  };
}

/** In place, since there may be a row for each of millions of bins. */
function convertRows(
  rows: Float64Array,
  points: number,
  bins: Uint32Array,
  convert: ReturnType<BandValue['converter']>,
): Float64Array {
  const values = rows.subarray(0, rows.length - points);
  for (let band = 0, at = 0; band < bins.length; band++) {
    for (let point = 0; point < points; point++, at++)
      values[at] = convert(rows[at], bins[band], rows[values.length + point]);
  }
  return values;
}

export const psd = defineCalculation({
  name: 'psd',
  title: 'Spectrum',
  resembles: 'spectrum',
  help: "A level or power for each band, by Welch's method.",
  parameters: {
    ...bandParameters('fft'),
    ...VALUE_PARAMETERS,
    ...SEGMENTS,
    ...CONFIDENCE_PARAMETER,
    ...POINT_AVERAGE,
  },
  expression: ({ value = 'density', sum = 'total' }) => ({ value, sum }),
  prepare(values, signal) {
    const method = bandPower(values, signal, planValue(values, signal));
    if (!values.confidence) return method;
    const { grid, overlap, count } = planSegments(values, signal);
    const averaging = { window: values.window, width: grid.width, overlap, count };
    return withLimits(method, values, averaging, grid);
  },
});

const PLAIN_PARAMETERS = { ...bandParameters('third'), ...SEGMENTS, ...POINT_AVERAGE };

export const bandVariance = defineCalculation({
  name: 'band-variance',
  title: 'Band variance',
  resembles: 'spectrum',
  help: 'The total power in each band.',
  parameters: PLAIN_PARAMETERS,
  expression: () => ({ value: 'power', sum: 'total' }),
  prepare: (values, signal) =>
    bandPower(values, signal, { unit: squared, converter: () => (total) => total }),
});

export const bandStd = defineCalculation({
  name: 'band-std',
  title: 'Band rms',
  resembles: 'spectrum',
  help: 'The root of the total power in each band.',
  parameters: PLAIN_PARAMETERS,
  expression: () => ({ value: 'power', sum: 'rms' }),
  prepare: (values, signal) =>
    bandPower(values, signal, { unit: (unit) => unit, converter: () => Math.sqrt }),
});
