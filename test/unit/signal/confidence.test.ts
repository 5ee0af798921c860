import { describe, expect, it } from 'vitest';
import { resultLimits } from '../../../src/core/analysis/result-limits';
import { chiSquaredInterval } from '../../../src/core/signal/chi-squared';
import { confidenceOf } from '../../../src/core/signal/confidence';
import { loadKernel } from '../../../src/core/signal/kernel';
import { makeWindow } from '../../../src/core/signal/windows';
import { expectClose, openRecord } from '../../support/calculate';
import { whiteNoise } from '../../support/random';

describe('confidence limits', () => {
  // From scipy.stats.chi2.ppf at 0.025 and 0.975.
  it.each([
    [1, 0.0009820691171752555, 5.023886187314888],
    [2, 0.05063561596857975, 7.377758908227871],
    [3.7, 0.39457687534151664, 10.618055248352459],
    [13.36, 5.230300762943018, 25.23530948520452],
    [200, 162.72798250184627, 241.05789550631093],
    [3999, 3825.619334628665, 4176.169140874709],
    [4001, 3827.5755066133415, 4178.212968958157],
    [2.5e6, 2495619.2819105033, 2504384.5067010396],
  ])("have SciPy's quantiles for %f degrees of freedom", (freedom, low, high) => {
    const [least, most] = chiSquaredInterval(freedom);
    expectClose([least / low, most / high], [1, 1], freedom > 4000 ? 2e-7 : 1e-9);
  });

  it.each([
    ['hann', 32, 7],
    ['hann', 48, 13],
    ['flat-top', 32, 7],
    ['none', 32, 7],
    ['none', 0, 1],
  ] as const)(
    'cover 95 in 100 under %s, overlap %i, %i segments',
    async (window, overlap, count) => {
      const [width, trials] = [64, 2000];
      const noise = whiteNoise(((count - 1) * (width - overlap) + width) * trials, 7);
      const power = (await loadKernel()).welchPower(
        noise,
        trials,
        makeWindow(window, width),
        overlap,
      );
      const confidence = confidenceOf({ window, width, overlap, count });
      // One bin, a band, and the Nyquist bin, which holds half as much of white noise.
      for (const [start, end, truth] of [
        [12, 13, 2 / width],
        [10, 22, 24 / width],
        [32, 33, 1 / width],
      ]) {
        const { lower, upper } = confidence({ start, end });
        let covered = 0;
        for (let trial = 0; trial < trials; trial++) {
          let estimate = 0;
          for (let bin = start; bin < end; bin++) estimate += power[bin * trials + trial];
          if (lower * estimate <= truth && truth <= upper * estimate) covered++;
        }
        expect(Math.abs(covered / trials - 0.95)).toBeLessThan(0.02);
      }
    },
  );

  it('are added to a spectrum, however its values are expressed', async () => {
    const record = await openRecord(whiteNoise(200, 1), 1e-3);
    const settings = { width: '100', window: 'none', overlap: '0', confidence: 'true' };
    // Two segments give 4 degrees of freedom, with quantiles of 0.484419 and 11.143287.
    const [lower, upper] = [4 / 11.143287, 4 / 0.484419];
    for (const [expression, expected] of [
      [{ value: 'density' }, (value: number, by: number) => value * by],
      [{ value: 'db' }, (value: number, by: number) => value + 10 * Math.log10(by)],
      [{ value: 'power', sum: 'rms' }, (value: number, by: number) => value * Math.sqrt(by)],
      [{ value: 'log10', sum: 'rms' }, (value: number, by: number) => value + Math.log10(by) / 2],
    ] as const) {
      const result = await record.calc('psd', { ...settings, ...expression });
      const [value, ...limits] = await Promise.all(
        ['p', 'p.lower', 'p.upper'].map(async (name) => (await result.at(0, name))[9]),
      );
      expectClose(
        [limits[0] / expected(value, lower), limits[1] / expected(value, upper)],
        [1, 1],
        1e-5,
      );
    }
    await expect(record.calc('psd', { ...settings, value: 'fraction' })).rejects.toThrow(
      /fraction/,
    );
  });

  it("follow from a result's origin, with the frames that it was made from", async () => {
    const record = await openRecord(whiteNoise(900, 2), 1e-3);
    const settings = { bands: 'octave', value: 'db', first: '100', skip: '2', confidence: 'true' };
    const result = await record.calc('psd', settings);
    const [values, lower] = [await result.at(0, 'p'), await result.at(0, 'p.lower')];
    const limits = resultLimits(result.dataset, 'p')!;
    expectClose(
      values.map((value, band) => limits.around(value, band)[0]),
      lower,
    );
    expect(values[5] - lower[5]).toBeLessThan((values[0] - lower[0]) / 2);
    expect(resultLimits(result.dataset, 'p.lower')).toBeNull();
    expect(resultLimits((await record.calc('fourier')).dataset, 'p.re')).toBeNull();
  });
});
