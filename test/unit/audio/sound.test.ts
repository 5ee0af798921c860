import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { counterpartOf } from '../../../src/core/audio/counterpart';
import { excerptFrames } from '../../../src/core/audio/excerpt';
import { AUDIO_RATE, octavesToHear } from '../../../src/core/audio/hearing';
import { closeLoop, findJoin } from '../../../src/core/audio/loop';
import type { SoundRequest } from '../../../src/core/audio/sound-task';
import type { Dataset } from '../../../src/core/model/dataset';
import { loadKernel } from '../../../src/core/signal/kernel';
import { cosine } from '../../support/calculate';
import { whiteNoise } from '../../support/random';
import { makeDataset } from '../export/support';

async function soundOf(
  [rate, seconds]: [number, number],
  pressure: (time: number) => number,
  request: Partial<SoundRequest> = {},
) {
  const time = { frames: Math.round(rate * seconds), start: 0, step: 1 / rate };
  const made = await makeDataset({ time, fields: { p: (_, frame) => pressure(frame / rate) } });
  const matrices = made.dataset.variables[0].components;
  const track = { name: 'Mic', matrices, point: 0, step: time.step, scale: 1.2 };
  return made.pool.run({ priority: 'batch' }, (job) =>
    job.run('prepareSound', { track, band: null, octaves: 0, from: 0, ...request }),
  );
}

/** How far a loop strays from a cosine whose period divides it, against its amplitude. */
function impurity(loop: ArrayLike<number>, hertz: number, amplitude: number, phase = 0) {
  const periods = Math.round((hertz * loop.length) / AUDIO_RATE);
  let worst = 0;
  for (let at = 0; at < loop.length; at++) {
    const ideal = cosine(periods, at / loop.length, phase);
    worst = Math.max(worst, Math.abs(loop[at] / amplitude - ideal));
  }
  return worst;
}

describe('a sound to listen to', () => {
  it.each([
    [600, 1, 37.3],
    [20_000, 0.03, 113],
    [44_100, 0.03, 3011],
    [2e6, 0.03, 997],
  ])('loops a tone in phase, from %i Hz sampling for %f s', async (rate, seconds, hertz) => {
    const sound = await soundOf([rate, seconds], (time) => 101_325 + 5 * cosine(hertz, time, 1));
    expect(impurity(sound.samples, hertz, 6, 1)).toBeLessThan(0.03);
    expect(Math.abs(sound.rms / (6 / Math.SQRT2) - 1)).toBeLessThan(0.02);
    expect(Math.abs(sound.median - hertz)).toBeLessThan(1.1 / seconds);
  });

  it('joins any tone of two periods or more without a step', async () => {
    const kernel = await loadKernel();
    const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const property = fc.property(real(2, 30), real(0, 7), (periods, phase) => {
      const tone = new Float64Array(4800).map((_, at) => cosine(periods, at / 4800, phase));
      const loop = closeLoop(tone, findJoin(tone, AUDIO_RATE, kernel));
      expect(impurity(loop, 10 * periods, 1, phase)).toBeLessThan(0.03);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it('keeps the power of noise through the join, and nearly all of its length', async () => {
    const noise = whiteNoise(AUDIO_RATE, 3);
    const join = findJoin(noise, AUDIO_RATE, await loadKernel());
    const middle = closeLoop(noise, join).subarray(0.35 * join.fade, 0.65 * join.fade);
    expect(middle.reduce((sum, value) => sum + value ** 2, 0) / middle.length).toBeCloseTo(1, 1);
    expect(join.length).toBeGreaterThan(0.75 * AUDIO_RATE);
  });

  it('has the level of the whole record, though it leaves out the end', async () => {
    // The mean square of a tone whose amplitude grows evenly from 1 to 2 is 7/6.
    const sound = await soundOf([8000, 0.1], (time) => (1 + 10 * time) * cosine(500, time));
    const power = sound.samples.reduce((sum, value) => sum + value ** 2, 0) / sound.samples.length;
    expect(power / 1.2 ** 2).toBeCloseTo(7 / 6, 1);
    expect(sound.rms ** 2).toBeCloseTo(power, 5);
  });

  it('lets no ultrasound fold down into hearing', async () => {
    const sound = await soundOf([5e5, 0.1], (time) => cosine(47_000, time, -Math.PI / 2));
    expect(sound.rms).toBeLessThan(2e-3);
    expect(octavesToHear(sound.median)).toBe(-4);
  });

  it('passes a weak tone beside a strong one evenly, and raises it by octaves', async () => {
    const both = (time: number) => 10 * cosine(41.7, time) + cosine(203.3, time);
    const band = { low: 190, high: 215 };
    const sound = await soundOf([2000, 0.5], both, { band, octaves: 2 });
    expect(impurity(sound.samples, 4 * 203.3, 1.2)).toBeLessThan(0.05);
    expect(sound.wholePeak).toBeCloseTo(1.2 * 11, 0);
    expect(Math.abs(sound.median - 203.3)).toBeLessThan(2);
  });

  it('takes half a minute of a long record, and a bounded share of a fast one', () => {
    expect(excerptFrames(360_000, 1 / 600, 0, 100)).toEqual({ start: 60_000, end: 78_001 });
    expect(excerptFrames(360_000, 1 / 600, 0, 599).end).toBe(360_000);
    expect(excerptFrames(6e8, 1e-6, 0, 0).end).toBe(2 ** 23);
  });

  it('is refused where values are missing', async () => {
    const gappy = (time: number) => (time > 0.05 ? NaN : 1);
    await expect(soundOf([1000, 0.1], gappy)).rejects.toThrow('Mic has missing values');
  });
});

it("finds another run's point by position, then by name, then the nearest", () => {
  const probes = (names: string[], xs?: number[]) =>
    ({
      points: { count: names.length, names },
      geometry: { positions: xs && Float64Array.from(xs.flatMap((x) => [x, 0, 0])) },
    }) as Dataset;
  const own = probes(['a', 'b', 'c'], [0, 1, 2]);
  const other = probes(['b', 'a', 'z'], [0, 5, 2.5]);
  expect([0, 1, 2].map((point) => counterpartOf(own, point, other))).toEqual([
    { point: 0, by: 'position', distance: 0 },
    { point: 0, by: 'name', distance: 1 },
    { point: 2, by: 'position', distance: 0.5 },
  ]);
  expect(counterpartOf(own, 2, probes(['x', 'y']))).toBeNull();
});
