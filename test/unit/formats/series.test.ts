import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupSeries } from '../../../src/core/formats/series';

const summary = (paths: string) =>
  groupSeries(paths.split(' ')).map(
    ({ name, clock, files }) => `${name} ${clock} ${files.map((file) => file.number).join()}`,
  );

describe('groupSeries', () => {
  it.each([
    ['door-10 door-9 door-100', ['door steps 9,10,100']],
    ['a_1.0e+00.csv a_9.9e-01.csv', ['a seconds 0.99,1']],
    ['a_0.5.csv a_-0.5.csv a_-1.csv', ['a seconds -1,-0.5,0.5']],
    ['B00010.txt B00009.txt', ['B steps 9,10']],
    ['s/1/wall.vtp s/0.5/wall.vtp s/1e-05/wall.vtp', ['wall seconds 0.00001,0.5,1']],
    ['s/0002/wall.vtp s/0010/wall.vtp', ['wall steps 2,10']],
    ['s/0.25/wall2.vtp', ['wall2 seconds 0.25']],
    ['wall2.vtp', ['wall2 steps 0']],
    ['piv/2.txt piv/1.txt', ['piv steps 1,2']],
    ['slice1.9.csv slice1.10.csv', ['slice1 steps 9,10']],
    ['case2.0001.vtk case2.0002.vtk', ['case2 steps 1,2']],
    ['t0.001.csv t0.002.csv', ['t seconds 0.001,0.002']],
    ['p_0.5ms.csv p_1ms.csv', ['p seconds 0.0005,0.001']],
    ['p_0.5deg.csv p_1deg.csv', ['p steps 0.5,1']],
    ['door-100-0.1 door-200-0.2', ['door seconds 0.1,0.2']],
    ['w_1/w_1_0.vtu w_2/w_2_0.vtu', ['w_0 steps 1,2']],
    ['a1_7 a1_8 a1_9 a2_7 a2_8 a2_9', ['a1 steps 7,8,9', 'a2 steps 7,8,9']],
    ['cut_z0.1.csv cut_z0.2.csv', ['cut_z0.1 steps 0', 'cut_z0.2 steps 0']],
    ['processor0/f_1.vtk processor1/f_1.vtk', ['processor0/f_1 steps 0', 'processor1/f_1 steps 0']],
    ['case1/f_1 case1/f_2 case2/f_3 case2/f_4', ['case1/f steps 1,2', 'case2/f steps 3,4']],
    [
      '0.1/c1.raw 0.1/c2.raw 0.1/c3.raw 0.2/c1.raw',
      ['c1 seconds 0.1,0.2', 'c2 seconds 0.1', 'c3 seconds 0.1'],
    ],
    ['postProcessing/s/2/c1.raw postProcessing/s/2/c2.raw', ['c1 seconds 2', 'c2 seconds 2']],
  ])('groups %s', (paths, expected) => {
    expect(summary(paths)).toEqual(expected);
  });

  it('puts files in numeric order however the numbers are spelled', async () => {
    const spellings = [
      (n: number) => `f_${n}.csv`,
      (n: number) => `f-${String(n + 5000).padStart(6, '0')}`,
      (n: number) => `f_${(n / 1000).toExponential(6)}.csv`,
      (n: number) => `f_${(n / 1000).toFixed(3)}.csv`,
      (n: number) => `surfaces/${n / 1000}/p.raw`,
    ];
    const numbers = fc.uniqueArray(fc.integer({ min: -5000, max: 5000 }), { minLength: 1 });
    await fc.assert(
      fc.property(numbers, fc.constantFrom(...spellings), (steps, spell) => {
        const found = groupSeries(steps.map(spell)).map(({ files }) => files.map((f) => f.path));
        expect(found).toEqual([steps.toSorted((a, b) => a - b).map(spell)]);
      }),
    );
  });
});
