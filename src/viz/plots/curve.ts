import { convert, extentOf, isStored, xAt } from '../../core/explore/series';
import type { Series, StoredSeries } from '../../core/explore/series';
import type { Axis } from './axis';
import { thinEven, thinOutline, thinScattered } from './thin';

/** Confidence limits, to be shaded. */
export interface Limits {
  /** The lower and upper limit of the series' value at an index, all before conversion. */
  around(value: number, index: number): [number, number];
  /** The true limits are narrower, by an unknown amount. */
  isBound: boolean;
}

/** Something to graph, with all its numbers. */
export interface Line {
  name: string;
  colour: string;
  /** The variable's name. */
  quantity: string;
  unit: string;
  /** What each value is the total of, such as "per 2 Hz bin". */
  basis?: string;
  series: Series | StoredSeries;
  /** `bars` and `steps` need `edges`. A `faint` line is context for the others. */
  style: 'line' | 'bold' | 'faint' | 'dots' | 'bars' | 'steps';
  dash?: 'dash' | 'dot';
  /** One of many alike, which the key leaves out. */
  unlisted?: boolean;
  /** The lower and upper edge of each band. */
  edges?: [number, number][];
  /** Bars to leave hollow, because their values deserve less trust. */
  doubtful?: boolean[];
  /** The stretch that each sample lies on. No line joins one stretch to the next. */
  stretches?: Uint32Array;
  /** Only for a series that is held whole, in one stretch. */
  limits?: Limits;
}

/** The part of a line that is drawn. */
export interface Curve extends Line {
  x: number[];
  /** NaN leaves a gap. */
  y: number[];
  /** Its confidence limits at each `x`. */
  lower?: number[];
  upper?: number[];
  onRight?: boolean;
}

export function curveOf(line: Line, axis: Axis): Curve {
  const { series, edges, stretches, limits } = line;
  const { conversion } = series;
  if (isStored(series)) {
    const { frames, values } = thinOutline(series, axis);
    return {
      ...line,
      x: [...frames].map((frame) => xAt(series, frame)),
      y: [...values].map((value) => convert(value, conversion)),
    };
  }
  const { x, values } = series;
  let kept: number[];
  if (edges) kept = [...values.keys()];
  else kept = 'step' in x ? thinEven(values, x, axis) : thinScattered(values, x, axis);
  const curve: Curve = { ...line, x: [], y: [] };
  kept.forEach((index, at) => {
    if (at > 0 && stretches?.[index] !== stretches?.[kept[at - 1]]) {
      curve.x.push((xAt(series, kept[at - 1]) + xAt(series, index)) / 2);
      curve.y.push(NaN);
    }
    curve.x.push(xAt(series, index));
    curve.y.push(convert(values[index], conversion));
  });
  if (!limits) return curve;
  const pairs = kept.map((index) => limits.around(values[index], index));
  const [lower, upper] = [0, 1].map((side) => pairs.map((pair) => convert(pair[side], conversion)));
  return { ...curve, lower, upper };
}

/** The lowest and highest value on any of the curves, or null if all are missing. */
export function extent(curves: Curve[]): { min: number; max: number } | null {
  return extentOf(curves.flatMap(({ y, lower = [], upper = [] }) => [y, lower, upper]));
}
