import { type Mesh, Shape } from '../../model/mesh';
import { type Fault, type Numbers, toNodes } from './cells';

/** Where an image's nodes lie: at `origin + direction * (index * spacing)`. */
export interface ImageAxes {
  origin: number[];
  spacing: number[];
  /** A 3 by 3 matrix, row after row. */
  direction?: number[];
}

const SHAPES = [Shape.vertex, Shape.line, Shape.quad, Shape.hexahedron];
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Nodes along i, j and k of an extent, which is the first and last index along each. */
export function extentSize(extent: number[]): number[] {
  return [0, 2, 4].map((at) => Math.max(0, extent[at + 1] - extent[at] + 1));
}

/** Cells along i, j and k. A grid one node thick still has one layer of them. */
export function cellSize(size: number[]): number[] {
  return size.map((nodes) => (nodes > 1 ? nodes - 1 : nodes));
}

export function volumeOf([ni, nj, nk]: number[]): number {
  return ni * nj * nk;
}

/** The caller must have checked the extent against a limit. */
export function imagePoints(extent: number[], axes: ImageAxes): Float64Array {
  const { origin, spacing, direction = IDENTITY } = axes;
  const points = rectilinearPoints(
    extentSize(extent).map((length, axis) =>
      Float64Array.from({ length }, (_, index) => (extent[2 * axis] + index) * spacing[axis]),
    ),
  );
  for (let at = 0; at < points.length; at += 3) {
    const u = points[at];
    const v = points[at + 1];
    const w = points[at + 2];
    for (let axis = 0, row = 0; axis < 3; axis++, row += 3) {
      points[at + axis] =
        origin[axis] + direction[row] * u + direction[row + 1] * v + direction[row + 2] * w;
    }
  }
  return points;
}

/** The nodes at every crossing of three axes, with x varying fastest. */
export function rectilinearPoints([x, y, z]: Numbers[]): Float64Array {
  const points = new Float64Array(3 * x.length * y.length * z.length);
  for (let k = 0, at = 0; k < z.length; k++) {
    for (let j = 0; j < y.length; j++) {
      for (let i = 0; i < x.length; i++) {
        points[at++] = x[i];
        points[at++] = y[j];
        points[at++] = z[k];
      }
    }
  }
  return points;
}

/** Hexahedra; or quads, lines or a vertex, where the grid is one node thick in some directions. */
export function gridMesh(points: Numbers, size: number[], fault: Fault): Mesh {
  if (points.length !== 3 * volumeOf(size)) {
    throw fault(`A grid of ${size.join(' x ')} cannot have ${points.length / 3} points.`);
  }
  const strides = [1, size[0], size[0] * size[1]].filter((_, axis) => size[axis] > 1);
  const [u, v, w] = strides;
  const corners = [0, u, u + v, v, w, u + w, u + v + w, v + w].slice(0, 2 ** strides.length);
  const [ni, nj, nk] = cellSize(size);
  const count = ni * nj * nk;
  const connectivity = new Uint32Array(count * corners.length);
  for (let k = 0, at = 0; k < nk; k++) {
    for (let j = 0; j < nj; j++) {
      const row = size[0] * (j + size[1] * k);
      for (let i = 0; i < ni; i++) {
        for (const corner of corners) connectivity[at++] = row + i + corner;
      }
    }
  }
  return {
    nodes: toNodes(points, fault),
    shapes: new Uint8Array(count).fill(SHAPES[strides.length]),
    offsets: new Uint32Array(count + 1).map((_, cell) => cell * corners.length),
    connectivity,
    parts: [],
  };
}
