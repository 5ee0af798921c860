import { Vector3, type Quaternion } from 'three';
import { extentAlong } from '../../core/geometry/extent';
import { viewAxes } from './orientation';

/** A camera looks at `target` from `distance` away. */
export interface Framing {
  target: Vector3;
  distance: number;
}

/**
 * The nearest perspective camera of this orientation that sees all of `points`. The slopes are the
 * tangents of half the horizontal and vertical fields of view. The target is at mid-depth.
 */
export function framePoints(
  points: Float32Array,
  orientation: Quaternion,
  slopeX: number,
  slopeY: number,
): Framing {
  const [right, up, back] = viewAxes(orientation);

  // Slide two opposite sides of the frustum in until they touch; the eye is where they meet.
  const closeIn = (across: Vector3, slope: number): { middle: number; eye: number } => {
    const [, high] = extentAlong(points, across.clone().addScaledVector(back, slope).toArray());
    const [low] = extentAlong(points, across.clone().addScaledVector(back, -slope).toArray());
    return { middle: (high + low) / 2, eye: (high - low) / (2 * slope) };
  };
  const horizontal = closeIn(right, slopeX);
  const vertical = closeIn(up, slopeY);

  const [farthest, nearest] = extentAlong(points, back.toArray());
  const depth = (farthest + nearest) / 2;
  return {
    target: new Vector3()
      .addScaledVector(right, horizontal.middle)
      .addScaledVector(up, vertical.middle)
      .addScaledVector(back, depth),
    distance: Math.max(horizontal.eye, vertical.eye) - depth,
  };
}

/** The same for an orthographic camera, which sees all depths as that one sees its target's. */
export function frameInParallel(
  points: Float32Array,
  orientation: Quaternion,
  slopeX: number,
  slopeY: number,
): Framing {
  const target = new Vector3();
  const [halfWidth, halfHeight] = viewAxes(orientation).map((axis) => {
    const [low, high] = extentAlong(points, axis.toArray());
    target.addScaledVector(axis, (low + high) / 2);
    return (high - low) / 2;
  });
  return { target, distance: Math.max(halfWidth / slopeX, halfHeight / slopeY) };
}
