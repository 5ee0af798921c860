import type { Vector } from './vector';

/** The least and greatest of `direction · p` over the x, y, z triples of `points`. */
export function extentAlong(points: Float32Array, [x, y, z]: Vector): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < points.length; i += 3) {
    const along = x * points[i] + y * points[i + 1] + z * points[i + 2];
    if (along < least) least = along;
    if (along > greatest) greatest = along;
  }
  return [least, greatest];
}

export function widthAlong(points: Float32Array, direction: Vector): number {
  const [least, greatest] = extentAlong(points, direction);
  return greatest - least;
}
