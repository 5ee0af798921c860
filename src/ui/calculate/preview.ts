import { outlineOf } from '../../core/sampling/outline';
import type { Draft } from './draft.svelte';

/** More dots than this would hide the field that they are being placed on. */
const MOST_DOTS = 4000;

/** What the 3D view draws of a draft: its outlines, and the points that it would give. */
export function previewOf({
  spec,
  sampling,
  picking,
  prepared,
  seat,
}: Draft): Record<'segments' | 'points' | 'missing', Float64Array> {
  // A calculation with no source has nothing to do with the dataset on the stage.
  const marks = seat.parentId ? prepared?.marks : undefined;
  const points: number[] = [...picking.picked.flat(), ...(marks?.points ?? [])];
  const missing: number[] = [];
  const positions = sampling?.geometry.positions;
  if (sampling?.weights && positions) {
    const { rowStarts } = sampling.weights;
    const count = positions.length / 3;
    for (let point = 0; point < count; point += Math.ceil(count / MOST_DOTS)) {
      const dots = rowStarts[point + 1] > rowStarts[point] ? points : missing;
      dots.push(...positions.subarray(3 * point, 3 * point + 3));
    }
  }
  return {
    segments: spec ? outlineOf(spec) : (marks?.segments ?? new Float64Array()),
    points: Float64Array.from(points),
    missing: Float64Array.from(missing),
  };
}
