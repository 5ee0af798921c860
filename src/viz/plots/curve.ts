import { convert, extentOf, xAt } from '../../core/explore/series';
import type { Series } from '../../core/explore/series';
import type { Axis } from './axis';
import { thinEven, thinScattered } from './thin';

/** Something to graph, with all its numbers. */
export interface Line {
  name: string;
  colour: string;
  /** The variable's name. */
  quantity: string;
  unit: string;
  /** What each value is the total of, such as "per 2 Hz bin". */
  basis?: string;
  series: Series;
  /** `bars` and `steps` need `edges`. A `faint` line is context for the others. */
  style: 'line' | 'bold' | 'faint' | 'dots' | 'bars' | 'steps';
  /** The lower and upper edge of each band. */
  edges?: [number, number][];
  /** Bars to leave hollow, because their values deserve less trust. */
  doubtful?: boolean[];
}

/** The part of a line that is drawn. */
export interface Curve extends Line {
  x: number[];
  /** NaN leaves a gap. */
  y: number[];
  onRight?: boolean;
}

export function curveOf(line: Line, axis: Axis): Curve {
  const { series, edges } = line;
  const { x, values, conversion } = series;
  let kept: number[];
  if (edges) kept = [...values.keys()];
  else kept = 'step' in x ? thinEven(values, x, axis) : thinScattered(values, x, axis);
  return {
    ...line,
    x: kept.map((index) => xAt(series, index)),
    y: kept.map((index) => convert(values[index], conversion)),
  };
}

/** The lowest and highest value on any of the curves, or null if all are missing. */
export function extent(curves: Curve[]): { min: number; max: number } | null {
  return extentOf(curves.map((curve) => curve.y));
}
