import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance } from '../../../src/core/geometry/vector';
import type { Corners, Sampling, Source, Vector } from '../../../src/core/sampling/spec';
import { unevenSurface, unevenVolume } from '../../support/meshes';
import { near, sum } from '../../support/numbers';
import { seededRandom } from '../../support/random';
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
  sheet,
  sourceOf,
} from './support';

const along = (source: Source, from: Vector, to: Vector, subsample = 0) =>
  sample(source, { kind: 'volume-profile', from, to }, { subsample });
const cut = (source: Source, corners: Corners, subsample = 0) =>
  sample(source, { kind: 'surface-profile', corners }, { subsample });

/** The upright plane through two points. */
const upright = (from: Vector, to: Vector): Corners => [from, to, [to[0], to[1], to[2] + 1]];

const xsOf = (result: Sampling) => positionsOf(result).map(([x]) => x);
const linesOf = ({ points }: Sampling) => [...points.mesh!.connectivity];

function expectExact(result: Sampling, source: Source): void {
  expect(apply(result, source, linear)).toEqual(near(positionsOf(result).map(linear), 7));
  for (const { values } of rowsOf(result)) {
    expect(sum(values)).toBeCloseTo(1, 12);
    expect(sum(values.map(Math.abs))).toBeLessThanOrEqual(4);
  }
}

describe('a profile across an uneven mesh', () => {
  it('is exact for a linear field, in order, unbroken and as long as the cut', async () => {
    const choices = [
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(...LOCATIONS),
      fc.constantFrom(0, 1),
    ] as const;
    await fc.assert(
      fc.property(...choices, (seed, solid, location, level) => {
        const random = seededRandom(seed);
        const [from, to] = [0, 1].map((x): Vector => [x, random(), solid ? random() : 0]);
        const source = sourceOf(
          solid ? unevenVolume(8, 7, 6, seed) : unevenSurface(11, 9, seed),
          location,
        );
        const result = solid
          ? along(source, from, to, level)
          : cut(source, upright(from, to), level);
        expectExact(result, source);
        const xs = xsOf(result);
        expect(xs).toEqual(xs.toSorted((a, b) => a - b));
        expect(result.points.mesh!.shapes).toHaveLength(xs.length - 1);
        expect(sum(result.geometry.sizes)).toBeCloseTo(distance(from, to), 5);
      }),
    );
  });
});

describe('a volume profile', () => {
  it.each([
    [0.5, 0.7],
    [1, 0.7],
    [1, 1],
    [0, 0],
    [2, 0.3],
  ])('has one point in each cell at y = %d, z = %d', (y, z) => {
    for (const location of LOCATIONS) {
      const source = sourceOf(blocks([0, 1, 3, 7], [0, 1, 2], [0, 1, 2]), location);
      const result = along(source, [9, y, z], [0.5, y, z]);
      expect(xsOf(result)).toEqual(near([5, 2, 0.75]));
      expectExact(result, source);
    }
  });

  it('passes over cells that it touches only at a corner', () => {
    const result = along(sourceOf(cubes(3)), [0, 0, 0], [3, 3, 3]);
    expect(xsOf(result)).toEqual(near([0.5, 1.5, 2.5]));
    expect(linesOf(result)).toEqual([0, 1, 1, 2]);
  });

  it('resolves a boundary layer whose cells are 100,000 times longer than thick', () => {
    const zs = [0, ...evenly(0, 16, 16).map((layer) => 1e-5 * 2 ** layer)];
    const source = sourceOf(blocks(evenly(0, 3, 3), evenly(0, 3, 3), zs));
    const result = along(source, [1.2, 1.9, -1], [1.3, 1.8, 1]);
    expect(xsOf(result)).toHaveLength(17);
    expectExact(result, source);
  });

  it('breaks at a body, and takes nothing from its other side', () => {
    const source = sourceOf(blocks([0, 1, 2, 2.01, 3, 4], [0, 1, 2], [0, 1], (i) => i === 2));
    const result = along(source, [0, 0.2, 0.1], [4, 0.2, 0.1]);
    expect(linesOf(result)).toEqual([0, 1, 2, 3]);
    expect(apply(result, source, ([x]) => (x > 2 ? 1 : 0))).toEqual(near([0, 0, 1, 1]));
    // One layer of cells knows nothing of z, but is still exact across it.
    expect(apply(result, source, ([, y]) => y)).toEqual(near([0.2, 0.2, 0.2, 0.2]));
  });

  it('refuses a line that is elsewhere or has no length', () => {
    expectRefusal(() => along(sourceOf(cubes(2)), [3, 0, 0], [3, 1, 1]), /misses .* x 0 to 2/);
    expectRefusal(() => along(sourceOf(cubes(2)), [1, 1, 1], [1, 1, 1]), /same point/);
  });
});

describe('a surface profile', () => {
  const tube = (turn: number, cells: number) =>
    sheet(evenly(0, turn, cells), evenly(0, 3, 3), (angle, y) => [
      Math.cos(angle),
      y,
      Math.sin(angle),
    ]);
  const anglesOf = (result: Sampling) =>
    positionsOf(result).map(([x, , z]) => (Math.atan2(z, x) + 2 * Math.PI) % (2 * Math.PI));

  it.each([0, 1, 2])('has one point for each edge that lies in the plane y = %d', (y) => {
    const source = sourceOf(sheet([0, 1, 3, 7], [0, 1, 2]));
    expect(xsOf(cut(source, upright([2, y, 0], [3, y, 0])))).toEqual(near([0.5, 2, 5]));
  });

  it.each(LOCATIONS)('follows %s data round a body from the end nearer corner 1', (location) => {
    const source = sourceOf(tube(5, 20), location);
    const middles = evenly(0.125, 4.875, 19);
    const result = cut(source, upright([2, 1.3, 0], [0, 1.3, 0]));
    expect(anglesOf(result)).toEqual(near(middles));
    expectExact(result, source);
    expect(anglesOf(cut(source, upright([0, 1.3, -2], [1, 1.3, -2])))).toEqual(
      near(middles.toReversed()),
    );
  });

  it('goes round a closed curve once, setting off towards corner 2', () => {
    const source = sourceOf(tube(2 * Math.PI, 12));
    const middles = evenly(Math.PI / 12, (23 * Math.PI) / 12, 11);
    const towards = (z: number) =>
      anglesOf(
        cut(source, [
          [2, 1.3, 0],
          [2, 1.3, z],
          [0, 1.3, 0],
        ]),
      );
    expect(towards(1)).toEqual(near(middles));
    expect(towards(-1)).toEqual(near(middles.toReversed()));
  });

  it('joins parts that meet, and lists separate pieces in turn', () => {
    const strip = (from: number) => sheet(evenly(from, from + 2, 2), [0, 1, 2]);
    const source = sourceOf(asParts({ far: strip(7), second: strip(2), first: strip(0) }));
    const result = cut(source, upright([0, 0.3, 0], [1, 0.3, 0]));
    expect(xsOf(result)).toEqual(near([0.5, 1.5, 2.5, 3.5, 7.5, 8.5]));
    expect(linesOf(result)).toEqual([0, 1, 1, 2, 2, 3, 4, 5]);
  });

  it('refuses a plane that lies in or beside the surface', () => {
    const source = sourceOf(unevenSurface(3, 3, 1));
    for (const z of [0, 1])
      expectRefusal(
        () =>
          cut(source, [
            [0, 0, z],
            [1, 0, z],
            [1, 1, z],
          ]),
        /misses/,
      );
  });
});
