import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import type { Surface } from '../../../../src/core/geometry/surface';
import { extentAlong } from '../../../../src/core/geometry/extent';
import { wholeSurface } from '../../../../src/core/geometry/drawable';
import { Subject } from '../../../../src/viz/scene/subject';
import { alongAxis, AXES, viewAxes } from '../../../../src/viz/scene/orientation';
import { evenly, grid, joined, type Position } from './surfaces';

function viewOf(surface: Surface) {
  const { view, bounds } = new Subject(wholeSurface(surface));
  return { ...view, bounds };
}

const EVEN = evenly(-1, 1, 20);
/** Fine from -1 to 1, with three huge cells beyond each side. */
const STRETCHED = [-100, -30, -10, ...evenly(-1, 1, 100), 10, 30, 100];

function expectDirection(actual: Vector3, expected: Position): void {
  expect(actual.distanceTo(new Vector3(...expected).normalize())).toBeLessThan(1e-5);
}

describe('flat data', () => {
  it.each<[string, (u: number, v: number) => Position, Position, Position]>([
    ['z', (u, v) => [u, v, 3], [1, 0, 0], [0, 1, 0]],
    ['z, wound backwards', (u, v) => [v, u, 3], [1, 0, 0], [0, 1, 0]],
    ['y', (u, v) => [u, 3, v], [1, 0, 0], [0, 0, 1]],
    ['x', (u, v) => [3, v, u], [0, 1, 0], [0, 0, 1]],
    ['a slope', (u, v) => [u, v, 2 * v], [1, 0, 0], [0, 1, 2]],
  ])('is seen face on across %s', (_, place, right, up) => {
    const view = viewOf(grid(EVEN, EVEN, place));
    expect(view.flat).toBe(true);
    expectDirection(viewAxes(view.orientation)[0], right);
    expectDirection(viewAxes(view.orientation)[1], up);
  });

  it('includes a case that is one cell thick', () => {
    const back = grid(EVEN, EVEN, (u, v) => [v, u, 0.01]);
    expect(viewOf(joined(grid(EVEN, EVEN), back)).flat).toBe(true);
  });

  it('is framed whole when it is uniform', () => {
    expect(extentAlong(viewOf(grid(EVEN, EVEN)).subject, AXES.x.toArray())).toEqual([-1, 1]);
  });

  it('is framed without its coarse far field', () => {
    const { subject, bounds } = viewOf(grid(STRETCHED, STRETCHED));
    expect(extentAlong(subject, AXES.x.toArray())).toEqual([-1, 1]);
    expect(extentAlong(subject, AXES.y.toArray())).toEqual([-1, 1]);
    expect(bounds.radius).toBeCloseTo(100 * Math.SQRT2);
  });
});

describe('a body', () => {
  it.each<[Position, (u: number, v: number, height: number) => Position]>([
    [[0, 0, 1], (u, v, height) => [u, v, height]],
    [[0, 0, -1], (u, v, height) => [u, v, -height]],
    [[0, 1, 0], (u, v, height) => [u, height, v]],
  ])('stands on its plate along %j, framed without the far field', (up, place) => {
    const plate = grid(STRETCHED, STRETCHED, (u, v) => place(u, v, 0));
    const fin = grid(EVEN, evenly(0, 2, 4), (u, height) => place(u, 0, height));
    const view = viewOf(joined(plate, fin));
    const [right, , back] = viewAxes(view.orientation);
    expect(view.flat).toBe(false);
    expectDirection(view.up, up);
    expect(back.dot(view.up)).toBeGreaterThan(0.3);
    expect(right.x).toBeGreaterThan(0.7);
    expect(extentAlong(view.subject, AXES.x.toArray())).toEqual([-1, 1]);
    expect(extentAlong(view.subject, view.up.toArray())[1]).toBe(2);
  });

  it('is framed whole with z up when it has no plate, however coarse its ends', () => {
    const tube = grid(STRETCHED, evenly(0, 2 * Math.PI, 16), (x, angle) => [
      x,
      Math.cos(angle),
      Math.sin(angle),
    ]);
    const view = viewOf(tube);
    expectDirection(view.up, [0, 0, 1]);
    expect(extentAlong(view.subject, AXES.x.toArray())).toEqual([-100, 100]);
  });
});

it.each<['x' | 'y' | 'z', Position, Position]>([
  ['x', [0, 1, 0], [0, 0, 1]],
  ['y', [1, 0, 0], [0, 0, 1]],
  ['z', [1, 0, 0], [0, 1, 0]],
])('looks along %s the right way up', (axis, right, up) => {
  const axes = viewAxes(alongAxis(axis, AXES.z));
  expectDirection(axes[0], right);
  expectDirection(axes[1], up);
});
