import { describe, expect, test } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import { cosine, expectClose, openRecord, openTable, tabulate } from '../../support/calculate';
import { whiteNoise } from '../../support/random';

// Bins are 5 Hz apart.
const [FRAMES, STEP] = [200, 1e-3];
const low = (time: number) => 3 * cosine(35, time, 1);
const high = (time: number) => 2 * cosine(240, time, -2);
const top = (time: number) => 0.5 * cosine(500, time);
const tones = await openTable(FRAMES, STEP, { p: (t) => 101325 + low(t) + high(t) + top(t) });

const over = (signal: (time: number) => number, count = FRAMES, start = 0, step = STEP) =>
  tabulate(count, (frame) => signal(start + frame * step));

describe.each([200, 201])('adjoining bands add up to %i frames of noise', async (frames) => {
  const noise = [...whiteNoise(frames, frames)];
  const mean = noise.reduce((a, b) => a + b) / frames;
  const source = await openRecord(noise, STEP);

  describe.each(['0', '0.2', '2'])('with edges soft over %s octaves', (softEdge) => {
    test.each<[Settings, number]>([
      [{ bands: '0-60,60-140,140-500' }, 0],
      [{ bands: '0-3,3-7,7-499,499-600' }, 0],
      [{ bands: 'single', lowest: '0' }, 0],
      [{ bands: 'fft', lowest: '0' }, 0],
      [{ bands: '1-100,100-500' }, mean],
      [{ bands: 'octave' }, mean],
      // Many of the lowest of these hold no bin, and are left out.
      [{ bands: 'third' }, mean],
      [{ bands: 'twelfth', timing: 'resampled' }, mean],
    ])('%j', async (settings, lost) => {
      const sums = Array<number>(frames).fill(lost);
      const passed = await (await source.calc('band-pass', { ...settings, softEdge })).at();
      passed.forEach((value, row) => (sums[row % frames] += value));
      expectClose(sums, noise);
    });
  });
});

test('each band holds its own tone, and only a band from 0 Hz the mean', async () => {
  const result = await tones.calc('band-pass', { bands: '200-300,0-50,1-50,400-500' });
  const expected = [high, (time: number) => 101325 + low(time), low, top];
  expectClose(
    await result.at(),
    expected.flatMap((signal) => over(signal)),
  );
});

test('a soft edge halves a tone that lies on it, and spares those beyond its reach', async () => {
  const source = await openTable(FRAMES, STEP, { p: (time) => cosine(100, time) });
  const amplitude = async (bands: string) =>
    (await (await source.calc('band-pass', { bands, softEdge: '1' })).at())[0];
  // The edge lies between the bins at 100 and 105 Hz.
  const rise = 0.5 + 0.5 * Math.sin(Math.PI * Math.log2(100 / 102.5));
  expect(await amplitude('102.5-400')).toBeCloseTo(rise, 9);
  expect(await amplitude('20-102.5')).toBeCloseTo(1 - rise, 9);
  expect(await amplitude('67.5-147.5')).toBeCloseTo(1, 9);
  expect(await amplitude('147.5-400')).toBeCloseTo(0, 9);
});

test('the end taper fades the fluctuation by half a cosine, and leaves the mean', async () => {
  const result = await tones.calc('band-pass', { bands: '0-500', endTaper: '0.1' });
  const duration = (FRAMES - 1) * STEP;
  const fade = (time: number) =>
    Math.sin((Math.PI / 2) * Math.min(1, Math.min(time, duration - time) / (0.1 * duration))) ** 2;
  expectClose(
    await result.at(),
    over((time) => 101325 + fade(time) * (low(time) + high(time) + top(time))),
  );
});

describe('output times', () => {
  test('first, last and skip choose among the frames, all of which are filtered', async () => {
    const settings = { bands: '10-50', outFirst: '7', outLast: '30', outSkip: '4' };
    const result = await tones.calc('band-pass', settings);
    expect(result.dataset.time).toEqual({ frames: 6, start: 0.007, step: 0.004 });
    expectClose(await result.at(), over(low, 6, 0.007, 0.004));
  });

  test('re-sampled output is the analytic signal, in the times of the record', async () => {
    const source = await openTable(450, STEP, { p: (time) => low(time) + high(time) });
    const result = await source.calc('band-pass', {
      ...{ bands: '20-50,200-300', first: '30', last: '429', skip: '2' },
      ...{ timing: 'resampled', outStart: '0.05123', outStep: '0.00037', outCount: '90' },
    });
    expectClose(Object.values(result.dataset.time), [90, 0.05123, 0.00037]);
    expectClose(
      await result.at(),
      [low, high].flatMap((signal) => over(signal, 90, 0.05123, 0.00037)),
    );
    expect(result.notes).not.toContain('outside');
  });

  test('re-sampling runs to the last frame by default, and warns beyond it', async () => {
    const settings = { bands: '400-500', timing: 'resampled', outStep: '0.0001' };
    expectClose(await (await tones.calc('band-pass', settings)).at(), over(top, 1991, 0, 1e-4));
    const { notes } = await tones.calc('band-pass', { ...settings, outCount: '1992' });
    expect(notes).toContain('outside the record');
  });

  test.each<[Settings, boolean]>([
    [{ outSkip: '4' }, false],
    [{ outSkip: '5' }, true],
    [{ outSkip: '4', softEdge: '1' }, true],
    [{ timing: 'resampled', outStep: '0.0041' }, false],
    [{ timing: 'resampled', outStep: '0.0042' }, true],
    [{ timing: 'Resampled', outStep: '0.0042' }, true],
  ])('a band up to 120 Hz with %j aliases: %s', async (settings, aliases) => {
    const { notes } = await tones.calc('band-pass', { bands: '60-121', ...settings });
    expect(notes.includes('will alias')).toBe(aliases);
  });

  test('says what the input and the output can hold', async () => {
    const { notes } = await tones.calc('band-pass', {
      bands: '10-50',
      outSkip: '4',
      outLast: '99',
    });
    expect(notes).toMatch(/input can hold: 5 to 500 Hz.*output can hold: 10 to 125 Hz/);
  });
});
