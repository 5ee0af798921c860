import type { Job } from '../jobs/pool';
import { binCount } from '../signal/segments';
import { join } from '../store/join';
import { blockIndices, matrixLike, rowCount, spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { Animation, StoredModes } from './animation-tasks';

/** Bins times points that one worker can sum within a frame of the display. */
const MOST_SUMMED_TERMS = 2 ** 23;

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

/**
 * Prepares a band for playing. A narrow band is summed afresh for each picture, which is exact at
 * any time and stores nothing; a wide one is inverted once, and its frames are interpolated.
 */
export function bandPass(
  job: Job,
  modes: StoredModes,
  bins: Span,
  mostSummedTerms = MOST_SUMMED_TERMS,
): Promise<BandPassed> {
  return fillGroup(job.storage, 'band-pass', async (group) => {
    const layout = modes.real;
    const filtered = isWide(modes, bins, mostSummedTerms)
      ? matrixLike(layout, { group, name: 'filtered' }, 'float32', modes.frames)
      : undefined;
    const powers = await job.all(
      'filterBlock',
      blockIndices(layout).map((block) => ({ modes, bins, block, filtered })),
    );
    const animation = filtered ? { matrices: [filtered], datum: 0 } : { modes, bins };
    return { animation, power: join(powers), group };
  });
}

export function fieldAt(job: Job, animation: Animation, position: number): Promise<Float32Array> {
  return job.run('frameAt', { animation, position }, ANIMATING_WORKER);
}
