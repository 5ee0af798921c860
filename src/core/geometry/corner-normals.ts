import type { Facets } from './facets';
import type { VertexNeighbours } from './vertex-neighbours';

/** Triangles that meet at more than 35 degrees keep a sharp crease between them. */
export const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

/** The work at a vertex grows as the square of its triangles, so the hub of a fan is sampled. */
const MOST_NEIGHBOURS = 32;

export const INT16_ONE = 32767;

/** A unit normal for each corner of each triangle, as normalised 16-bit x, y, z. */
export function cornerNormals(facets: Facets, { offsets, items }: VertexNeighbours): Int16Array {
  const { triangles, normals, areas } = facets;
  const smoothed = new Int16Array(3 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const start = offsets[triangles[corner]];
    const end = offsets[triangles[corner] + 1];
    const stride = Math.ceil((end - start) / MOST_NEIGHBOURS);

    // Hanging nodes leave slivers, which have no normal but still catch pixels: they borrow one.
    let triangle = Math.floor(corner / 3);
    for (let i = start; i < end && areas[triangle] === 0; i += stride) triangle = items[i];
    const own = 3 * triangle;

    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = start; i < end; i += stride) {
      const other = 3 * items[i];
      const cosine =
        normals[own] * normals[other] +
        normals[own + 1] * normals[other + 1] +
        normals[own + 2] * normals[other + 2];
      if (Math.abs(cosine) < CREASE_COSINE) continue;
      // Files do not always wind their faces consistently.
      const sign = cosine < 0 ? -1 : 1;
      x += sign * normals[other];
      y += sign * normals[other + 1];
      z += sign * normals[other + 2];
    }
    if (x === 0 && y === 0 && z === 0) [x, y, z] = normals.subarray(own, own + 3);
    const scale = INT16_ONE / Math.sqrt(x * x + y * y + z * z);
    smoothed[3 * corner] = x * scale;
    smoothed[3 * corner + 1] = y * scale;
    smoothed[3 * corner + 2] = z * scale;
  }
  return smoothed;
}
