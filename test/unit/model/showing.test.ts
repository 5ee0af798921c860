import { expect, test } from 'vitest';
import { CALCULATIONS, calculationNamed } from '../../../src/core/analysis/registry';
import { showingOf, SHOWINGS } from '../../../src/core/model/showing';

test('each way of showing a result belongs to a calculation', () => {
  const names = CALCULATIONS.map(({ name }) => name);
  expect([...SHOWINGS.keys()].filter((name) => !names.includes(name))).toEqual([]);
});

test('a measurement, and a function from a later version, are shown plainly', () => {
  const origins = [undefined, { function: 'beamform' }, { function: 'constructor' }];
  expect(origins.map(showingOf)).toEqual([{}, {}, {}]);
});

test('whatever a rotor is swept through has a title for its axis', () => {
  const { control } = calculationNamed('rotor-performance').parameters.vary;
  const { swept } = showingOf({ function: 'rotor-performance' });
  const titles =
    control.kind === 'choice' && control.options.map(({ value }) => swept?.({ vary: value }));
  expect(titles).toEqual([
    'Advance ratio J',
    'Flight speed (m/s)',
    'Shaft speed (rpm)',
    'Collective (°)',
  ]);
});
