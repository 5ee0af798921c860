import type { Matrix } from '../store/matrix';
import type { Against } from './against';
import type { BandTable } from './band-table';
import type { Decomposition } from './decomposition';
import type { Note } from './note';
import type { PointGeometry, Points } from './points';
import type { TablePreview } from './table-preview';
import type { Stretch, TimeAxis } from './time-axis';
import type { Waves } from './waves';

export interface Variable {
  name: string;
  /** An SI unit where the file's is known to us, else as written; '' for none. */
  unit: string;
  /** As the files gave it, before conversion. */
  writtenUnit?: string;
  /** Pressure for which the file gave no unit is taken as Pa, but may be kinematic. */
  unitAssumed: boolean;
  /** The stored values of each component, with a row for each frame of each band in turn. */
  components: Matrix[];
  /**
   * Marks a difference of two levels. For each band, the difference of the two mean powers in dB,
   * which the values cannot give; null where either run has none.
   */
  meanDifferences?: (number | null)[];
}

/**
 * Microphones, surfaces, volumes and results alike. Plain data: the values stay in storage.
 * Browsers store it as it is, so it and every type within it are a format: see docs/saved-files.md.
 */
export interface Dataset {
  name: string;
  /** The storage group that holds its values, which also identifies it. */
  group: string;
  /** The format it was read from. */
  format: string;
  /** The first of the files that it was read from. */
  path?: string;
  points: Points;
  geometry: PointGeometry;
  /** None for geometry alone, which also has no frames. */
  variables: Variable[];
  time: TimeAxis;
  notes: Note[];
  /** Where the files have gaps: the unbroken stretches between them, of which this is one. */
  stretches?: Stretch[];
  /** For moving geometry: a row for each frame, holding x, y and z of each node in turn. */
  motion?: Matrix;
  references?: References;
  /** The values are in a recorder's own unit, and count as Pa until the user gives a calibration. */
  uncalibrated?: boolean;
  table?: TablePreview;
  suggested?: Suggestion[];

  // The rest is for the results of calculations.
  origin?: Origin;
  bands?: BandTable;
  /** A statistic over time, such as a mean or a spectrum: it has one frame, at no particular time. */
  timeless?: boolean;
  /** The signals have been tapered by a window already, and must not be given another. */
  windowed?: boolean;
  against?: Against;
  /** For a spectral POD: its eigenvalues, and which of the variables are modes. */
  decomposition?: Decomposition;
  /** For a wavenumber spectrum, whose positions are kx and ky in rad/m. */
  waves?: Waves;
  /** After a selection, each point's number in the files that it came from. */
  numbers?: Uint32Array;
  /**
   * Positions, times and bands are always held in SI. Where these are set, graphs and exports give
   * them without dimension: x / length, t / time, and f time, which is the Strouhal number.
   */
  scales?: { length?: number; time?: number };
}

/** A calculation that the files ask for. The first for a function gives that function's defaults. */
export interface Suggestion {
  name: string;
  function: string;
  /** Written as on the command line. */
  settings: Record<string, string>;
}

/** What makes the flow dimensionless, in SI. */
export interface References {
  length?: number;
  speed?: number;
  density?: number;
  pressure?: number;
}

/** How a result was made. */
export interface Origin {
  function: string;
  /** Every parameter that applied, defaults included, written as on the command line. */
  settings: Record<string, string>;
  source: { name: string; format: string; points: number; time: TimeAxis; origin?: Origin };
}

type DatasetKind = 'channels' | 'surface' | 'volume';

export function datasetKind({ points, geometry }: Dataset): DatasetKind {
  if (!points.mesh) return 'channels';
  const { dimensions } = geometry;
  if (dimensions.includes(3)) return 'volume';
  if (dimensions.includes(2)) return 'surface';
  // What is left is a row of points along a line, or a cloud of them.
  return dimensions.includes(1) ? 'channels' : 'volume';
}
