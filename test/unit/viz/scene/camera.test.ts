import fc from 'fast-check';
import { Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { measureFacets } from '../../../../src/viz/scene/facets';
import { framePoints } from '../../../../src/viz/scene/framing';
import { chooseOpeningView } from '../../../../src/viz/scene/opening-view';
import { OrbitCamera } from '../../../../src/viz/scene/orbit-camera';
import { grid } from './surfaces';

function cameraOn(surface = grid([-1, 1], [-1, 1])): OrbitCamera {
  const camera = new OrbitCamera(chooseOpeningView(measureFacets(surface)));
  camera.resize(1000, 500);
  return camera;
}

describe('framePoints', () => {
  it('stands back from the near face of a box by its half size over the slope', () => {
    const corners = [1, 5].flatMap((x) => [0, 2].flatMap((y) => [x, y, -1, x, y, 1]));
    const frame = (slopeX: number) =>
      framePoints(Float32Array.from(corners), new Quaternion(), slopeX, 0.25);
    expect(frame(1).target.toArray()).toEqual([3, 1, 0]);
    expect(frame(1).distance).toBeCloseTo(1 + 1 / 0.25);
    expect(frame(0.1).distance).toBeCloseTo(1 + 2 / 0.1);
  });

  it('holds every point, and touches the frame', () => {
    const coordinates = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 18 });
    fc.assert(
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

describe('OrbitCamera', () => {
  const anchor = new Vector3(0.4, -0.3, 0);

  it('holds the anchor still and between the clipping planes, however far it zooms', () => {
    const camera = cameraOn();
    camera.orbit(0.4, -0.7);
    const before = camera.project(anchor)!;
    for (const magnification of [10, 100, 1e9, 1e-30]) {
      camera.zoom(magnification, anchor);
      expect(camera.project(anchor)!.x).toBeCloseTo(before.x, 3);
      expect(camera.project(anchor)!.y).toBeCloseTo(before.y, 3);
      expect(Math.abs(anchor.clone().project(camera.perspective).z)).toBeLessThan(1);
    }
  });

  it('pans the anchor with the pointer', () => {
    const camera = cameraOn();
    camera.orbit(0.4, -0.7);
    const before = camera.project(anchor)!;
    camera.pan(30, -20, anchor);
    expect(camera.project(anchor)!.x).toBeCloseTo(before.x + 30);
    expect(camera.project(anchor)!.y).toBeCloseTo(before.y - 20);
  });

  it('refits on a resize only until it is moved', () => {
    const camera = cameraOn();
    const corner = new Vector3(1, 1, 0);
    camera.resize(200, 500);
    expect(camera.project(corner)).not.toBeNull();
    camera.pan(1, 0, anchor);
    camera.resize(100, 500);
    expect(camera.project(corner)).toBeNull();
  });

  it('does not project what is behind it', () => {
    expect(cameraOn().project(new Vector3(0, 0, 100))).toBeNull();
  });

  it.each([[[]], [[0]], [[0, 0]]])('stays finite on a surface with no size: %j', (lines) => {
    const { matrixWorld, projectionMatrix } = cameraOn(grid(lines, lines)).perspective;
    expect([...matrixWorld.elements, ...projectionMatrix.elements].every(isFinite)).toBe(true);
  });
});
