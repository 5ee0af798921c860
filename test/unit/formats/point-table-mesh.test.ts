import { describe, expect, it } from 'vitest';
import { connectPoints } from '../../../src/core/formats/point-table/connect';
import { measurePoints } from '../../../src/core/geometry/measure';
import { Shape } from '../../../src/core/model/mesh';
import { seededRandom } from '../../support/random';

const grid = (nx: number, ny: number, nz = 1) =>
  Array.from({ length: nx * ny * nz }, (_, n) => [
    n % nx,
    Math.floor(n / nx) % ny,
    Math.floor(n / nx / ny),
  ]);

/** A rigid turn out of every coordinate plane, printed to six digits. */
const tilt = ([x, y]: number[]) =>
  [(2 * x + 2 * y) / 3, (2 * x - y) / 3, (2 * y - x) / 3].map((v) => Number(v.toPrecision(6)));

function connect(points: number[][]) {
  const mesh = connectPoints(Float64Array.from(points.flat()), 'points', []);
  const { sizes } = measurePoints({ mesh, location: 'cell' });
  return { shapes: [...new Set(mesh.shapes)], size: sizes.reduce((a, b) => a + b) };
}

describe('joining points', () => {
  const outsideHole = ([x, y]: number[]) => x <= 5 || x >= 15 || y <= 5 || y >= 15;

  it.each([
    [
      'a stretched grid',
      grid(4, 3)
        .map(([x, y]) => [x * x, 7, y])
        .reverse(),
      Shape.quad,
      18,
    ],
    ['a grid with a hole', grid(21, 21).filter(outsideHole), Shape.quad, 300],
    ['two grids', grid(6, 2).map(([x, y]) => [x > 2 ? x + 20 : x, y, 0]), Shape.quad, 4],
    ['a lattice', grid(4, 3, 3), Shape.hexahedron, 12],
    ['a tilted plane', grid(9, 7).map(tilt), Shape.triangle, 48],
    [
      'a tilted plane of thin cells',
      grid(9, 31).map(([x, y]) => tilt([x, y / 10])),
      Shape.triangle,
      24,
    ],
    ['a helix', grid(20, 1).map(([t]) => [Math.cos(t), Math.sin(t), t]), Shape.vertex, 20],
    ['a line', grid(20, 1).map(tilt), Shape.vertex, 20],
  ])('makes %s', (_, points, shape, size) => {
    expect(connect(points)).toEqual({ shapes: [shape], size: expect.closeTo(size, 2) });
  });

  it.each([
    ['a hole', outsideHole, 300],
    ['a bay', ([x, y]: number[]) => x <= 10 || y <= 10, 300],
  ])('does not bridge %s', (_, keeps, area) => {
    const { size } = connect(grid(21, 21).filter(keeps).map(tilt));
    // Each inner corner may be cut off by a few small triangles.
    expect(size).toBeGreaterThan(area - 0.01);
    expect(size).toBeLessThan(1.05 * area);
  });

  it('leaves next to no pinholes between scattered points', () => {
    const random = seededRandom(1);
    const { size } = connect(grid(2000, 1).map(() => [random(), random(), 0]));
    expect(size).toBeGreaterThan(0.95);
  });

  it('covers a ring whose cells grow outwards', () => {
    const ring = grid(60, 25).map(([turn, layer]) => {
      const angle = (turn * Math.PI) / 30;
      return [1.1 ** layer * Math.cos(angle), 1.1 ** layer * Math.sin(angle), 0];
    });
    expect(connect(ring).size).toBeCloseTo(30 * Math.sin(Math.PI / 30) * (1.1 ** 48 - 1), 1);
  });
});
