import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { averagingWeights, measurePoints } from '../../../src/core/geometry/measure';
import { Shape, type Mesh } from '../../../src/core/model/mesh';
import {
  buildMesh,
  cell,
  CUBE,
  polyhedron,
  singleCell,
  U_SHAPE,
  unevenSurface,
  unevenVolume,
  uPrism,
} from '../../support/meshes';
import { sum } from '../../support/numbers';

const cellsOf = (mesh: Mesh) => measurePoints({ mesh, location: 'cell' });
const nodesOf = (mesh: Mesh) => measurePoints({ mesh, location: 'node' });
const near = (values: number[], digits = 12) => values.map((v) => expect.closeTo(v, digits));
const cube = (...corners: number[]) => corners.map((corner) => CUBE[corner]);
const side = fc.integer({ min: 1, max: 5 });

describe('cells', () => {
  it.each([
    ['vertex', Shape.vertex, cube(6), 0, 1, [1, 1, 1]],
    ['line', Shape.line, cube(0, 6), 1, Math.sqrt(3), [0.5, 0.5, 0.5]],
    ['triangle', Shape.triangle, cube(1, 3, 4), 2, Math.sqrt(3) / 2, [1 / 3, 1 / 3, 1 / 3]],
    ['quad', Shape.quad, cube(0, 1, 6, 7), 2, Math.SQRT2, [0.5, 0.5, 0.5]],
    ['non-convex polygon', Shape.polygon, U_SHAPE, 2, 7, [1.5, 19 / 14, 0]],
    ['tetrahedron', Shape.tetrahedron, cube(0, 1, 3, 4), 3, 1 / 6, [0.25, 0.25, 0.25]],
    ['pyramid', Shape.pyramid, cube(0, 1, 2, 3, 4), 3, 1 / 3, [3 / 8, 3 / 8, 1 / 4]],
    ['wedge', Shape.wedge, cube(0, 3, 1, 4, 7, 5), 3, 0.5, [1 / 3, 1 / 3, 0.5]],
    ['hexahedron', Shape.hexahedron, CUBE, 3, 1, [0.5, 0.5, 0.5]],
  ])('measures a %s, also mirrored and far away', (_, shape, nodes, dimension, size, centroid) => {
    const geometry = cellsOf(singleCell(shape, nodes));
    expect([...geometry.dimensions]).toEqual([dimension]);
    expect([...geometry.sizes, ...geometry.positions!]).toEqual(near([size, ...centroid]));

    const move = ([x, y, z]: number[]) => [1e7 - x, 1e7 + y, 1e7 + z];
    const moved = cellsOf(singleCell(shape, nodes.map(move)));
    expect(moved.sizes[0]).toBeCloseTo(size, 12);
    expect([...moved.positions!]).toEqual(near(move(centroid), 7));
  });

  it('measures a non-convex polyhedron whichever way its faces turn', async () => {
    await fc.assert(
      fc.property(fc.integer(), (seed) => {
        const { sizes, positions } = cellsOf(uPrism(seed));
        expect([...sizes, ...positions!]).toEqual(near([14, 1.5, 19 / 14, 1]));
      }),
    );
  });

  it('measures a polyhedron with a face that shares no whole edge', () => {
    // prettier-ignore
    const [midpoints, walls] = [
      [[0.5, 0, 1], [1, 0.5, 1], [0.5, 1, 1], [0, 0.5, 1]],
      [[0, 1, 2, 3], [0, 1, 5, 4], [1, 2, 6, 5], [7, 6, 2, 3], [3, 0, 4, 7]],
    ];
    const lid = [4, 8, 5, 9, 6, 10, 7, 11];
    for (const face of [lid, lid.toReversed()]) {
      const mesh = buildMesh([...CUBE, ...midpoints], [polyhedron([...walls, face])]);
      expect(cellsOf(mesh).sizes[0]).toBeCloseTo(1, 12);
    }
  });

  it('gives a warped hexahedron its trilinear volume', () => {
    expect(cellsOf(singleCell(Shape.hexahedron, CUBE.with(6, [1, 1, 2]))).sizes[0]).toBe(1.25);
  });

  it('measures a wedge written as a hexahedron, and shares it among six nodes', () => {
    const mesh = buildMesh(CUBE, [cell(Shape.hexahedron, 0, 1, 3, 3, 4, 5, 7, 7)]);
    expect([...cellsOf(mesh).positions!]).toEqual(near([1 / 3, 1 / 3, 0.5]));
    expect([...nodesOf(mesh).sizes]).toEqual(near([1, 1, 0, 1, 1, 1, 0, 1].map((n) => n / 12)));
  });

  it('places a flat cell at the mean of its corners', () => {
    const flat = [cell(Shape.tetrahedron, 0, 1, 2, 3), cell(Shape.triangle, 0, 1, 1)];
    const { sizes, positions } = cellsOf(buildMesh(CUBE, flat));
    expect([...sizes, ...positions!]).toEqual([0, 0, 0.5, 0.5, 0, 0.5, 0, 0]);
  });

  it('fills the unit square and cube, with their centres of mass', async () => {
    await fc.assert(
      fc.property(side, side, side, fc.integer(), (nx, ny, nz, seed) => {
        for (const [mesh, z] of [
          [unevenSurface(nx, ny, seed), 0],
          [unevenVolume(nx, ny, nz, seed), 0.5],
        ] as const) {
          const { sizes, positions } = cellsOf(mesh);
          const centre = [0, 1, 2].map((k) => sum(sizes.map((s, i) => s * positions![3 * i + k])));
          expect([sum(sizes), sum(nodesOf(mesh).sizes)]).toEqual(near([1, 1]));
          expect(centre).toEqual(near([0.5, 0.5, z]));
        }
      }),
    );
  });
});

describe('nodes and weights', () => {
  const mixed = buildMesh(CUBE, [
    cell(Shape.quad, 0, 1, 2, 3),
    cell(Shape.tetrahedron, 0, 1, 3, 4),
    cell(Shape.triangle, 0, 1, 2),
    cell(Shape.line, 2, 6),
  ]);

  it('shares only the highest dimension at each node', () => {
    const { positions, sizes, dimensions } = nodesOf(mixed);
    expect([...positions!]).toEqual(CUBE.flat());
    expect([...dimensions]).toEqual([3, 3, 2, 3, 3, 0, 1, 0]);
    expect([...sizes]).toEqual(near([1, 1, 10, 1, 1, 0, 12, 0].map((n) => n / 24)));
  });

  it('counts loose points, and the nodes of a mesh without cells, as 1 each', () => {
    expect([...nodesOf(buildMesh(cube(0, 1), [])).sizes]).toEqual([1, 1]);
    expect(measurePoints({ count: 2 })).toEqual({
      positions: null,
      sizes: Float64Array.of(1, 1),
      dimensions: Uint8Array.of(0, 0),
    });
  });

  it('never mixes areas with volumes', () => {
    expect([...averagingWeights(cellsOf(mixed))]).toEqual(near([0, 1 / 6, 0, 0]));
  });

  it('never leaves all weights at 0', () => {
    const weights = (...sizes: number[]) => [
      ...averagingWeights({
        positions: null,
        sizes: Float64Array.from(sizes),
        dimensions: Uint8Array.of(3, 2),
      }),
    ];
    expect(weights(0, 0)).toEqual([1, 1]);
    expect(weights(0, 5)).toEqual([0, 5]);
  });
});
