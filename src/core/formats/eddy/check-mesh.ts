import { Shape } from '../../model/mesh';
import type { Mesh } from '../../model/mesh';

/** Lines, polygons and vertices may have more corners than this. The other shapes may not. */
const CORNERS: Record<number, [fewest: number, most: number] | undefined> = {
  [Shape.vertex]: [1, Infinity],
  [Shape.line]: [1, Infinity],
  [Shape.polygon]: [1, Infinity],
  [Shape.triangle]: [3, 3],
  [Shape.quad]: [4, 4],
  [Shape.tetrahedron]: [4, 4],
  [Shape.pyramid]: [5, 5],
  [Shape.wedge]: [6, 6],
  [Shape.hexahedron]: [8, 8],
};

/** What would lead a walk over the mesh astray, or null if nothing would. */
export function findMeshFault(mesh: Mesh): string | null {
  const { shapes, offsets, connectivity, parts } = mesh;
  const nodes = mesh.nodes.length / 3;

  function areNodes(start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (connectivity[at] >= nodes) return false;
    return true;
  }

  function isPolyhedron(start: number, end: number): boolean {
    let faces = 0;
    for (let at = start + 1; at < end; faces++) {
      const next = at + 1 + connectivity[at];
      if (next > end || !areNodes(at + 1, next)) return false;
      at = next;
    }
    return faces === connectivity[start];
  }

  function isCell(shape: number, start: number, end: number): boolean {
    if (start >= end || end > connectivity.length) return false;
    if (shape === Shape.polyhedron) return isPolyhedron(start, end);
    const corners = CORNERS[shape];
    if (!corners || end - start < corners[0] || end - start > corners[1]) return false;
    return areNodes(start, end);
  }

  if (!mesh.nodes.every(Number.isFinite)) return 'a coordinate is not a number';
  const cell = shapes.findIndex((shape, at) => !isCell(shape, offsets[at], offsets[at + 1]));
  if (cell >= 0) return `cell ${cell} is not a whole cell of the mesh's nodes`;
  if (mesh.strips?.some((flag, at) => flag > Number(shapes[at] === Shape.polygon)))
    return 'a cell that is no polygon is marked as a strip';
  const part = parts.find(({ firstCell, cells }) => firstCell + cells > shapes.length);
  return part ? `the part "${part.name}" has cells that the mesh has not` : null;
}
