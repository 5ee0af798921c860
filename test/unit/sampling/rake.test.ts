import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance } from '../../../src/core/geometry/vector';
import { Shape } from '../../../src/core/model/mesh';
import type { Corners, OutputPoints, Vector } from '../../../src/core/sampling/spec';
import { unevenSurface, unevenVolume } from '../../support/meshes';
import { near, sum } from '../../support/numbers';
import {
  apply,
  asParts,
  blocks,
  cubes,
  evenly,
  expectRefusal,
  linear,
  LOCATIONS,
  positionsOf,
  rowsOf,
  sample,
  select,
  sheet,
  sourceOf,
} from './support';

const squareAt = (z: number, low = 0, high = 1): Corners => [
  [low, low, z],
  [high, low, z],
  [high, high, z],
];
const line = (from: Vector, to: Vector, count: number, radius = 0): OutputPoints => ({
  kind: 'volume-line',
  from,
  to,
  count,
  radius,
});
const grid = (counts: [number, number, number], radius = 0): OutputPoints => ({
  kind: 'volume-grid',
  counts,
  radius,
});
const onSurface = (corners: Corners, counts: [number, number], radius = 0): OutputPoints => ({
  kind: 'surface-grid',
  corners,
  counts,
  radius,
});

describe('a volume rake', () => {
  it.each(LOCATIONS)('fills the bounding box of %s data, x fastest', (location) => {
    const result = sample(sourceOf(unevenVolume(4, 4, 4, 1), location), grid([5, 3, 2]));
    expect(rowsOf(result).map(({ values }) => values)).toEqual(Array(30).fill([1]));
    expect(positionsOf(result)[21]).toEqual([0.25, 0.5, 1]);
    expect([...result.points.mesh!.shapes]).toEqual(Array(8).fill(Shape.hexahedron));
    expect(sum(result.geometry.sizes)).toBeCloseTo(1, 12);
  });

  it('loses a dimension for each count of 1, in the middle of the box', () => {
    const source = sourceOf(cubes(2));
    const results = [grid([2, 1, 2]), grid([1, 2, 1]), grid([1, 1, 1])].map((output) =>
      sample(source, output),
    );
    expect(results.map(({ points }) => [...points.mesh!.shapes])).toEqual([
      [Shape.quad],
      [Shape.line],
      [Shape.vertex],
    ]);
    expect(results.map((result) => positionsOf(result)[0])).toEqual([
      [0, 1, 0],
      [1, 0, 1],
      [1, 1, 1],
    ]);
    expect(sum(results[0].geometry.sizes)).toBe(4);
  });

  it('takes the containing cell, though another centre is nearer', () => {
    const source = sourceOf(blocks([0, 10, 11], [0, 1], [0, 1]));
    for (const radius of [0, 0.1]) {
      const result = sample(source, line([9.9, 0.5, 0.5], [10.1, 0.5, 0.5], 2, radius));
      expect([...result.weights!.columns]).toEqual([0, 1]);
    }
  });

  it('agrees with a search of every point, for the nearest node and within a radius', async () => {
    await fc.assert(
      fc.property(
        fc.integer(),
        fc.constantFrom(...LOCATIONS),
        fc.constantFrom(0, 0.31),
        (seed, location, radius) => {
          fc.pre(radius > 0 || location === 'node');
          const source = sourceOf(unevenVolume(5, 4, 6, seed), location);
          const result = sample(source, line([0.03, 0.11, 0.07], [0.98, 0.83, 0.91], 20, radius));
          const centres = positionsOf(source);
          const expected = positionsOf(result).map((at) => {
            const gaps = centres.map((centre) => distance(centre, at));
            const reach = Math.max(radius, Math.min(...gaps));
            const sizes = gaps.map((gap, point) =>
              gap <= reach ? source.geometry.sizes[point] : 0,
            );
            return sum(sizes.map((size, point) => size * linear(centres[point]))) / sum(sizes);
          });
          expect(apply(result, source, linear)).toEqual(near(expected));
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each(LOCATIONS)(
    'misses points outside %s data or in a body, whatever the radius',
    (location) => {
      const source = sourceOf(
        blocks(evenly(0, 3, 3), [0, 1], [0, 1], (i) => i === 1),
        location,
      );
      const result = sample(source, line([-0.5, 0.5, 0.5], [2.5, 0.5, 0.5], 4, 5));
      expect(apply(result, source, linear).map(Number.isNaN)).toEqual([true, false, true, false]);
      expect(result.notes[0].text).toMatch(/^2 of the 4 rake points are missing/);
    },
  );

  it('leaves missing points out of its cells, and keeps a good point that is alone', () => {
    const mesh = blocks([0, 1.5, 2.5, 3], [0, 1], [0, 1], (i) => i === 1);
    const { shapes, connectivity } = sample(sourceOf(mesh), grid([4, 2, 1])).points.mesh!;
    expect([...shapes]).toEqual([Shape.quad, Shape.vertex, Shape.vertex]);
    expect([...connectivity]).toEqual([0, 1, 5, 4, 3, 7]);
  });

  it('follows a crop and subsampling, or a source that is merged', () => {
    const source = sourceOf(cubes(4));
    const output = line([0.2, 0.2, 0.2], [3.9, 0.2, 0.2], 2);
    const result = sample(source, output, {
      subsample: 1,
      crop: { min: [2, 0, 0], max: [4, 4, 4] },
    });
    expect(apply(result, source, linear)).toEqual([NaN, ...near([linear([3, 1, 1])])]);
    expect([...sample(select(source, { subsample: 1 }), output).weights!.columns]).toEqual([0, 1]);
  });

  it('refuses what has no meaning', () => {
    const source = sourceOf(cubes(2));
    const refuses = (output: OutputPoints, message: RegExp) =>
      expectRefusal(() => sample(source, output), message);
    refuses(line([5, 5, 5], [6, 6, 6], 3), /misses .* x 0 to 2, y 0 to 2, z 0 to 2 m/);
    refuses(line([1, 1, 1], [1, 1, 1], 3), /no length/);
    refuses(line([0, NaN, 0], [1, 1, 1], 3), /finite/);
    refuses(grid([1000, 1000, 1000]), /at most 2,000,000/);
    refuses(grid([2, 0, 2]), /whole numbers/);
    refuses(grid([2, 2, 2], -1), /radius/);
    refuses(onSurface(squareAt(0), [2, 2]), /need a surface, but the selection is a volume/);
  });
});

describe('a surface rake', () => {
  it.each([-2, 0, 3])('lands on edges and nodes from z = %d', (z) => {
    for (const location of LOCATIONS) {
      for (const mesh of [sheet(evenly(0, 1, 5), evenly(0, 1, 5)), unevenSurface(7, 6, 4)]) {
        const result = sample(sourceOf(mesh, location), onSurface(squareAt(z), [11, 6]));
        const expected = evenly(0, 1, 5).flatMap((y) =>
          evenly(0, 1, 10).map((x) => near([x, y, 0])),
        );
        expect(positionsOf(result)).toEqual(expected);
        expect(result.weights!.columns).toHaveLength(66);
        expect(sum(result.geometry.sizes)).toBeCloseTo(1, 12);
      }
    }
  });

  it('spans edges 1-2 and 2-3, and runs a line from corner 1 to corner 3', () => {
    const source = sourceOf(sheet(evenly(0, 4, 4), evenly(0, 4, 4), (x, y) => [x, y, x / 2]));
    const corners: Corners = [
      [0, 0, 9],
      [2, 0, 9],
      [3, 2, 9],
    ];
    expect(positionsOf(sample(source, onSurface(corners, [2, 2])))).toEqual(
      [
        [0, 0, 0],
        [2, 0, 1],
        [1, 2, 0.5],
        [3, 2, 1.5],
      ].map((at) => near(at)),
    );
    const diagonal = sample(source, { kind: 'surface-line', corners, count: 3, radius: 0 });
    expect(positionsOf(diagonal)[1]).toEqual(near([1.5, 1, 0.75]));
  });

  it('takes the nearest hit on either side, and misses where there is none', () => {
    const low = sheet([0, 2], [0, 2]);
    const high = sheet([0, 1], [0, 1], (x, y) => [x, y, 3]);
    const source = sourceOf(asParts({ low, high }));
    const result = sample(source, {
      kind: 'surface-line',
      corners: squareAt(2, 0.5, 2.5),
      count: 3,
      radius: 0,
    });
    expect(rowsOf(result).map(({ columns }) => columns)).toEqual([[1], [0], []]);
  });

  it('averages by area about the hit', () => {
    const source = sourceOf(sheet([0, 1, 4, 9], [0, 1]));
    const result = sample(source, onSurface(squareAt(50), [1, 1], 2));
    expect(rowsOf(result)).toEqual([{ columns: [0, 1], values: [0.25, 0.75] }]);
  });

  it('works on the faces of a volume case, and refuses what has no meaning', () => {
    const source = sourceOf(asParts({ room: cubes(2), floor: sheet([0, 2], [0, 2]) }));
    const onFloor = (output: OutputPoints) => sample(source, output, { parts: ['floor'] });
    expect([...onFloor(onSurface(squareAt(1), [1, 1])).weights!.columns]).toEqual([8]);
    expectRefusal(() => onFloor(grid([2, 2, 2])), /need a volume, but the selection is a surface/);
    expectRefusal(() => onFloor(onSurface(squareAt(1, 5, 6), [2, 2])), /misses/);
    expectRefusal(
      () =>
        onFloor(
          onSurface(
            [
              [0, 0, 0],
              [1, 1, 1],
              [3, 3, 3],
            ],
            [2, 2],
          ),
        ),
      /one line/,
    );
  });
});
