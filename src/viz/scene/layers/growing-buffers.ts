import { DynamicDrawUsage, type BufferAttribute } from 'three';

/** Room to spare, so that geometry which swells from frame to frame seldom needs new buffers. */
export function roomFor(count: number): number {
  return Math.ceil(1.5 * count);
}

/** Replaces the start of an attribute, and uploads no more than that. */
export function overwrite(attribute: BufferAttribute, values: ArrayLike<number>): void {
  // To WebGL, a range of no length means all of it.
  if (values.length === 0) return;
  attribute.setUsage(DynamicDrawUsage).set(values);
  attribute.clearUpdateRanges();
  attribute.addUpdateRange(0, values.length);
  attribute.needsUpdate = true;
}
