import { cornerReader } from '../geometry/cells';
import { indicesWhere } from '../geometry/index-list';
import { stripsAmong } from '../geometry/strips';
import { countBelow } from '../model/lists';
import { Shape, type Mesh, type Part } from '../model/mesh';

/** Entries `indices` of a list of x, y, z triples. */
export function gatherTriples(triples: Float64Array, indices: Uint32Array): Float64Array {
  const gathered = new Float64Array(3 * indices.length);
  for (let at = 0; at < indices.length; at++) {
    for (let axis = 0; axis < 3; axis++) gathered[3 * at + axis] = triples[3 * indices[at] + axis];
  }
  return gathered;
}

/** Where each of the numbers below `count` comes in `indices`; -1 if it does not. */
export function ranksIn(indices: Uint32Array, count: number): Int32Array {
  const ranks = new Int32Array(count).fill(-1);
  for (let rank = 0; rank < indices.length; rank++) ranks[indices[rank]] = rank;
  return ranks;
}

export function nodesOfCells(mesh: Mesh, cells: Uint32Array): Uint32Array {
  const used = new Uint8Array(mesh.nodes.length / 3);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  for (const cell of cells) {
    const count = readCorners(cell, corners);
    for (let corner = 0; corner < count; corner++) used[corners[corner]] = 1;
  }
  return indicesWhere(used.length, (node) => used[node] === 1);
}

/** The mesh of some cells and nodes, both in rising order. The nodes include the cells' corners. */
export function subMesh(mesh: Mesh, cells: Uint32Array, nodes: Uint32Array): Mesh {
  const ranks = ranksIn(nodes, mesh.nodes.length / 3);
  const shapes = new Uint8Array(cells.length);
  const offsets = new Uint32Array(cells.length + 1);
  cells.forEach((cell, index) => {
    shapes[index] = mesh.shapes[cell];
    offsets[index + 1] = offsets[index] + mesh.offsets[cell + 1] - mesh.offsets[cell];
  });

  const connectivity = new Uint32Array(offsets[cells.length]);
  cells.forEach((cell, index) => {
    let from = mesh.offsets[cell];
    let to = offsets[index];
    const isPolyhedron = shapes[index] === Shape.polyhedron;
    // A polyhedron's counts of faces and of corners are not nodes, and are copied as they are.
    if (isPolyhedron) connectivity[to++] = mesh.connectivity[from++];
    while (to < offsets[index + 1]) {
      if (isPolyhedron) connectivity[to++] = mesh.connectivity[from++];
      const end = isPolyhedron ? to + connectivity[to - 1] : offsets[index + 1];
      while (to < end) connectivity[to++] = ranks[mesh.connectivity[from++]];
    }
  });

  const parts = mesh.parts.map((part) => keptPart(part, cells)).filter((part) => part.cells > 0);
  return {
    nodes: gatherTriples(mesh.nodes, nodes),
    shapes,
    offsets,
    connectivity,
    ...stripsAmong(mesh, cells),
    parts,
  };
}

function keptPart({ name, firstCell, cells }: Part, kept: Uint32Array): Part {
  const first = countBelow(kept, firstCell);
  return { name, firstCell: first, cells: countBelow(kept, firstCell + cells) - first };
}
