import type { Mesh } from '../model/mesh';
import { boxAround, roundingSlack, type Box } from './bounds';
import { BoxTree } from './box-tree';
import { triangleReader } from './cell-triangles';
import { cornerReader } from './cells';
import { planeCrossing, rayPierces, touchesTriangle, type Triangle } from './triangle';
import { addScaled, type Vector } from './vector';

/** A position on or in a cell. */
export interface Location {
  cell: number;
  position: Vector;
}

/** No mesh line runs this way, so a ray along it meets faces and not their edges. */
const SKEW: Vector = [0.5377146713, 0.3187652391, 0.7805419127];

/** Finds where positions and lines meet some of a mesh's cells, all of one dimension. */
export class CellLocator {
  readonly tree: BoxTree;
  /** The box round the cells' nodes. */
  readonly bounds: Box = boxAround([0, 0, 0], -Infinity);
  /** By cell: within this distance of it, a position counts as on it. */
  readonly slacks: Float64Array;
  readonly trianglesOf: (cell: number) => Triangle[];

  constructor(mesh: Mesh, cells: Uint32Array) {
    const { nodes } = mesh;
    const { min, max } = this.bounds;
    const lows = new Float64Array(3 * mesh.shapes.length);
    const highs = new Float64Array(lows.length);
    const readCorners = cornerReader(mesh);
    const corners: number[] = [];
    this.slacks = new Float64Array(mesh.shapes.length);

    for (const cell of cells) {
      const count = readCorners(cell, corners);
      let magnitude = 0;
      let extent = 0;
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let corner = 0; corner < count; corner++) {
          const coordinate = nodes[3 * corners[corner] + axis];
          if (coordinate < low) low = coordinate;
          if (coordinate > high) high = coordinate;
        }
        lows[3 * cell + axis] = low;
        highs[3 * cell + axis] = high;
        if (low < min[axis]) min[axis] = low;
        if (high > max[axis]) max[axis] = high;
        magnitude = Math.max(magnitude, -low, high);
        extent = Math.max(extent, high - low);
      }
      this.slacks[cell] = roundingSlack(magnitude, extent);
      for (let at = 3 * cell; at < 3 * cell + 3; at++) {
        lows[at] -= this.slacks[cell];
        highs[at] += this.slacks[cell];
      }
    }
    this.tree = new BoxTree(lows, highs, cells);
    this.trianglesOf = triangleReader(mesh);
  }

  /** The solid cell that holds a position, or has it on its boundary. */
  locate(position: Vector): Location | null {
    const candidates: number[] = [];
    this.tree.inBox({ min: position, max: position }, (cell) => candidates.push(cell));
    candidates.sort((a, b) => a - b);
    const cell =
      candidates.find((cell) => encloses(this.trianglesOf(cell), position)) ??
      candidates.find((cell) => touches(this.trianglesOf(cell), position, this.slacks[cell]));
    return cell === undefined ? null : { cell, position };
  }

  /** The nearest place at which the line through `origin` meets a 2D cell, on either side. */
  project(origin: Vector, direction: Vector): Location | null {
    let nearest: Location | null = null;
    let least = Infinity;
    this.tree.alongLine(origin, direction, -Infinity, Infinity, (cell) => {
      for (const triangle of this.trianglesOf(cell)) {
        // A face seen edge-on counts only if the origin itself is on it.
        const t = planeCrossing(triangle, origin, direction) || 0;
        if (Math.abs(t) >= least) continue;
        const position = addScaled(origin, direction, t);
        if (!touchesTriangle(triangle, position, this.slacks[cell])) continue;
        least = Math.abs(t);
        nearest = { cell, position };
      }
    });
    return nearest;
  }

  /** The ranges of t, within 0 to 1, over which `origin + t direction` is in or on a solid cell. */
  spansIn(cell: number, origin: Vector, direction: Vector): [number, number][] {
    const triangles = this.trianglesOf(cell);
    const slack = this.slacks[cell];
    const at = (t: number): Vector => addScaled(origin, direction, t);
    const crossings = [0, 1];
    for (const triangle of triangles) {
      const t = planeCrossing(triangle, origin, direction);
      if (t > 0 && t < 1 && touchesTriangle(triangle, at(t), slack)) crossings.push(t);
    }
    crossings.sort((a, b) => a - b);

    // Testing each stretch, rather than counting crossings, copes with edges and corners.
    const spans: [number, number][] = [];
    for (let index = 1; index < crossings.length; index++) {
      const [enter, leave] = [crossings[index - 1], crossings[index]];
      const middle = at((enter + leave) / 2);
      if (!holdsPosition(triangles, middle, slack)) continue;
      const last = spans.at(-1);
      if (last?.[1] === enter) last[1] = leave;
      else spans.push([enter, leave]);
    }
    return spans;
  }
}

/** Whether a position is inside the solid that some triangles bound, or within `slack` of them. */
export function holdsPosition(triangles: Triangle[], position: Vector, slack: number): boolean {
  return encloses(triangles, position) || touches(triangles, position, slack);
}

/** By the parity of a ray's crossings, which needs neither a convex cell nor oriented faces. */
function encloses(triangles: Triangle[], position: Vector): boolean {
  let inside = false;
  for (const triangle of triangles) if (rayPierces(triangle, position, SKEW)) inside = !inside;
  return inside;
}

function touches(triangles: Triangle[], position: Vector, slack: number): boolean {
  return triangles.some((triangle) => touchesTriangle(triangle, position, slack));
}
