import { PASCAL, REFERENCE_PRESSURE } from '../model/pressure';

/** What 0 dB stands for: 20 µPa for pressure, and otherwise 1 of the unit. */
export function levelReference(unit: string): number {
  return unit === PASCAL ? REFERENCE_PRESSURE : 1;
}

/** 10 log10(power / reference²). Zero power has no level, so it gives NaN like missing power. */
export function decibels(power: number, reference: number): number {
  return power > 0 ? 10 * Math.log10(power / reference ** 2) : NaN;
}
