// The functions that keep the phase. Each is linear in the point's signal, so averaging signals
// over points is the same as averaging their complex cross-spectra.

import { PHASE_UNIT, phaseOf } from '../../model/against';
import { levelUnit, per, product, ratio } from '../../model/derived-units';
import { formatNumber, withUnit } from '../../model/format-number';
import { binSpacing } from '../../signal/bands';
import type { CrossPower } from '../../signal/kernel';
import { decibels, levelReference } from '../../signal/level';
import { join } from '../../store/join';
import type { Banding } from '../banding';
import { defineCalculation } from '../calculation';
import type { Method, Signal } from '../calculation';
import { SettingError } from '../parameter';
import type { ValuesOf } from '../parameter';
import { bandParameters } from '../parameters/bands';
import type { BandSchema } from '../parameters/bands';
import { choice } from '../parameters/kinds';
import { REFERENCE } from '../reference/parameters';
import type { SegmentSchema } from '../segmentation';
import { sumBands } from '../sum-bands';
import { coherentBins, CROSS_SEGMENTS, planCrossing, planSharedBands, withoutStill } from './cross';

const BANDS = bandParameters('fft');

/** Totals rows of bins over each band. */
type Total = (rows: Float64Array) => Float64Array;

/** `inBands` says what a band's value is. `rows` gives those of each output. */
function crossMethod(
  values: ValuesOf<SegmentSchema & BandSchema>,
  signal: Signal,
  inBands: string,
  rows: (cross: CrossPower, total: Total) => Float64Array[],
): Omit<Method, 'outputs'> & { banding: Banding; spacing: number } {
  const crossing = planCrossing(values, signal);
  const banding = planSharedBands(values, crossing.grid, signal);
  return {
    banding,
    spacing: binSpacing(crossing.grid),
    bands: banding.table,
    time: null,
    facts: [
      ...crossing.facts,
      { label: 'Positive phase', text: 'the point leads the reference' },
      ...(banding.table.division === 'fft' ? [] : [{ label: 'In a band', text: inBands }]),
    ],
    warnings: [...crossing.warnings, ...banding.warnings],
    ...crossing.from((cross, points) => {
      const total: Total = (bins) =>
        sumBands(bins, bins.length / cross.referencePower.length, banding, () => 1);
      return withoutStill(join(rows(cross, total)), cross, points);
    }),
  };
}

function phases({ real, imaginary }: CrossPower, total: Total): Float64Array {
  const [angles, across] = [total(real), total(imaginary)];
  for (let at = 0; at < angles.length; at++) angles[at] = phaseOf(angles[at], across[at]);
  return angles;
}

function magnitudes({ real, imaginary }: CrossPower): Float64Array {
  const sizes = new Float64Array(real.length);
  for (let at = 0; at < sizes.length; at++)
    sizes[at] = Math.sqrt(real[at] * real[at] + imaginary[at] * imaginary[at]);
  return sizes;
}

const BAND_PHASE = "the phase of the total of its bins' cross-spectrum";

export const phase = defineCalculation({
  name: 'phase',
  title: 'Phase',
  resembles: 'spectrum',
  help: 'By how much each point leads the reference, from -180 to 180 degrees.',
  parameters: { ...REFERENCE, ...BANDS, ...CROSS_SEGMENTS },
  prepare: (values, signal) => ({
    ...crossMethod(values, signal, BAND_PHASE, (cross, total) => [phases(cross, total)]),
    outputs: ({ name }) => [{ name, unit: PHASE_UNIT }],
  }),
});

