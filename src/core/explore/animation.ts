import type { Job } from '../jobs/pool';
import { envelopeShape } from '../signal/envelope';
import { binCount } from '../signal/segments';
import { join } from '../store/join';
import { blockIndices, blockShares, matrixLike, rowCount, spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { Animation, StoredModes } from './frame-tasks';

/** Bins times points that one worker can sum within a frame of the display. */
const MOST_SUMMED_TERMS = 2 ** 22;
/** The same for the whole pool, reading from storage, within a fraction of a second. */
const MOST_STREAMED_TERMS = 2 ** 26;

/** Frames always come from the same worker, which keeps the modes or frames they are made of. */
const ANIMATING_WORKER = 0;

export interface BandPassed {
  animation: Animation;
  /** The mean square of each point's band-passed signal. */
  power: Float64Array;
  /** The storage group to remove when the band is no longer shown. */
  group: string;
}

/** Transforms every point's whole record, once for all the bands that will be looked at. */
export function computeModes(job: Job, matrices: Matrix[]): Promise<StoredModes> {
  return fillGroup(job.storage, 'modes', async (group) => {
    const [layout] = matrices;
    const frames = rowCount(layout);
    const part = (name: string): Matrix =>
      matrixLike(layout, { group, name }, 'float32', binCount(frames));
    const modes = { real: part('real'), imaginary: part('imaginary'), frames };
    await job.all(
      'modesOfBlock',
      blockIndices(layout).map((block) => ({ matrices, block, modes })),
    );
    return modes;
  });
}

/** Whether a band has too many modes to sum for each picture, and so takes time to prepare. */
export function isWide(modes: StoredModes, bins: Span, mostTerms = MOST_SUMMED_TERMS): boolean {
  return spanLength(bins) * modes.real.points > mostTerms;
}

/** A wide band as it can be shown, at a few frames a second, while it is being prepared. */
export function meanwhile(modes: StoredModes, bins: Span): Animation | null {
  return isWide(modes, bins, MOST_STREAMED_TERMS) ? null : { modes, bins };
}

/**
 * Prepares a band for playing. A narrow band is summed afresh for each picture, which stores
 * nothing. A wide one is turned into its envelope, or into frames if those would be fewer.
 */
export function bandPass(
  job: Job,
  modes: StoredModes,
  bins: Span,
  mostSummedTerms = MOST_SUMMED_TERMS,
): Promise<BandPassed> {
  return fillGroup(job.storage, 'band-pass', async (group) => {
    const layout = modes.real;
    const part = (name: string, rows: number): Matrix =>
      matrixLike(layout, { group, name }, 'float32', rows);
    const shape = envelopeShape(bins.start, spanLength(bins), modes.frames);
    let animation: Animation = { modes, bins };
    if (isWide(modes, bins, mostSummedTerms)) {
      animation =
        2 * shape.samples < modes.frames
          ? {
              envelope: shape,
              parts: [part('real', shape.samples), part('imaginary', shape.samples)],
            }
          : { matrices: [part('filtered', modes.frames)], datum: 0 };
    }
    const powers = await job.all(
      'filterBlock',
      blockIndices(layout).map((block) => ({ modes, bins, block, animation })),
    );
    return { animation, power: join(powers), group };
  });
}

export async function fieldAt(
  job: Job,
  animation: Animation,
  position: number,
): Promise<Float32Array> {
  if (!('modes' in animation && isWide(animation.modes, animation.bins)))
    return job.run('frameAt', { animation, position }, ANIMATING_WORKER);
  const shares = blockShares(animation.modes.real, job.workers);
  const requests = shares.map((blocks) => ({ ...animation, blocks, position }));
  return join((await job.all('sumModesOfBlocks', requests)).flat());
}
