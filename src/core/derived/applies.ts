import type { Vector } from '../geometry/vector';
import type { Dataset, Variable } from '../model/dataset';
import { highestDimension } from '../sampling/elements';
import type { MeshSource } from '../sampling/elements';
import { spreadOf } from './plane';

export const VORTICITY = 'vorticity';
export const Q_CRITERION = 'Q';

/** Where gradients are taken: in space, or within the plane that has this normal. */
interface Region extends MeshSource {
  normal: Vector | null;
}

/** A cut is flat only to its printed digits, while solid cells may be truly thin. */
const FLAT = { solid: 1e-6, other: 1e-4 };

/** A vector in m/s, or one with no unit that is named like a velocity. */
export function isVelocity({ name, unit, components }: Variable): boolean {
  if (components.length !== 3) return false;
  return unit === 'm/s' || (unit === '' && /^[uv](mean|avg|rel|_.*)?$|vel/i.test(name));
}

/** Instantaneous velocities come before means. */
export function velocitiesOf({ variables }: Dataset): Variable[] {
  const isMean = ({ name }: Variable): number => Number(/mean|avg|average/i.test(name));
  return variables.filter(isVelocity).sort((a, b) => isMean(a) - isMean(b));
}

/** Those of vorticity and Q that the dataset does not have yet. */
export function lackingNames({ variables }: Dataset): string[] {
  return [VORTICITY, Q_CRITERION].filter((name) => !variables.some((own) => own.name === name));
}

/** The region, or else the reason why the dataset has no velocity gradient. */
export function regionOf({ points, geometry, motion }: Dataset): Region | string {
  const { positions } = geometry;
  if (!points.mesh || !positions) return 'Its points are separate probes, not a field.';
  if (motion) return 'Its mesh moves, and gradients are taken only on a fixed one.';
  const dimension = highestDimension(geometry);
  const spread = spreadOf(positions, dimension === 3 ? FLAT.solid : FLAT.other);
  if (dimension === 1 || spread === 'line') return 'Its points lie along a line.';
  if (dimension === 2 && spread === 'space') {
    return 'Its surface is not flat, and the velocity on it does not say how the flow changes away from it. Use a volume or one plane.';
  }
  const normal = spread === 'space' ? null : spread;
  return { points, geometry: { ...geometry, positions }, normal };
}
