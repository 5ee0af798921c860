// 95% confidence limits on Welch power, for Gaussian noise whose spectrum is smooth.

import type { Span } from '../store/matrix';
import { bandAverages } from './averages';
import type { Averaging } from './averages';
import { chiSquaredInterval } from './chi-squared';
import { binMultiplicity } from './segments';

/** The true power lies between the estimate times `lower` and the estimate times `upper`. */
export interface Confidence {
  /** The equivalent degrees of freedom. */
  freedom: number;
  lower: number;
  upper: number;
}

/** For the total over any run of bins. Runs of the same length share the work. */
export function confidenceOf(averaging: Averaging): (bins: Span) => Confidence {
  const averagesIn = bandAverages(averaging);
  const known = new Map<number, Confidence>();
  return ({ start, end }) => {
    const count = end - start;
    // The bins at zero and at the Nyquist frequency are real, and so have half the freedom.
    const lacking = (bin: number): number => 2 - binMultiplicity(bin, averaging.width);
    const reals = lacking(start) + (count > 1 ? lacking(end - 1) : 0);
    const key = 3 * count + reals;
    let confidence = known.get(key);
    if (!confidence) {
      const freedom = averagesIn(count) * (2 - reals / count);
      const [least, most] = chiSquaredInterval(freedom);
      known.set(key, (confidence = { freedom, lower: freedom / most, upper: freedom / least }));
    }
    return confidence;
  };
}
