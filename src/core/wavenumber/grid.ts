// The even points of a line or patch, and the wavenumbers that they resolve.

import type { Vector } from '../geometry/vector';
import type { Pair, Waves } from '../model/waves';
import type { Weights } from '../model/weights';

export type Grid = Pick<Waves, 'counts' | 'spacings'>;

/** Fewer points than this along a side leave nothing outside the window's main lobe. */
export const FEWEST_POINTS = 8;

/** Spacings within this ratio of each other differ only by rounding. */
const EVEN = 1.05;
/** Counted in the coarser ones, which on a mildly uneven mesh makes four usual ones. */
const UNEVEN_SPACINGS_TO_WAVE = 3.5;

/** A line or rectangle, from its first corner. */
export interface Layout extends Grid {
  origin: Vector;
  /** Unit vectors along and across it, and normal to both. */
  axes: [Vector, Vector, Vector];
}

interface Resolution {
  /** Whether the data's spacing varies. */
  isUneven: boolean;
  /** In metres, the shortest waves along and across that the data carries without scattering them. */
  shortestWaves: Pair;
}

/** A line or patch that has been laid on the data. */
export interface WaveArray extends Layout, Resolution {
  /** x, y, z of each point, those along it first. */
  positions: Float64Array;
  /** The spacing of the data under it, in its coarser parts. */
  sourceSpacings: Pair;
  warnings: string[];
}

/** How the points of an array are made from the source's. */
export interface Footprint {
  /** The source points that are drawn on. */
  points: Uint32Array;
  /** Its columns are indices into `points`. */
  weights: Weights;
  /** Where each source point lies along and across the array, in metres. */
  places: Float64Array;
}

/** Renumbers the columns of `weights` to just the points that they use. */
export function footprintOf(weights: Weights, placeOf: (point: number) => Pair): Footprint {
  const indices = new Map<number, number>();
  for (const point of weights.columns) if (!indices.has(point)) indices.set(point, indices.size);
  return {
    points: Uint32Array.from(indices.keys()),
    weights: { ...weights, columns: weights.columns.map((point) => indices.get(point) ?? 0) },
    places: Float64Array.from([...indices.keys()].flatMap(placeOf)),
  };
}

export function isPatch({ counts }: Grid): boolean {
  return counts[1] > 1;
}

/** In rad/m, between neighbouring wavenumbers. */
export function wavenumberSteps({ counts, spacings }: Grid): Pair {
  return pairOf((axis) => (2 * Math.PI) / (counts[axis] * spacings[axis]));
}

/** In rad/m and rising order, as `fftshift` gives them. */
export function wavenumbersOf(grid: Grid): [Float64Array, Float64Array] {
  const steps = wavenumberSteps(grid);
  return pairOf((axis) => {
    const count = grid.counts[axis];
    return Float64Array.from({ length: count }, (_, at) => (at - (count >> 1)) * steps[axis]);
  });
}

/** What a wavenumber looks like to points `spacing` apart. */
export function aliasOf(wavenumber: number, spacing: number): number {
  const period = (2 * Math.PI) / spacing;
  return wavenumber - period * Math.round(wavenumber / period);
}

/** From the data's spacings along and across, at some places under a line or patch. */
export function resolutionOf(spacings: number[][], grid: Grid): Resolution {
  const [fine, coarse] = [0.1, 0.9].map((share) =>
    pairOf((axis) => quantile(spacings[axis], share)),
  );
  const varies = pairOf((axis) => coarse[axis] > EVEN * fine[axis]);
  const isUneven = varies[0] || (isPatch(grid) && varies[1]);
  const spacingsToWave = isUneven ? UNEVEN_SPACINGS_TO_WAVE : 2;
  return { isUneven, shortestWaves: pairOf((axis) => spacingsToWave * coarse[axis]) };
}

export function pairOf<T>(make: (axis: 0 | 1) => T): [T, T] {
  return [make(0), make(1)];
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
}
