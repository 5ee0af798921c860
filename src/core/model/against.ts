import type { Dataset } from './dataset';

/** What a result that was calculated against a reference signal says of it. */
export interface Against {
  /** "p at point 17". */
  name: string;
  /** For coherence: the level that chance exceeds 5% of the time, for each number of bins in a band. */
  chance?: [bins: number, level: number][];
}

export const PHASE_UNIT = '°';

/** Other angles, such as a blade's twist, do not go round. */
export function isPhase({ against }: Dataset, unit: string): boolean {
  return against !== undefined && unit === PHASE_UNIT;
}

/** A level for each band. Undefined unless the values are coherence. */
export function chanceLevels({ against, bands }: Dataset): Float64Array | undefined {
  if (!against?.chance || !bands) return undefined;
  const levels = new Map(against.chance);
  return Float64Array.from(bands.bins, (bins) => levels.get(bins) ?? NaN);
}

/** In degrees, above -180 and up to 180. Zero has no phase. */
export function phaseOf(real: number, imaginary: number): number {
  if (real === 0 && imaginary === 0) return NaN;
  // Adding zero turns -0, which would give -180, into 0.
  return Math.atan2(imaginary + 0, real) * (180 / Math.PI);
}
