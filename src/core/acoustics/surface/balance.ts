import { between, cross, dot, norm, unit } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { along } from './sheet';
import type { Shell } from './shell';
import { projectOnto } from './symmetry';

/** By Gauss's theorem a closed surface has ∑ n dS = 0, and ∑ y n dS is its volume in any direction. */
interface Balance {
  area: number;
  volume: number;
  /** |∑ n dS| over the area. */
  gap: number;
  /** How far ∑ y n dS depends on direction, over the volume. It finds a tube, whose gap is 0. */
  skew: number;
}

/** The sums are taken with the mirror images, whose shares cancel some terms. */
export function balanceOf(
  { sheet, span, mirrors, box }: Shell,
  faces: Uint32Array,
  weights: ArrayLike<number>,
  about: Vector = between(box.min, box.max, 0.5),
): Balance {
  const normals = mirrors.map(({ normal }) => normal);
  const axes = completeAxes(span ? [span, ...normals] : normals).slice(span ? 1 : 0);
  const origin = mirrors.reduce(projectOnto, about);
  const levels = axes.map((axis) => dot(origin, axis));
  const sums = new Float64Array(3);
  const moments = new Float64Array(9);
  let area = 0;
  for (const face of faces) {
    area += Math.abs(weights[face]) * sheet.areas[face];
    for (let j = 0; j < axes.length; j++) {
      const flux = weights[face] * along(sheet.vectors, face, axes[j]);
      if (j >= normals.length) sums[j] += flux;
      for (let i = 0; i < axes.length; i++) {
        if (i !== j && Math.min(i, j) < normals.length) continue;
        moments[3 * i + j] += flux * (along(sheet.centres, face, axes[i]) - levels[i]);
      }
    }
  }
  const volume = (moments[0] + moments[4] + moments[8]) / axes.length;
  axes.forEach((_, axis) => (moments[4 * axis] -= volume));
  const skew = Math.hypot(...moments) / Math.abs(volume);
  return { area, volume, gap: Math.hypot(...sums) / area, skew };
}

export function closesUp({ gap, skew }: Balance): boolean {
  return gap < 1e-3 && skew < 0.03;
}

/** Three perpendicular directions that begin with the given ones. */
function completeAxes(given: Vector[]): Vector[] {
  const first = given[0] ?? [1, 0, 0];
  const beside = cross(first, [0, 0, 1]);
  const second = given[1] ?? unit(norm(beside) > 0.5 ? beside : cross(first, [1, 0, 0]));
  return [first, second, cross(first, second)];
}
