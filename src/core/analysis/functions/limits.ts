// Confidence limits on the values of a spectrum, however those are expressed.

import type { BandTable } from '../../model/band-table';
import type { Averaging } from '../../signal/averages';
import { binsIn, binSpacing } from '../../signal/bands';
import type { BinGrid } from '../../signal/bands';
import { confidenceOf } from '../../signal/confidence';
import type { Confidence } from '../../signal/confidence';
import { binCount } from '../../signal/segments';
import type { Expression, Method } from '../calculation';
import { SettingError } from '../parameter';
import { toggle } from '../parameters/kinds';

export const LIMIT_SUFFIXES = ['.lower', '.upper'];

export const CONFIDENCE_PARAMETER = {
  confidence: toggle(
    {
      label: 'Confidence limits',
      rare: true,
      help: 'Adds the lower and upper 95% limits as variables, from the number of averages. They hold for broadband noise, not for tones.',
    },
    false,
  ),
};

const CAVEAT =
  'The 95% confidence limits hold for broadband noise that is about even across each band, not for tones. Where powers are averaged over points, the true limits are narrower.';

/** What a value becomes when the power behind it is multiplied by `factor`. */
export function withPowerTimes(amount: number, factor: number, { value, sum }: Expression): number {
  if (value.startsWith('db')) return amount + 10 * Math.log10(factor);
  const ratio = sum === 'rms' ? Math.sqrt(factor) : factor;
  return value === 'log10' ? amount + Math.log10(ratio) : amount * ratio;
}

/** For each band of a result, by its index. */
export function bandConfidence(
  { low, centre, high, bins, division }: BandTable,
  averaging: Averaging,
  grid: BinGrid,
): (band: number) => Confidence {
  const confidence = confidenceOf(averaging);
  return (band) => {
    const first =
      division === 'fft'
        ? Math.round(centre[band] / binSpacing(grid))
        : binsIn({ low: low[band], high: high[band] }, grid).start;
    const start = Math.min(first, binCount(grid.width) - bins[band]);
    return confidence({ start, end: start + bins[band] });
  };
}

/** The same spectrum, with two more variables for each: its lower and its upper limit. */
export function withLimits(
  method: Method & Required<Pick<Method, 'bands' | 'fromPower'>>,
  expression: Expression,
  averaging: Averaging,
  grid: BinGrid,
): Method {
  if (expression.value === 'fraction') {
    throw new SettingError(
      'confidence',
      'A fraction is one estimate over another, so these limits do not hold for it. Choose another value.',
    );
  }
  const confidence = bandConfidence(method.bands, averaging, grid);
  return {
    ...method,
    warnings: [...(method.warnings ?? []), CAVEAT],
    outputs: (input) =>
      method
        .outputs(input)
        .flatMap(({ name, unit }) =>
          ['', ...LIMIT_SUFFIXES].map((end) => ({ name: name + end, unit })),
        ),
    fromPower(power, points, input) {
      const values = method.fromPower(power, points, input);
      const rows = new Float64Array(3 * values.length);
      rows.set(values);
      for (let band = 0, at = 0; at < values.length; band++) {
        const { lower, upper } = confidence(band);
        for (let point = 0; point < points; point++, at++) {
          rows[values.length + at] = withPowerTimes(values[at], lower, expression);
          rows[2 * values.length + at] = withPowerTimes(values[at], upper, expression);
        }
      }
      return rows;
    },
  };
}
