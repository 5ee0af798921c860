import type { Faces } from './cells';

/**
 * A length, area or volume, and its first moment about a reference node: the centroid lies at that
 * node plus (x, y, z) / size. Working from a node of the cell keeps small cells precise far from
 * the origin.
 */
export interface Moments {
  size: number;
  x: number;
  y: number;
  z: number;
}

export function clearMoments(moments: Moments): Moments {
  moments.size = moments.x = moments.y = moments.z = 0;
  return moments;
}

export function addSegment(
  nodes: Float64Array,
  from: number,
  to: number,
  reference: number,
  moments: Moments,
): void {
  const a = 3 * from;
  const b = 3 * to;
  const o = 3 * reference;
  const length = Math.hypot(
    nodes[b] - nodes[a],
    nodes[b + 1] - nodes[a + 1],
    nodes[b + 2] - nodes[a + 2],
  );
  moments.size += length;
  moments.x += length * ((nodes[a] + nodes[b]) / 2 - nodes[o]);
  moments.y += length * ((nodes[a + 1] + nodes[b + 1]) / 2 - nodes[o + 1]);
  moments.z += length * ((nodes[a + 2] + nodes[b + 2]) / 2 - nodes[o + 2]);
}

/** Writes a face's normal times its area to `area`. It holds for non-convex and warped faces. */
export function areaVector(
  nodes: Float64Array,
  faces: Faces,
  face: number,
  area: Float64Array,
): void {
  const { corners, offsets } = faces;
  const o = 3 * corners[offsets[face]];
  area[0] = area[1] = area[2] = 0;
  let ax = 0;
  let ay = 0;
  let az = 0;
  for (let at = offsets[face] + 1; at < offsets[face + 1]; at++) {
    const b = 3 * corners[at];
    const bx = nodes[b] - nodes[o];
    const by = nodes[b + 1] - nodes[o + 1];
    const bz = nodes[b + 2] - nodes[o + 2];
    area[0] += (ay * bz - az * by) / 2;
    area[1] += (az * bx - ax * bz) / 2;
    area[2] += (ax * by - ay * bx) / 2;
    ax = bx;
    ay = by;
    az = bz;
  }
}

/**
 * Adds a face as a fan of triangles about the mean of its corners. With a unit `normal`, each
 * triangle adds its area projected along it; with null, the volume of the cone from the reference
 * node. Both are signed, so the parts of the fan outside a non-convex cell cancel. The fan does not
 * depend on which corner comes first, so two cells agree on the warped face between them.
 */
export function addFace(
  nodes: Float64Array,
  faces: Faces,
  face: number,
  reference: number,
  normal: Float64Array | null,
  moments: Moments,
): void {
  const { corners } = faces;
  const start = faces.offsets[face];
  const end = faces.offsets[face + 1];
  const ox = nodes[3 * reference];
  const oy = nodes[3 * reference + 1];
  const oz = nodes[3 * reference + 2];

  let cx = 0;
  let cy = 0;
  let cz = 0;
  for (let at = start; at < end; at++) {
    cx += nodes[3 * corners[at]] - ox;
    cy += nodes[3 * corners[at] + 1] - oy;
    cz += nodes[3 * corners[at] + 2] - oz;
  }
  cx /= end - start;
  cy /= end - start;
  cz /= end - start;

  // Area and volume are both the triangle's cross product, dotted with a fixed vector.
  const dx = normal ? normal[0] / 2 : cx / 6;
  const dy = normal ? normal[1] / 2 : cy / 6;
  const dz = normal ? normal[2] / 2 : cz / 6;
  const perCorner = normal ? 1 / 3 : 1 / 4;

  let ax = nodes[3 * corners[end - 1]] - ox - cx;
  let ay = nodes[3 * corners[end - 1] + 1] - oy - cy;
  let az = nodes[3 * corners[end - 1] + 2] - oz - cz;
  for (let at = start; at < end; at++) {
    const bx = nodes[3 * corners[at]] - ox - cx;
    const by = nodes[3 * corners[at] + 1] - oy - cy;
    const bz = nodes[3 * corners[at] + 2] - oz - cz;
    const size = (ay * bz - az * by) * dx + (az * bx - ax * bz) * dy + (ax * by - ay * bx) * dz;
    moments.size += size;
    moments.x += size * perCorner * (3 * cx + ax + bx);
    moments.y += size * perCorner * (3 * cy + ay + by);
    moments.z += size * perCorner * (3 * cz + az + bz);
    ax = bx;
    ay = by;
    az = bz;
  }
}