export const transfer = defineCalculation({
  name: 'transfer',
  title: 'Transfer function',
  resembles: 'spectrum',
  help: 'The gain and phase from the reference to each point: H1, which noise at the point does not bias.',
  parameters: { ...REFERENCE, ...BANDS, ...CROSS_SEGMENTS },
  prepare(values, signal) {
    const inBands = `the root of its coherent power over the reference's power; ${BAND_PHASE}`;
    return {
      ...crossMethod(values, signal, inBands, (cross, total) => {
        const [gains, given] = [total(coherentBins(cross)), total(cross.referencePower)];
        const points = gains.length / given.length;
        for (let at = 0; at < gains.length; at++)
          gains[at] = Math.sqrt(gains[at] / given[Math.floor(at / points)]);
        return [gains, phases(cross, total)];
      }),
      outputs: ({ name, unit }) => [
        { name: `${name}.gain`, unit: ratio(unit, signal.reference?.unit ?? '') },
        { name: `${name}.phase`, unit: PHASE_UNIT },
      ],
    };
  },
});

const CROSS_VALUE = {
  complex: choice(
    {
      label: 'Given as',
      help: 'Magnitude and phase, or real and imaginary parts, which have no level.',
    },
    { polar: 'Magnitude, phase', parts: 'Real, imaginary' },
    'polar',
  ),
  value: choice(
    {
      label: 'Value',
      help: "A level or power is the whole band's. A density or a level per Hz divides by its width.",
    },
    { db: 'Level, dB', 'db-per-hz': 'Level per Hz', power: 'Power', density: 'Power density' },
    'density',
  ),
};

export const crossSpectrum = defineCalculation({
  name: 'cross-spectrum',
  title: 'Cross-spectrum',
  resembles: 'spectrum',
  help: "The conjugate of the reference's transform times each point's, by Welch's method.",
  parameters: { ...REFERENCE, ...BANDS, ...CROSS_VALUE, ...CROSS_SEGMENTS },

  prepare(values, signal) {
    const isPolar = values.complex === 'polar';
    const isLevel = values.value.startsWith('db');
    const isDensity = values.value === 'density' || values.value === 'db-per-hz';
    if (isLevel && !isPolar) {
      const reason = 'Real and imaginary parts have signs, and so no level.';
      throw new SettingError('value', `${reason} Use power or density.`);
    }
    const inBands = isPolar
      ? `the total of its bins' magnitudes; ${BAND_PHASE}`
      : "the total of its bins' parts, which may cancel";
    const { banding, spacing, ...method } = crossMethod(values, signal, inBands, (cross, total) =>
      isPolar
        ? [total(magnitudes(cross)), phases(cross, total)]
        : [total(cross.real), total(cross.imaginary)],
    );
    const own = signal.reference?.unit ?? '';
    const frequency = signal.timeScale ? 'St' : 'Hz';
    const zeroLevel = (unit: string): number => levelReference(unit) * levelReference(own);

    function unitOf(unit: string): string {
      const power = product(unit, own);
      if (!isLevel) return isDensity ? per(power, frequency) : power;
      const symbol = isDensity ? `dB/${frequency}` : 'dB';
      if (unit === own) return levelUnit(unit, levelReference(unit), symbol);
      return `${symbol} re ${withUnit(formatNumber(zeroLevel(unit)), power)}`;
    }

    return {
      ...method,
      outputs: ({ name, unit }) =>
        isPolar
          ? [
              { name: `${name}.magnitude`, unit: unitOf(unit) },
              { name: `${name}.phase`, unit: PHASE_UNIT },
            ]
          : ['re', 'im'].map((part) => ({ name: `${name}.${part}`, unit: unitOf(unit) })),
      fromPower(rows, points, { unit }) {
        const zero = Math.sqrt(zeroLevel(unit));
        const binWidth = spacing * (signal.timeScale ?? 1);
        for (let row = 0, at = 0; row < (isPolar ? 1 : 2) * banding.count; row++) {
          const width = isDensity ? banding.table.bins[row % banding.count] * binWidth : 1;
          for (const end = at + points; at < end; at++)
            rows[at] = isLevel ? decibels(rows[at] / width, zero) : rows[at] / width;
        }
        return rows;
      },
    };
  },
});
