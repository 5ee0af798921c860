import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { measurePoints } from '../../../src/core/geometry/measure';
import { Shape } from '../../../src/core/model/mesh';
import type { Box } from '../../../src/core/sampling/spec';
import { buildMesh, cell, CUBE, unevenVolume } from '../../support/meshes';
import { near, sum } from '../../support/numbers';
import {
  apply,
  asParts,
  cubes,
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

const upTo = (x: number): Box => ({ min: [-9, -9, -9], max: [x, 9, 9] });
const roomWithFloor = asParts({ room: cubes(2), floor: sheet([0, 0.5, 2], [0, 2]) });

describe('a field', () => {
  it('needs no weights when everything is selected', () => {
    const source = sourceOf(cubes(2));
    expect(select(source, { crop: upTo(9) })).toMatchObject({
      ...source,
      weights: null,
      selected: 8,
    });
  });

  it('crops by centre to a mesh that measures as its cells did', async () => {
    await fc.assert(
      fc.property(fc.integer(), fc.double({ min: 0.2, max: 0.7, noNaN: true }), (seed, x) => {
        const source = sourceOf(unevenVolume(4, 3, 3, seed));
        const result = select(source, { crop: upTo(x) });
        const inside = positionsOf(source).flatMap((at, point) => (at[0] <= x ? [point] : []));
        expect([...result.chosen!]).toEqual(inside);
        expect(rowsOf(result)).toEqual(inside.map((at) => ({ columns: [at], values: [1] })));
        expect(measurePoints(result.points)).toEqual(result.geometry);
        const atNodes = measurePoints({ mesh: result.points.mesh!, location: 'node' });
        expect(Math.min(...atNodes.sizes)).toBeGreaterThan(0);
      }),
      { numRuns: 30 },
    );
  });

  it('keeps every selected node, and the cells that they complete', () => {
    const source = sourceOf(cubes(3), 'node');
    const counts = (x: number) => {
      const { mesh } = select(source, { crop: upTo(x) }).points;
      return [mesh!.nodes.length / 3, mesh!.shapes.length];
    };
    expect([counts(1.5), counts(0)]).toEqual([
      [32, 9],
      [16, 0],
    ]);
  });

  it('takes in a node that float32 has moved just past the limit', () => {
    const source = sourceOf(sheet([0, Math.fround(0.1), 1], [0, 1]), 'node');
    expect(select(source, { crop: upTo(0.1) }).selected).toBe(4);
  });

  it('keeps the parts that have cells left', () => {
    const source = sourceOf(roomWithFloor);
    expect(select(source, { crop: upTo(1) }).points.mesh!.parts).toEqual([
      { name: 'room', firstCell: 0, cells: 4 },
      { name: 'floor', firstCell: 4, cells: 1 },
    ]);
    expect([...select(source, { parts: ['floor'] }).chosen!]).toEqual([8, 9]);
  });

  it('gives listed points in their order, loose and named', () => {
    const result = select(sourceOf(cubes(2)), { points: [7, 0, 7] });
    expect(result.points).toEqual({
      count: 2,
      names: ['Point 7', 'Point 0'],
      positions: Float64Array.of(1.5, 1.5, 1.5, 0.5, 0.5, 0.5),
    });
    expect([...result.chosen!]).toEqual([7, 0]);
  });

  it('refuses what selects nothing, and says what there is', () => {
    const source = sourceOf(roomWithFloor);
    expectRefusal(() => select(source, { crop: upTo(-1) }), /x 0.25 to 1.5, y 0.5 to 1.5, z 0 to/);
    expectRefusal(() => select(source, { crop: upTo(-10) }), /from -9 to -10 in x/);
    expectRefusal(() => select(source, { parts: ['roof'] }), /"roof".*room, floor/);
    expectRefusal(() => select(source, { parts: ['floor'], points: [0] }), /listed.*floor/);
    for (const points of [[10], [-1], [0.5], []]) {
      expectRefusal(() => select(source, { points }), /from 0 to 9/);
    }
  });
});

describe('a probe', () => {
  it('gives a linear field its value at the centre of an uneven volume', () => {
    const source = sourceOf(unevenVolume(4, 5, 3, 2));
    const result = sample(source, { kind: 'probe' });
    expect(apply(result, source, linear)).toEqual(near([linear([0.5, 0.5, 0.5])]));
    expect([...positionsOf(result)[0], ...result.geometry.sizes]).toEqual(near([0.5, 0.5, 0.5, 1]));
  });

  it.each(LOCATIONS)('uses the highest dimension of the selected %ss', (location) => {
    const source = sourceOf(roomWithFloor, location);
    const whole = sample(source, { kind: 'probe' });
    const floor = sample(source, { kind: 'probe' }, { parts: ['floor'] });
    expect([positionsOf(whole)[0], positionsOf(floor)[0]]).toEqual([
      near([1, 1, 1]),
      near([1, 1, 0]),
    ]);
    expect([whole.notes.length, floor.notes.length]).toEqual([1, 0]);
  });

  it('weights by area on a wall that shares its nodes with the volume', () => {
    const mesh = buildMesh(
      CUBE.map(([x, y, z]) => [x, y, 5 * z]),
      [cell(Shape.hexahedron, ...CUBE.keys()), cell(Shape.quad, 0, 1, 2, 3)],
    );
    mesh.parts = ['fluid', 'wall'].map((name, firstCell) => ({ name, firstCell, cells: 1 }));
    const { geometry } = sample(sourceOf(mesh, 'node'), { kind: 'probe' }, { parts: ['wall'] });
    expect([sum(geometry.sizes), geometry.dimensions[0]]).toEqual(near([1, 2]));
  });
});

describe('loose points', () => {
  const positions = Float64Array.of(0, 0, 0, 1, 0, 0, 5, 0, 0);
  const points = { count: 3, positions, names: ['a', 'b', 'c'] };
  const source = { points, geometry: measurePoints(points) };

  it('can be listed, cropped and averaged', () => {
    expect(select(source, { points: [2, 0] }).points).toMatchObject({ names: ['c', 'a'] });
    expect(select(source, { crop: upTo(1) }).points).toMatchObject({ names: ['a', 'b'] });
    expect(positionsOf(sample(source, { kind: 'probe' }))).toEqual([near([2, 0, 0])]);
  });

  it('refuse what needs a mesh or positions', () => {
    expectRefusal(() => select(source, { subsample: 1 }), /no mesh/);
    expectRefusal(() => select(source, { parts: ['a'] }), /no mesh/);
    expectRefusal(
      () => sample(source, { kind: 'volume-grid', counts: [2, 2, 2], radius: 0 }),
      /no mesh/,
    );
    const nowhere = { points: { count: 2 }, geometry: measurePoints({ count: 2 }) };
    expectRefusal(() => select(nowhere, { crop: upTo(1) }), /no positions/);
  });
});
