import { describe, expect, it } from 'vitest';
import { isUnit, toSI } from '../../../src/core/model/units';

describe('toSI', () => {
  // Factors as in NIST Special Publication 811, to its seven digits.
  it.each([
    ['kPa', 'Pa', 1e3],
    ['KPA', 'Pa', 1e3],
    ['mPa', 'Pa', 1e-3],
    ['MPa', 'Pa', 1e6],
    ['N/m^2', 'Pa', 1],
    ['psi', 'Pa', 6894.757],
    ['psig', 'Pa', 6894.757],
    ['bar(a)', 'Pa', 1e5],
    ['kPa gauge', 'Pa', 1e3],
    ['MPa (abs)', 'Pa', 1e6],
    ['кПа', 'Pa', 1e3],
    ['dyn/cm²', 'Pa', 0.1],
    ['kgf/cm2', 'Pa', 98066.5],
    ['ksi', 'Pa', 6894757],
    ['cmH2O', 'Pa', 98.0665],
    ['inHg', 'Pa', 3386.389],
    ['in H2O', 'Pa', 249.0889],
    ['µs', 's', 1e-6],
    ['μs', 's', 1e-6],
    ['MS', 's', 1e-3],
    ['mm', 'm', 1e-3],
    ['m s^-1', 'm/s', 1],
    ['km/h', 'm/s', 0.2777778],
    ['g', 'm/s²', 9.80665],
    ['m^2/s^2', 'm²/s²', 1],
    ['kg·m⁻³', 'kg/m³', 1],
    ['slug/ft3', 'kg/m³', 515.3788],
    ['lbf', 'N', 4.448222],
    ['N.m', 'N·m', 1],
    ['mV', 'V', 1e-3],
  ])('brings %s to %s', (written, unit, scale) => {
    const conversion = toSI(written);
    expect(conversion).toMatchObject({ unit, offset: 0 });
    expect(conversion.scale / scale).toBeCloseTo(1, 6);
  });

  it.each([
    ['°C', 100],
    ['℃', 100],
    ['deg F', 212],
    ['K', 373.15],
  ])('boils water at 373.15 K from %s', (written, boiling) => {
    const { unit, scale, offset } = toSI(written);
    expect(unit).toBe('K');
    expect(boiling * scale + offset).toBeCloseTo(373.15, 10);
  });

  it.each(['', 'dB', 'counts', 'MPA', 'mpa', 'c', 'constructor'])('leaves "%s" alone', (unit) => {
    expect(toSI(unit)).toEqual({ unit, scale: 1, offset: 0 });
  });

  it.each(['Pa', 's', 'm', 'm/s', 'm/s²', 'm²/s²', 'kg/m³', 'K', 'N', 'N·m'])(
    'knows its own name %s',
    (unit) => {
      expect(isUnit(unit)).toBe(true);
      expect(toSI(unit)).toEqual({ unit, scale: 1, offset: 0 });
    },
  );
});
