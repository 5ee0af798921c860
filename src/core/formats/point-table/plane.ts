// Triangles between points that lie in one plane, at any angle.

import Delaunator from 'delaunator';
import { groupMembers, IndexList, membersOf } from '../../geometry/index-list';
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
  const length = (a: number, b: number): number =>
    Math.sqrt((flat[2 * a] - flat[2 * b]) ** 2 + (flat[2 * a + 1] - flat[2 * b + 1]) ** 2);
  const edges = new Float64Array(triangles.length).map((_, at) =>
    length(triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]),
  );

  // The median edge at a point ignores the few that bridge, and follows a graded or stretched mesh.
  const leaving = groupMembers(triangles, flat.length / 2);
  const spacing = new Float64Array(flat.length / 2).map((_, point) => {
    const lengths = Array.from(membersOf(leaving, point), (edge) => edges[edge]).sort(rising);
    return lengths[(lengths.length - 1) >> 1];
  });

  const corners = new IndexList();
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, longest] = [edges[at], edges[at + 1], edges[at + 2]].sort(rising);
    // Delaunator winds clockwise.
    const points = [triangles[at], triangles[at + 2], triangles[at + 1]];
    const [, usual] = points.map((point) => spacing[point]).sort(rising);
    const cosine = (a * a + b * b - longest * longest) / (2 * a * b);
    if (longest <= BRIDGE * usual && cosine > SLIVER)
      points.forEach((point) => corners.push(point));
  }
  return corners.toArray();
}

function rising(a: number, b: number): number {
  return a - b;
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
