import { describe, expect, test } from 'vitest';
import { planCalculation } from '../../../src/core/analysis/plan';
import { WINDOWS } from '../../../src/core/signal/windows';
import {
  cosine,
  expectClose,
  level,
  openMesh,
  openRecord,
  openTable,
  strip,
  tabulate,
} from '../../support/calculate';
import { whiteNoise } from '../../support/random';

// 100 dB at 125 Hz. With 256 frames in a segment, that is bin 32.
const tone = (time: number) => 101325 + 2 * Math.SQRT2 * cosine(125, time, 0.7);
const table = await openTable(1024, 1e-3, { 'p [Pa]': tone, 'u [m/s]': (t) => cosine(125, t) });

describe('levels', () => {
  test('a tone under Hann has its level in a band, two thirds of it in a bin, and less per hertz', async () => {
    const at125 = async (bands: string, value: string) =>
      (await table.calc('psd', { bands, value, lowest: '120', highest: '130' })).at();
    expectClose(await at125('third', 'db'), [100]);
    expectClose(await at125('fft', 'db'), [level(4 / 6), level(8 / 3), level(4 / 6)]);
    expect((await at125('fft', 'db-per-hz'))[1]).toBeCloseTo(level(8 / 3 / (1000 / 256)), 9);
    expectClose(await at125('third', 'dba'), [100 - 16.2], 0.05);
    expectClose(await at125('third', 'dbc'), [100 - 0.2], 0.05);
  });

  test('a tone at the Nyquist frequency is not counted twice', async () => {
    const source = await openTable(64, 1e-3, { p: (time) => 3 * cosine(500, time) });
    const settings = { window: 'none', bands: 'single' };
    expectClose(await (await source.calc('band-variance', settings)).at(), [9]);
    expect((await (await source.calc('fourier')).at()).at(-1)).toBeCloseTo(3, 9);
  });

  test('a Fourier coefficient is half the amplitude, with the phase at the first frame', async () => {
    const result = await table.calc('fourier', {
      bands: '0-0.5,125-125.5',
      first: '2',
      last: '801',
    });
    const phase = 0.7 + Math.PI / 2;
    expectClose(await result.at(0, 'p.re'), [101325, Math.SQRT2 * Math.cos(phase)]);
    expectClose(await result.at(0, 'p.im'), [0, Math.SQRT2 * Math.sin(phase)]);
    expect(result.notes).not.toContain('cancels');
    expect((await table.calc('fourier', { width: '64' })).notes).toContain('cancels');
  });

  test('0 dB is 1 of the unit for anything but pressure', async () => {
    const result = await table.calc('psd', { variable: 'u', bands: 'single', value: 'db' });
    expectClose(await result.at(), [10 * Math.log10(0.5)]);
    expect(result.dataset.variables[0].unit).toBe('dB re 1 m/s');
  });

  test.each([
    ['density', 'total', 'Pa²/Hz'],
    ['power', 'total', 'Pa²'],
    ['power', 'mean', 'Pa² per bin'],
    ['power', 'rms', 'Pa'],
    ['log10', 'total', 'log₁₀ Pa²'],
    ['fraction', 'total', ''],
    ['db', 'total', 'dB re 20 µPa'],
    ['db', 'mean', 'dB re 20 µPa per bin'],
    ['db-per-hz', 'total', 'dB/Hz re 20 µPa'],
    ['dba', 'total', 'dB(A) re 20 µPa'],
  ])('%s with the summation %s is in "%s"', async (value, sum, unit) => {
    expect((await table.calc('psd', { value, sum })).dataset.variables[0].unit).toBe(unit);
  });
});

