import { Shape, shapeDimension, type Mesh } from '../model/mesh';
import type { MeshPoints } from '../model/points';
import type { Weights } from '../model/weights';
import { boundsOf, diagonalOf } from './bounds';
import { cornerReader } from './cells';
import { hiddenCells } from './hidden-cells';
import { indicesWhere, IndexList, type Groups } from './index-list';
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
  /** For all but a cut: how the vertices follow the mesh's nodes when those move. */
  anchors?: Anchors;
}

interface Anchors {
  /** The node of each vertex of a face. These vertices come before the markers'. */
  faceNodes: Uint32Array;
  /** The nodes at whose mean each marker is centred. */
  markerNodes: Groups;
  markerRadius: number;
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
 * faces at all, so is every cell or node that has a value. Hiding a part changes no numbering.
 */
export function extractSurface(
  { mesh, location, merged }: MeshPoints,
  hiddenParts: string[] = [],
): Surface {
  const draft: Draft = {
    coordinates: [],
    triangles: new IndexList(),
    triangleCells: new IndexList(),
    vertexNodes: new IndexList(),
    edges: new IndexList(),
  };
  const hidden = hiddenCells(mesh, hiddenParts);
  addFaces(mesh, hidden, draft);
  const faceNodes = draft.vertexNodes.toArray();
  const marked = markedElements(mesh, location, hidden);
  const markerNodes = nodesOf(mesh, location, marked);
  const centres = centresOf(mesh.nodes, markerNodes);
  const radius = markerRadius(centres, diagonalOf(boundsOf(mesh.nodes)));
  addMarkers(marked, centres, radius, draft);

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
    anchors: { faceNodes, markerNodes, markerRadius: radius },
  };
}

function addFaces(mesh: Mesh, hidden: Uint8Array, draft: Draft): void {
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

  forEachVisibleFace(mesh, hidden, (faces, face, cell) => {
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
  mesh: Mesh,
  location: MeshPoints['location'],
  hidden: Uint8Array,
): Uint32Array {
  const { nodes, shapes, offsets, connectivity } = mesh;
  if (shapes.some((shape) => shapeDimension(shape) >= 2)) {
    const cells = indicesWhere(
      shapes.length,
      (cell) => !hidden[cell] && shapes[cell] === Shape.vertex,
    );
    return location === 'cell' ? cells : cells.map((cell) => connectivity[offsets[cell]]);
  }
  if (location === 'cell') return indicesWhere(shapes.length, (cell) => !hidden[cell]);

  // A node stays if it is in a cell that is shown, or in none at all.
  const concealed = new Uint8Array(nodes.length / 3);
  for (const flag of [1, 0]) {
    for (let cell = 0; cell < shapes.length; cell++) {
      if (hidden[cell] !== flag) continue;
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) concealed[connectivity[at]] = flag;
    }
  }
  return indicesWhere(concealed.length, (node) => !concealed[node]);
}

/** Each node by itself, or each cell's corners. */
function nodesOf(mesh: Mesh, location: MeshPoints['location'], elements: Uint32Array): Groups {
  const starts = new Uint32Array(elements.length + 1);
  const members = new IndexList();
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  elements.forEach((element, index) => {
    corners[0] = element;
    const count = location === 'cell' ? readCorners(element, corners) : 1;
    for (let corner = 0; corner < count; corner++) members.push(corners[corner]);
    starts[index + 1] = members.length;
  });
  return { starts, members: members.toArray() };
}

/** x, y, z of the mean of each group of nodes. */
function centresOf(nodes: Float64Array, { starts, members }: Groups): Float64Array {
  const centres = new Float64Array(3 * (starts.length - 1));
  for (let group = 0; group + 1 < starts.length; group++) {
    const count = starts[group + 1] - starts[group];
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      for (const axis of AXES) centres[3 * group + axis] += nodes[3 * members[at] + axis] / count;
    }
  }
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

export function centreVertices(coordinates: number[]): Pick<Surface, 'origin' | 'positions'> {
  const { min, max } = boundsOf(coordinates);
  const origin = AXES.map((axis) => (min[axis] + max[axis]) / 2 || 0) as Vector;
  const positions = new Float32Array(coordinates.length);
  for (let at = 0; at < positions.length; at++) positions[at] = coordinates[at] - origin[at % 3];
  return { origin, positions };
}
