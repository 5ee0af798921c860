import { expect, test } from 'vitest';
import { isPressureName } from '../../../src/core/model/pressure';

test('pressures are known by name, and what merely comes from one is not', () => {
  const pressures = [
    'p',
    'P',
    'p_rgh',
    'p2',
    'Static Pressure',
    'Druck',
    'mic',
    'Mic 3',
    'areaAverage(p)',
  ];
  const others = [
    'phi',
    'Cp',
    'pressure-coefficient',
    'force_pressure',
    'areaIntegrate(p)',
    'microstrain',
  ];
  expect([...pressures, ...others].filter(isPressureName)).toEqual(pressures);
});
