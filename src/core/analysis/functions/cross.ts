// What the functions against a reference share: their segments, bands and Welch cross-power.

import { formatNumber } from '../../model/format-number';
import { effectiveAverages } from '../../signal/averages';
import type { Averaging } from '../../signal/averages';
import type { BinGrid } from '../../signal/bands';
import type { CrossPower, Kernel, Signals } from '../../signal/kernel';
import type { Samples } from '../../store/matrix';
import { planBands } from '../banding';
import type { Banding } from '../banding';
import type { Fact, Method, Signal } from '../calculation';
import { SettingError } from '../parameter';
import type { ValuesOf } from '../parameter';
import type { BandSchema } from '../parameters/bands';
import { travelWarnings } from '../reference/travel';
import { planSegments, segmentParameters } from '../segmentation';
import type { SegmentSchema } from '../segmentation';

export const CROSS_SEGMENTS = segmentParameters('smoothing', 'hann');

interface Crossing {
  grid: BinGrid;
  averaging: Averaging;
  facts: Fact[];
  warnings: string[];
  /** The functions of a method whose rows follow from the cross-power. */
  from(
    rows: (cross: CrossPower, points: number, input: Inputs) => Float64Array,
  ): Pick<Method, 'compute' | 'computeStored'>;
}

interface Inputs {
  reference: Float64Array;
  kernel: Kernel;
}

export function planCrossing(values: ValuesOf<SegmentSchema>, signal: Signal): Crossing {
  const segments = planSegments(values, signal);
  const { grid, overlap, count } = segments;
  const averaging = { window: values.window, width: grid.width, overlap, count };
  const spare = signal.frames - ((count - 1) * (grid.width - overlap) + grid.width);

  function crossOf(signals: Signals<Float64Array>, points: number, inputs: Inputs): CrossPower {
    const { kernel, reference } = inputs;
    const cross = kernel.crossPower(signals, points, reference, segments.window, overlap);
    const runs = 'runs' in signals ? signals.runs.map(({ rows }) => rows) : [signals];
    for (const point of gapsAtEnd(runs, points, spare)) {
      for (const rows of [cross.power, cross.real, cross.imaginary])
        for (let at = point; at < rows.length; at += points) rows[at] = NaN;
    }
    return cross;
  }

  return {
    grid,
    averaging,
    facts: segments.facts.toSpliced(2, 0, {
      label: 'Independent averages',
      text: formatNumber(effectiveAverages(averaging), 3),
    }),
    warnings: travelWarnings(signal.reference?.travel, grid.width * grid.step),
    from: (rows) => ({
      compute({ values: signals, width }, kernel, reference) {
        const inputs = { kernel, reference };
        return rows(crossOf(signals, width, inputs), width, inputs);
      },
      computeStored({ runs, width }, scale, kernel, reference) {
        const inputs = { kernel, reference };
        const cross = crossOf({ runs, precision: Float64Array }, width, inputs);
        for (let at = 0; at < cross.power.length; at++) {
          cross.power[at] *= scale * scale;
          cross.real[at] *= scale;
          cross.imaginary[at] *= scale;
        }
        return rows(cross, width, inputs);
      },
    }),
  };
}

/** A point is missing or not, even if its gap lies in the frames after the last whole segment. */
function gapsAtEnd(runs: Samples[], points: number, frames: number): Set<number> {
  const gaps = new Set<number>();
  let left = frames * points;
  for (const rows of runs.toReversed()) {
    for (let at = Math.max(0, rows.length - left); at < rows.length; at++)
      if (Number.isNaN(rows[at])) gaps.add(at % points);
    left -= rows.length;
  }
  return gaps;
}

/** In one segment any signal is a multiple of any other, bin by bin. */
export function requireAverages({ averaging }: Crossing, { frames }: Signal, what: string): void {
  if (averaging.count > 1) return;
  throw new SettingError(
    'width',
    `${what} needs several segments: with one, anything is wholly coherent with anything. Choose a width well below the ${frames} frames, such as ${Math.max(2, Math.floor(frames / 4))}.`,
  );
}

/** The bands asked for, up to the highest frequency that the reference holds. */
export function planSharedBands(
  values: ValuesOf<BandSchema>,
  grid: BinGrid,
  { reference }: Signal,
): Banding {
  const top = reference?.highest;
  if (top === undefined) return planBands(values, grid);
  const { bands, lowest, highest } = values;
  const reason = `The reference's frames are further apart than the source's, and hold nothing sure above ${formatNumber(top)} Hz.`;
  const isList = Array.isArray(bands);
  if (isList ? bands.some(({ high }) => high > top) : (lowest ?? 0) >= top)
    throw new SettingError(isList ? 'bands' : 'lowest', `${reason} Keep the bands below that.`);
  if (isList || (highest ?? Infinity) <= top) return planBands(values, grid);
  const banding = planBands({ ...values, highest: top }, grid);
  return { ...banding, warnings: [`${reason} The bands stop there.`, ...banding.warnings] };
}

/** `|G_xy|^2 / G_xx` in each bin: the part of each point's power that is linear in the reference. */
export function coherentBins({ real, imaginary, referencePower }: CrossPower): Float64Array {
  const points = real.length / referencePower.length;
  const coherent = new Float64Array(real.length);
  for (let bin = 0, at = 0; bin < referencePower.length; bin++) {
    const factor = referencePower[bin] > 0 ? 1 / referencePower[bin] : 0;
    for (const end = at + points; at < end; at++)
      coherent[at] = factor * (real[at] * real[at] + imaginary[at] * imaginary[at]);
  }
  return coherent;
}

/** Makes the rows of every point that never changes missing. */
export function withoutStill(
  rows: Float64Array,
  { power }: CrossPower,
  points: number,
): Float64Array {
  for (let point = 0; point < points; point++) {
    let at = point;
    while (power[at] === 0) at += points;
    if (at < power.length) continue;
    for (at = point; at < rows.length; at += points) rows[at] = NaN;
  }
  return rows;
}
