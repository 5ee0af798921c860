import { cornerReader } from '../geometry/cells';
import { indicesWhere } from '../geometry/index-list';
import { measurePoints } from '../geometry/measure';
import { cutUnderNodes } from '../geometry/strips';
import { shapeDimension, type Mesh } from '../model/mesh';
import { pointCount, type LoosePoints, type MeshPoints } from '../model/points';
import type { PointGeometry } from '../model/points';
import { elementCount, highestDimension, pointOfElement } from './elements';
import { findParts } from './parts';
import type { Source } from './spec';
import { gatherTriples, nodesOfCells, ranksIn, subMesh } from './sub-mesh';

/** The chosen points without their mesh, in the order given. */
export function looseField({ points, geometry }: Source, chosen: Uint32Array): Source {
  const kept = gatherGeometry(geometry, chosen);
  const names = points.mesh ? undefined : points.names;
  const loose: LoosePoints = {
    count: chosen.length,
    names: Array.from(chosen, (point) => names?.[point] ?? `Point ${point}`),
  };
  if (kept.positions) loose.positions = kept.positions;
  return { points: loose, geometry: kept };
}

/** The chosen points, in rising order, with the piece of the mesh that they lie on. */
export function meshField(
  points: MeshPoints,
  geometry: PointGeometry,
  chosen: Uint32Array,
  partNames: string[] | undefined,
): Source {
  const { mesh, location } = points;
  const ranks = ranksIn(chosen, pointCount(points));
  const rankOf = (element: number): number => ranks[pointOfElement(points, element)];
  const elements = indicesWhere(elementCount(points), (element) => rankOf(element) >= 0);
  const kept = gatherGeometry(geometry, chosen);

  let piece: Mesh;
  if (location === 'cell') {
    piece = subMesh(mesh, elements, nodesOfCells(mesh, elements));
  } else {
    const cells = cellsOfParts(mesh, partNames);
    const readCorners = cornerReader(mesh);
    const corners: number[] = [];
    const isWhole = (cell: number): boolean => {
      const count = readCorners(cell, corners);
      for (let corner = 0; corner < count; corner++) if (rankOf(corners[corner]) < 0) return false;
      return true;
    };
    // A strip that leaves the selection must not take the triangles within it along.
    if (cells.some((cell) => mesh.strips?.[cell] && !isWhole(cell)))
      return meshField(cutUnderNodes(points), geometry, chosen, partNames);
    piece = subMesh(mesh, cells.filter(isWhole), elements);
    if (partNames) measureSharedNodes(mesh, cells, rankOf, kept);
  }

  const field: MeshPoints = { mesh: piece, location };
  if (points.merged) field.merged = { count: chosen.length, pointOf: elements.map(rankOf) };
  return { points: field, geometry: kept };
}

function gatherGeometry(geometry: PointGeometry, chosen: Uint32Array): PointGeometry {
  return {
    positions: geometry.positions && gatherTriples(geometry.positions, chosen),
    sizes: new Float64Array(chosen.length).map((_, at) => geometry.sizes[chosen[at]]),
    dimensions: new Uint8Array(chosen.length).map((_, at) => geometry.dimensions[chosen[at]]),
  };
}

function cellsOfParts(mesh: Mesh, names: string[] | undefined): Uint32Array {
  if (!names) return indicesWhere(mesh.shapes.length);
  const included = new Uint8Array(mesh.shapes.length);
  for (const { firstCell, cells } of findParts(mesh, names)) {
    included.fill(1, firstCell, firstCell + cells);
  }
  return indicesWhere(included.length, (cell) => included[cell] === 1);
}

/**
 * A wall may share its nodes with the volume, and the source then knows only their volumes. When
 * the wall alone is chosen, they must stand for its area.
 */
function measureSharedNodes(
  mesh: Mesh,
  cells: Uint32Array,
  rankOf: (node: number) => number,
  kept: PointGeometry,
): void {
  const dimension = highestDimension(kept);
  if (cells.some((cell) => shapeDimension(mesh.shapes[cell]) >= dimension)) return;
  const nodes = nodesOfCells(mesh, cells);
  const wall = measurePoints({ mesh: subMesh(mesh, cells, nodes), location: 'node' });
  kept.sizes.fill(0);
  nodes.forEach((node, index) => {
    const rank = rankOf(node);
    if (rank < 0) return;
    kept.sizes[rank] += wall.sizes[index];
    kept.dimensions[rank] = wall.dimensions[index];
  });
}
