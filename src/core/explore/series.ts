import { rowCount } from '../store/matrix';
import type { StoredPoint } from './long-record';
import type { Outline } from './outline';

/** From stored values to those on a graph. It never changes their order, so peaks stay peaks. */
export interface Conversion {
  scale: number;
  /** Subtracted first. */
  offset?: number;
  /** Takes so many times the logarithm of the scaled value: 10 turns power into dB. */
  logFactor?: number;
}

export interface EvenSpacing {
  start: number;
  step: number;
}

/** All the numbers behind a curve. */
export interface Series {
  x: Float64Array | EvenSpacing;
  values: Float64Array;
  conversion: Conversion;
}

/** A long record's curve, whose numbers stay in storage. */
export interface StoredSeries {
  x: EvenSpacing;
  stored: StoredPoint;
  outline: Outline;
  /** A finer outline of the part that has been zoomed into. */
  detail?: Outline;
  conversion: Conversion;
}

export function isStored(series: Series | StoredSeries): series is StoredSeries {
  return 'stored' in series;
}

export function seriesLength(series: Series | StoredSeries): number {
  return isStored(series) ? rowCount(series.stored.matrices[0]) : series.values.length;
}

/** The cells along one side of a heat map, in rising order. There is one more edge than centres. */
export interface Cells {
  centres: Float64Array;
  edges: Float64Array;
}

/** All the numbers behind a heat map: `values[row * columns + column]`. */
export interface HeatValues {
  columns: Cells;
  rows: Cells;
  values: Float64Array;
  /** Of the values that are not missing. */
  min: number;
  max: number;
}

export function convert(value: number, { scale, offset = 0, logFactor }: Conversion): number {
  const scaled = scale * (value - offset);
  if (!logFactor) return scaled;
  return scaled > 0 ? logFactor * Math.log10(scaled) : NaN;
}

export function xAt({ x }: Pick<Series, 'x'>, index: number): number {
  return 'step' in x ? x.start + index * x.step : x[index];
}

export function evenCells({ start, step }: EvenSpacing, count: number): Cells {
  return {
    centres: new Float64Array(count).map((_, cell) => start + cell * step),
    edges: new Float64Array(count + 1).map((_, edge) => start + (edge - 0.5) * step),
  };
}

/** The lowest and highest value, or null if all are missing. */
export function extentOf(lists: ArrayLike<number>[]): { min: number; max: number } | null {
  let min = Infinity;
  let max = -Infinity;
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      const value = list[at];
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? { min, max } : null;
}
