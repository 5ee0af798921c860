import { extentOf } from '../../../core/explore/series';
import { isLevelUnit, shortUnit } from '../../../core/model/derived-units';
import { formatLevel, formatNumber, withUnit } from '../../../core/model/format-number';
import type { Axis } from '../../../viz/plots/axis';
import { extent } from '../../../viz/plots/curve';
import type { Curve } from '../../../viz/plots/curve';

/** Positive values that span more than this ratio, as powers do, get a logarithmic axis. */
const WIDEST_LINEAR = 1000;
const WIDEST_LOG = 1e12;
/** In letters. A longer name would push the unit off a low graph, and the legend has it too. */
const LONGEST_NAME = 26;

/** Whether a logarithmic axis has meaning: some value is above zero, and none is a level already. */
export function allowsLog(curves: Curve[]): boolean {
  return curves.every(({ unit }) => !isLevelUnit(unit)) && (extent(curves)?.max ?? 0) > 0;
}

export function suitsLog(range: { min: number; max: number } | null): boolean {
  return range !== null && range.min > 0 && range.max > WIDEST_LINEAR * range.min;
}

/** An axis for curves that share a unit. Unless `log` is given, their range decides it. */
export function valueAxis(curves: Curve[], log = suitsLog(extent(curves))): Axis {
  const quantities = [...new Set(curves.map(({ quantity }) => quantity))];
  const title = axisTitle(quantities.join(', '), curves.at(0)?.unit ?? '');
  const { min, max } = extent(curves) ?? { min: 0, max: 0 };
  if (log && allowsLog(curves)) {
    const least = extentOf(curves.map(({ y }) => y.filter((value) => value > 0)))?.min ?? max;
    return { title, min: Math.max(least, max / WIDEST_LOG) / 2, max: 2 * max, log };
  }
  // A bar's height is its value, unless that is a level, whose zero is arbitrary.
  if ((min < 0 || max > 0) && curves.some(({ edges, unit }) => edges && !isLevelUnit(unit)))
    return { title, min: 1.06 * Math.min(min, 0), max: 1.06 * Math.max(max, 0), log: false };
  // Decibels with no reference are a difference, which is read against zero.
  if (curves.length > 0 && curves.every(({ unit }) => unit === 'dB')) {
    const [low, high] = [Math.min(min, 0), Math.max(max, 0)];
    const room = Math.max(0.5, 0.1 * (high - low));
    return { title, min: low - room, max: high + room, log: false };
  }
  const least = isLevelUnit(title) ? Math.max(min, max - depthOf(title)) : min;
  const margin = 0.06 * (max - least) || 0.01 * Math.abs(max) || 1;
  return { title, min: least - margin, max: max + margin, log: false };
}

/**
 * How many dB below the top are worth showing. Further down lies rounding noise, or what a
 * weighting has all but removed, which would only flatten the rest.
 */
export function depthOf(unit: string): number {
  return unit.startsWith('dB(') ? 80 : 120;
}

export function axisTitle(name: string, unit: string): string {
  if (isLevelUnit(unit) || (unit && name.length > LONGEST_NAME)) return unit;
  return unit ? `${name} (${unit})` : name;
}

export function formatValue(value: number, unit: string): string {
  return withUnit(isLevelUnit(unit) ? formatLevel(value) : formatNumber(value, 6), shortUnit(unit));
}
