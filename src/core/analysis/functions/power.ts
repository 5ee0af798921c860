// The functions that total Welch power over bands.

import { squared } from '../../model/derived-units';
import { binSpacing } from '../../signal/bands';
import { frequencyWeight } from '../../signal/weighting';
import { join } from '../../store/join';
import { planBands, sumBands } from '../banding';
import { defineCalculation } from '../calculation';
import type { Method, Signal } from '../calculation';
import type { ValuesOf } from '../parameter';
import { bandParameters } from '../parameters/bands';
import type { BandSchema } from '../parameters/bands';
import { POINT_AVERAGE } from '../parameters/sampling';
import { planSegments, segmentParameters } from '../segmentation';
import type { SegmentSchema } from '../segmentation';
import { planValue, VALUE_PARAMETERS } from './band-value';
import type { BandValue } from './band-value';

const SEGMENTS = segmentParameters('smoothing', 'hann');

function bandPower(
  values: ValuesOf<SegmentSchema & BandSchema>,
  signal: Signal,
  value: BandValue,
): Method {
  const { grid, window, overlap, count, facts } = planSegments(values, signal);
  const banding = planBands(values, grid);
  const spacing = binSpacing(grid);
  const { weighting } = value;
  const weight = weighting ? (bin: number) => frequencyWeight(weighting, bin * spacing) : () => 1;
  const transformed = (count - 1) * (grid.width - overlap) + grid.width;

  /** After the bands comes a row with the power in all bins. */
  function bandRows(power: Float64Array, points: number): Float64Array {
    const whole = new Float64Array(points);
    for (let row = 0; row < power.length; row += points) {
      for (let point = 0; point < points; point++) whole[point] += power[row + point];
    }
    return join([sumBands(power, points, banding, weight), whole]);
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
      const rows = bandRows(kernel.welchPower(signals, width, window, overlap), width);
      // A point is missing or not, even if its gap lies after the last whole segment.
      for (let at = transformed * width; at < signals.length; at++) {
        if (!Number.isNaN(signals[at])) continue;
        for (let row = at % width; row < rows.length; row += width) rows[row] = NaN;
      }
      return rows;
    },

    fromPower(rows, points, { unit }) {
      const whole = rows.subarray(-points);
      const convert = value.converter(unit, spacing * (signal.timeScale ?? 1));
      return rows
        .subarray(0, -points)
        .map((total, at) =>
          convert(total, banding.table.bins[Math.floor(at / points)], whole[at % points]),
        );
    },
  };
}

export const psd = defineCalculation({
  name: 'psd',
  title: 'Spectrum',
  help: "A level or power for each band, by Welch's method.",
  parameters: { ...bandParameters('fft'), ...VALUE_PARAMETERS, ...SEGMENTS, ...POINT_AVERAGE },
  prepare: (values, signal) => bandPower(values, signal, planValue(values, signal)),
});

const PLAIN_PARAMETERS = { ...bandParameters('third'), ...SEGMENTS, ...POINT_AVERAGE };

export const bandVariance = defineCalculation({
  name: 'band-variance',
  title: 'Band variance',
  help: 'The total power in each band.',
  parameters: PLAIN_PARAMETERS,
  prepare: (values, signal) =>
    bandPower(values, signal, { unit: squared, converter: () => (total) => total }),
});

export const bandStd = defineCalculation({
  name: 'band-std',
  title: 'Band rms',
  help: 'The root of the total power in each band.',
  parameters: PLAIN_PARAMETERS,
  prepare: (values, signal) =>
    bandPower(values, signal, { unit: (unit) => unit, converter: () => Math.sqrt }),
});
