import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance, dot, unit, vectorAt, type Vector } from '../../../src/core/geometry/vector';
import { Shape } from '../../../src/core/model/mesh';
import {
  buildMesh,
  cell,
  CUBE,
  polyhedron,
  prismFaces,
  unevenVolume,
  uPrism,
} from '../../support/meshes';
import { seededRandom } from '../../support/random';
import {
  areaOf,
  areaVectors,
  cloudOf,
  cut,
  greatest,
  linearError,
  runTask,
  verticesOf,
  volumeOf,
} from './volumes';

const MIDDLE: Vector = [0.5, 0.5, 0.5];
const slope = fc.double({ min: -0.3, max: 0.3, noNaN: true });

describe('a cut through cells', () => {
  it('covers the section once, faces forwards, and keeps a linear field', () =>
    fc.assert(
      fc.property(
        fc.integer(),
        slope,
        slope,
        fc.constantFrom('cell', 'node'),
        async (seed, a, b, location) => {
          const volume = volumeOf({ mesh: unevenVolume(5, 4, 6, seed), location });
          const surface = await cut(volume, MIDDLE, [a, b, 1]);
          const facing = areaVectors(surface).reduce(
            (sum, area) => sum + dot(area, unit([a, b, 1])),
            0,
          );
          expect(facing).toBeCloseTo(Math.hypot(a, b, 1), 5);
          expect(areaOf(surface)).toBeCloseTo(facing, 3);
          expect(linearError(volume, surface)).toBeLessThan(1e-6);
        },
      ),
      { numRuns: 20 },
    ));

  it('is made again without the mesh, but only by a worker that has seen it', async () => {
    const volume = volumeOf({ mesh: unevenVolume(3, 4, 3, 1), location: 'cell' });
    const plane = { point: MIDDLE, normal: [0.2, 0, 1] as Vector };
    const again = () => runTask('cutAgain', { key: volume.key, plane, hiddenParts: [] });
    expect(await again()).toBeNull();
    await cut(volume, MIDDLE, [1, 0, 0]);
    expect(areaOf((await again())!)).toBeCloseTo(Math.hypot(0.2, 1), 3);
  });

  it.each([0, 1])('is one layer on the boundary at z = %d, whichever way it faces', async (z) => {
    const volume = volumeOf({ mesh: unevenVolume(3, 4, 3, 1), location: 'cell' });
    for (const sign of [1, -1]) {
      const surface = await cut(volume, [0, 0, z], [0, 0, sign]);
      expect(areaOf(surface)).toBeCloseTo(1, 6);
      // The 3 by 4 quads share their 20 corners and 31 sides.
      expect([surface.positions.length / 3, surface.edges.length / 2]).toEqual([20, 31]);
    }
  });

  it.each([4, 8])(
    'is one layer between cells, with the upper one starting at node %d',
    async (first) => {
      const upper = CUBE.map(([x, y, z]) => [x, y, z + 1]);
      const mesh = buildMesh(
        [...CUBE, ...upper.slice(8 - first)],
        [0, first].map((start) => cell(Shape.hexahedron, ...CUBE.map((_, at) => start + at))),
      );
      mesh.parts = ['low', 'high'].map((name, firstCell) => ({ name, firstCell, cells: 1 }));
      const volume = volumeOf({ mesh, location: 'cell' });
      const cells = async (...hidden: string[]) => [
        ...(await cut(volume, [0, 0, 1], [0, 0, 1], hidden)).triangleCells,
      ];
      expect(await cells()).toEqual([0, 0]);
      expect(await cells('low')).toEqual([1, 1]);
      expect(await cells('low', 'high')).toEqual([]);
    },
  );

  it('leaves out the notch of a cell that is not convex', async () => {
    const volume = volumeOf({ mesh: uPrism(3), location: 'node' });
    expect(areaOf(await cut(volume, [0, 0, 0.7], [0, 0, 1]))).toBeCloseTo(7, 5);
    expect(areaOf(await cut(volume, [0, 2, 0], [0, 1, 0]))).toBeCloseTo(4, 5);
    for (const sign of [1, -1]) {
      expect(areaOf(await cut(volume, [0, 1, 0], [0, sign, 0]))).toBeCloseTo(6, 5);
    }
  });

  it('leaves a hole where it passes through a hollow in a cell', async () => {
    const nodes = [...CUBE, ...CUBE.slice(4).map(([x, y]) => [0.25 + x / 2, 0.25 + y / 2, 0.25])];
    const random = seededRandom(1);
    const [bottom, , ...walls] = prismFaces([0, 1, 2, 3], [4, 5, 6, 7], random);
    const [, ...hollow] = prismFaces([4, 5, 6, 7], [8, 9, 10, 11], random);
    const mesh = buildMesh(nodes, [polyhedron([bottom, ...walls, ...hollow])]);
    const surface = await cut(volumeOf({ mesh, location: 'cell' }), [0, 0, 0.625], [0, 0, 1]);
    expect(areaOf(surface)).toBeCloseTo(1 - 0.75 ** 2, 6);
  });

  it('is empty beyond the mesh, and where it only touches an edge', async () => {
    const volume = volumeOf({ mesh: unevenVolume(2, 2, 2, 1), location: 'cell' });
    expect((await cut(volume, [0, 0, 2], [0, 0, 1])).triangles).toHaveLength(0);
    expect((await cut(volume, [1, 1, 0], [1, 1, 0])).triangles).toHaveLength(0);
    await expect(cut(volume, MIDDLE, [0, 0, 0])).rejects.toThrow('no direction');
  });

  it.each(['cell', 'node'] as const)('draws on merged points of %ss', async (location) => {
    const mesh = unevenVolume(8, 8, 8, 2);
    const fine = volumeOf({ mesh, location }).source.geometry;
    const pointOf = Uint32Array.from(fine.sizes, (_, element) =>
      vectorAt(fine.positions!, element).reduce(
        (bin, at) => 4 * bin + Math.min(3, Math.floor(4 * at)),
        0,
      ),
    );
    const positions = Float64Array.from(
      { length: 3 * 64 },
      (_, at) => (((Math.floor(at / 3) >> (4 - 2 * (at % 3))) & 3) + 0.5) / 4,
    );
    const geometry = {
      positions,
      sizes: new Float64Array(64),
      dimensions: new Uint8Array(64).fill(3),
    };
    const volume = volumeOf({ mesh, location, merged: { count: 64, pointOf } }, geometry);
    const surface = await cut(volume, [0, 0, 0.4], [0, 0, 1]);
    expect(linearError(volume, surface)).toBeLessThan(1e-6);
    const points = location === 'cell' ? surface.triangleCells : surface.vertexNodes;
    expect(new Set(points)).toEqual(new Set(Array.from({ length: 16 }, (_, at) => 4 * at + 1)));
  });
});

describe('a cut through a cloud', () => {
  it('follows the points, and is empty where there are none', async () => {
    const lattice = unevenVolume(14, 14, 14, 1).nodes.subarray(0, 3 * 15 ** 3);
    const nodes = Array.from({ length: 15 ** 3 }, (_, node) => vectorAt(lattice, node));
    const mesh = cloudOf(nodes.filter((node) => distance(node, MIDDLE) > 0.3));
    const volume = volumeOf({ mesh, location: 'cell' });
    const surface = await cut(volume, MIDDLE, [0, 0, 1]);
    expect(areaOf(surface)).toBeGreaterThan(1 - Math.PI * 0.3 ** 2);
    expect(greatest(verticesOf(surface).map((at) => 1 / distance(at, MIDDLE)))).toBeLessThan(
      1 / 0.15,
    );
    expect((await cut(volume, [0, 0, 1.5], [0, 0, 1])).triangles).toHaveLength(0);
    expect((await cut(volume, MIDDLE, [0, 0, 1], ['all'])).triangles).toHaveLength(0);

    const whole = volumeOf({ mesh: cloudOf(nodes), location: 'node' });
    expect(linearError(whole, await cut(whole, MIDDLE, [0, 1, 0]))).toBeLessThan(1e-6);
  });
});
