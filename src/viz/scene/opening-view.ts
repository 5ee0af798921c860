import { Vector3, type Quaternion } from 'three';
import type { Stance } from '../../core/geometry/stance';
import { faceOn, threeQuarter, viewAxes } from './orientation';

/** How an engineer would first look at a surface. */
export interface OpeningView extends Stance {
  orientation: Quaternion;
  /** The axis that orbiting turns about. */
  up: Vector3;
}

export function chooseOpeningView(stance: Stance): OpeningView {
  const normal = new Vector3(...stance.normal);
  if (!stance.flat) return { ...stance, orientation: threeQuarter(normal), up: normal };
  const orientation = faceOn(normal);
  return { ...stance, orientation, up: viewAxes(orientation)[1] };
}
