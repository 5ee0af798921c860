import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../src/core/signal/windows';
import { expectClose, openRecord } from '../../support/calculate';
import { sum } from '../../support/numbers';
import { whiteNoise } from '../../support/random';

const records = fc.record({
  frames: fc.integer({ min: 4, max: 400 }),
  seed: fc.nat(),
  step: fc.constantFrom(1, 1e-3, 1 / 44100, 1 / 2000 / Math.SQRT2, 1.28e-4),
  mean: fc.constantFrom(0, 101325),
});
const divisions = fc.constantFrom('single', 'octave', 'third', 'twelfth', 'decade', 'tenth-decade');

async function open(record: { frames: number; seed: number; step: number; mean: number }) {
  const noise = [...whiteNoise(record.frames, record.seed)];
  const centre = sum(noise) / noise.length;
  const source = await openRecord(
    noise.map((value) => value + record.mean),
    record.step,
  );
  return { source, variance: sum(noise.map((value) => (value - centre) ** 2)) / noise.length };
}

test('with one segment and no window, the powers sum to the variance', async () => {
  await fc.assert(
    fc.property(records, divisions, async (record, bands) => {
      const { source, variance } = await open(record);
      const powers = await source.calc('band-variance', { bands, width: 'max', window: 'none' });
      expect(sum(await powers.at())).toBeCloseTo(variance, 8);
      // So do those of the band-passed signals, band by band.
      const passed = await (await source.calc('band-pass', { bands })).calc('variance');
      expectClose(await passed.at(), await powers.at());
    }),
  );
});

test('bands sum to the total of the bins between the same limits', async () => {
  const bins = fc.tuple(fc.nat(200), fc.nat(200), fc.constantFrom(0, 0.3));
  const windows = fc.constantFrom(...WINDOWS);
  await fc.assert(
    fc.property(records, divisions, windows, bins, async (record, bands, window, chosen) => {
      const { source } = await open(record);
      const top = record.frames >> 1;
      const first = 1 + (chosen[0] % (top - 1));
      const last = first + 1 + (chosen[1] % (top - first));
      const hertz = (bin: number) => String(bin / record.frames / source.dataset.time.step!);
      const limits = { lowest: hertz(first - chosen[2]), highest: hertz(last + chosen[2]) };

      const common = { width: 'max', window, value: 'power' };
      const each = await (await source.calc('psd', { ...common, lowest: '0' })).at();
      const banded = await source.calc('psd', { ...common, ...limits, bands });
      expect(sum([...banded.dataset.bands!.bins])).toBe(last - first + 1);
      expect(sum(await banded.at())).toBeCloseTo(sum(each.slice(first, last + 1)), 10);
    }),
  );
});
