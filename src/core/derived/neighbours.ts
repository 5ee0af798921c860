import { boundsOf, boxAround, diagonalOf } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import { cornerReader } from '../geometry/cells';
import { groupMembers, IndexList, indicesWhere } from '../geometry/index-list';
import { cutUnderNodes } from '../geometry/strips';
import { norm, subtract, vectorAt } from '../geometry/vector';
import { shapeDimension } from '../model/mesh';
import type { MeshPoints } from '../model/points';
import { highestDimension } from '../sampling/elements';
import type { MeshSource } from '../sampling/elements';

/** Ever wider choices of the points around one, to be taken until they cover every direction. */
export type Neighbourhoods = (point: number) => Iterable<number[]>;

/** A cloud's search starts with at least this many, so that it looks to both sides. */
const FEWEST_IN_CLOUD = 14;

export function neighbourhoodsOf({ points, geometry }: MeshSource): Neighbourhoods {
  const dimension = highestDimension(geometry);
  if (dimension === 0 || points.merged) return inCloud(geometry.positions);
  const ring = ringFinder(cutUnderNodes(points), dimension);
  return function* (point) {
    const near = ring(point);
    yield near;
    yield [...new Set(near.flatMap(ring))];
  };
}

/**
 * The cells that share a node with a cell, or the nodes that share a cell with a node, so that no
 * gradient reaches through a wall. Only cells of the given dimension count.
 */
function ringFinder(
  { mesh, location }: MeshPoints,
  dimension: number,
): (point: number) => number[] {
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  const cornerCount = (cell: number): number =>
    shapeDimension(mesh.shapes[cell]) === dimension ? readCorners(cell, corners) : 0;

  const [nodeList, cellList] = [new IndexList(), new IndexList()];
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    for (let corner = cornerCount(cell) - 1; corner >= 0; corner--) {
      nodeList.push(corners[corner]);
      cellList.push(cell);
    }
  }
  const cells = cellList.toArray();
  const { starts, members } = groupMembers(nodeList.toArray(), mesh.nodes.length / 3);

  return (point) => {
    const ring = new Set<number>();
    const nodes = location === 'node' ? [point] : corners.slice(0, cornerCount(point));
    for (const node of nodes) {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const cell = cells[members[at]];
        if (location === 'cell') ring.add(cell);
        else for (let left = cornerCount(cell); left > 0; left--) ring.add(corners[left - 1]);
      }
    }
    return [...ring];
  };
}

/** The nearest point in each of 26 directions, since the nearest of all may lie along one line. */
function inCloud(positions: Float64Array): Neighbourhoods {
  const count = positions.length / 3;
  const placed = indicesWhere(count, (point) => Number.isFinite(norm(vectorAt(positions, point))));
  const tree = new BoxTree(positions, positions, placed);
  const extent = diagonalOf(boundsOf(positions));

  function within(point: number, radius: number): { found: number; nearest: number[] } {
    const centre = vectorAt(positions, point);
    const sectors = new Map<number, { other: number; gap: number }>();
    let found = 0;
    tree.inBox(boxAround(centre, radius), (other) => {
      const offset = subtract(vectorAt(positions, other), centre);
      const gap = norm(offset);
      if (!(gap > 0 && gap <= radius)) return;
      found++;
      const sector = offset.reduce((code, along) => 3 * code + Math.round((1.3 * along) / gap), 0);
      if (gap < (sectors.get(sector)?.gap ?? Infinity)) sectors.set(sector, { other, gap });
    });
    return { found, nearest: [...sectors.values()].map(({ other }) => other) };
  }

  return function* (point) {
    // Every search starts afresh, so that the result does not depend on how the work is shared.
    for (let radius = extent / Math.sqrt(count) / 8; radius < 1.5 * extent; radius *= 1.5) {
      const { found, nearest } = within(point, radius);
      if (found >= FEWEST_IN_CLOUD || radius >= extent) yield nearest;
    }
  };
}
