import { boundsOf, diagonalOf } from '../../geometry/bounds';
import type { Box } from '../../geometry/bounds';
import type { Polygons } from '../../geometry/polygons';
import type { Vector } from '../../geometry/vector';

/** Faces with their measures, in the sense that the file gives them. */
export interface Sheet extends Polygons {
  count: number;
  /** x, y, z of each normal times its area. */
  vectors: Float64Array;
  centres: Float64Array;
  areas: Float64Array;
}

export interface Extent {
  box: Box;
  size: number;
  /** Places nearer than this are the same, given the digits that files hold. */
  slack: number;
}

export function extentOf(nodes: Float64Array): Extent {
  const box = boundsOf(nodes);
  const size = diagonalOf(box);
  const magnitude = Math.max(...[...box.min, ...box.max].map(Math.abs));
  return { box, size, slack: 1e-5 * size + 2 ** -22 * magnitude };
}

/** Entry `index` of a list of triples, dotted with a direction. */
export function along(triples: Float64Array, index: number, direction: Vector): number {
  const at = 3 * index;
  return (
    triples[at] * direction[0] + triples[at + 1] * direction[1] + triples[at + 2] * direction[2]
  );
}

/** The least and greatest level along a direction, among the corners of a run of faces. */
export function levelsOf(
  { nodes, offsets, corners }: Polygons,
  direction: Vector,
  first: number,
  end = first + 1,
): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let at = offsets[first]; at < offsets[end]; at++) {
    const level = along(nodes, corners[at], direction);
    if (level < low) low = level;
    if (level > high) high = level;
  }
  return [low, high];
}

/** Fans each face from its first corner. Signed areas keep that right where it is not convex. */
export function measureSheet({ nodes, offsets, corners }: Polygons): Sheet {
  const count = offsets.length - 1;
  const vectors = new Float64Array(3 * count);
  const centres = new Float64Array(3 * count);
  const areas = new Float64Array(count);
  const fan: number[] = [];
  for (let face = 0; face < count; face++) {
    const o = 3 * corners[offsets[face]];
    let [x, y, z, end] = [0, 0, 0, 0];
    for (let at = offsets[face] + 2; at < offsets[face + 1]; at++) {
      const a = 3 * corners[at - 1];
      const b = 3 * corners[at];
      const ax = nodes[a] - nodes[o];
      const ay = nodes[a + 1] - nodes[o + 1];
      const az = nodes[a + 2] - nodes[o + 2];
      const bx = nodes[b] - nodes[o];
      const by = nodes[b + 1] - nodes[o + 1];
      const bz = nodes[b + 2] - nodes[o + 2];
      x += fan[end++] = (ay * bz - az * by) / 2;
      y += fan[end++] = (az * bx - ax * bz) / 2;
      z += fan[end++] = (ax * by - ay * bx) / 2;
      fan[end++] = (ax + bx) / 3;
      fan[end++] = (ay + by) / 3;
      fan[end++] = (az + bz) / 3;
    }
    const square = x * x + y * y + z * z;
    areas[face] = Math.sqrt(square);
    vectors[3 * face] = x;
    vectors[3 * face + 1] = y;
    vectors[3 * face + 2] = z;
    for (let axis = 0; axis < 3; axis++) centres[3 * face + axis] = nodes[o + axis];
    for (let at = 0; at < end && square > 0; at += 6) {
      const share = (fan[at] * x + fan[at + 1] * y + fan[at + 2] * z) / square;
      for (let axis = 0; axis < 3; axis++) centres[3 * face + axis] += share * fan[at + 3 + axis];
    }
  }
  return { nodes, offsets, corners, count, vectors, centres, areas };
}

/** The longest edge of each face, seen along the span if there is one. */
export function faceWidths(sheet: Sheet, span: Vector | null): Float64Array {
  const { nodes, offsets, corners } = sheet;
  return sheet.areas.map((area, face) => {
    let longest = span ? 0 : area;
    let from = corners[offsets[face + 1] - 1];
    for (let at = offsets[face]; at < offsets[face + 1]; from = corners[at++]) {
      const to = corners[at];
      let square = span ? -((along(nodes, to, span) - along(nodes, from, span)) ** 2) : 0;
      for (let axis = 0; axis < 3; axis++) {
        square += (nodes[3 * to + axis] - nodes[3 * from + axis]) ** 2;
      }
      if (square > longest) longest = square;
    }
    return Math.sqrt(longest);
  });
}

/** Some faces, spread evenly over the area of all. */
export function sampleByArea({ areas }: Sheet, faces: Uint32Array, count: number): number[] {
  const step = faces.reduce((sum, face) => sum + areas[face], 0) / count;
  const sample: number[] = [];
  let passed = 0;
  for (const face of faces) {
    passed += areas[face];
    // An uneven place within each step, or it would beat with the rows of a structured mesh.
    while (passed > step * (sample.length + ((0.5 + 0.618 * sample.length) % 1))) sample.push(face);
  }
  return sample;
}
