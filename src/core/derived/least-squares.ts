// A neighbour at offset d has the arm a = d / |d|². Weighting each by 1 / |d|², so that the far
// neighbours of a stretched cell do not drown the near ones, gives the gradient
// M⁻¹ Σ a (u at the neighbour - u), where M = Σ a aᵀ / |a|².

import { dot, subtract, addScaled, scale, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

/** The arms from a point to others, within the plane if there is one. None to a coincident point. */
export function armsTo(
  positions: Float64Array,
  point: number,
  others: number[],
  normal: Vector | null,
): { neighbours: number[]; arms: number[] } {
  const centre = vectorAt(positions, point);
  const neighbours: number[] = [];
  const arms: number[] = [];
  for (const other of others) {
    let offset = subtract(vectorAt(positions, other), centre);
    if (normal) offset = addScaled(offset, normal, -dot(offset, normal));
    const square = dot(offset, offset);
    if (!(square > 0)) continue;
    const arm = scale(offset, 1 / square);
    neighbours.push(other);
    arms.push(arm[0], arm[1], arm[2]);
  }
  return { neighbours, arms };
}

/**
 * M⁻¹, row by row. Null unless the arms cover every direction by at least `leastCover`, on a scale
 * from 0, for a direction left out, to 1 for an even spread.
 */
export function invertSpread(
  arms: number[],
  normal: Vector | null,
  leastCover: number,
): number[] | null {
  let [xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0];
  const add = (x: number, y: number, z: number, weight: number): void => {
    const share = weight / (x * x + y * y + z * z);
    xx += share * x * x;
    xy += share * x * y;
    xz += share * x * z;
    yy += share * y * y;
    yz += share * y * z;
    zz += share * z * z;
  };
  for (let at = 0; at < arms.length; at += 3) add(arms[at], arms[at + 1], arms[at + 2], 1);
  // Nothing changes across a plane, as if neighbours on either side had the point's own value.
  if (normal) add(...normal, (xx + yy + zz) / 2);

  const [a, b, c] = [yy * zz - yz * yz, xz * yz - xy * zz, xy * yz - xz * yy];
  const determinant = xx * a + xy * b + xz * c;
  if (!(determinant > leastCover * ((xx + yy + zz) / 3) ** 3)) return null;
  const [d, e, f] = [xx * zz - xz * xz, xy * xz - xx * yz, xx * yy - xy * xy];
  return [a, b, c, b, d, e, c, e, f].map((cofactor) => cofactor / determinant);
}
