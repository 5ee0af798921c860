// What the 3D view shows, as plain data. The scene keeps GPU objects for as long as the same
// `Drawable`, `Grid` or `Isosurface` object keeps being shown, and frees them when it is not.

import type { Placement } from '../../core/explore/motion';
import type { Drawable } from '../../core/geometry/drawable';
import type { Grid, Isosurface, Plane } from '../../core/volume/spec';
import type { ColourScale } from '../colour-scale';

/** A mesh's faces, or a cut through its cells. */
export interface SurfaceDescription {
  kind: 'surface';
  surface: Drawable;
  location: 'cell' | 'node';
  /** One for each of the dataset's points. NaN, or null for all, shows as grey. */
  values: Float32Array | null;
  /** In the unit of `values`. */
  scale: ColourScale;
  /** For moving geometry. */
  placement?: Placement;
  /** Comes back with each pick and hover, to say whose point it is. */
  owner: number;
}

/** Faces with no values, like glass, for orientation. They cannot be picked. */
export interface GhostDescription {
  kind: 'ghost';
  /** For the outside of a volume: only its far side, so that nothing dulls the colours within. */
  farSide?: boolean;
  surface: Drawable;
  /** For moving geometry: x, y, z of each vertex now, less the surface's origin. */
  positions?: Float32Array;
}

export interface IsosurfaceDescription {
  kind: 'isosurface';
  isosurface: Isosurface;
  /** CSS. */
  colour: string;
}

/** Ray-marched. A diverging map is clear at its middle, and any other at its bottom. */
export interface VolumeDescription {
  kind: 'volume';
  grid: Grid;
  /** One for each node of the grid. NaN is empty. */
  values: Float32Array;
  scale: ColourScale;
  /** From 0 to 1. */
  opacity: number;
}

export interface ArrowsDescription {
  kind: 'arrows';
  /** x, y, z of each tail, and of each arrow as it is to be drawn, both in metres. NaN is left out. */
  tails: Float64Array;
  vectors: Float32Array;
  colour: string;
}

export type Layer =
  | SurfaceDescription
  | GhostDescription
  | IsosurfaceDescription
  | VolumeDescription
  | ArrowsDescription;

/** One tile of the canvas. All panels share one camera's target and zoom. */
export interface Panel {
  layers: Layer[];
  /** Looks along this axis, whichever way the camera is turned. */
  along?: 'x' | 'y' | 'z';
}

export interface SceneOptions {
  /** Interpolates cell values between vertices. Node values are always interpolated. */
  smooth: boolean;
  edges: boolean;
  dark: boolean;
  orthographic: boolean;
  /** Everything on the side that its normal points to is left out, and cannot be picked. */
  clip: Plane | null;
}

/** A panel's place, in pixels from the top left. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}