describe('silence and gaps', async () => {
  // Point 0 is constant, 1 has a gap after the last whole segment, 2 has no values, and 3 is sound.
  const mesh = await openMesh(strip([1, 1, 1, 1]), { frames: 135, step: 1e-3 }, (point, time, n) =>
    point === 0 ? 101325.3 : point === 2 || (point === 1 && n === 134) ? NaN : tone(time),
  );

  test.each(WINDOWS)('zero power is a missing level under the window %s', async (window) => {
    const constant = await openTable(135, 1e-3, { p: () => 101325.3 });
    for (const source of [constant, mesh]) {
      const calc = async (settings: Record<string, string>) =>
        (await source.calc('psd', { window, bands: 'single', width: '37', ...settings })).at();
      expect(await calc({ value: 'power' })).toEqual([0]);
      for (const value of ['db', 'dba', 'db-per-hz', 'log10', 'fraction']) {
        expect(await calc({ value })).toEqual([NaN]);
      }
      expect(await calc({ value: 'db', skip: '2', thinning: 'low-pass' })).toEqual([NaN]);
    }
  });

  test.each(['psd', 'band-std', 'fourier', 'band-pass', 'mean', 'std', 'fluctuation'])(
    '%s is missing at a point with a gap, and only there',
    async (name) => {
      const result = await mesh.calc(name);
      for (const { name: variable } of result.dataset.variables) {
        const missing = async (point: number) =>
          new Set((await result.at(point, variable)).map(Number.isNaN));
        expect(await Promise.all([0, 1, 2, 3].map(missing))).toEqual(
          [false, true, true, false].map((is) => new Set([is])),
        );
      }
    },
  );

  test('a gap outside the selected frames does no harm', async () => {
    expectClose(await (await mesh.calc('std', { last: '127' })).row(), [0, 2, NaN, 2], 1e-6);
  });
});

describe('what follows from the settings', () => {
  const facts = (frames: number, settings = {}) => {
    const dataset = { ...table.dataset, time: { frames, start: 0, step: 1e-3 } };
    const plan = planCalculation(dataset, { function: 'psd', settings });
    return Object.fromEntries(plan.facts.map(({ label, text }) => [label, text]));
  };

  test.each([
    [1024, 'smoothing', 256, 7],
    [1000, 'smoothing', 250, 7],
    // An odd width steps on by more than half of itself, which can cost the seventh segment.
    [500, 'smoothing', 125, 6],
    [200, 'smoothing', 64, 5],
    [41, 'smoothing', 41, 1],
    [997, 'max', 997, 1],
    [997, 'max-optimal', 972, 1],
  ])('%i frames at width %s: segments of %i, %i averages', (frames, width, length, averages) => {
    expect(facts(frames, { width })).toMatchObject({
      Segment: `${length} frames`,
      Averages: String(averages),
    });
  });

  test('the bin width and the Nyquist frequency follow a skip', () => {
    expect(facts(1000, { skip: '2', width: '100' })).toMatchObject({
      Frames: '500',
      'Bin width, Δf': '5 Hz',
      'Nyquist frequency': '250 Hz',
    });
  });

  test('bands have nominal labels, and are marked if thin or cut', async () => {
    // Bins are 10 Hz apart, and the octaves' edges are 11.05, 22.1, 44.2 ... Hz.
    const { dataset, notes } = await table.calc('psd', { bands: 'octave', width: '100' });
    expect([...dataset.bands!.nominal]).toEqual([8, 16, 31.5, 63, 125, 250, 500]);
    expect([...dataset.bands!.bins]).toEqual([1, 1, 2, 4, 9, 18, 15]);
    expect(notes).toContain('Under 3 bins: 8 Hz, 16 Hz, 31.5 Hz.');
    expect(notes).toContain('Cut by a frequency limit: 8 Hz, 500 Hz.');
  });

  test('a listed band with no bin is left out, and one past the Nyquist frequency is cut', async () => {
    const { dataset, notes } = await table.calc('psd', { bands: '11-19,400-900', width: '100' });
    expect([...dataset.bands!.bins]).toEqual([11]);
    expect(notes).toMatch(/11–19 Hz holds no bin[^]*Cut by a frequency limit: 400–900 Hz/);
  });

  test('a bin on an edge stays in the upper band, however the time step rounds', async () => {
    const source = await openRecord(whiteNoise(300, 1), 1e-3);
    for (const count of tabulate(30, (n) => n + 1)) {
      const edges = [10, 20, 70].map((bin) => bin * count);
      const bands = `${edges[0]}-${edges[1]},${edges[1]}-${edges[2]}`;
      const settings = { bands, width: 'max', timeStep: String(1 / (300 * count)) };
      expect([...(await source.calc('psd', settings)).dataset.bands!.bins]).toEqual([10, 50]);
    }
  });
});
