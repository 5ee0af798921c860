import { Shape, shapeDimension, type Mesh } from '../model/mesh';
import { stripTriangles } from './strips';

/**
 * The faces of one cell. One of these is refilled for cell after cell, so that a walk over a mesh
 * allocates nothing; entries beyond `count` are left over from earlier cells.
 */
export interface Faces {
  count: number;
  /** Face `i` is `corners[offsets[i]]` up to, but not including, `offsets[i + 1]`. */
  offsets: number[];
  /** Node indices, in order round each face. */
  corners: number[];
}

/** The corners of each face, anticlockwise seen from outside a cell in VTK's order. */
// prettier-ignore
const SOLID_FACES: Record<number, number[][]> = {
  [Shape.tetrahedron]: [[0, 1, 3], [1, 2, 3], [2, 0, 3], [0, 2, 1]],
  [Shape.hexahedron]: [
    [0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [0, 3, 2, 1], [4, 5, 6, 7],
  ],
  [Shape.wedge]: [[0, 1, 2], [3, 5, 4], [0, 3, 4, 1], [1, 4, 5, 2], [2, 5, 3, 0]],
  [Shape.pyramid]: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
};

export function emptyFaces(): Faces {
  return { count: 0, offsets: [0], corners: [] };
}

/**
 * Fills `faces` with those of a solid cell, a strip's triangles, or another 2D cell itself; lines
 * and vertices have none. Some formats write a wedge as a hexahedron with repeated nodes, so
 * collapsed edges and faces are left out.
 */
export function readFaces(mesh: Mesh, cell: number, faces: Faces): void {
  const { connectivity } = mesh;
  const shape = mesh.shapes[cell];
  const first = mesh.offsets[cell];
  const last = mesh.offsets[cell + 1];
  faces.count = 0;
  if (shape === Shape.polyhedron) {
    for (let at = first + 1; at < last; at += connectivity[at] + 1) {
      addListedFace(faces, connectivity, at + 1, at + 1 + connectivity[at]);
    }
  } else if (mesh.strips?.[cell]) {
    for (const triangle of stripTriangles(mesh, cell)) addListedFace(faces, triangle, 0, 3);
  } else if (shapeDimension(shape) === 2) {
    addListedFace(faces, connectivity, first, last);
  } else if (shapeDimension(shape) === 3) {
    for (const face of SOLID_FACES[shape]) {
      let end = faces.offsets[faces.count];
      for (const corner of face) faces.corners[end++] = connectivity[first + corner];
      closeFace(faces, end);
    }
  }
}

function addListedFace(
  faces: Faces,
  connectivity: ArrayLike<number>,
  from: number,
  to: number,
): void {
  let end = faces.offsets[faces.count];
  for (let at = from; at < to; at++) faces.corners[end++] = connectivity[at];
  closeFace(faces, end);
}

function closeFace(faces: Faces, end: number): void {
  const { corners } = faces;
  const start = faces.offsets[faces.count];
  if (end - start < 3) return;
  let kept = start;
  let previous = corners[end - 1];
  for (let at = start; at < end; at++) {
    const node = corners[at];
    if (node !== previous) corners[kept++] = node;
    previous = node;
  }
  if (kept - start >= 3) faces.offsets[++faces.count] = kept;
}

/**
 * Makes a function that writes the nodes of a cell, each once, to the start of `corners` and
 * returns how many there are.
 */
export function cornerReader(mesh: Mesh): (cell: number, corners: number[]) => number {
  const { connectivity, offsets, shapes } = mesh;
  const listed = new Uint8Array(mesh.nodes.length / 3);

  function append(from: number, to: number, corners: number[], count: number): number {
    for (let at = from; at < to; at++) {
      const node = connectivity[at];
      if (!listed[node]) corners[count++] = node;
      listed[node] = 1;
    }
    return count;
  }

  return (cell, corners) => {
    let count = 0;
    if (shapes[cell] === Shape.polyhedron) {
      for (let at = offsets[cell] + 1; at < offsets[cell + 1]; at += connectivity[at] + 1) {
        count = append(at + 1, at + 1 + connectivity[at], corners, count);
      }
    } else {
      count = append(offsets[cell], offsets[cell + 1], corners, count);
    }
    for (let corner = 0; corner < count; corner++) listed[corners[corner]] = 0;
    return count;
  };
}
