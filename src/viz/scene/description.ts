// What the 3D view shows, as plain data. The scene keeps GPU objects for as long as the same
// `Drawable`, `Grid` or `Isosurface` object keeps being shown, and frees them when it is not.

import type { Layer } from './layers/kinds';

export type { Layer };

/** One tile of the canvas. All panels share one camera's target and zoom. */
export interface Panel {
  layers: Layer[];
  /** Looks along this axis, whichever way the camera is turned. */
  along?: 'x' | 'y' | 'z';
}
