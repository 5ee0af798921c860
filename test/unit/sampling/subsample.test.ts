import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Shape } from '../../../src/core/model/mesh';
import { pointCount, type MeshPoints } from '../../../src/core/model/points';
import type { Source, Vector } from '../../../src/core/sampling/spec';
import { buildMesh, cell, unevenSurface, unevenVolume } from '../../support/meshes';
import { near, sum } from '../../support/numbers';
import {
  apply,
  asParts,
  blocks,
  cubes,
  evenly,
  expectRefusal,
  LOCATIONS,
  positionsOf,
  rowsOf,
  select,
  sheet,
  sourceOf,
} from './support';

const wavy = ([x, y, z]: Vector) => Math.sin(9 * x) + y * Math.cos(7 * z);

/** How many merged points have members that differ in `side`. */
function mixed(source: Source, level: number, side: (at: Vector) => boolean): number {
  const shares = apply(select(source, { subsample: level }), source, (at) => Number(side(at)));
  return shares.filter((share) => share > 1e-9 && share < 1 - 1e-9).length;
}

describe('subsampling', () => {
  it('keeps the weighted mean, in rows that sum to one and are ordered by first member', async () => {
    const choices = [
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(...LOCATIONS),
      fc.integer({ min: 1, max: 3 }),
    ] as const;
    await fc.assert(
      fc.property(...choices, (seed, solid, location, level) => {
        const source = sourceOf(
          solid ? unevenVolume(7, 6, 5, seed) : unevenSurface(15, 12, seed),
          location,
        );
        const result = select(source, { subsample: level });
        const integral = (values: number[], { geometry }: Source) =>
          sum(values.map((value, point) => value * geometry.sizes[point]));
        expect(integral(apply(result, source, wavy), result)).toBeCloseTo(
          integral(positionsOf(source).map(wavy), source),
          12,
        );
        expect(sum(result.geometry.sizes)).toBeCloseTo(1, 12);

        const rows = rowsOf(result);
        const { pointOf } = (result.points as MeshPoints).merged!;
        expect(rows.length).toBeLessThan(pointOf.length / 2 ** level);
        expect(rows.map(({ values }) => sum(values))).toEqual(near(rows.map(() => 1)));
        expect([...new Set(pointOf)]).toEqual([...rows.keys()]);
        expect(rows.every(({ columns }, row) => columns.every((at) => pointOf[at] === row))).toBe(
          true,
        );
      }),
      { numRuns: 40 },
    );
  });

  it.each([1, 2, 3])('cuts an even mesh into equal blocks at level %d', (level) => {
    const volume = select(sourceOf(cubes(8)), { subsample: level });
    expect([...volume.geometry.sizes]).toEqual(near(Array(512 / 8 ** level).fill(8 ** level)));
    expect(positionsOf(volume)[0]).toEqual(near(Array(3).fill(2 ** (level - 1))));
    const surface = sourceOf(sheet(evenly(0.3, 2.7, 24), evenly(0, 0.8, 8)));
    expect(pointCount(select(surface, { subsample: level }).points)).toBe(192 / 4 ** level);
  });

  it('follows the local size', () => {
    const fine = sheet(evenly(0, 1, 16), evenly(0, 1, 16));
    const coarse = sheet(evenly(16, 32, 8), evenly(0, 16, 8));
    const source = sourceOf({ ...asParts({ fine, coarse }), parts: [] });
    const rows = rowsOf(select(source, { subsample: 1 }));
    expect(rows.map(({ columns }) => columns.length)).toEqual(Array(80).fill(4));
  });

  it.each(LOCATIONS)('keeps the %ss of different parts apart', (location) => {
    const mesh = sheet(evenly(0, 8, 8), evenly(0, 8, 8));
    const isLow = ([, y]: Vector) => y < 3;
    expect(mixed(sourceOf(mesh, location), 2, isLow)).toBeGreaterThan(0);
    mesh.parts = [
      { name: 'low', firstCell: 0, cells: 24 },
      { name: 'high', firstCell: 24, cells: 40 },
    ];
    expect(mixed(sourceOf(mesh, location), 2, isLow)).toBe(0);
  });

  it('keeps apart the sides of a blade, up to its sharp edge', () => {
    const blade = sheet(evenly(-8, 8, 16), evenly(0, 8, 8), (u, v) => [Math.abs(u), v, u / 100]);
    expect(mixed(sourceOf(blade), 2, ([, , z]) => z > 0)).toBe(0);
    expect(pointCount(select(sourceOf(blade), { subsample: 2 }).points)).toBe(8);
  });

  it.each(LOCATIONS)('keeps apart the %ss on the two sides of a plate in a volume', (location) => {
    const lines = evenly(0, 8, 8);
    const mesh = blocks(lines, lines, [0, 1, 1.01, 2, 3, 4], (_i, _j, k) => k === 1);
    expect(mixed(sourceOf(mesh, location), 2, ([, , z]) => z > 1.005)).toBe(0);
  });

  it('merges faces that share no nodes', () => {
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    const quads = [...Array(16).keys()];
    const mesh = buildMesh(
      quads.flatMap((quad) => corners.map(([x, y]) => [x + (quad % 4), y + (quad >> 2), 0])),
      quads.map((quad) => cell(Shape.quad, ...[0, 1, 2, 3].map((corner) => 4 * quad + corner))),
    );
    expect([...select(sourceOf(mesh), { subsample: 1 }).geometry.sizes]).toEqual([4, 4, 4, 4]);
  });

  it('crops and merges again what is merged already', () => {
    const once = select(sourceOf(cubes(8)), { subsample: 1 });
    const twice = select(once, { subsample: 1, crop: { min: [4, 0, 0], max: [8, 8, 8] } });
    expect(twice.selected).toBe(32);
    expect(positionsOf(twice)).toEqual(
      [
        [6, 2, 2],
        [6, 6, 2],
        [6, 2, 6],
        [6, 6, 6],
      ].map((at) => near(at)),
    );
    const { mesh, merged } = twice.points as MeshPoints;
    const expected = positionsOf(sourceOf(mesh)).map(([, y, z]) => (y >> 2) + 2 * (z >> 2));
    expect([...merged!.pointOf]).toEqual(expected);
  });

  it.each([-1, 0.5, 11, NaN])('refuses level %d', (level) => {
    expectRefusal(() => select(sourceOf(cubes(2)), { subsample: level }), /from 0 to 10/);
  });
});
