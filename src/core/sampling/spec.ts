import type { Box } from '../geometry/bounds';
import type { Vector } from '../geometry/vector';
import type { Note } from '../model/note';
import type { PointGeometry, Points } from '../model/points';
import type { Weights } from '../model/weights';

// All lengths here are in metres.
export type { Box, Vector };

export const MOST_SUBSAMPLE = 10;

/** Points and their measurements, such as a dataset's. */
export interface Source {
  points: Points;
  geometry: PointGeometry;
}

/** A flat convex contour, swept `length` along `axis` and scaled by `factor` at the far end. */
export interface Transducer {
  contour: Vector[];
  axis: Vector;
  length: number;
  factor: number;
  /** Only the elements on the prism's boundary, rather than all those inside it. */
  shell: boolean;
  /** Whether a shell includes its near and its far end. */
  startDisc: boolean;
  endDisc: boolean;
  /** The least distance along x, y and z between the elements that are kept; 0 keeps all. */
  spacing: Vector;
}

/** Which elements take part. An element must meet every condition that is given. */
export interface Selection {
  /** Indices into the source's points. */
  points?: number[];
  parts?: string[];
  crop?: Box;
  transducer?: Transducer;
  /** Neighbours are then merged into cells `2 ** subsample` times coarser. */
  subsample: number;
}

export type Corners = [Vector, Vector, Vector];

/** `radius` is the probe radius of each rake point. */
export type OutputPoints =
  | { kind: 'field' }
  | { kind: 'probe' }
  | { kind: 'volume-grid'; box?: Box; counts: [number, number, number]; radius: number }
  | { kind: 'volume-line'; from: Vector; to: Vector; count: number; radius: number }
  | { kind: 'volume-profile'; from: Vector; to: Vector }
  | { kind: 'surface-grid'; corners: Corners; counts: [number, number]; radius: number }
  | { kind: 'surface-line'; corners: Corners; count: number; radius: number }
  | { kind: 'surface-profile'; corners: Corners };

export interface SamplingSpec {
  selection: Selection;
  output: OutputPoints;
}

export interface Sampling {
  /** Null where the output is every source point, unchanged. */
  weights: Weights | null;
  points: Points;
  geometry: PointGeometry;
  /** Where each output point is simply one source point: its index. */
  chosen?: Uint32Array;
  /** How many source points the selection holds, before any merging. */
  selected: number;
  notes: Note[];
}
