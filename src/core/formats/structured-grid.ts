// The cells of a structured grid. Its `size` is its nodes along i, j and k, with i varying fastest.

import { Shape } from '../model/mesh';

const SHAPES = [Shape.vertex, Shape.line, Shape.quad, Shape.hexahedron];

/** Cells along i, j and k. A grid one node thick still has one layer of them. */
export function cellSize(size: number[]): number[] {
  return size.map((nodes) => (nodes > 1 ? nodes - 1 : nodes));
}

/** A hexahedron; or a quad, line or vertex, where the grid is one node thick in some directions. */
export function firstCell(size: number[]): { shape: Shape; corners: number[] } {
  const strides = [1, size[0], size[0] * size[1]].filter((_, axis) => size[axis] > 1);
  const [u, v, w] = strides;
  const corners = [0, u, u + v, v, w, u + w, u + v + w, v + w].slice(0, 2 ** strides.length);
  return { shape: SHAPES[strides.length], corners };
}

/** All the cells, with the grid's nodes numbered from `firstNode`. */
export function gridCells(
  size: number[],
  firstNode = 0,
): { shape: Shape; count: number; connectivity: Uint32Array } {
  const { shape, corners } = firstCell(size);
  const [ni, nj, nk] = cellSize(size);
  const count = ni * nj * nk;
  const connectivity = new Uint32Array(count * corners.length);
  // An empty grid may claim any size along its other axes, so the loop goes by what is filled.
  for (let k = 0, at = 0; at < connectivity.length; k++) {
    for (let j = 0; j < nj; j++) {
      const row = firstNode + size[0] * (j + size[1] * k);
      for (let i = 0; i < ni; i++) {
        for (const corner of corners) connectivity[at++] = row + i + corner;
      }
    }
  }
  return { shape, count, connectivity };
}
