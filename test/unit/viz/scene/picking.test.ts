import { Ray, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { SurfacePicker } from '../../../../src/viz/scene/layers/surface-picker';
import { evenly, grid, joined } from './surfaces';

const downAt = (x: number, y: number) => new Ray(new Vector3(x, y, 50), new Vector3(0, 0, -1));

const WHOLE = { near: 0, far: Infinity };

function pointAlong(picker: SurfacePicker, ray: Ray, location: 'cell' | 'node' = 'cell') {
  const hit = picker.cast(ray, WHOLE);
  return hit && picker.pointOf(hit, location);
}

describe('SurfacePicker', () => {
  const lines = evenly(0, 120, 120);

  it('finds the cell or the nearest node, in any block, and leaves the triangles in order', () => {
    const surface = grid(lines, lines);
    const triangles = surface.triangles.slice();
    const picker = new SurfacePicker(surface);
    for (const [i, j] of [0, 37, 68, 119].map((j) => [(7 * j) % 120, j])) {
      expect(pointAlong(picker, downAt(i + 0.8, j + 0.3))).toBe(120 * j + i);
      expect(pointAlong(picker, downAt(i + 0.8, j + 0.3), 'node')).toBe(121 * j + i + 1);
    }
    expect(pointAlong(picker, downAt(-1, 5))).toBeNull();
    expect(surface.triangles.every((vertex, i) => vertex === triangles[i])).toBe(true);
  });

  it('takes the nearer of two sheets', () => {
    const above = grid([0, 120], [0, 120], (x, y) => [x, y, 1]);
    const picker = new SurfacePicker(joined(grid(lines, lines), above));
    expect(pointAlong(picker, downAt(3.5, 2.2))).toBe(120 * 120);
  });

  it('follows moving geometry', () => {
    const surface = grid(lines, lines);
    const picker = new SurfacePicker(surface);
    expect(pointAlong(picker, downAt(3.5, 0.5))).toBe(3);
    picker.moveTo(surface.positions.map((value, at) => (at % 3 === 0 ? value - 100 : value)));
    expect(pointAlong(picker, downAt(3.5, 0.5))).toBe(103);
    expect(pointAlong(picker, downAt(-99.5, 0.5))).toBe(0);
  });

  it('hides what is behind the surface, but not the centre of a cell just under its face', () => {
    const few = evenly(0, 4, 4);
    const eye = new Vector3(2, 2, 10);
    const at = (z: number) => new Vector3(1.5, 1.4, z);
    const sheet = new SurfacePicker(grid(few, few));
    expect([1, 0, -0.5, -3].map((z) => sheet.hides(at(z), eye, WHOLE))).toEqual([
      false,
      false,
      false,
      true,
    ]);

    const underside = grid(few, few, (x, y) => [x, y, -0.1]);
    const thinPlate = new SurfacePicker(joined(grid(few, few), underside));
    expect(thinPlate.hides(at(-0.1), eye, WHOLE)).toBe(true);
  });
});
