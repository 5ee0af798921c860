import * as fc from 'fast-check';
import { test } from 'vitest';
import { disturbanceAt } from '../../../src/core/acoustics/exact/point-source';
import type { PointSource } from '../../../src/core/acoustics/exact/point-source';
import { hankel } from '../../../src/core/acoustics/hankel';
import type { Vector } from '../../../src/core/geometry/vector';
import { expectClose } from '../../support/calculate';

// From scipy.special.hankel2: z, then the real and imaginary parts of H0 and of H1.
const HANKEL = [
  [1e-6, 0.9999999999997, 8.869031481659, 5.000389817183e-7, 636619.7723722],
  [0.3, 0.9776262465383, 0.8072735778045, 0.1483188162731, 2.293105138389],
  [5, -0.1775967713143, 0.308517625249, -0.3275791375915, -0.1478631433912],
  [11.99, 0.04545156035286, 0.2257972684402, -0.2240993712662, 0.05489070926087],
  [12, 0.04768931079683, 0.2252373126344, -0.2234471044906, 0.0570992182609],
  [40, 0.007366890584237, -0.1259364170583, 0.1260383180376, 0.00579350582155],
  [10000.0, -0.007096160353389, -0.003647805558987, 0.00364745075553, -0.007096342752536],
];

test.each(HANKEL)('Hankel functions at %d match SciPy', (z, ...expected) => {
  const values = new Float64Array(4);
  hankel(z, values);
  expectClose(
    values.slice(0, 2),
    expected.slice(0, 2),
    2e-11 * Math.hypot(...expected.slice(0, 2)),
  );
  expectClose(values.slice(2), expected.slice(2), 2e-11 * Math.hypot(...expected.slice(2)));
});

const source = (pole: PointSource['pole'], dimensions: 2 | 3): PointSource => ({
  pole,
  dimensions,
  strength: 1,
  tone: 170,
  position: [0, 0, 0],
  medium: { density: 1.225, soundSpeed: 340, mach: [0.4, 0.3, 0] },
});

test.each([
  ['monopole', 3, 4.244397964, 8.550764975],
  ['dipole', 3, 0.5976405435, -0.8679214956],
  ['quadrupole', 3, 0.5027403269, 0.3215699367],
  ['monopole', 2, -41.01594699, 19.59672754],
  ['dipole', 2, 39.24006965, 76.78777683],
  ['quadrupole', 2, 69.80350968, -61.22286607],
] as const)('a %s in %iD has its reference pressure', (pole, dimensions, real, imaginary) => {
  expectClose(
    disturbanceAt(source(pole, dimensions), [3, 4, 12]).pressure,
    [real, imaginary],
    1e-8,
  );
});

test('every source conserves mass', async () => {
  const coordinate = fc.double({ min: 0.5, max: 5, noNaN: true });
  const poles = fc.constantFrom('monopole', 'dipole', 'quadrupole');
  await fc.assert(
    fc.property(
      poles,
      fc.constantFrom(2, 3),
      fc.tuple(coordinate, coordinate, coordinate),
      (pole, dimensions, at) => {
        const own = source(pole, dimensions);
        const { density, soundSpeed, mach } = own.medium;
        const step = 1e-4;
        const flux = (axis: number, shift: number, part: number) => {
          const { pressure, velocity } = disturbanceAt(
            own,
            at.with(axis, at[axis] + shift) as Vector,
          );
          return density * velocity[axis][part] + (mach[axis] * pressure[part]) / soundSpeed;
        };
        const divergence = [0, 1].map((part) =>
          [0, 1, 2].reduce(
            (sum, axis) => sum + (flux(axis, step, part) - flux(axis, -step, part)) / (2 * step),
            0,
          ),
        );
        const [real, imaginary] = disturbanceAt(own, at).pressure;
        const rate = (2 * Math.PI * own.tone) / soundSpeed ** 2;
        expectClose(divergence, [rate * imaginary, -rate * real], 2e-5);
      },
    ),
    { numRuns: 30 },
  );
});
