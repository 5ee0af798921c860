import { Box3, Sphere, Vector3, type BufferGeometry, type Material, type Mesh } from 'three';
import { boundsOf, type Box } from '../../../core/geometry/bounds';
import type { Vector } from '../../../core/geometry/vector';

/** The GPU objects behind one layer. It knows nothing of the camera or the canvas. */
export interface DrawnLayer<Description = unknown> {
  /** A large one has further pieces as its children. */
  readonly mesh: Mesh<BufferGeometry, Material>;
  /** In the datasets' coordinates. */
  readonly bounds: Sphere;
  /** Uploads what differs from `previous`, which is null the first time. */
  update(description: Description, previous: Description | null): void;
  /** Called just before each draw. */
  prepare?(): void;
  dispose(): void;
}

/** A sphere round x, y, z triples that are relative to `origin`. Empty if there are none. */
export function sphereAround(positions: ArrayLike<number>, origin: Vector): Sphere {
  return sphereRound(boundsOf(positions), origin);
}

export function sphereRound({ min, max }: Box, origin: Vector): Sphere {
  const box = new Box3(new Vector3(...min), new Vector3(...max));
  return box.getBoundingSphere(new Sphere()).translate(new Vector3(...origin));
}
