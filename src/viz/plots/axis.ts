export interface Axis {
  title: string;
  min: number;
  max: number;
  log: boolean;
  /** For angles, whose round numbers are not those of tens. */
  tickStep?: number;
  /** In place of round numbers, on a logarithmic axis. */
  ticks?: number[];
}

/** How far along the axis a value lies, from 0 to 1. */
export function fractionOf(axis: Axis, value: number): number {
  const { min, max, log } = axis;
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

export function valueAt(axis: Axis, fraction: number): number {
  const { min, max, log } = axis;
  return log ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

export function clampFraction(fraction: number): number {
  return Math.min(1, Math.max(0, fraction));
}

/** Ticks at 1, 2 and 5, or at the decades of a long axis; null if it is too short to hold three. */
export function logTicks({ min, max }: Axis): number[] | null {
  const mantissas = max / min > 5000 ? [1] : [1, 2, 5];
  const ticks = [];
  for (let decade = Math.floor(Math.log10(min)); 10 ** decade <= max; decade++) {
    ticks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${decade}`)));
  }
  const shown = ticks.filter((tick) => tick >= min && tick <= max);
  return shown.length >= 3 ? shown : null;
}
