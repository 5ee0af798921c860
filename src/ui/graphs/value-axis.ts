import { isLevelUnit } from '../../core/model/derived-units';
import { formatLevel, formatNumber, withUnit } from '../../core/model/format-number';
import type { Axis } from '../../viz/plots/axis';
import { extent } from '../../viz/plots/curve';
import type { Curve } from '../../viz/plots/curve';

/** Positive values that span more than this ratio, as powers do, get a logarithmic axis. */
const WIDEST_LINEAR = 1000;
const WIDEST_LOG = 1e12;

/** An axis for whatever a result holds. */
export function valueAxis(curves: Curve[], name: string, unit: string): Axis {
  const { min, max } = extent(curves) ?? { min: 0, max: 0 };
  if (min > 0 && max > WIDEST_LINEAR * min && !isLevelUnit(unit)) {
    return {
      title: axisTitle(name, unit),
      min: Math.max(min, max / WIDEST_LOG) / 2,
      max: 2 * max,
      log: true,
    };
  }
  return linearAxis(curves, name, unit);
}

export function linearAxis(curves: Curve[], name: string, unit: string): Axis {
  const { min, max } = extent(curves) ?? { min: 0, max: 0 };
  const margin = 0.06 * (max - min) || 0.01 * Math.abs(max) || 1;
  return { title: axisTitle(name, unit), min: min - margin, max: max + margin, log: false };
}

function axisTitle(name: string, unit: string): string {
  if (isLevelUnit(unit)) return unit;
  return unit ? `${name} (${unit})` : name;
}

/** The first word of a level's unit: its reference is given once, beside the axis or the legend. */
export function shortUnit(unit: string): string {
  return isLevelUnit(unit) ? unit.split(' ')[0] : unit;
}

export function formatValue(value: number, unit: string): string {
  return withUnit(isLevelUnit(unit) ? formatLevel(value) : formatNumber(value, 6), shortUnit(unit));
}
