import { holdsPosition } from '../geometry/cell-locator';
import { emptyFaces, readFaces } from '../geometry/cells';
import { faceOrienter } from '../geometry/orient';
import type { Triangle } from '../geometry/triangle';
import { faceTriangulator } from '../geometry/triangulate';
import { vectorAt, type Vector } from '../geometry/vector';
import { Shape } from '../model/mesh';
import type { Solid } from './solid';

/** A position that is outside a tetrahedron by less than this share of its height is in it. */
const GRACE = 1e-5;

/**
 * One cell at a time, split into tetrahedra between its centre and its faces' triangles. Two cells
 * split the face between them alike, so a field that is linear in each piece is continuous.
 */
export class CellTetrahedra {
  /** The three nodes of each tetrahedron. */
  readonly corners: number[] = [];
  /** After `find`: the weights of the tetrahedron's three nodes, and then of the centre. */
  readonly weights = new Float64Array(4);
  /** Three rows for each tetrahedron, which turn an offset from the centre into its weights. */
  private readonly inverses: number[] = [];
  private readonly faces = emptyFaces();
  private readonly ring = { ...emptyFaces(), count: 1 };
  private readonly orient: ReturnType<typeof faceOrienter>;
  private readonly triangulate: ReturnType<typeof faceTriangulator>;
  private count = 0;
  private centre: Vector = [0, 0, 0];
  private slack = 0;
  /** 1 if the face in hand is listed in its own sense, and -1 if it has been turned. */
  private sense = 1;
  private turned = 0;
  private boundary: Triangle[] | null = null;
  private readonly boundaryNodes: number[] = [];

  constructor(private readonly solid: Solid) {
    const { nodes } = solid.source.points.mesh;
    this.orient = faceOrienter(nodes);
    this.triangulate = faceTriangulator(nodes, (a, b, c) => this.add(nodes, a, b, c));
  }

  split(cell: number): void {
    const { faces, solid } = this;
    const { mesh } = solid.source.points;
    readFaces(mesh, cell, faces);
    if (mesh.shapes[cell] === Shape.polyhedron) this.orient(faces);
    this.centre = solid.centreOf(cell);
    this.slack = solid.locator.slacks[cell];
    this.count = this.turned = this.boundaryNodes.length = 0;
    for (let face = 0; face < faces.count; face++) this.splitFace(face);

    // Where the centre cannot see the whole boundary, tetrahedra spill out of the cell.
    this.boundary = null;
    if (this.turned === 0 || this.turned === this.count) return;
    const corners = this.boundaryNodes.map((node) => vectorAt(mesh.nodes, node));
    this.boundary = [];
    while (corners.length > 0) this.boundary.push(corners.splice(-3) as Triangle);
  }

  /** The tetrahedron that holds a position, or -1 if the cell does not. */
  find(position: Vector): number {
    const { inverses, weights, centre } = this;
    const x = position[0] - centre[0];
    const y = position[1] - centre[1];
    const z = position[2] - centre[2];
    for (let piece = 0, at = 0; piece < this.count; piece++, at += 9) {
      const a = inverses[at] * x + inverses[at + 1] * y + inverses[at + 2] * z;
      if (a < -GRACE) continue;
      const b = inverses[at + 3] * x + inverses[at + 4] * y + inverses[at + 5] * z;
      if (b < -GRACE) continue;
      const c = inverses[at + 6] * x + inverses[at + 7] * y + inverses[at + 8] * z;
      if (c < -GRACE || a + b + c > 1 + GRACE) continue;
      if (this.boundary && !holdsPosition(this.boundary, position, this.slack)) return -1;
      weights[0] = a;
      weights[1] = b;
      weights[2] = c;
      weights[3] = 1 - a - b - c;
      return piece;
    }
    return -1;
  }

  /** Lists the face from its lowest node towards the lower neighbour, as its other cell will. */
  private splitFace(face: number): void {
    const { offsets, corners } = this.faces;
    const start = offsets[face];
    const size = offsets[face + 1] - start;
    let lowest = 0;
    for (let at = 1; at < size; at++)
      if (corners[start + at] < corners[start + lowest]) lowest = at;
    const beside = (steps: number): number => corners[start + ((lowest + size + steps) % size)];
    this.sense = beside(1) < beside(-1) ? 1 : -1;
    for (let at = 0; at < size; at++) this.ring.corners[at] = beside(this.sense * at);
    this.ring.offsets[1] = size;
    this.triangulate(this.ring, 0);
  }

  private add(nodes: Float64Array, a: number, b: number, c: number): void {
    const { inverses, corners, centre } = this;
    const first = 3 * this.count;
    this.boundaryNodes.push(a, b, c);
    corners[first] = a;
    corners[first + 1] = b;
    corners[first + 2] = c;

    // Each row is the cross product of the other two edges from the centre, over the determinant.
    let determinant = 0;
    for (let row = 0; row < 3; row++) {
      const u = 3 * corners[first + ((row + 1) % 3)];
      const v = 3 * corners[first + ((row + 2) % 3)];
      for (let axis = 0; axis < 3; axis++) {
        const i = (axis + 1) % 3;
        const j = (axis + 2) % 3;
        const product =
          (nodes[u + i] - centre[i]) * (nodes[v + j] - centre[j]) -
          (nodes[u + j] - centre[j]) * (nodes[v + i] - centre[i]);
        inverses[3 * (first + row) + axis] = product;
        if (row === 0) determinant += product * (nodes[3 * a + axis] - centre[axis]);
      }
    }
    if (!(Math.abs(determinant) > 0)) return;
    for (let at = 3 * first; at < 3 * first + 9; at++) inverses[at] /= determinant;
    if (this.sense * determinant < 0) this.turned++;
    this.count++;
  }
}
