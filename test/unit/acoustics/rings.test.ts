import { describe, expect, it } from 'vitest';
import { partTotals } from '../../../src/core/explore/part-tasks';
import { gapsOf, isCircular, mirrored, ringsOf } from '../../../src/core/geometry/rings';
import { Shape } from '../../../src/core/model/mesh';

const turned = (degrees: number) =>
  [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
const ringsAt = (points: number[][]) => ringsOf(Float64Array.from(points.flat()));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

describe('rings', () => {
  it('finds the centre and angles of an uneven arc, in any order', () => {
    const angles = [100, 20, 35, 160, 75];
    const [ring, ...others] = ringsAt(
      angles.map(turned).map(([cos, sin]) => [3 + 2 * cos, -1, 5 + 2 * sin]),
    );
    expect(others).toEqual([]);
    expect(ring.centre).toEqual(near([3, -1, 5]));
    expect(ring.axes.flat()).toEqual(near([1, 0, 0, 0, 0, 1]));
    expect([...ring.points]).toEqual([1, 2, 4, 0, 3]);
    expect([...ring.angles]).toEqual(near([20, 35, 75, 100, 160]));
    expect(gapsOf(ring.angles)).toEqual([4]);
    expect([...mirrored(ring).points]).toEqual([3, 0, 4, 2, 1]);
    expect([...mirrored(ring).angles]).toEqual(near([200, 260, 285, 325, 340]));
  });

  it('takes microphones at several distances to lie round the origin', () => {
    const [ring] = ringsAt(
      [0, 60, 120, 180, 240, 300].map((angle, at) => [
        ...turned(angle).map((part) => part * (1 + (at % 2))),
        0,
      ]),
    );
    expect([isCircular(ring), ring.radii, gapsOf(ring.angles)]).toEqual([false, near([1, 2]), []]);
  });

  it('cuts a sphere in its three principal planes', () => {
    const around = Array.from({ length: 12 }, (_, at) => turned(30 * at));
    const sphere = [30, 60, 90, 120, 150]
      .map(turned)
      .flatMap(([z, r]) => around.map(([cos, sin]) => [4 + r * cos, r * sin, z]));
    const cuts = ringsAt([[4, 0, 1], ...sphere, [4, 0, -1]]);
    expect(cuts).toHaveLength(3);
    for (const { angles } of cuts)
      expect([...angles]).toEqual(near(around.map((_, at) => 30 * at)));
  });

  it('finds none in a row, a grid or a block', () => {
    const steps = [1, 2, 3, 4];
    expect(ringsAt(steps.map((x) => [x, 1, 0]))).toEqual([]);
    expect(ringsAt(steps.flatMap((x) => steps.map((y) => [x, y, 0])))).toEqual([]);
    expect(
      ringsAt(steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])))),
    ).toEqual([]);
  });
});

it("integrates values on cells or nodes over a mesh's parts", () => {
  // Two rectangles of unit height, from x = 0 to 1 and from 1 to 3.
  const mesh = {
    nodes: Float64Array.from([0, 1, 3].flatMap((x) => [x, 0, 0, x, 1, 0])),
    shapes: Uint8Array.of(Shape.quad, Shape.quad),
    offsets: Uint32Array.of(0, 4, 8),
    connectivity: Uint32Array.of(0, 2, 3, 1, 2, 4, 5, 3),
    parts: ['near', 'far'].map((name, firstCell) => ({ name, firstCell, cells: 1 })),
  };
  const totals = (location: 'cell' | 'node', values: number[]) =>
    partTotals({ mesh, location }, Float64Array.from(values)).map(({ total }) => total);
  expect(totals('cell', [120, -10])).toEqual(near([120, -20]));
  // The integral of x.
  expect(totals('node', [0, 0, 1, 1, 3, 3])).toEqual(near([0.5, 4]));
});
