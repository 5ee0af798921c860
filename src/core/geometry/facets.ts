import type { Surface } from './surface';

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
  const product = new Float64Array(3);
  for (let first = 0; first < triangles.length; first += 3) {
    const sides = Math.sqrt(crossEdges(positions, triangles, first, product));
    const x = product[0];
    const y = product[1];
    const z = product[2];
    const twiceArea = Math.sqrt(x * x + y * y + z * z);
    if (!(twiceArea > SLIVER_SINE * sides)) continue;
    areas[first / 3] = twiceArea / 2;
    normals[first] = x / twiceArea;
    normals[first + 1] = y / twiceArea;
    normals[first + 2] = z / twiceArea;
  }
  return { positions, triangles, normals, areas };
}

/**
 * Writes the cross product of the two edges at a triangle's `first` corner, and returns the product
 * of their squared lengths. Spelled out, since it runs for every triangle of a moving mesh's frames.
 */
export function crossEdges(
  positions: Surface['positions'],
  triangles: Surface['triangles'],
  first: number,
  product: Float64Array,
): number {
  const a = 3 * triangles[first];
  const b = 3 * triangles[first + 1];
  const c = 3 * triangles[first + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  product[0] = uy * vz - uz * vy;
  product[1] = uz * vx - ux * vz;
  product[2] = ux * vy - uy * vx;
  return (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
}
