import type { Surface } from '../../../../src/core/geometry/surface';

export type Position = [number, number, number];

/** `cells + 1` evenly spaced grid lines. */
export function evenly(from: number, to: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, i) => from + ((to - from) * i) / cells);
}

/** Quadrilateral cells between grid lines. Cells and nodes are numbered along `us` first. */
export function grid(
  us: number[],
  vs: number[],
  place: (u: number, v: number) => Position = (u, v) => [u, v, 0],
): Surface {
  const row = us.length;
  const triangles = vs
    .slice(1)
    .flatMap((_, j) =>
      us.slice(1).flatMap((_, i) => [0, 1, row + 1, 0, row + 1, row].map((k) => j * row + i + k)),
    );
  return {
    origin: [0, 0, 0],
    positions: Float32Array.from(vs.flatMap((v) => us.flatMap((u) => place(u, v)))),
    triangles: Uint32Array.from(triangles),
    triangleCells: new Uint32Array(triangles.length / 3).map((_, triangle) => triangle >> 1),
    vertexNodes: new Uint32Array(row * vs.length).map((_, vertex) => vertex),
    edges: new Uint32Array(),
  };
}

/** Both surfaces as one, with the second numbered after the first. */
export function joined(a: Surface, b: Surface): Surface {
  const vertices = a.vertexNodes.length;
  const after = (first: Uint32Array, second: Uint32Array, shift: number) =>
    Uint32Array.from([...first, ...second.map((index) => index + shift)]);
  return {
    ...a,
    positions: Float32Array.from([...a.positions, ...b.positions]),
    triangles: after(a.triangles, b.triangles, vertices),
    triangleCells: after(a.triangleCells, b.triangleCells, a.triangleCells.length / 2),
    vertexNodes: after(a.vertexNodes, b.vertexNodes, vertices),
  };
}
