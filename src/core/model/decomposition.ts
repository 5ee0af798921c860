import { sumOf } from './numbers';

/** What a spectral POD holds besides its modes, which are variables named by `modeNames`. */
export interface Decomposition {
  /** The scalars that were decomposed together, such as U.x and U.y. */
  quantities: string[];
  /** Their unit. The eigenvalues are powers per bin in its square, and the modes have none. */
  unit: string;
  segments: number;
  /** How many eigenvalues each band has. */
  ranks: number;
  /** How many of them have their modes stored. */
  kept: number;
  /** For each band in turn, from the highest down. They sum to the weighted mean power. */
  eigenvalues: Float64Array;
}

/** Below this share of its band's first eigenvalue, a mode is mostly rounding, and is missing. */
const FAINTEST_MODE = 1e-10;

/** Ranks count from 0 here, and from 1 wherever they are shown. */
function modeName(quantity: string, rank: number, part: 're' | 'im'): string {
  return `${quantity}.mode${rank + 1}.${part}`;
}

/** The names of a result's variables, in their order: by quantity, then rank, then part. */
export function modeNames(quantities: string[], kept: number): string[] {
  return quantities.flatMap((quantity) =>
    Array.from({ length: kept }, (_, rank) => [
      modeName(quantity, rank, 're'),
      modeName(quantity, rank, 'im'),
    ]).flat(),
  );
}

export function eigenvaluesAt({ eigenvalues, ranks }: Decomposition, band: number): Float64Array {
  return eigenvalues.subarray(band * ranks, (band + 1) * ranks);
}

/** One rank's eigenvalue in every band. */
export function eigenvaluesOf({ eigenvalues, ranks }: Decomposition, rank: number): Float64Array {
  return new Float64Array(eigenvalues.length / ranks).map(
    (_, band) => eigenvalues[band * ranks + rank],
  );
}

export function powerAt(decomposition: Decomposition, band: number): number {
  return sumOf(eigenvaluesAt(decomposition, band));
}

/** `eigenvalues` are those of one band. */
export function isResolved(eigenvalues: Float64Array, rank: number): boolean {
  return eigenvalues[rank] > FAINTEST_MODE * eigenvalues[0];
}
