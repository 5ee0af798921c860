import { AXES, cross, norm, subtract, unit } from '../geometry/vector';
import { formatNumber } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Source, Box, Corners, Vector } from './spec';
import type { MeshSource } from './elements';

/** Corners whose angle has a smaller sine lie on one line. */
const COLLINEAR = 1e-9;

export function describeBox({ min, max }: Box): string {
  const ranges = AXES.map(
    (axis) => `${'xyz'[axis]} ${formatNumber(min[axis])} to ${formatNumber(max[axis])}`,
  );
  return `${ranges.join(', ')} m`;
}

/** `action` completes "..., so they cannot". */
export function requireMesh({ points, geometry }: Source, action: string): MeshSource {
  const { positions } = geometry;
  if (points.mesh && positions) return { points, geometry: { ...geometry, positions } };
  throw new InputError(
    `These points have no mesh, so they cannot ${action}. ` +
      'Choose them by number or with a crop box, or average them with a probe.',
  );
}

export function checkFinite(name: string, ...vectors: Vector[]): void {
  if (vectors.every((vector) => vector.length === 3 && vector.every(Number.isFinite))) return;
  throw new InputError(`${name} must be given as finite numbers: x, y and z in metres.`);
}

export function checkOrdered(name: string, { min, max }: Box): void {
  const axis = AXES.find((axis) => !(min[axis] <= max[axis]));
  if (axis === undefined) return;
  throw new InputError(
    `${name} runs from ${min[axis]} to ${max[axis]} in ${'xyz'[axis]}. ` +
      'Give two numbers, the lower first.',
  );
}

/** The unit normal of the plane through three corners, if they make one. */
export function planeNormal(corners: Corners): Vector {
  checkFinite('The corners', ...corners);
  const [first, second, third] = corners;
  const normal = cross(unit(subtract(second, first)), unit(subtract(third, second)));
  if (norm(normal) > COLLINEAR) return unit(normal);
  throw new InputError(
    'The three corners lie on one line, so they span no plane. Move corner 2 to one side.',
  );
}
