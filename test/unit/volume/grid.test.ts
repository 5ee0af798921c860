import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  distance,
  dot,
  subtract,
  unit,
  vectorAt,
  type Vector,
} from '../../../src/core/geometry/vector';
import { planGrid } from '../../../src/core/volume/grid';
import { extractIsosurface } from '../../../src/core/volume/isosurface';
import { unevenVolume, uPrism } from '../../support/meshes';
import { whiteNoise } from '../../support/random';
import {
  areaOf,
  areaVectors,
  cloudOf,
  greatest,
  gridOf,
  nodesOf,
  sample,
  UNIT_BOX,
  valuesOf,
  verticesOf,
  volumeOf,
  type Field,
} from './volumes';

const MIDDLE: Vector = [0.5, 0.5, 0.5];
const ramp: Field = (position) => 1 + dot(position, [2, -3, 0.5]);

describe('a grid', () => {
  it('has near-cubic cells, a limit, and a volume', () => {
    expect(planGrid({ min: [0, 0, 0], max: [1, 2, 0.001] }, 21).counts).toEqual([11, 21, 2]);
    expect(planGrid(UNIT_BOX, 1000).counts).toEqual([256, 256, 256]);
    expect(() => planGrid({ min: [0, 0, 0], max: [1, 1, 0] }, 8)).toThrow('no volume');
    expect(() => planGrid(UNIT_BOX, NaN)).toThrow('resolution');
  });

  it('holds a linear field at every node, out to the boundary', () =>
    fc.assert(
      fc.property(fc.integer(), fc.constantFrom('cell', 'node'), async (seed, location) => {
        const volume = volumeOf({ mesh: unevenVolume(4, 5, 4, seed), location });
        const grid = await gridOf(volume, UNIT_BOX, 13);
        const { values } = await sample(grid, valuesOf(volume, ramp));
        expect(greatest(nodesOf(grid).map((at, node) => values![node] - ramp(at)))).toBeLessThan(
          1e-5,
        );
      }),
      { numRuns: 10 },
    ));

  it('is empty outside the cells and in a notch, and no isosurface goes there', async () => {
    const volume = volumeOf({ mesh: uPrism(1), location: 'node' });
    const grid = await gridOf(volume, { min: [-0.45, -0.45, -0.45], max: [3.55, 3.55, 2.55] }, 21);
    const { values, isosurfaces } = await sample(
      grid,
      valuesOf(volume, ([, y]) => y),
      [2],
    );
    const isInside = ([x, y, z]: Vector) =>
      Math.min(x, y, z) > 0 && Math.max(x, y, z + 1) < 3 && !(x > 1 && x < 2 && y > 1);
    expect([...values!].map(Number.isFinite)).toEqual(nodesOf(grid).map(isInside));
    // Each arm holds 4 by 9 whole cubes of side 0.2.
    expect(areaOf(isosurfaces[0])).toBeCloseTo(2 * 0.8 * 1.8, 5);
  });

  it('leaves missing points out, rather than spreading them', async () => {
    const volume = volumeOf({ mesh: unevenVolume(5, 5, 5, 1), location: 'cell' });
    const gappy = valuesOf(volume, () => 7).map((value, point) => (point % 9 === 4 ? NaN : value));
    const { values } = await sample(await gridOf(volume, UNIT_BOX, 12), gappy);
    expect(greatest([...values!].map((value) => value - 7))).toBeLessThan(1e-5);
  });

  it('fills a cloud, and not the space beside it', async () => {
    const { nodes } = unevenVolume(8, 8, 8, 1);
    const mesh = cloudOf(Array.from({ length: 9 ** 3 }, (_, node) => vectorAt(nodes, node)));
    const volume = volumeOf({ mesh, location: 'cell' });
    const grid = await gridOf(volume, { min: [0, 0, 0], max: [2, 1, 1] }, 21);
    const { values } = await sample(grid, valuesOf(volume, ramp));
    const errors = nodesOf(grid).map((at, node) => ({ x: at[0], error: values![node] - ramp(at) }));
    expect(greatest(errors.filter(({ x }) => x <= 1).map(({ error }) => error))).toBeLessThan(1e-5);
    expect(errors.filter(({ x, error }) => x > 1.45 && !Number.isNaN(error))).toEqual([]);
  });
});

describe('an isosurface', () => {
  it.each([1, -1])('is a sphere that faces out of a lobe of sign %d', async (sign) => {
    const volume = volumeOf({ mesh: unevenVolume(14, 14, 14, 1), location: 'node' });
    const lobe = valuesOf(volume, (at) => sign * (1 - distance(at, MIDDLE)));
    const [sphere] = (await sample(await gridOf(volume, UNIT_BOX, 24), lobe, [sign * 0.6]))
      .isosurfaces;
    const vertices = verticesOf(sphere);
    const outwards = vertices.map((at) => unit(subtract(at, MIDDLE)));
    expect(greatest(vertices.map((at) => distance(at, MIDDLE) - 0.4))).toBeLessThan(0.01);
    expect(
      greatest(outwards.map((way, at) => distance(way, vectorAt(sphere.normals, at)))),
    ).toBeLessThan(0.12);
    const facing = areaVectors(sphere).reduce(
      (sum, area, at) => sum + dot(area, outwards[sphere.triangles[3 * at]]),
      0,
    );
    expect(facing / (4 * Math.PI * 0.4 ** 2)).toBeCloseTo(1, 1);
  });

  it('has no cracks, even in noise', () => {
    const grid = planGrid(UNIT_BOX, 16);
    const isOuter = (node: number) => [0, 4, 8].some((shift) => ((node >> shift) & 15) % 15 === 0);
    const values = Float32Array.from(whiteNoise(16 ** 3, 1), (value, node) =>
      isOuter(node) ? -1 : value,
    );
    const { triangles } = extractIsosurface(grid, values, 0);
    const sides = [...triangles].map((from, at) => [
      from,
      triangles[at % 3 === 2 ? at - 2 : at + 1],
    ]);
    expect(sides.length).toBeGreaterThan(10_000);
    expect(sides.map(([from, to]) => `${from} ${to}`).sort()).toEqual(
      sides.map(([from, to]) => `${to} ${from}`).sort(),
    );
  });
});
