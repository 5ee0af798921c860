import { formatNumber, withUnit } from './format-number';
import { PASCAL } from './pressure';

const grouped = (unit: string): string => (/^[\p{L}]+$/u.test(unit) ? unit : `(${unit})`);

export function squared(unit: string): string {
  return unit && `${grouped(unit)}²`;
}

export function product(one: string, other: string): string {
  if (one === other) return squared(one);
  return one && other ? `${grouped(one)}·${grouped(other)}` : one || other;
}

/** Like units are not cancelled: "Pa/Pa" says more of a gain than no unit would. */
export function ratio(unit: string, divisor: string): string {
  return divisor ? per(unit, grouped(divisor)) : unit;
}

export function per(unit: string, divisor: string): string {
  return `${unit.endsWith(')²') || !unit.includes('/') ? unit || '1' : `(${unit})`}/${divisor}`;
}

/** "dB re 20 µPa". `symbol` may be a variant, such as "dB(A)". */
export function levelUnit(unit: string, reference: number, symbol = 'dB'): string {
  const inMicropascals = unit === PASCAL && reference < 1e-3;
  return inMicropascals
    ? `${symbol} re ${formatNumber(reference * 1e6)} µPa`
    : `${symbol} re ${withUnit(formatNumber(reference), unit)}`;
}

export function isLevelUnit(unit: string): boolean {
  return unit.startsWith('dB');
}

/** The first word of a level's unit: its reference is given once, beside the axis or the legend. */
export function shortUnit(unit: string): string {
  return isLevelUnit(unit) ? unit.split(' ')[0] : unit;
}
