// Taking the camera to a place, from a side on which nothing is in the way.

import { MathUtils, Matrix4, Quaternion, Ray, Vector3, type Plane } from 'three';
import type { Vector } from '../../core/geometry/vector';
import type { LayerSet } from './layer-set';
import type { OrbitCamera, Pose } from './orbit-camera';
import { viewAxes } from './orientation';
import { isHidden } from './sight';
import { SLOPE } from './viewpoint';

export interface Destination {
  position: Vector;
  /** Of what is to be seen there, in metres. */
  width: number;
  /** The normal of a cut that is being laid through it, and must not be seen edge-on. */
  cut?: Vector;
  atOnce: boolean;
}

const DIRECTIONS = 96;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** A view is open if the place also shows from this far round it, and so is not seen edge-on. */
const OPEN_COSINE = Math.cos(MathUtils.degToRad(50));
/** Half the height of the view, in widths of what is to be seen: its surroundings explain it. */
const SURROUNDINGS = 4;
/** The nearest approach, as a share of the distance from which everything shows. */
const NEAREST = 1 / 3;
const MILLISECONDS = 600;

export function planFlight(
  { position, width, cut }: Destination,
  camera: OrbitCamera,
  { panels, bounds }: LayerSet,
  clip: Plane | null,
): { from: Pose; to: Pose } {
  const { pose: from, up, whole } = camera.bearings;
  const target = new Vector3(...position);
  const distance = distanceFor(width, whole);
  // A parallel view looks in from outside everything.
  const reach = camera.orthographic ? 2 * bounds.radius : distance;
  const showsFrom = (direction: Vector3): boolean => {
    if (cut) return Math.abs(direction.dot(new Vector3(...cut))) > 0.3;
    const ray = new Ray(target.clone().addScaledVector(direction, reach)).lookAt(target);
    return !isHidden(panels[0] ?? [], target, ray, clip);
  };
  const present = new Quaternion().fromArray(from.orientation);
  const turned = camera.showsFlatData ? present : openView(present, up, showsFrom);
  return { from, to: { target: position, orientation: turned.toArray(), distance } };
}

function distanceFor(width: number, whole: number): number {
  return MathUtils.clamp((SURROUNDINGS * width) / SLOPE, NEAREST * whole, whole);
}

/** The most open view, preferring those near the present one and those from above. */
function openView(
  present: Quaternion,
  up: Vector3,
  showsFrom: (direction: Vector3) => boolean,
): Quaternion {
  const [, , back] = viewAxes(present);
  const spread = Array.from({ length: DIRECTIONS }, (_, at) =>
    new Vector3().setFromSphericalCoords(
      1,
      Math.acos(1 - (2 * at + 1) / DIRECTIONS),
      GOLDEN_ANGLE * at,
    ),
  );
  const clear = new Set([back, ...spread].filter(showsFrom));
  const merit = (direction: Vector3): number => {
    const around = spread.filter((other) => other.dot(direction) > OPEN_COSINE);
    const openness = around.filter((other) => clear.has(other)).length / around.length;
    return openness + 0.2 * direction.dot(back) + (direction.dot(up) > 0.15 ? 0.5 : 0);
  };
  const [best = back] = [...clear].sort((a, b) => merit(b) - merit(a));
  if (best === back) return present;
  return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(best, new Vector3(), up));
}

/** Calls `move` with each pose on the way, until the function that it returns is called. */
export function fly(from: Pose, to: Pose, move: (pose: Pose) => void): () => void {
  const started = performance.now();
  const [first, last] = [from, to].map(({ orientation }) =>
    new Quaternion().fromArray(orientation),
  );
  function advance(): void {
    const done = MathUtils.smoothstep(performance.now() - started, 0, MILLISECONDS);
    move({
      target: from.target.map((start, axis) => MathUtils.lerp(start, to.target[axis], done)),
      orientation: first.clone().slerp(last, done).toArray(),
      distance: from.distance * (to.distance / from.distance) ** done,
    });
    if (done < 1) frame = requestAnimationFrame(advance);
  }
  let frame = requestAnimationFrame(advance);
  return () => cancelAnimationFrame(frame);
}
