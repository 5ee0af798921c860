// A triangle strip is one cell, held as its outline: out along one side and back along the other.
// It may wind round a body, so only its triangles say where it is and how large.

import { Shape, type Mesh } from '../model/mesh';
import type { MeshPoints } from '../model/points';
import { IndexList } from './index-list';

/** The nodes of a strip in VTK's order, from side to side. */
export function stripNodes({ connectivity, offsets }: Mesh, cell: number): Uint32Array {
  const outline = connectivity.subarray(offsets[cell], offsets[cell + 1]);
  return outline.map(
    (_, at) => outline[at % 2 === 1 ? (at + 1) / 2 : (outline.length - at / 2) % outline.length],
  );
}

/** All in the sense of the outline. A repeated node only turns a strip. */
export function stripTriangles(mesh: Mesh, cell: number): number[][] {
  const nodes = stripNodes(mesh, cell);
  const triangles = [];
  for (let at = 0; at + 2 < nodes.length; at++) {
    const [a, b, c] = [nodes[at], nodes[at + 1], nodes[at + 2]];
    if (a !== b && b !== c && c !== a) triangles.push(at % 2 === 0 ? [a, b, c] : [b, a, c]);
  }
  return triangles;
}

/**
 * The same points, with each strip cut into its triangles if the values are on nodes. Those do not
 * depend on the cells' numbers, and a cell then joins only nodes that are neighbours.
 */
export function cutUnderNodes(points: MeshPoints): MeshPoints {
  const { mesh, location } = points;
  return location === 'node' && mesh.strips ? { ...points, mesh: cutStrips(mesh) } : points;
}

function cutStrips(mesh: Mesh): Mesh {
  const [shapes, offsets, connectivity] = [new IndexList(), new IndexList(), new IndexList()];
  function add(shape: number, corners: Iterable<number>): void {
    for (const node of corners) connectivity.push(node);
    shapes.push(shape);
    offsets.push(connectivity.length);
  }

  offsets.push(0);
  const firstOf = new Uint32Array(mesh.offsets.length);
  mesh.shapes.forEach((shape, cell) => {
    if (mesh.strips?.[cell]) for (const own of stripTriangles(mesh, cell)) add(Shape.triangle, own);
    else add(shape, mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1]));
    firstOf[cell + 1] = shapes.length;
  });
  return {
    nodes: mesh.nodes,
    shapes: new Uint8Array(shapes.toArray()),
    offsets: offsets.toArray(),
    connectivity: connectivity.toArray(),
    parts: mesh.parts.map(({ name, firstCell, cells }) => ({
      name,
      firstCell: firstOf[firstCell],
      cells: firstOf[firstCell + cells] - firstOf[firstCell],
    })),
  };
}

/** `Mesh.strips` for a mesh of some of the cells. */
export function stripsAmong({ strips }: Mesh, cells: Uint32Array): Pick<Mesh, 'strips'> {
  const kept = strips && Uint8Array.from(cells, (cell) => strips[cell]);
  return kept?.includes(1) ? { strips: kept } : {};
}
