import type { EvenSpacing } from '../../core/explore/series';
import { fractionOf, valueAt } from './axis';
import type { Axis } from './axis';

const COLUMNS = 1000;
const DOT_COLUMNS = 400;
/** Dots kept between the extremes, to show where most of them lie. */
const INNER_DOTS = 1600;
const BLOCK = 32;

/** The lowest and the highest of the samples that it is shown, by index. */
class Extremes {
  lowest: number;
  highest: number;

  constructor(
    private readonly values: Float64Array,
    first: number,
  ) {
    this.lowest = this.highest = first;
  }

  take(index: number): void {
    const { values, lowest, highest } = this;
    if (values[index] < values[lowest] || Number.isNaN(values[lowest])) this.lowest = index;
    if (values[index] > values[highest] || Number.isNaN(values[highest])) this.highest = index;
  }

  get inOrder(): number[] {
    const { lowest, highest } = this;
    return lowest === highest ? [lowest] : [Math.min(lowest, highest), Math.max(lowest, highest)];
  }
}

const summaries = new WeakMap<Float64Array, Uint32Array>();

/** Where each block of samples has its extremes. Found once, it spares every zoom the rest. */
function summaryOf(values: Float64Array): Uint32Array {
  const known = summaries.get(values);
  if (known) return known;
  const summary = new Uint32Array(2 * Math.floor(values.length / BLOCK));
  for (let block = 0; 2 * block < summary.length; block++) {
    const extremes = new Extremes(values, block * BLOCK);
    for (let index = block * BLOCK; index < (block + 1) * BLOCK; index++) extremes.take(index);
    summary[2 * block] = extremes.lowest;
    summary[2 * block + 1] = extremes.highest;
  }
  summaries.set(values, summary);
  return summary;
}

/**
 * The indices of the samples worth drawing on an axis: all of them where there is room, and
 * otherwise the lowest and highest of each column of the screen, so that no peak is lost.
 */
export function thinEven(values: Float64Array, { start, step }: EvenSpacing, axis: Axis): number[] {
  const indexAt = (fraction: number): number => (valueAt(axis, fraction) - start) / step;
  const last = Math.min(values.length, Math.ceil(indexAt(1)) + 1);
  const summary = summaryOf(values);
  const kept: number[] = [];
  let next = Math.max(0, Math.floor(indexAt(0)));
  for (let column = 1; column <= COLUMNS; column++) {
    const end = column === COLUMNS ? last : Math.min(last, Math.ceil(indexAt(column / COLUMNS)));
    if (next >= end) continue;
    const extremes = new Extremes(values, next);
    while (next < end) {
      if (next % BLOCK === 0 && next + BLOCK <= end) {
        extremes.take(summary[(2 * next) / BLOCK]);
        extremes.take(summary[(2 * next) / BLOCK + 1]);
        next += BLOCK;
      } else extremes.take(next++);
    }
    kept.push(...extremes.inOrder);
  }
  return kept;
}

/** The same for samples at any places: each column's extremes, and an even share of the rest. */
export function thinScattered(values: Float64Array, x: Float64Array, axis: Axis): number[] {
  if (values.length <= INNER_DOTS + 2 * DOT_COLUMNS) return [...values.keys()];
  const columns: Extremes[] = [];
  const visible = new Uint32Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    if (!(x[index] >= axis.min && x[index] <= axis.max)) continue;
    visible[count++] = index;
    const column = Math.floor(DOT_COLUMNS * fractionOf(axis, x[index]));
    (columns[column] ??= new Extremes(values, index)).take(index);
  }
  const kept = new Set(columns.flatMap((extremes) => extremes.inOrder));
  const stride = Math.max(1, count / INNER_DOTS);
  for (let dot = 0; (dot + 1) * stride <= count; dot++) {
    // Uneven steps, by the golden ratio, so that a regular grid is not sampled along one line.
    kept.add(visible[Math.floor((dot + ((dot * 0.618034) % 1)) * stride)]);
  }
  return [...kept].sort((a, b) => a - b);
}
