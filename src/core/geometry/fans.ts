// Finding creases takes too long to do for each frame of a moving mesh, so they are found once.

import { cornerNormals, CREASE_COSINE, INT16_ONE } from './corner-normals';
import { crossEdges, measureFacets, type Triangulation } from './facets';
import { trianglesAtVertices } from './vertex-neighbours';

/** A fan is the triangles round a vertex that have no crease between them, and so share a normal. */
export interface Fans {
  count: number;
  /** Twice each corner's fan, plus one if its triangle is wound against the fan's first. */
  ofCorners: Uint32Array;
}

export function findFans(surface: Triangulation): Fans {
  const { positions, triangles } = surface;
  const vertices = positions.length / 3;
  const normals = cornerNormals(measureFacets(surface), trianglesAtVertices(triangles, vertices));
  const cosine = (a: number, b: number): number =>
    (normals[3 * a] * normals[3 * b] +
      normals[3 * a + 1] * normals[3 * b + 1] +
      normals[3 * a + 2] * normals[3 * b + 2]) /
    INT16_ONE ** 2;

  // Each vertex has a linked list of the first corners of its fans.
  const latest = new Int32Array(vertices).fill(-1);
  const earlier = new Int32Array(triangles.length);
  const ofCorners = new Uint32Array(triangles.length);
  let count = 0;
  triangles.forEach((vertex, corner) => {
    let first = latest[vertex];
    while (first >= 0 && Math.abs(cosine(first, corner)) < CREASE_COSINE) first = earlier[first];
    if (first >= 0) ofCorners[corner] = ofCorners[first] + (cosine(first, corner) < 0 ? 1 : 0);
    else {
      ofCorners[corner] = 2 * count++;
      earlier[corner] = latest[vertex];
      latest[vertex] = corner;
    }
  });
  return { count, ofCorners };
}

/** x, y, z of each fan's normal, weighted by area and not of unit length. */
export function fanNormals(
  { positions, triangles }: Triangulation,
  { count, ofCorners }: Fans,
): Float32Array {
  const normals = new Float32Array(3 * count);
  const product = new Float64Array(3);
  for (let first = 0; first < triangles.length; first += 3) {
    crossEdges(positions, triangles, first, product);
    for (let corner = first; corner < first + 3; corner++) {
      const at = 3 * (ofCorners[corner] >>> 1);
      const sign = 1 - 2 * (ofCorners[corner] & 1);
      normals[at] += sign * product[0];
      normals[at + 1] += sign * product[1];
      normals[at + 2] += sign * product[2];
    }
  }
  return normals;
}
