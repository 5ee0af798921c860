import type { Box } from '../geometry/bounds';
import type { Vector } from '../geometry/vector';

export interface Plane {
  point: Vector;
  normal: Vector;
}

/** Evenly spaced nodes from corner to corner of a box, numbered along x first, then y, then z. */
export interface Grid {
  box: Box;
  counts: [number, number, number];
}

/** A grid whose weights from a dataset's points have been built and stored. */
export interface StoredGrid extends Grid {
  group: string;
  /** The sizes in bytes of the stored arrays. */
  lengths: number[];
}

export interface Isosurface {
  /** Subtracted from `positions`. */
  origin: Vector;
  positions: Float32Array;
  /** A unit normal for each vertex. */
  normals: Float32Array;
  triangles: Uint32Array;
}
