import { beforeAll, describe, expect, it } from 'vitest';
import { ensight } from '../../../src/core/formats/ensight';
import { measurePoints } from '../../../src/core/geometry/measure';
import { distance } from '../../../src/core/geometry/vector';
import type { Source } from '../../../src/core/sampling/spec';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { near, sum } from '../../support/numbers';
import { apply, linear, positionsOf, rowsOf, sample, select } from './support';

async function open(folder: string): Promise<Source> {
  const files = diskFiles(corpusPath(folder));
  const cases = [...files.values()].filter((file) => file.path.endsWith('.case'));
  const { points } = (await ensight.scan(cases, files)).recordings[0];
  return { points, geometry: measurePoints(points) };
}

// Sizes and the place of face 1226 are VTK 9.1's. The mirror is a half cylinder of radius 0.1 m
// under a quarter sphere, 0.3 m high.
describe.skipIf(!hasCorpus)('sampling the side mirror', () => {
  let walls: Source;
  let wake: Source;
  beforeAll(async () => {
    walls = await open('openfoam-mirror/walls');
    wake = await open('openfoam-mirror/wake');
  });

  it('drops a rake point on the loudest face', () => {
    const [x, y] = [0.2437, -0.1063];
    const result = sample(walls, {
      kind: 'surface-line',
      corners: [
        [x, y, 1],
        [1, y, 1],
        [1, 0, 1],
      ],
      count: 2,
      radius: 0,
    });
    expect(rowsOf(result)[0].columns).toEqual([1226]);
  });

  it.each([1, 2])('subsamples to about the nominal count at level %d', (level) => {
    for (const [source, dimension, size] of [
      [walls, 2, 2.534],
      [wake, 3, 0.07803],
    ] as const) {
      const { geometry, selected } = select(source, { subsample: level });
      expect(sum(geometry.sizes) / size).toBeCloseTo(1, 3);
      const coarsening = (selected / geometry.sizes.length) ** (1 / dimension);
      expect(Math.abs(Math.log2(coarsening) - level)).toBeLessThan(0.5);
    }
  });

  it.each([0, 0.013])('cuts plate and mirror at y = %d into one curve', (y) => {
    const result = sample(walls, {
      kind: 'surface-profile',
      corners: [
        [-9, y, 0],
        [9, y, 0],
        [9, y, 1],
      ],
    });
    const points = positionsOf(result);
    expect(result.points.mesh!.shapes).toHaveLength(points.length - 1);
    const { sizes } = result.geometry;
    points.slice(1).forEach((at, index) => {
      expect(distance(at, points[index])).toBeLessThan(0.51 * (sizes[index] + sizes[index + 1]));
    });
    // Up the front, over a quarter circle and down the back, in place of 0.1 m of plate.
    const plate = points.at(-1)![0] - points[0][0] + (sizes[0] + sizes.at(-1)!) / 2;
    expect(sum(sizes) - plate).toBeCloseTo(0.2 + 0.05 * Math.PI + 0.3 - 0.1, 1);
    expect(apply(result, walls, linear)).toEqual(near(points.map(linear), 4));
  });

  it('crosses the polyhedra of the wake without a break, exactly for a linear field', () => {
    const result = sample(wake, {
      kind: 'volume-profile',
      from: [0.12, -0.1, 0.001],
      to: [0.5, 0.12, 0.3],
    });
    const points = positionsOf(result);
    expect(result.points.mesh!.shapes).toHaveLength(points.length - 1);
    expect(sum(result.geometry.sizes)).toBeCloseTo(Math.hypot(0.38, 0.22, 0.299), 5);
    expect(apply(result, wake, linear)).toEqual(near(points.map(linear)));
  });

  it('misses the rake points inside the mirror, and no others near it', () => {
    const box = { min: [-0.12, -0.12, 0.1], max: [0.12, 0.12, 0.1] } as const;
    const result = sample(wake, {
      kind: 'volume-grid',
      box: { min: [...box.min], max: [...box.max] },
      counts: [40, 40, 1],
      radius: 0.02,
    });
    const rows = rowsOf(result);
    positionsOf(result).forEach(([x, y], point) => {
      const depth = Math.min(-x, 0.1 - Math.hypot(x, y));
      if (Math.abs(depth) > 0.005) expect(rows[point].columns.length === 0).toBe(depth > 0);
    });
  });
});
