import { valueAt } from './axis';
import type { Axis } from './axis';

export interface Curve {
  name: string;
  colour: string;
  x: number[];
  /** NaN leaves a gap. */
  y: number[];
  /** `bars` and `steps` need `edges`. A `faint` line is context for the others. */
  style: 'line' | 'bold' | 'faint' | 'dots' | 'bars' | 'steps';
  /** The lower and upper edge of each band. */
  edges?: [number, number][];
  /** Bars to leave hollow, because their values deserve less trust. */
  doubtful?: boolean[];
}

/** Evenly spaced samples: `values[i]` lies at `start + i * step`. */
export interface Series {
  values: Float64Array;
  start: number;
  step: number;
}

const COLUMNS = 1500;

/**
 * The samples worth drawing on an axis: all of them where there is room, and otherwise the lowest
 * and highest of each column of the screen, so that no peak is lost.
 */
export function thin({ values, start, step }: Series, axis: Axis): { x: number[]; y: number[] } {
  const indexAt = (fraction: number): number => (valueAt(axis, fraction) - start) / step;
  const last = Math.min(values.length, Math.ceil(indexAt(1)) + 1);
  const kept: number[] = [];
  let next = Math.max(0, Math.floor(indexAt(0)));
  for (let column = 1; column <= COLUMNS; column++) {
    const end = column === COLUMNS ? last : Math.min(last, Math.ceil(indexAt(column / COLUMNS)));
    if (next >= end) continue;
    let lowest = next;
    let highest = next;
    for (; next < end; next++) {
      if (values[next] < values[lowest] || Number.isNaN(values[lowest])) lowest = next;
      if (values[next] > values[highest] || Number.isNaN(values[highest])) highest = next;
    }
    kept.push(Math.min(lowest, highest));
    if (lowest !== highest) kept.push(Math.max(lowest, highest));
  }
  return { x: kept.map((index) => start + index * step), y: kept.map((index) => values[index]) };
}

/** The lowest and highest value on any of the curves, or null if all are missing. */
export function extent(curves: Curve[]): { min: number; max: number } | null {
  let min = Infinity;
  let max = -Infinity;
  for (const value of curves.flatMap((curve) => curve.y)) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? { min, max } : null;
}
