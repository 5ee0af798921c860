import { indicesWhere } from '../../geometry/index-list';
import { formatCount } from '../../model/format-number';
import { Shape, type Mesh } from '../../model/mesh';
import type { Note } from '../../model/note';
import { latticeCells } from './lattice';
import { planeTriangles } from './plane';

/** Cells that leave out more of the points than this are the wrong picture of them. */
const MOST_LEFT_OUT = 0.2;

/** Joins points into a grid or a flat surface where they form one. Any others become vertices. */
export function connectPoints(nodes: Float64Array, name: string, notes: Note[]): Mesh {
  const mesh =
    gridMesh(nodes, name) ?? toMesh(nodes, name, Shape.triangle, 3, planeTriangles(nodes));
  const [shape] = mesh.shapes;
  const loose = countVertices(mesh);
  if (shape === Shape.vertex) {
    const text =
      'The points form neither a grid nor a plane, so they are shown as a cloud, and count equally in means.';
    notes.push({ kind: 'assumed', text });
  } else if (loose > 0) {
    const text = `No cell reaches ${formatCount(loose, 'point')}, lying apart or on top of others. Means over the points leave them out.`;
    notes.push({ kind: 'caution', text });
  }
  if (shape === Shape.triangle) {
    const text =
      'The files have no cells, so the points were joined into triangles in their plane. Areas come from those.';
    notes.push({ kind: 'assumed', text });
  }
  return mesh;
}

function gridMesh(nodes: Float64Array, name: string): Mesh | undefined {
  const lattice = latticeCells(nodes);
  if (!lattice) return undefined;
  const shape = lattice.size === 4 ? Shape.quad : Shape.hexahedron;
  const mesh = toMesh(nodes, name, shape, lattice.size, lattice.corners);
  return countVertices(mesh) <= (MOST_LEFT_OUT * nodes.length) / 3 ? mesh : undefined;
}

function countVertices({ shapes }: Mesh): number {
  return shapes.filter((shape) => shape === Shape.vertex).length;
}

/** Cells of `size` corners each, and then a vertex for each node that they leave out. */
function toMesh(
  nodes: Float64Array,
  name: string,
  shape: Shape,
  size: number,
  corners: Uint32Array,
): Mesh {
  const isUsed = new Uint8Array(nodes.length / 3);
  for (const node of corners) isUsed[node] = 1;
  const loose = indicesWhere(isUsed.length, (node) => !isUsed[node]);
  const joined = corners.length / size;
  const cells = joined + loose.length;
  const connectivity = new Uint32Array(corners.length + loose.length);
  connectivity.set(corners);
  connectivity.set(loose, corners.length);
  return {
    nodes,
    shapes: new Uint8Array(cells).fill(shape).fill(Shape.vertex, joined),
    offsets: new Uint32Array(cells + 1).map(
      (_, cell) => cell + (size - 1) * Math.min(cell, joined),
    ),
    connectivity,
    parts: [{ name, firstCell: 0, cells }],
  };
}
