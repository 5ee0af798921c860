import { distance, type Vector } from './vector';

export interface Box {
  min: Vector;
  max: Vector;
}

const FLOAT32_STEP = 2 ** -23;

/** The box round a list of x, y, z triples. Coordinates that are NaN are passed over. */
export function boundsOf(triples: ArrayLike<number>): Box {
  const min: Vector = [Infinity, Infinity, Infinity];
  const max: Vector = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < triples.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = triples[at + axis];
      if (coordinate < min[axis]) min[axis] = coordinate;
      if (coordinate > max[axis]) max[axis] = coordinate;
    }
  }
  return { min, max };
}

export function boxAround([x, y, z]: Vector, reach: number): Box {
  return { min: [x - reach, y - reach, z - reach], max: [x + reach, y + reach, z + reach] };
}

export function diagonalOf({ min, max }: Box): number {
  return distance(min, max);
}

/**
 * How far apart two positions may be and still mean the same place. Files hold float32, so a wall
 * at x = 0.1 is not where a typed 0.1 is. `magnitude` is the size of the coordinates, and `extent`
 * that of the thing located, which limits the answer for fine meshes far from the origin.
 */
export function roundingSlack(magnitude: number, extent: number): number {
  return Math.min(FLOAT32_STEP * magnitude, 1e-3 * extent) + 1e-9 * extent;
}
