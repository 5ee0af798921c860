import * as fc from 'fast-check';
import { Quaternion, Sphere, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { wholeSurface } from '../../../../src/core/geometry/drawable';
import { framePoints } from '../../../../src/viz/scene/framing';
import { OrbitCamera } from '../../../../src/viz/scene/orbit-camera';
import { Subject } from '../../../../src/viz/scene/subject';
import { tile } from '../../../../src/viz/scene/tiling';
import { grid } from './surfaces';

describe('framePoints', () => {
  it('stands back from the near face of a box by its half size over the slope', () => {
    const corners = [1, 5].flatMap((x) => [0, 2].flatMap((y) => [x, y, -1, x, y, 1]));
    const frame = (slopeX: number) =>
      framePoints(Float32Array.from(corners), new Quaternion(), slopeX, 0.25);
    expect(frame(1).target.toArray()).toEqual([3, 1, 0]);
    expect(frame(1).distance).toBeCloseTo(1 + 1 / 0.25);
    expect(frame(0.1).distance).toBeCloseTo(1 + 2 / 0.1);
  });

  it('holds every point, and touches the frame', async () => {
    const coordinates = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 18 });
    await fc.assert(
      fc.property(coordinates, fc.integer({ min: 0, max: 60 }), (list, turn) => {
        const points = Float32Array.from([100, 0, 0, 0, 100, 0, ...list.slice(0, 18)]);
        const orientation = new Quaternion().setFromAxisAngle(new Vector3(0.6, 0, 0.8), turn / 10);
        const { target, distance } = framePoints(points, orientation, 0.4, 0.2);
        const reaches = Array.from({ length: 8 }, (_, i) => {
          const seen = new Vector3().fromArray(points, 3 * i).sub(target);
          const { x, y, z } = seen.applyQuaternion(orientation.clone().invert());
          return Math.max(Math.abs(x) / 0.4, Math.abs(y) / 0.2) - (distance - z);
        });
        expect(Math.max(...reaches)).toBeCloseTo(0, 6);
      }),
    );
  });
});

describe('tile', () => {
  it('suits the shape of the canvas', () => {
    const columns = (width: number, height: number) =>
      tile(6, { width, height }).filter(({ y }) => y === 0).length;
    expect([columns(300, 1200), columns(900, 900), columns(1350, 600), columns(2700, 300)]).toEqual(
      [1, 2, 3, 6],
    );
  });

  it('keeps panels apart and on the canvas', async () => {
    const side = fc.integer({ min: 100, max: 8192 });
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 12 }), side, side, (count, width, height) => {
        const panels = tile(count, { width, height });
        expect(panels).toHaveLength(count);
        panels.forEach((a, at) => {
          expect(a.x + a.width <= width && a.y + a.height <= height).toBe(true);
          expect(
            panels.slice(at + 1).every((b) => b.x > a.x + a.width || b.y > a.y + a.height),
          ).toBe(true);
        });
      }),
    );
  });
});

describe.each([false, true])('OrbitCamera, orthographic: %s', (orthographic) => {
  const anchor = new Vector3(0.4, -0.3, 0);

  function cameraOn(surface = grid([-1, 1], [-1, 1])): OrbitCamera {
    const camera = new OrbitCamera(new Subject(wholeSurface(surface)));
    camera.size = { width: 1000, height: 500 };
    camera.orthographic = orthographic;
    return camera;
  }

  function fourViews(): OrbitCamera {
    const camera = cameraOn(grid([-3, 0, 3], [-1, 1], (x, y) => [x, y, Math.abs(x) + y]));
    camera.arrangement = { alongs: [undefined, 'x', 'y', 'z'], bounds: new Sphere() };
    return camera;
  }

  it('holds the anchor still and between the clipping planes, however far it zooms', () => {
    const camera = cameraOn();
    camera.orbit(0.4, -0.7);
    const before = camera.viewpoint(0).project(anchor)!;
    for (const magnification of [10, 100, 1e9, 1e-30]) {
      camera.zoom(magnification, anchor, 0);
      const view = camera.viewpoint(0);
      expect(view.project(anchor)!.x).toBeCloseTo(before.x, 3);
      expect(view.project(anchor)!.y).toBeCloseTo(before.y, 3);
      expect(Math.abs(anchor.clone().project(view.camera).z)).toBeLessThan(1);
    }
  });

  it.each([0, 1, 2, 3])('pans, zooms and aims with the pointer in panel %i', (panel) => {
    const camera = fourViews();
    const before = camera.viewpoint(panel).project(anchor)!;
    camera.pan(30, -20, anchor, panel);
    camera.zoom(3, anchor, panel);
    const after = camera.viewpoint(panel).project(anchor)!;
    expect(after.x).toBeCloseTo(before.x + 30);
    expect(after.y).toBeCloseTo(before.y - 20);
    expect(camera.panelAt(after)).toBe(panel);
    expect(camera.viewpoint(panel).rayThrough(after).distanceToPoint(anchor)).toBeCloseTo(0, 6);
  });

  it('keeps axis views framed, at one scale, when the free view is turned', () => {
    const camera = fourViews();
    camera.orbit(1, 0.3);
    const views = camera.viewpoints().slice(1);
    expect(new Set(views.map(({ framing }) => framing.distance)).size).toBe(1);
    for (const view of views) {
      expect(view.project(new Vector3(3, 1, 4))).not.toBeNull();
      expect(view.project(new Vector3(-3, -1, 2))).not.toBeNull();
    }
  });

  it('refits on a resize only until it is moved, but a narrow picture loses nothing', () => {
    const camera = cameraOn();
    const corner = new Vector3(1, 1, 0);
    const narrow = { width: 100, height: 500 };
    camera.size = { width: 200, height: 500 };
    expect(camera.viewpoint(0).project(corner)).not.toBeNull();
    camera.pan(1, 0, anchor, 0);
    expect(camera.viewpoints(narrow)[0].project(corner)).not.toBeNull();
    camera.size = narrow;
    expect(camera.viewpoint(0).project(corner)).toBeNull();
  });

  it("gives its pose in the dataset's coordinates", () => {
    const camera = cameraOn({ ...grid([-1, 1], [-1, 1]), origin: [1e6, 20, 3] });
    camera.orbit(0.1, 0.1);
    expect(camera.pose!.target).toEqual([1e6, 20, 3]);
  });

  it('keeps distant layers within the far plane', () => {
    const camera = cameraOn();
    const distant = new Vector3(0, 0, -500);
    camera.arrangement = { alongs: [undefined], bounds: new Sphere(distant, 1) };
    expect(Math.abs(distant.clone().project(camera.viewpoint(0).camera).z)).toBeLessThan(1);
  });

  it('does not project what is behind it', () => {
    expect(
      cameraOn()
        .viewpoint(0)
        .project(new Vector3(0, 0, 100)),
    ).toBeNull();
  });

  it.each([[[]], [[0]], [[0, 0]]])('stays finite on a surface with no size: %j', (lines) => {
    const { matrixWorld, projectionMatrix } = cameraOn(grid(lines, lines)).viewpoint(0).camera;
    expect([...matrixWorld.elements, ...projectionMatrix.elements].every(isFinite)).toBe(true);
  });
});
