// Triangles between points that lie in one plane, at any angle.

import Delaunator from 'delaunator';
import { IndexList } from '../../geometry/index-list';
import { cross, dot, norm, subtract, unit, vectorAt, type Vector } from '../../geometry/vector';

/** How far from the plane a point may be, as a share of the width of the set. */
const FLATNESS = 1e-3;
/** A set narrower than this share of its length is a line. */
const NARROWEST = 1e-4;
/** An edge this many times the spacing at its triangle's corners crosses a hole or a bay. */
const BRIDGE = 2.5;
/** The cosine of 170 degrees. Triangles with a wider angle line a nearly straight outline. */
const SLIVER = -0.985;

/** Three corners for each triangle; none unless the points lie in a plane. */
export function planeTriangles(nodes: Float64Array): Uint32Array {
  const flat = flatten(nodes);
  if (!flat) return new Uint32Array();
  const { triangles } = new Delaunator(flat);
  const cornersOf = (triangle: number): Uint32Array =>
    triangles.subarray(3 * triangle, 3 * triangle + 3);
  const length = (a: number, b: number): number =>
    Math.sqrt((flat[2 * a] - flat[2 * b]) ** 2 + (flat[2 * a + 1] - flat[2 * b + 1]) ** 2);

  // A point's smallest triangle gives the spacing there: never a bridge, and true to a stretched mesh.
  const spacing = new Float64Array(flat.length / 2).fill(Infinity);
  const longestEdges = new Float64Array(triangles.length / 3).map((_, triangle) => {
    const [a, b, c] = cornersOf(triangle);
    const edges = [length(a, b), length(b, c), length(c, a)];
    const [short, middle, longest] = edges.sort((one, other) => one - other);
    const cosine = (short ** 2 + middle ** 2 - longest ** 2) / (2 * short * middle);
    if (!(cosine > SLIVER)) return NaN;
    for (const point of [a, b, c]) spacing[point] = Math.min(spacing[point], longest);
    return longest;
  });

  const widest = (triangle: number, of: Float64Array): number => {
    const [a, b, c] = cornersOf(triangle);
    return Math.max(of[a], of[b], of[c]);
  };

  // Scattered points bunch by chance, so each takes the widest spacing among its near neighbours.
  const nearby = spacing.slice();
  longestEdges.forEach((longest, triangle) => {
    const own = widest(triangle, spacing);
    if (!(longest <= BRIDGE * own)) return;
    for (const point of cornersOf(triangle)) nearby[point] = Math.max(nearby[point], own);
  });

  const corners = new IndexList();
  longestEdges.forEach((longest, triangle) => {
    if (!(longest <= BRIDGE * widest(triangle, nearby))) return;
    // Delaunator winds clockwise.
    for (const point of cornersOf(triangle).toReversed()) corners.push(point);
  });
  return corners.toArray();
}

/** Two coordinates for each point in the plane of them all, if there is one. */
function flatten(nodes: Float64Array): Float64Array | undefined {
  const count = nodes.length / 3;
  const origin = vectorAt(nodes, 0);
  const offset = (point: number): Vector => subtract(vectorAt(nodes, point), origin);
  const furthest = (reach: (offset: Vector) => number): Vector => {
    let best: Vector = [0, 0, 0];
    let most = 0;
    for (let point = 0; point < count; point++) {
      const own = reach(offset(point));
      if (own > most) [best, most] = [offset(point), own];
    }
    return best;
  };

  const longest = furthest(norm);
  const along = unit(longest);
  const spanned = cross(
    along,
    furthest((point) => norm(cross(along, point))),
  );
  const width = norm(spanned);
  const normal = unit(spanned);
  const height = (point: Vector): number => Math.abs(dot(normal, point));
  if (width <= NARROWEST * norm(longest) || height(furthest(height)) > FLATNESS * width) {
    return undefined;
  }

  // Scaled to a length of 1, since Delaunator takes points within 2^-52 of each other as one.
  const across = cross(normal, along);
  const size = norm(longest);
  return new Float64Array(2 * count).map(
    (_, at) => dot(at % 2 ? across : along, offset(at >> 1)) / size,
  );
}
