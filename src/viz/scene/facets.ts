import { Vector3 } from 'three';
import type { Surface } from '../../core/geometry/surface';

export type Triangulation = Pick<Surface, 'positions' | 'triangles'>;

/** A triangulation, measured once for both framing and shading. */
export interface Facets extends Triangulation {
  /** Unit normal of each triangle, to either side. A sliver's normal and area are zero. */
  normals: Float32Array;
  areas: Float32Array;
}

/** Below this sine of the angle at its first corner, a triangle's normal is only rounding error. */
const SLIVER_SINE = 1e-4;

export function measureFacets({ positions, triangles }: Triangulation): Facets {
  const normals = new Float32Array(triangles.length);
  const areas = new Float32Array(triangles.length / 3);
  const [corner, normal, side] = [new Vector3(), new Vector3(), new Vector3()];
  for (let first = 0; first < triangles.length; first += 3) {
    corner.fromArray(positions, 3 * triangles[first]);
    side.fromArray(positions, 3 * triangles[first + 2]).sub(corner);
    normal.fromArray(positions, 3 * triangles[first + 1]).sub(corner);
    const sliver = SLIVER_SINE * normal.length() * side.length();
    const twiceArea = normal.cross(side).length();
    if (!(twiceArea > sliver)) continue;
    areas[first / 3] = twiceArea / 2;
    normal.divideScalar(twiceArea).toArray(normals, first);
  }
  return { positions, triangles, normals, areas };
}
