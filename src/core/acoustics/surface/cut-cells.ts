// No one centre and normal can stand for a cell that winds round a body.

import { stripTriangles } from '../../geometry/strips';
import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  subtract,
  unit,
  vectorAt,
} from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { sumOf } from '../../model/numbers';
import { Shape } from '../../model/mesh';
import type { Mesh } from '../../model/mesh';

/** Net area over the whole. Two halves at 36° to each other give this. */
const CURVED = 0.95;
/** Length over the longest edge of any triangle. An ordinary polygon has diagonals, and gives about 1. */
const LONG = 2;
/** More than a solver's faces have. */
const MANY_CORNERS = 12;
/** Of the length: corners so near to a plane lie in it. */
const PLANE = 1e-4;

/**
 * The triangles of a strip, or of a polygon that is too curved or too long to be one panel, and else
 * undefined. EnSight files and earlier result files hold strips as such polygons.
 */
export function cutIntoPanels(mesh: Mesh, cell: number): number[][] | undefined {
  if (mesh.shapes[cell] !== Shape.polygon) return undefined;
  const triangles = stripTriangles(mesh, cell);
  if (mesh.strips?.[cell] && triangles.length > 0) return triangles;
  if (triangles.length < 2) return undefined;

  const outline = mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1]);
  const place = (node: number): Vector => vectorAt(mesh.nodes, node);
  let longestEdge = 0;
  const vectors = triangles.map((triangle) => {
    const [a, b, c] = triangle.map(place);
    longestEdge = Math.max(longestEdge, distance(a, b), distance(b, c), distance(c, a));
    return cross(subtract(b, a), subtract(c, a));
  });
  const spokes = Array.from(outline, (node) => subtract(place(node), place(outline[0])));
  const length = spokes.reduce((most, spoke) => Math.max(most, norm(spoke)), 0);
  const net = norm(vectors.reduce((sum, vector) => addScaled(sum, vector, 1)));
  const flatness = net / sumOf(vectors.map(norm));
  if (flatness > CURVED && length <= LONG * longestEdge && outline.length <= MANY_CORNERS)
    return undefined;

  // Triangles that overlap in one plane show a polygon that is not convex, and no strip.
  const normal = unit(vectors.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a)));
  const isPlane = spokes.every((spoke) => Math.abs(dot(spoke, normal)) <= PLANE * length);
  return isPlane && flatness < 1 - PLANE ? undefined : triangles;
}
