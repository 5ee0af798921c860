import { SettingError } from '../analysis/parameter';
import { formatCount } from '../model/format-number';
import type { Segmenting } from './segments';

/** An eigenproblem's time goes with the cube of its order: about a second at this one. */
const HIGHEST_ORDER = 256;
/** The order cubed, times the bins: about a minute on one core. */
const SLOW_WORK = 2 ** 30;
/** Of the segments that are transformed together. */
const MOST_SAMPLES = 2 ** 24;
/** Of all the bins' eigenvectors, which are held until the modes have been formed. */
const MOST_ENTRIES = 2 ** 22;
/** With fewer, the first mode takes a large share even of noise. */
const FEWEST_TELLING_SEGMENTS = 5;

interface Size {
  segmenting: Segmenting;
  /** Of each bin's matrix. */
  order: number;
  bins: number;
  kept: number;
}

/** Refuses a decomposition that memory or patience would not allow, and gives warnings of others. */
export function checkSize({ segmenting, order, bins, kept }: Size): string[] {
  const { count, width, hop } = segmenting;
  if (order > HIGHEST_ORDER) {
    const enough = Math.ceil((2 * (count * hop + width)) / HIGHEST_ORDER);
    throw new SettingError(
      'width',
      `There are ${formatCount(count, 'segment')}, and over so many points the most is ${HIGHEST_ORDER}. ` +
        `Choose a segment width of ${enough} or more with half overlap, or fewer frames, or ${HIGHEST_ORDER} signals at most.`,
    );
  }
  if (order * width > MOST_SAMPLES) {
    throw new SettingError(
      'width',
      `Segments of ${formatCount(width, 'frame')} are too long to hold ${order} together. Choose a width of ${Math.floor(MOST_SAMPLES / HIGHEST_ORDER)} or less.`,
    );
  }
  const mostBins = Math.floor(MOST_ENTRIES / (order * Math.max(1, kept)));
  if (bins > mostBins) {
    throw new SettingError(
      'highest',
      `There are ${formatCount(bins, 'bin')}, and the most is ${formatCount(mostBins)} here. Choose a narrower range of frequencies, shorter segments or fewer modes.`,
    );
  }
  return [
    count === 1 &&
      'With one segment there is only one mode, the Fourier transform itself. A shorter segment width gives more.',
    count > 1 &&
      count < FEWEST_TELLING_SEGMENTS &&
      `With ${formatCount(count, 'segment')}, the first mode holds at least ${Math.floor(100 / count)}% of the power even of noise. Shorten the segments.`,
    bins * order ** 3 > SLOW_WORK &&
      `${formatCount(bins, 'eigenproblem')} of order ${order} may take minutes. A narrower range of frequencies is quicker.`,
  ].filter((warning) => warning !== false);
}
