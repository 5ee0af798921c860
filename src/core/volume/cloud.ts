import { boundsOf, boxAround, diagonalOf } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import { indicesWhere } from '../geometry/index-list';
import type { Vector } from '../geometry/vector';
import type { MeshSource } from '../sampling/elements';
import { fitLinear, type Stencil } from './linear-fit';

/** A point reaches this many times as far as its twelfth neighbour: 1.8 steps of a cubic lattice. */
const REACH = 1.25;
const NEIGHBOURS = 12;

/** Points with no cells between them. Each has a say within a ball that follows their spacing. */
export class Cloud {
  readonly positions: Float64Array;
  /** The radius of each point's ball. */
  readonly reaches: Float64Array;
  /** Holds the boxes round the balls. */
  readonly tree: BoxTree;

  constructor(readonly source: MeshSource) {
    const { positions } = source.geometry;
    this.positions = positions;
    const placed = indicesWhere(positions.length / 3, (point) =>
      positions.subarray(3 * point, 3 * point + 3).every(Number.isFinite),
    );
    this.reaches = this.findReaches(placed);
    const corners = (side: number): Float64Array =>
      positions.map((coordinate, at) => coordinate + side * this.reaches[Math.floor(at / 3)]);
    this.tree = new BoxTree(corners(-1), corners(1), placed);
  }

  /** Moving least squares, which is smooth and exact for a linear field. Null if nothing is near. */
  at(position: Vector): Stencil | null {
    const points: number[] = [];
    const importance: number[] = [];
    this.tree.inBox({ min: position, max: position }, (point) => {
      const nearness = 1 - this.squareDistance(point, position) / this.reaches[point] ** 2;
      if (!(nearness > 0)) return;
      points.push(point);
      importance.push(nearness ** 4);
    });
    return points.length > 0 ? fitLinear(this.positions, points, importance, position) : null;
  }

  private squareDistance(point: number, position: Vector): number {
    const x = this.positions[3 * point] - position[0];
    const y = this.positions[3 * point + 1] - position[1];
    const z = this.positions[3 * point + 2] - position[2];
    return x * x + y * y + z * z;
  }

  private findReaches(placed: Uint32Array): Float64Array {
    const { positions } = this;
    const reaches = new Float64Array(positions.length / 3);
    const extent = diagonalOf(boundsOf(positions));
    if (!(extent > 0 && extent < Infinity)) return reaches;
    const tree = new BoxTree(positions, positions, placed);

    // Each search starts from the last one's answer, since files tend to list neighbours together.
    let guess = extent / Math.cbrt(placed.length);
    for (const point of placed) {
      const centre: Vector = [
        positions[3 * point],
        positions[3 * point + 1],
        positions[3 * point + 2],
      ];
      const squares: number[] = [];
      for (let radius = guess; squares.length < NEIGHBOURS; radius *= 1.5) {
        squares.length = 0;
        tree.inBox(boxAround(centre, radius), (other) => {
          const square = this.squareDistance(other, centre);
          if (square > 0 && square <= radius ** 2) squares.push(square);
        });
        if (radius > extent) break;
      }
      const sorted = Float64Array.from(squares).sort();
      guess = reaches[point] = REACH * Math.sqrt(sorted[Math.min(NEIGHBOURS, sorted.length) - 1]);
    }
    return reaches;
  }
}
