import type { Vector } from '../../geometry/vector';

/** A station, and the histories of its observer, to which each panel adds. */
export interface Listener {
  position: Vector;
  sign: number;
  /** The time of its first frame, in seconds after the source's first. */
  start: number;
  step: number;
  thickness: Float64Array;
  loading: Float64Array;
}
