import type { Faces } from './cells';
import { areaVector } from './moments';

/** Corners whose angle has a smaller sine are straight, as at a hanging node stored in float32. */
const STRAIGHT = 1e-5;

/**
 * Makes a function that cuts a face of n corners into n - 2 triangles of the same sense, and passes
 * the nodes of each to `emit`. It clips ears, so non-convex faces are covered exactly.
 */
export function faceTriangulator(
  nodes: Float64Array,
  emit: (a: number, b: number, c: number) => void,
): (faces: Faces, face: number) => void {
  const area = new Float64Array(3);
  // The corners in a plane, anticlockwise, as a ring from which ears are unlinked.
  const u: number[] = [];
  const v: number[] = [];
  const before: number[] = [];
  const after: number[] = [];
  /** Only corners that are not convex can lie inside an ear. */
  const blockers: number[] = [];
  let blockerCount = 0;

  function flatten(faces: Faces, face: number, count: number): void {
    areaVector(nodes, faces, face, area);
    let axis = Math.abs(area[0]) > Math.abs(area[1]) ? 0 : 1;
    if (Math.abs(area[2]) > Math.abs(area[axis])) axis = 2;
    for (let corner = 0; corner < count; corner++) {
      const at = 3 * faces.corners[faces.offsets[face] + corner];
      u[corner] = nodes[at + ((axis + 1) % 3)];
      v[corner] = nodes[at + ((axis + 2) % 3)] * Math.sign(area[axis]);
      before[corner] = (corner + count - 1) % count;
      after[corner] = (corner + 1) % count;
    }
    blockerCount = 0;
    for (let corner = 0; corner < count; corner++) {
      if (turn(before[corner], corner, after[corner]) <= 0) blockers[blockerCount++] = corner;
    }
  }

  /** 1 if the path a, b, c bends left, -1 if right, and 0 if it is straight. */
  function turn(a: number, b: number, c: number): number {
    const inU = u[b] - u[a];
    const inV = v[b] - v[a];
    const outU = u[c] - u[b];
    const outV = v[c] - v[b];
    const cross = inU * outV - inV * outU;
    return Math.abs(cross) > STRAIGHT * Math.abs(inU * outU + inV * outV) ? Math.sign(cross) : 0;
  }

  function coincide(a: number, b: number): boolean {
    return u[a] === u[b] && v[a] === v[b];
  }

  function isEar(a: number, b: number, c: number): boolean {
    if (turn(a, b, c) <= 0) return false;
    for (let index = 0; index < blockerCount; index++) {
      const other = blockers[index];
      if (coincide(other, a) || coincide(other, b) || coincide(other, c)) continue;
      if (turn(a, other, b) <= 0 && turn(b, other, c) <= 0 && turn(c, other, a) <= 0) return false;
    }
    return true;
  }

  return (faces, face) => {
    const { corners } = faces;
    const start = faces.offsets[face];
    let left = faces.offsets[face + 1] - start;
    if (left === 3) {
      emit(corners[start], corners[start + 1], corners[start + 2]);
      return;
    }
    flatten(faces, face, left);
    let tip = 1;
    let misses = 0;
    while (left >= 3) {
      const a = before[tip];
      const c = after[tip];
      // A face that crosses itself or has no area runs out of ears; the rest becomes a fan.
      if (left === 3 || misses >= left || isEar(a, tip, c)) {
        emit(corners[start + a], corners[start + tip], corners[start + c]);
        after[a] = c;
        before[c] = a;
        if (misses < left) misses = 0;
        left--;
      } else {
        misses++;
      }
      tip = c;
    }
  };
}
