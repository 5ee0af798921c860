import { cross, dot, norm, subtract, unit, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

/**
 * The unit normal of the plane that holds the points to within `tolerance` of their extent.
 * Otherwise whether they lie along a line, or fill space.
 */
export function spreadOf(positions: Float64Array, tolerance: number): Vector | 'line' | 'space' {
  const origin = vectorAt(positions, 0);
  const farthest = (measure: (offset: Vector) => number): Vector => {
    let best: Vector = [0, 0, 0];
    let most = 0;
    for (let point = 1; point < positions.length / 3; point++) {
      const offset = subtract(vectorAt(positions, point), origin);
      const size = measure(offset);
      if (size > most) [best, most] = [offset, size];
    }
    return best;
  };

  const longest = farthest(norm);
  const slack = tolerance * norm(longest);
  const axis = unit(longest);
  const widest = farthest((offset) => norm(cross(axis, offset)));
  const across = cross(axis, widest);
  if (norm(across) <= slack) return 'line';
  const normal = unit(across);
  const height = (offset: Vector): number => Math.abs(dot(normal, offset));
  return height(farthest(height)) <= slack ? normal : 'space';
}
