import { readPointFrames, STRETCH_FRAMES } from '../explore/long-record';
import type { StoredPoint } from '../explore/long-record';
import type { TaskContext } from '../jobs/context';
import { binsIn, binSpacing, sumOver } from '../signal/bands';
import type { FrequencyRange } from '../signal/bands';
import { defaultOverlap, largestSmoothLength } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import { rowCount, splitSpan } from '../store/matrix';

/** In the stored unit. All are NaN where a value is missing. */
export interface Extent {
  mean: number;
  variance: number;
  /** The furthest that the signal strays from its mean. */
  peak: number;
}

const WIDEST_SEGMENT = 2 ** 16;

export async function measurePoint(context: TaskContext, stored: StoredPoint): Promise<Extent> {
  const frames = rowCount(stored.matrices[0]);
  let first: number | undefined;
  let [sum, squares, least, most] = [0, 0, 0, 0];
  for (const stretch of splitSpan({ start: 0, end: frames }, STRETCH_FRAMES)) {
    const values = await readPointFrames(context, stored, stretch);
    // Differences from one frame keep a small sound beside a large mean.
    first ??= values[0];
    for (let at = 0; at < values.length; at++) {
      const difference = values[at] - first;
      sum += difference;
      squares += difference ** 2;
      least = Math.min(least, difference);
      most = Math.max(most, difference);
    }
  }
  const shift = sum / frames;
  return {
    mean: (first ?? NaN) + shift,
    variance: Math.max(0, squares / frames - shift ** 2),
    peak: Math.max(most - shift, shift - least),
  };
}

/** The frequency in Hz below which half of the power lies, judged by the record's first stretch. */
export async function medianFrequency(
  context: TaskContext,
  stored: StoredPoint,
  step: number,
  band: FrequencyRange | null,
): Promise<number> {
  const frames = Math.min(STRETCH_FRAMES, rowCount(stored.matrices[0]));
  const values = await readPointFrames(context, stored, { start: 0, end: frames });
  const width = Math.min(WIDEST_SEGMENT, largestSmoothLength(frames));
  const window = makeWindow('hann', width);
  const power = context.kernel.welchPower(values, 1, window, defaultOverlap(width));
  const { start, end } = band ? binsIn(band, { width, step }) : { start: 1, end: power.length };
  if (band && end <= start) return (band.low + band.high) / 2;

  let bin = Math.max(1, start);
  let left = sumOver(power, { start: bin, end }) / 2;
  while (bin < end - 1 && (left -= power[bin]) > 0) bin++;
  return bin * binSpacing({ width, step });
}
