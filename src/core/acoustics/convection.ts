import { addScaled, dot, scale } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

/** How sound reaches across `separation`, from a source to an observer, in a uniform stream. */
export interface Path {
  /** 1 - M². */
  beta2: number;
  /** The distance that sets the amplitude, S, in metres. */
  spread: number;
  /** S times its gradient at the observer. */
  slope: Vector;
  /** The distance that sets the phase: the travel time times the speed of sound. */
  travel: number;
}

export function pathAcross(separation: Vector, mach: Vector): Path {
  const beta2 = 1 - dot(mach, mach);
  const along = dot(mach, separation);
  const spread = Math.sqrt(along ** 2 + beta2 * dot(separation, separation));
  const slope = addScaled(scale(mach, along), separation, beta2);
  return { beta2, spread, slope, travel: (spread - along) / beta2 };
}
