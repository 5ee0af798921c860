import { emptyFaces, readFaces } from '../geometry/cells';
import { IndexList, indicesWhere } from '../geometry/index-list';
import { faceOrienter } from '../geometry/orient';
import { stripTriangles } from '../geometry/strips';
import { Shape } from '../model/mesh';
import type { Mesh } from '../model/mesh';

/** The elements of one type in one part. */
interface ElementBlock {
  type: string;
  /** The mesh's cell for each element. */
  cells: Uint32Array;
  /** What follows their count in the file. Nodes count from 1 within the part. */
  lists: Uint32Array[];
}

/** EnSight gives each part its own nodes, and sorts its cells by type. */
export interface EnsightPart {
  name: string;
  /** The mesh's node for each of the part's. */
  nodes: Uint32Array;
  blocks: ElementBlock[];
}

const TYPES: Record<number, string> = {
  [Shape.vertex]: 'point',
  [Shape.line]: 'bar2',
  [Shape.triangle]: 'tria3',
  [Shape.quad]: 'quad4',
  [Shape.polygon]: 'nsided',
  [Shape.tetrahedron]: 'tetra4',
  [Shape.pyramid]: 'pyramid5',
  [Shape.wedge]: 'penta6',
  [Shape.hexahedron]: 'hexa8',
  [Shape.polyhedron]: 'nfaced',
};
/** EnSight winds a wedge's triangles the other way. */
const WEDGE_ORDER = [0, 2, 1, 3, 5, 4];

export async function listEnsightParts(mesh: Mesh): Promise<EnsightPart[]> {
  const inPart = new Uint8Array(mesh.shapes.length);
  const every = indicesWhere(inPart.length);
  const named = mesh.parts.map(({ name, firstCell, cells }) => {
    inPart.fill(1, firstCell, firstCell + cells);
    return { name, cells: every.subarray(firstCell, firstCell + cells) };
  });
  const rest = { name: named.length ? 'other' : 'all', cells: every.filter((c) => !inPart[c]) };
  const groups = [...named, rest].filter(({ cells }) => cells.length > 0);
  const listBlock = blockLister(mesh);
  const numbers = new Uint32Array(mesh.nodes.length / 3);

  return groups.map(({ name, cells }) => {
    const byShape = new Map<number, IndexList>();
    for (const cell of cells) {
      const shape = mesh.strips?.[cell] ? Shape.triangle : mesh.shapes[cell];
      const list = byShape.get(shape) ?? new IndexList();
      if (list.length === 0) byShape.set(shape, list);
      list.push(cell);
    }
    const blocks = [...byShape].map(([shape, list]) => listBlock(shape, list.toArray()));
    const corners = blocks.map(({ lists }) => lists[lists.length - 1]);
    // A lone part keeps every node, even one that no cell uses, and so the points' numbers.
    const nodes = groups.length === 1 ? indicesWhere(numbers.length) : nodesIn(corners, numbers);
    nodes.forEach((node, index) => (numbers[node] = index + 1));
    for (const list of corners) list.forEach((node, at) => (list[at] = numbers[node]));
    for (const node of nodes) numbers[node] = 0;
    return { name, nodes, blocks };
  });
}

/** In rising order. `seen` starts as zeros, and is marked at each of them. */
function nodesIn(lists: Uint32Array[], seen: Uint32Array): Uint32Array {
  const nodes = new IndexList();
  for (const list of lists) {
    for (const node of list) {
      if (!seen[node]) nodes.push(node);
      seen[node] = 1;
    }
  }
  return nodes.toArray().sort();
}

/** Makes a function that lists cells of one shape. Its last list holds the mesh's node indices. */
function blockLister(mesh: Mesh): (shape: number, cells: Uint32Array) => ElementBlock {
  const { offsets, connectivity } = mesh;
  const orient = faceOrienter(mesh.nodes);
  const faces = emptyFaces();

  return (shape, cells) => {
    const [owners, faceCounts, sizes, corners] = Array.from({ length: 4 }, () => new IndexList());
    for (const cell of cells) {
      const [start, end] = [offsets[cell], offsets[cell + 1]];
      if (shape === Shape.vertex || shape === Shape.line) {
        // There are no chains or clusters, so each link or point is an element with the cell's value.
        const reach = shape === Shape.line ? 1 : 0;
        for (let at = start; at < Math.max(start + 1, end - reach); at++) {
          owners.push(cell);
          corners.push(connectivity[at]);
          if (reach) corners.push(connectivity[Math.min(at + 1, end - 1)]);
        }
        continue;
      }
      if (mesh.strips?.[cell]) {
        // Nor are there strips, and the outline of a curved one is another surface.
        for (const triangle of stripTriangles(mesh, cell)) {
          owners.push(cell);
          for (const node of triangle) corners.push(node);
        }
        continue;
      }
      owners.push(cell);
      if (shape === Shape.polyhedron) {
        readFaces(mesh, cell, faces);
        orient(faces);
        faceCounts.push(faces.count);
        for (let face = 0; face < faces.count; face++) {
          sizes.push(faces.offsets[face + 1] - faces.offsets[face]);
        }
        for (let at = 0; at < faces.offsets[faces.count]; at++) corners.push(faces.corners[at]);
      } else {
        if (shape === Shape.polygon) sizes.push(end - start);
        for (let at = 0; at < end - start; at++) {
          corners.push(connectivity[start + (shape === Shape.wedge ? WEDGE_ORDER[at] : at)]);
        }
      }
    }
    const lists = [faceCounts, sizes, corners].map((list) => list.toArray());
    return { type: TYPES[shape], cells: owners.toArray(), lists };
  };
}
