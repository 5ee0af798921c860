import { Shape } from '../../model/mesh';
import { cellSize, firstCell } from '../structured-grid';
import { CORNERS, type Extent } from './zone';

/** Takes one cell. Its corners count from 0 within the zone; a polyhedron gives its faces. */
export interface CellSink {
  add(shape: Shape, corners: ArrayLike<number>): void;
  addPolyhedron(faces: number[][]): void;
}

/** Each runs anticlockwise when seen from outside. */
const BRICK_FACES = [
  [0, 3, 2, 1],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
];

export function addOrderedCells({ size }: Extent, sink: CellSink): void {
  const { shape, corners } = firstCell(size);
  const [ni, nj, nk] = cellSize(size);
  for (let k = 0; k < nk; k++) {
    for (let j = 0; j < nj; j++) {
      for (let i = 0; i < ni; i++) {
        const first = i + size[0] * (j + size[1] * k);
        sink.add(
          shape,
          corners.map((corner) => first + corner),
        );
      }
    }
  }
}

/** A zone has one type of element, and writes simpler ones by repeating corners. */
export function addElements({ type }: Extent, nodes: Float64Array, sink: CellSink): void {
  const count = CORNERS[type];
  const corners = new Array<number>(count).fill(0);
  for (let at = 0; at < nodes.length; at += count) {
    for (let corner = 0; corner < count; corner++) corners[corner] = nodes[at + corner] - 1;
    if (type === 'brick') addBrick(corners, sink);
    else if (type === 'tetrahedron') sink.add(Shape.tetrahedron, corners);
    else if (type === 'lineseg') sink.add(Shape.line, corners);
    else {
      const ring = withoutRepeats(corners);
      const kept = ring.length === 3 ? ring : corners;
      sink.add(kept.length === 3 ? Shape.triangle : Shape.quad, kept);
    }
  }
}

function withoutRepeats(ring: number[]): number[] {
  return ring.filter((node, at) => node !== ring[(at + 1) % ring.length]);
}

function addBrick(corners: number[], sink: CellSink): void {
  const nodes = corners.filter((node, at) => corners.indexOf(node) === at);
  if (nodes.length === 8) return sink.add(Shape.hexahedron, corners);
  const faces = BRICK_FACES.map((face) => withoutRepeats(face.map((at) => corners[at]))).filter(
    (face) => face.length >= 3 && new Set(face).size === face.length,
  );
  const triangles = faces.filter((face) => face.length === 3);
  const quads = faces.filter((face) => face.length === 4);
  const withApex = (base: number[]): number[] => [
    ...base.toReversed(),
    ...nodes.filter((node) => !base.includes(node)),
  ];
  const census = `${nodes.length} ${triangles.length} ${quads.length}`;
  if (census === '4 4 0') sink.add(Shape.tetrahedron, withApex(triangles[0]));
  else if (census === '5 4 1') sink.add(Shape.pyramid, withApex(quads[0]));
  else if (census === '6 2 3') {
    const [base] = triangles;
    const above = (node: number): number =>
      nodes.find(
        (other) =>
          !base.includes(other) &&
          quads.filter((quad) => quad.includes(node) && quad.includes(other)).length === 2,
      ) ?? node;
    sink.add(Shape.wedge, [...base, ...base.map(above)]);
  } else if (faces.length >= 4) sink.addPolyhedron(faces);
  else sink.add(Shape.hexahedron, corners);
}

/**
 * Gathers each cell's faces from the lists of a face-based zone. A face's normal points from its
 * left cell to its right one. Returns what is wrong with the lists, if anything.
 */
export function addFaceBasedCells(
  { type, cells, faces }: Extent,
  lists: Float64Array[],
  sink: CellSink,
): string | undefined {
  const [nodes, left, right] = lists.slice(-3);
  const owned = Array.from({ length: cells }, (): number[][] => []);
  for (let face = 0, at = 0; face < faces; face++) {
    const count = type === 'polygon' ? 2 : lists[0][face];
    if (!(Number.isInteger(count) && count >= 2 && at + count <= nodes.length)) {
      return `Face ${face + 1} has ${count} nodes, which do not fit TOTALNUMFACENODES.`;
    }
    if (left[face] > cells || right[face] > cells) {
      return `Face ${face + 1} borders an element beyond the zone's ${cells}.`;
    }
    const corners = Array.from(nodes.subarray(at, (at += count)), (node) => node - 1);
    // Zero and negative numbers stand for the outside, and for other zones.
    owned[left[face] - 1]?.push(corners);
    owned[right[face] - 1]?.push(corners.toReversed());
  }
  for (const [cell, sides] of owned.entries()) {
    const ring = type === 'polygon' ? chain(sides) : undefined;
    if (ring) sink.add(ring.length === 3 ? Shape.triangle : Shape.polygon, ring);
    else if (type === 'polyhedron' && sides.length >= 4) sink.addPolyhedron(sides);
    else return `The faces of element ${cell + 1} do not enclose it.`;
  }
  return undefined;
}

/** The corners met on a walk along all the edges, if they form one loop. */
function chain(edges: number[][]): number[] | undefined {
  if (edges.length < 3) return undefined;
  const [[start, second], ...unused] = edges;
  const ring = [start];
  for (let node = second; node !== start;) {
    const next = unused.findIndex((edge) => edge.includes(node));
    if (next < 0) return undefined;
    const [[from, to]] = unused.splice(next, 1);
    ring.push(node);
    node = from === node ? to : from;
  }
  return unused.length === 0 ? ring : undefined;
}
