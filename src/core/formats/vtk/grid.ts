import type { Mesh } from '../../model/mesh';
import { gridCells } from '../structured-grid';
import { type Fault, type Numbers, toNodes } from './cells';

/** Where an image's nodes lie: at `origin + direction * (index * spacing)`. */
export interface ImageAxes {
  origin: number[];
  spacing: number[];
  /** A 3 by 3 matrix, row after row. */
  direction?: number[];
}

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Nodes along i, j and k of an extent, which is the first and last index along each. */
export function extentSize(extent: number[]): number[] {
  return [0, 2, 4].map((at) => Math.max(0, extent[at + 1] - extent[at] + 1));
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

export function gridMesh(points: Numbers, size: number[], fault: Fault): Mesh {
  if (points.length !== 3 * volumeOf(size)) {
    throw fault(`A grid of ${size.join(' x ')} cannot have ${points.length / 3} points.`);
  }
  const { shape, count, connectivity } = gridCells(size);
  const corners = count && connectivity.length / count;
  return {
    nodes: toNodes(points, fault),
    shapes: new Uint8Array(count).fill(shape),
    offsets: new Uint32Array(count + 1).map((_, cell) => cell * corners),
    connectivity,
    parts: [],
  };
}
