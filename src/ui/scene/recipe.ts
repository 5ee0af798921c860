// All that decides a picture but the time, as plain data: so it can be drawn at any time value,
// for the screen or for a movie, whatever the user changes meanwhile.

import type { Animation } from '../../core/explore/frame-tasks';
import type { Drawable } from '../../core/geometry/drawable';
import type { TimeAxis } from '../../core/model/time-axis';
import type { Matrix } from '../../core/store/matrix';
import type { StoredGrid } from '../../core/volume/spec';
import type { ColourScale } from '../../viz/colour-scale';
import type { Shading } from '../state/field.svelte';

export interface ArrowsRecipe {
  components: Animation[];
  points: Uint32Array;
  tails: Float64Array;
  /** Metres of arrow for each stored unit. */
  gain: number;
  longest: number;
}

/** One dataset's part in a scene. */
export interface ActorRecipe {
  time: TimeAxis;
  location: 'cell' | 'node';
  motion?: Matrix;
  /** One for each band on show. */
  shadings: (Shading | null)[];
  /** In the legend's unit. */
  scale: ColourScale | null;
  faces: { surface: Drawable; ghost: boolean; enclose: boolean } | null;
  cuts: Drawable[];
  grid: StoredGrid | null;
  /** In the legend's unit. */
  isoValues: number[];
  /** Null for no volume rendering. */
  opacity: number | null;
  arrows: ArrowsRecipe | null;
}

export interface Recipe {
  /** The first is the one whose clock the others follow. */
  actors: ActorRecipe[];
  context: Drawable[];
  /** `band` is an index into each actor's shadings. A panel holds one `actor`, or else all. */
  panels: { label: string; band: number; actor?: number; along?: 'x' | 'y' | 'z' }[];
  arrowColour: string;
}

export function moves({ actors }: Recipe): boolean {
  return actors.some(
    ({ time, shadings, motion, arrows }) =>
      time.frames > 1 && (motion || arrows || shadings.some((shading) => shading?.animation)),
  );
}
