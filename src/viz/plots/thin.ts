import { bucketFor, entryFrom, refine } from '../../core/explore/outline';
import type { Outline } from '../../core/explore/outline';
import { seriesLength } from '../../core/explore/series';
import type { EvenSpacing, StoredSeries } from '../../core/explore/series';
import type { Span } from '../../core/store/matrix';
import { fractionOf, valueAt } from './axis';
import type { Axis } from './axis';

const COLUMNS = 1000;
const DOT_COLUMNS = 400;
/** Dots kept between the extremes, to show where most of them lie. */
const INNER_DOTS = 1600;
const BLOCK = 32;
/** In frames. Fewer than this take no less time to fetch. */
const FINEST_GRAIN = 4096;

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
    let low = Infinity;
    let high = -Infinity;
    summary[2 * block] = summary[2 * block + 1] = block * BLOCK;
    for (let index = block * BLOCK; index < (block + 1) * BLOCK; index++) {
      const value = values[index];
      if (value < low) {
        low = value;
        summary[2 * block] = index;
      }
      if (value > high) {
        high = value;
        summary[2 * block + 1] = index;
      }
    }
  }
  summaries.set(values, summary);
  return summary;
}

/**
 * The indices of the samples worth drawing on an axis: all of them where there is room, and
 * otherwise the lowest and highest of each column of the screen, so that no peak is lost.
 */
export function thinEven(values: Float64Array, x: EvenSpacing, axis: Axis): number[] {
  return thinColumns(values, (fraction) => frameAt(x, axis, fraction));
}

/** The entries of a long record's outline, or of its detail where it has any, worth drawing. */
export function thinOutline({ x, outline, detail }: StoredSeries, axis: Axis): Outline {
  function thin(whole: Outline): Outline {
    const entries = thinColumns(whole.values, (fraction) => {
      const entry = entryFrom(whole, frameAt(x, axis, fraction));
      return fraction === 0 ? entry - 1 : entry;
    });
    const pick = (list: Float64Array): Float64Array =>
      new Float64Array(entries.map((at) => list[at]));
    return { frames: pick(whole.frames), values: pick(whole.values) };
  }
  // Each is thinned first, because joining them whole would copy megabytes for every step of a zoom.
  return detail ? thin(refine(thin(outline), thin(detail))) : thin(outline);
}

function frameAt({ start, step }: EvenSpacing, axis: Axis, fraction: number): number {
  return (valueAt(axis, fraction) - start) / step;
}

/** The frames of a long record that lie on an axis, with one beyond each end. At least one. */
export function framesOn(series: StoredSeries, axis: Axis): Span {
  const within = (frame: number): number => Math.min(seriesLength(series) - 1, Math.max(0, frame));
  return {
    start: within(Math.floor(frameAt(series.x, axis, 0))),
    end: within(Math.ceil(frameAt(series.x, axis, 1))) + 1,
  };
}

/**
 * The frames over which a column of the screen is narrower than a bucket of the outline, if any.
 * They are rounded outwards, so that a slight zoom or pan needs the same ones.
 */
export function framesToRefine(series: StoredSeries, axis: Axis): Span | null {
  const length = seriesLength(series);
  const edge = (column: number): number => frameAt(series.x, axis, column / COLUMNS);
  // On a logarithmic axis the columns widen from left to right.
  let narrow = 0;
  while (narrow < COLUMNS && edge(narrow + 1) - edge(narrow) < bucketFor(length)) narrow++;
  if (narrow === 0) return null;
  const grain = 2 ** Math.ceil(Math.log2(Math.max(FINEST_GRAIN, (edge(narrow) - edge(0)) / 4)));
  const start = Math.max(0, grain * Math.floor((edge(0) - 1) / grain));
  const end = Math.min(length, grain * Math.ceil((edge(narrow) + 2) / grain));
  return start < end ? { start, end } : null;
}

/** `indexAt` gives the place among the values of a fraction of the axis. */
function thinColumns(values: Float64Array, indexAt: (fraction: number) => number): number[] {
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
