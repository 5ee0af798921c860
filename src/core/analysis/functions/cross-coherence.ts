// How much of each point's power goes with the reference. Both functions total that over a band's
// bins, where totalling the cross-spectrum would let a delay turn the bins against each other.

import { formatNumber } from '../../model/format-number';
import { effectiveAverages } from '../../signal/averages';
import { binSpacing } from '../../signal/bands';
import { chanceCoherence } from '../../signal/chance';
import { frequencyWeight } from '../../signal/weighting';
import { join } from '../../store/join';
import { defineCalculation } from '../calculation';
import { POINT_AVERAGE } from '../parameters/average';
import { bandParameters } from '../parameters/bands';
import { REFERENCE } from '../reference/parameters';
import { sumBands } from '../sum-bands';
import { planValue, VALUE_PARAMETERS } from './band-value';
import {
  coherentBins,
  CROSS_SEGMENTS,
  planCrossing,
  planSharedBands,
  requireAverages,
} from './cross';

const BANDS = bandParameters('fft');

export const coherence = defineCalculation({
  name: 'coherence',
  title: 'Coherence',
  resembles: 'spectrum',
  help: "The share of each point's power that is linear in the reference, from 0 to 1: the magnitude-squared coherence.",
  parameters: { ...REFERENCE, ...BANDS, ...CROSS_SEGMENTS, ...POINT_AVERAGE },

  prepare(values, signal) {
    const crossing = planCrossing(values, signal);
    requireAverages(crossing, signal, 'Coherence');
    const banding = planSharedBands(values, crossing.grid, signal);
    const { table } = banding;
    const inBands = { label: 'In a band', text: "its bins' coherent power over their power" };
    return {
      bands: table,
      time: null,
      facts: [...crossing.facts, ...(table.division === 'fft' ? [] : [inBands])],
      warnings: [...crossing.warnings, ...banding.warnings],
      outputs: ({ name }) => [{ name, unit: '' }],
      chance() {
        const levelFor = chanceCoherence(crossing.averaging);
        return [...new Set(table.bins)].map((bins) => [bins, levelFor(bins)]);
      },
      ...crossing.from((cross, points) =>
        join(
          [coherentBins(cross), cross.power].map((rows) =>
            sumBands(rows, points, banding, () => 1),
          ),
        ),
      ),
      fromPower(rows) {
        const length = rows.length / 2;
        for (let at = 0; at < length; at++) rows[at] = Math.min(1, rows[at] / rows[length + at]);
        return rows.subarray(0, length);
      },
    };
  },
});

export const coherentPower = defineCalculation({
  name: 'coherent-power',
  title: 'Coherent power',
  resembles: 'spectrum',
  help: "The part of each point's spectrum that is linear in the reference: coherence times power.",
  parameters: { ...REFERENCE, ...BANDS, ...VALUE_PARAMETERS, ...CROSS_SEGMENTS, ...POINT_AVERAGE },

  prepare(values, signal) {
    const crossing = planCrossing(values, signal);
    requireAverages(crossing, signal, 'Coherent power');
    const banding = planSharedBands(values, crossing.grid, signal);
    const value = planValue(values, signal);
    const { weighting } = value;
    const spacing = binSpacing(crossing.grid);
    const weight = (bin: number): number =>
      weighting ? frequencyWeight(weighting, bin * spacing) : 1;
    const margin = formatNumber(10 * Math.log10(effectiveAverages(crossing.averaging)), 2);
    const floor = { label: 'By chance alone', text: `about ${margin} dB below a point's level` };

    return {
      bands: banding.table,
      time: null,
      facts: [...crossing.facts, floor],
      warnings: [...crossing.warnings, ...banding.warnings],
      outputs: ({ name, unit }) => [{ name, unit: value.unit(unit) }],
      // After the bands comes a row with all of the point's power, coherent or not.
      ...crossing.from((cross, points) => {
        const all = { count: 1, binsOf: () => ({ start: 0, end: cross.referencePower.length }) };
        return join([
          sumBands(coherentBins(cross), points, banding, weight),
          sumBands(cross.power, points, all, () => 1),
        ]);
      }),
      fromPower(rows, points, { unit }) {
        const convert = value.converter(unit, spacing * (signal.timeScale ?? 1));
        const length = rows.length - points;
        for (let band = 0, at = 0; band < banding.count; band++) {
          for (let point = 0; point < points; point++, at++) {
            const whole = rows[length + point];
            rows[at] = whole > 0 ? convert(rows[at], banding.table.bins[band], whole) : NaN;
          }
        }
        return rows.subarray(0, length);
      },
    };
  },
});
