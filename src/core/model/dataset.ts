import type { PointGeometry } from '../geometry/measure';
import type { Matrix } from '../store/matrix';
import type { Note } from './note';
import type { Points } from './points';
import type { TimeAxis } from './time-axis';

export interface Variable {
  name: string;
  /** An SI unit where the file's is known to us, else as written; '' for none. */
  unit: string;
  /** Pressure for which the file gave no unit is taken as Pa, but may be kinematic. */
  unitAssumed: boolean;
  /** The stored values of each component, with a row for each frame. */
  components: Matrix[];
}

/** Microphones, surfaces, volumes and results alike. Plain data: the values stay in storage. */
export interface Dataset {
  name: string;
  /** The storage group that holds its values, which also identifies it. */
  group: string;
  /** The format it was read from. */
  format: string;
  points: Points;
  geometry: PointGeometry;
  variables: Variable[];
  time: TimeAxis;
  notes: Note[];
}

export type DatasetKind = 'channels' | 'surface' | 'volume';

export function datasetKind({ points, geometry }: Dataset): DatasetKind {
  if (!points.mesh) return 'channels';
  return geometry.dimensions.includes(3) ? 'volume' : 'surface';
}
