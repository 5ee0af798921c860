import { Shape, type Mesh } from '../model/mesh';
import type { MeshPoints } from '../model/points';
import type { Weights } from '../sampling/spec';
import { boundsOf, diagonalOf } from './bounds';
import { cornerReader } from './cells';
import { indicesWhere, IndexList } from './index-list';
import { MARKER, markerRadius } from './markers';
import { PairTable } from './pair-table';
import { faceTriangulator } from './triangulate';
import { AXES, type Vector } from './vector';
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
  /** The cell that each triangle came from. For values on cells, this is the cell's point. */
  triangleCells: Uint32Array;
  /** The node that each vertex is. For values on nodes, this is the node's point. */
  vertexNodes: Uint32Array;
  /** Vertex pairs: the faces' real edges, each once, without the diagonals of triangulation. */
  edges: Uint32Array;
  /** For a cut: how each vertex's value follows from the points', in place of averaging them. */
  vertexWeights?: Weights;
}

/** A surface while it is put together, in the mesh's own coordinates. */
interface Draft {
  coordinates: number[];
  triangles: IndexList;
  triangleCells: IndexList;
  vertexNodes: IndexList;
  edges: IndexList;
}

/**
 * All 2D cells, and then the outer faces of solid cells, facing outwards. An outer face with the
 * same nodes as a 2D cell is left out. A vertex cell is a small solid marker; in a mesh with no
 * faces at all, so is every cell or node that has a value.
 */
export function extractSurface({ mesh, location, merged }: MeshPoints): Surface {
  const draft: Draft = {
    coordinates: [],
    triangles: new IndexList(),
    triangleCells: new IndexList(),
    vertexNodes: new IndexList(),
    edges: new IndexList(),
  };
  addFaces(mesh, draft);
  const marked = markedElements(mesh, location, draft.triangles.length > 0);
  const centres = centresOf(mesh, location, marked);
  addMarkers(marked, centres, markerRadius(centres, diagonalOf(boundsOf(mesh.nodes))), draft);

  const toPoints = (elements: IndexList, holdValues: boolean): Uint32Array =>
    merged && holdValues
      ? elements.toArray().map((element) => merged.pointOf[element])
      : elements.toArray();
  return {
    ...centreVertices(draft.coordinates),
    triangles: draft.triangles.toArray(),
    triangleCells: toPoints(draft.triangleCells, location === 'cell'),
    vertexNodes: toPoints(draft.vertexNodes, location === 'node'),
    edges: draft.edges.toArray(),
  };
}

function addFaces(mesh: Mesh, draft: Draft): void {
  const { coordinates, triangles, triangleCells, vertexNodes, edges } = draft;
  const nodeVertices = new Int32Array(mesh.nodes.length / 3).fill(-1);
  const knownEdges = new PairTable();

  function vertexOf(node: number): number {
    if (nodeVertices[node] < 0) {
      nodeVertices[node] = vertexNodes.length;
      vertexNodes.push(node);
      for (let axis = 0; axis < 3; axis++) coordinates.push(mesh.nodes[3 * node + axis]);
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
}

function markedElements(
  { nodes, shapes, offsets, connectivity }: Mesh,
  location: MeshPoints['location'],
  hasFaces: boolean,
): Uint32Array {
  if (!hasFaces) return indicesWhere(location === 'cell' ? shapes.length : nodes.length / 3);
  const cells = indicesWhere(shapes.length, (cell) => shapes[cell] === Shape.vertex);
  return location === 'cell' ? cells : cells.map((cell) => connectivity[offsets[cell]]);
}

/** x, y, z of each node, or of each cell's mean corner. */
function centresOf(
  mesh: Mesh,
  location: MeshPoints['location'],
  elements: Uint32Array,
): Float64Array {
  const centres = new Float64Array(3 * elements.length);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  elements.forEach((element, index) => {
    corners[0] = element;
    const count = location === 'cell' ? readCorners(element, corners) : 1;
    for (let at = 0; at < 3 * count; at++) {
      const axis = at % 3;
      centres[3 * index + axis] += mesh.nodes[3 * corners[(at - axis) / 3] + axis] / count;
    }
  });
  return centres;
}

/** A marker's triangles and vertices all carry its element, whether that is a cell or a node. */
function addMarkers(
  elements: Uint32Array,
  centres: Float64Array,
  radius: number,
  draft: Draft,
): void {
  elements.forEach((element, index) => {
    const first = draft.vertexNodes.length;
    for (const corner of MARKER.corners) {
      draft.vertexNodes.push(element);
      for (let axis = 0; axis < 3; axis++) {
        draft.coordinates.push(centres[3 * index + axis] + radius * corner[axis]);
      }
    }
    for (const triangle of MARKER.triangles) {
      draft.triangleCells.push(element);
      for (const corner of triangle) draft.triangles.push(first + corner);
    }
  });
}

function centreVertices(coordinates: number[]): Pick<Surface, 'origin' | 'positions'> {
  const { min, max } = boundsOf(coordinates);
  const origin = AXES.map((axis) => (min[axis] + max[axis]) / 2 || 0) as Vector;
  const positions = new Float32Array(coordinates.length);
  for (let at = 0; at < positions.length; at++) positions[at] = coordinates[at] - origin[at % 3];
  return { origin, positions };
}
