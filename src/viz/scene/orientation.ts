import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { planeAxes } from '../../core/geometry/stance';

export type AxisName = 'x' | 'y' | 'z';

export const AXES: Readonly<Record<AxisName, Vector3>> = {
  x: new Vector3(1, 0, 0),
  y: new Vector3(0, 1, 0),
  z: new Vector3(0, 0, 1),
};

const AZIMUTH = MathUtils.degToRad(32);
const ELEVATION = MathUtils.degToRad(25);

/** The directions of the screen's right, its top, and the viewer, for a camera's orientation. */
export function viewAxes(orientation: Quaternion): Vector3[] {
  return Object.values(AXES).map((axis) => axis.clone().applyQuaternion(orientation));
}

/** Looks at a plane from the side that `normal` points to, with x to the right (or else y). */
function lookingDown(normal: Vector3): Quaternion {
  const [right, up] = planeAxes(normal.toArray()).map((axis) => new Vector3(...axis));
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(right, up, normal));
}

/** Looks at a plane from the side that puts z, or else y, towards the top of the screen. */
export function faceOn(normal: Vector3): Quaternion {
  const [, up] = viewAxes(lookingDown(normal));
  const rise = Math.abs(up.z) > Math.abs(up.y) ? up.z : up.y;
  return lookingDown(rise < 0 ? normal.clone().negate() : normal);
}

/** Flow along x runs to the right and towards the viewer, so that a body does not hide its wake. */
export function threeQuarter(up: Vector3): Quaternion {
  return lookingDown(up)
    .multiply(new Quaternion().setFromAxisAngle(AXES.z, AZIMUTH))
    .multiply(new Quaternion().setFromAxisAngle(AXES.x, Math.PI / 2 - ELEVATION));
}

/** A plan or an elevation of something that stands along `up`, with x to the right if it shows. */
export function alongAxis(name: AxisName, up: Vector3): Quaternion {
  const axis = AXES[name];
  const alignment = axis.dot(up);
  if (Math.abs(alignment) > Math.SQRT1_2) {
    return lookingDown(axis.clone().multiplyScalar(Math.sign(alignment)));
  }
  const top = up.clone().projectOnPlane(axis).normalize();
  const back = top.clone().cross(axis).x < 0 ? axis.clone().negate() : axis;
  const right = top.clone().cross(back);
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(right, top, back));
}
