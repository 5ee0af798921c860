import type { Mesh } from '../model/mesh';
import { IndexList } from './index-list';
import { PairTable } from './pair-table';
import { faceTriangulator } from './triangulate';
import { forEachVisibleFace } from './visible-faces';

/** What the 3D view draws of a mesh. */
export interface Surface {
  /**
   * Centre of the bounding box. It is subtracted from `positions`, so that float32 keeps fine cells
   * far from (0, 0, 0).
   */
  origin: [number, number, number];
  /** x, y, z of each vertex. Only the nodes that are used become vertices. */
  positions: Float32Array;
  /** Three vertex indices for each triangle. */
  triangles: Uint32Array;
  /** The mesh cell that each triangle came from. */
  triangleCells: Uint32Array;
  /** The mesh node that each vertex is. */
  vertexNodes: Uint32Array;
  /** Vertex pairs: the faces' real edges, each once, without the diagonals of triangulation. */
  edges: Uint32Array;
}

/**
 * All 2D cells, and then the outer faces of solid cells, facing outwards. An outer face with the
 * same nodes as a 2D cell is left out. Lines and vertices have no surface.
 */
export function extractSurface(mesh: Mesh): Surface {
  const nodeVertices = new Int32Array(mesh.nodes.length / 3).fill(-1);
  const usedNodes = new IndexList();
  const triangles = new IndexList();
  const triangleCells = new IndexList();
  const edges = new IndexList();
  const knownEdges = new PairTable();

  function vertexOf(node: number): number {
    if (nodeVertices[node] < 0) {
      nodeVertices[node] = usedNodes.length;
      usedNodes.push(node);
    }
    return nodeVertices[node];
  }

  const triangulate = faceTriangulator(mesh.nodes, (a, b, c) => {
    triangles.push(vertexOf(a));
    triangles.push(vertexOf(b));
    triangles.push(vertexOf(c));
  });

  forEachVisibleFace(mesh, (faces, face, cell) => {
    triangulate(faces, face);
    while (3 * triangleCells.length < triangles.length) triangleCells.push(cell);

    const { offsets, corners } = faces;
    let from = vertexOf(corners[offsets[face + 1] - 1]);
    for (let at = offsets[face]; at < offsets[face + 1]; at++) {
      const to = vertexOf(corners[at]);
      if (knownEdges.add(Math.min(from, to), Math.max(from, to))) {
        edges.push(from);
        edges.push(to);
      }
      from = to;
    }
  });

  const vertexNodes = usedNodes.toArray();
  return {
    ...centreVertices(mesh.nodes, vertexNodes),
    triangles: triangles.toArray(),
    triangleCells: triangleCells.toArray(),
    vertexNodes,
    edges: edges.toArray(),
  };
}

function centreVertices(
  nodes: Float64Array,
  vertexNodes: Uint32Array,
): Pick<Surface, 'origin' | 'positions'> {
  const origin: Surface['origin'] = [0, 0, 0];
  const positions = new Float32Array(3 * vertexNodes.length);
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (const node of vertexNodes) {
      const coordinate = nodes[3 * node + axis];
      if (coordinate < low) low = coordinate;
      if (coordinate > high) high = coordinate;
    }
    if (low <= high) origin[axis] = (low + high) / 2;
    for (let vertex = 0; vertex < vertexNodes.length; vertex++) {
      positions[3 * vertex + axis] = nodes[3 * vertexNodes[vertex] + axis] - origin[axis];
    }
  }
  return { origin, positions };
}
