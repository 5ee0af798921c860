import { boundsOf } from '../geometry/bounds';
import type { Vector } from '../geometry/vector';
import { widthOf, type MeshSource } from './elements';

/** A leaf holds at most this many times the points that it would on an even mesh. */
const CROWDED = 3;

/** Shifts the cubes, in typical widths, so that rows of nodes do not lie on their faces. */
const SHIFT = 0.013;

/** Points that are still together this many halvings down coincide. */
const DEEPEST = 48;

/**
 * Makes a function that divides points of one dimension among the leaves of an octree, reordering
 * them. A cube is split until it is about `2 ** level` times as wide as the elements in it.
 */
export function leafFinder(
  { points, geometry }: MeshSource,
  level: number,
): (members: Uint32Array, visit: (leaf: Uint32Array) => void) => void {
  const { positions, dimensions } = geometry;
  const { min, max } = boundsOf(points.mesh.nodes);
  const span = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const logWidths = geometry.sizes.map((_, point) => Math.log2(widthOf(geometry, point)));

  /** The logarithm of the geometric mean width, which follows the many fine elements. */
  function localLogWidth(members: Uint32Array): number {
    let sum = 0;
    let count = 0;
    for (let at = 0; at < members.length; at++) {
      if (!Number.isFinite(logWidths[members[at]])) continue;
      sum += logWidths[members[at]];
      count++;
    }
    return sum / count;
  }

  /** Moves the members below a plane to the front, and returns how many they are. */
  function partition(members: Uint32Array, axis: number, plane: number): number {
    let below = 0;
    for (let at = 0; at < members.length; at++) {
      const point = members[at];
      if (positions[3 * point + axis] >= plane) continue;
      members[at] = members[below];
      members[below++] = point;
    }
    return below;
  }

  return (all, visit) => {
    // Flat or stretched elements are narrower than their size says, so their number counts too.
    const most = CROWDED * 2 ** (level * dimensions[all[0]]);

    function descend(members: Uint32Array, corner: Vector, edge: number, depth: number): void {
      const tooLarge =
        members.length > most || Math.log2(edge) > localLogWidth(members) + level + 0.5;
      if (tooLarge && members.length > 1 && depth < DEEPEST) halve(members, corner, edge, depth, 0);
      else visit(members);
    }

    function halve(
      members: Uint32Array,
      corner: Vector,
      edge: number,
      depth: number,
      axis: number,
    ): void {
      if (members.length === 0) return;
      if (axis === 3) return descend(members, corner, edge / 2, depth + 1);
      const upper: Vector = [corner[0], corner[1], corner[2]];
      upper[axis] += edge / 2;
      const below = partition(members, axis, upper[axis]);
      halve(members.subarray(0, below), corner, edge, depth, axis + 1);
      halve(members.subarray(below), upper, edge, depth, axis + 1);
    }

    // Cubes that are whole multiples of the median width cut an even mesh into equal blocks.
    const sorted = new Float64Array(all.length).map((_, at) => logWidths[all[at]]).sort();
    const typical = 2 ** sorted[sorted.length >> 1] || span || 1;
    const corner = min.map((low) => low - SHIFT * typical) as Vector;
    descend(all, corner, typical * 2 ** Math.ceil(Math.log2(span / typical + 1)), 0);
  };
}
