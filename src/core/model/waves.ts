import type { Dataset } from './dataset';
import { showingOf } from './showing';

/** Along a line or patch, and across it. */
export type Pair = [number, number];

/** The fluid, in the axes of a line or patch. */
export interface WaveMedium {
  /** In m/s. */
  soundSpeed: number;
  /** The stream's Mach number along, across and normal to it. */
  mach: [number, number, number];
}

/** What the points of a wavenumber spectrum stand for. kx runs fastest. */
export interface Waves extends WaveMedium {
  /** A line has one point across. */
  counts: Pair;
  /** Between the points that were transformed, in metres. */
  spacings: Pair;
  /** Of the signals. */
  unit: string;
  /** The convective ridge lies at k = ω times this, in s/m. */
  slowness?: Pair;
}

/** Whether its positions are wavenumbers in rad/m, as are those of whatever is made from one. */
export function holdsWavenumbers({ origin }: Pick<Dataset, 'origin'>): boolean {
  for (let step = origin; step; step = step.source.origin)
    if (showingOf(step).wavenumbers) return true;
  return false;
}

export function positionUnit(dataset: Dataset): string {
  return holdsWavenumbers(dataset) ? 'rad/m' : 'm';
}
