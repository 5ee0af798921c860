/** x, y, z. */
export type Vector = [number, number, number];

export const AXES = [0, 1, 2] as const;

/** Entry `index` of a list of x, y, z triples. */
export function vectorAt(triples: ArrayLike<number>, index: number): Vector {
  return [triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vector, factor: number): Vector {
  return [factor * a[0], factor * a[1], factor * a[2]];
}

/** `a + factor b`. */
export function addScaled(a: Vector, b: Vector, factor: number): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function between(a: Vector, b: Vector, fraction: number): Vector {
  return addScaled(a, subtract(b, a), fraction);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vector, b: Vector): number {
  return norm(subtract(a, b));
}

/** The zero vector stays as it is. */
export function unit(a: Vector): Vector {
  return scale(a, 1 / (norm(a) || 1));
}
