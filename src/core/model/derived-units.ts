import { formatNumber, withUnit } from './format-number';
import { PASCAL } from './pressure';

const grouped = (unit: string): string => (/^[\p{L}]+$/u.test(unit) ? unit : `(${unit})`);

export function squared(unit: string): string {
  return unit && `${grouped(unit)}²`;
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
