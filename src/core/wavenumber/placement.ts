import type { Vector } from '../geometry/vector';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Pair } from '../model/waves';
import type { Corners } from '../sampling/spec';
import { FEWEST_POINTS } from './grid';
import type { Footprint, Grid, Layout, WaveArray } from './grid';

/** Where the user wants a line or patch. Whatever is null is chosen from the data. */
export interface Placement {
  shape: 'line' | 'patch' | null;
  ends: [Vector, Vector] | null;
  corners: Corners | null;
  through: Vector | null;
  stream: Vector;
  /** Along, and perhaps across. */
  counts: number[] | null;
  spacing: number | null;
  /** What an earlier search of the same mesh found, which saves another. */
  found?: Layout;
}

/** The weights cost far more than the positions, and only a run needs them. */
export interface Laid {
  array: WaveArray;
  footprint(): Footprint;
}

const MOST_POINTS = 2 ** 17;

/** The points on sides of these lengths: as many as are asked for, or else about `usual` apart. */
export function divide(lengths: Pair, usual: Pair, { counts, spacing }: Placement): Grid {
  const grid: Grid = { counts: [1, 1], spacings: [1, 1] };
  for (const axis of lengths[1] > 0 ? [0, 1] : [0]) {
    const count = counts?.[axis] ?? Math.round(lengths[axis] / (spacing ?? usual[axis])) + 1;
    if (count < FEWEST_POINTS) {
      throw new InputError(
        `There would be ${formatCount(count, 'point')} ${axis ? 'across' : 'along'}, and wavenumbers need ${FEWEST_POINTS} or more. Take a longer stretch, or a finer spacing.`,
      );
    }
    grid.counts[axis] = count;
    grid.spacings[axis] = lengths[axis] / (count - 1);
  }
  const total = grid.counts[0] * grid.counts[1];
  if (total <= MOST_POINTS) return grid;
  throw new InputError(
    `There would be ${formatCount(total, 'point')}, and the limit is ${formatCount(MOST_POINTS)}. Take a shorter stretch, or a wider spacing.`,
  );
}

/** Gaps are filled with zeros. Beyond a tenth of the points, the spectrum would be that of the gaps. */
export function gapWarnings(missing: number, total: number, cause: string): string[] {
  if (missing === 0) return [];
  const what = `${formatCount(missing)} of the ${formatCount(total, 'point')} ${cause}`;
  if (missing > total / 10) throw new InputError(`${what}. Choose a line or patch clear of them.`);
  return [`${what}. They count as zero, which spreads some power over all wavenumbers.`];
}
