import { Vector3 } from 'three';
import type { Surface } from '../../core/geometry/surface';

export type Triangulation = Pick<Surface, 'positions' | 'triangles'>;

/** A triangulation, measured once for both framing and shading. */
export interface Facets extends Triangulation {
  /** Unit normal of each triangle, or zero for a degenerate one. Either side may be the front. */
  normals: Float32Array;
  areas: Float32Array;
}

export function measureFacets({ positions, triangles }: Triangulation): Facets {
  const normals = new Float32Array(triangles.length);
  const areas = new Float32Array(triangles.length / 3);
  const [corner, normal, side] = [new Vector3(), new Vector3(), new Vector3()];
  for (let first = 0; first < triangles.length; first += 3) {
    corner.fromArray(positions, 3 * triangles[first]);
    side.fromArray(positions, 3 * triangles[first + 2]).sub(corner);
    normal.fromArray(positions, 3 * triangles[first + 1]);
    const twiceArea = normal.sub(corner).cross(side).length();
    if (!(twiceArea > 0)) continue;
    areas[first / 3] = twiceArea / 2;
    normal.divideScalar(twiceArea).toArray(normals, first);
  }
  return { positions, triangles, normals, areas };
}
