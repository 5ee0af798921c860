import type { Matrix } from '../store/matrix';

/** A stored value times `scale`, plus `offset`, is in SI. */
export interface Scaled {
  matrix: Matrix;
  scale: number;
  offset: number;
}

/** What is known on a surface. Its matrices have the same points, blocks and frames. */
export interface SurfaceFlow {
  /** Less the ambient pressure. */
  pressure: Scaled;
  /** x, y and z, in the frame of the data, for a permeable surface; absent for a solid one. */
  velocity?: Scaled[];
  /** `velocity` holds ρu, and is to be divided by `density`. */
  isMomentum?: boolean;
  /** The total density. Where a permeable surface has none, it is ρ₀ + p′/c₀². */
  density?: Scaled;
}
