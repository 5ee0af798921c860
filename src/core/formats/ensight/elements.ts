import { Shape } from '../../model/mesh';
import { type Cursor, quoted, readCount } from './cursor';

/** Cells of one shape, with node indices counted from the mesh's first node. */
export interface Cells {
  shape: Shape;
  count: number;
  connectivity: Uint32Array;
  /** How much of `connectivity` each cell takes, for shapes where that varies. */
  lengths?: ArrayLike<number>;
}

/** Where a part's nodes lie in the mesh. */
export interface NodeRange {
  first: number;
  count: number;
}

/** Shape, the places of its corners in VTK's order, and the element types that have it. */
const FAMILIES: [Shape, number[], string[]][] = [
  [Shape.vertex, [0], ['point']],
  [Shape.line, [0, 1], ['bar2']],
  // The other quadratic elements list their corners first; this one has its middle node second.
  [Shape.line, [0, 2], ['bar3']],
  [Shape.triangle, [0, 1, 2], ['tria3', 'tria6']],
  [Shape.quad, [0, 1, 2, 3], ['quad4', 'quad8']],
  [Shape.tetrahedron, [0, 1, 2, 3], ['tetra4', 'tetra10']],
  [Shape.pyramid, [0, 1, 2, 3, 4], ['pyramid5', 'pyramid13']],
  // VTK winds a wedge's triangles the other way.
  [Shape.wedge, [0, 2, 1, 3, 5, 4], ['penta6', 'penta15']],
  [Shape.hexahedron, [0, 1, 2, 3, 4, 5, 6, 7], ['hexa8', 'hexa20']],
];

/** Reads what follows an element type's keyword, given without any ghost prefix. */
export function readElements(
  cursor: Cursor,
  type: string,
  nodes: NodeRange,
  idsListed: boolean,
): Cells {
  const family = FAMILIES.find(([, , types]) => types.includes(type));
  if (!family && type !== 'nsided' && type !== 'nfaced') {
    throw cursor.error(`Expected an element type, but found ${quoted(type)}.`);
  }
  const count = readCount(cursor);
  if (idsListed) cursor.skip(count);
  if (!family) return (type === 'nsided' ? readPolygons : readPolyhedra)(cursor, count, nodes);

  const [shape, corners] = family;
  const nodesEach = Number(/\d+/.exec(type)?.[0] ?? 1);
  const listed = readNodeIndices(cursor, count * nodesEach, nodes);
  const connectivity = new Uint32Array(count * corners.length);
  for (let cell = 0, at = 0; cell < count; cell++) {
    for (const corner of corners) connectivity[at++] = listed[cell * nodesEach + corner];
  }
  return { shape, count, connectivity };
}

function readPolygons(cursor: Cursor, count: number, nodes: NodeRange): Cells {
  const { sizes, total } = readSizes(cursor, count);
  const connectivity = readNodeIndices(cursor, total, nodes);
  return { shape: Shape.polygon, count, connectivity, lengths: sizes };
}

function readPolyhedra(cursor: Cursor, count: number, nodes: NodeRange): Cells {
  const faces = readSizes(cursor, count);
  const corners = readSizes(cursor, faces.total);
  const listed = readNodeIndices(cursor, corners.total, nodes);

  const connectivity = new Uint32Array(count + faces.total + corners.total);
  const lengths = new Uint32Array(count);
  for (let cell = 0, face = 0, from = 0, to = 0; cell < count; cell++) {
    const start = to;
    connectivity[to++] = faces.sizes[cell];
    for (const lastFace = face + faces.sizes[cell]; face < lastFace; face++) {
      connectivity[to++] = corners.sizes[face];
      for (let i = 0; i < corners.sizes[face]; i++) connectivity[to++] = listed[from++];
    }
    lengths[cell] = to - start;
  }
  return { shape: Shape.polyhedron, count, connectivity, lengths };
}

function readSizes(cursor: Cursor, count: number): { sizes: Int32Array; total: number } {
  const sizes = cursor.integers(count);
  let total = 0;
  for (const size of sizes) {
    if (size < 1) throw cursor.error(`An element has ${size} faces or corners.`);
    total += size;
  }
  return { sizes, total };
}

/** The file counts from 1 within the part, whatever ids it gives the nodes. */
function readNodeIndices(cursor: Cursor, count: number, nodes: NodeRange): Uint32Array {
  const listed = cursor.integers(count);
  const indices = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    if (listed[i] < 1 || listed[i] > nodes.count) {
      throw cursor.error(`An element uses node ${listed[i]}, but its part has ${nodes.count}.`);
    }
    indices[i] = nodes.first + listed[i] - 1;
  }
  return indices;
}
