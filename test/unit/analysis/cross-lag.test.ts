import { expect, test } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import { cosine, openMesh, strip, tabulate } from '../../support/calculate';
import { mean } from '../../support/numbers';
import { seededRandom, whiteNoise } from '../../support/random';

const TIME = { frames: 4096, step: 1e-3 };
const ROW = strip([0.1, 0.1, 0.1, 0.1]);
const AGAINST = { reference: '0', width: '128' };
const LAG = /the reference by as much as|Eddies pass/;

const noise = (seed: number) => whiteNoise(TIME.frames + 1000, seed);
const eddies = noise(1);
/** Frozen turbulence that takes `lag` frames from cell to cell, far longer than sound would. */
const convected = (lag: number, more: (point: number, frame: number) => number = () => 0) =>
  openMesh(ROW, TIME, (point, _, frame) => eddies[500 + frame - lag * point] + more(point, frame));

test('a slow delay gets a caution, and each remedy that it names works', async () => {
  const field = await convected(16);
  const result = await field.calc('coherence', AGAINST);
  // The square of the Hann window's correlation with itself, 3/8 of its width away.
  const turn = (2 * Math.PI * 3) / 8;
  const overlap = ((5 / 8) * (2 + Math.cos(turn))) / 3 + Math.sin(turn) / (2 * Math.PI);
  expect(mean(await result.at(3))).toBeCloseTo(overlap ** 2, 1);
  expect(result.notes).toMatch(
    /follow the reference by as much as 0.048 s, which is 38% of a segment.*longer segments, of 480 frames.*delay of -0.048 s/,
  );
  for (const remedy of [{ width: '480' }, { delay: '-0.048' }] as Settings[]) {
    const mended = await field.calc('coherence', { ...AGAINST, points: '3', ...remedy });
    expect(mean(await mended.at())).toBeGreaterThan(0.85);
    expect(mended.notes).not.toMatch(LAG);
  }
});

test('it is found upstream, beyond a whole segment, and under noise and a loud tone', async () => {
  const own = [2, 3, 4, 5].map(noise);
  const field = await convected(
    100,
    (point, frame) => own[point][frame] + 50 * cosine(0.0617, frame),
  );
  const { notes } = await field.calc('transfer', { ...AGAINST, reference: '3', skip: '2' });
  expect(notes).toContain('lead the reference by as much as 0.3 s');
});

test('where the eddies have died away, their speed near the reference gives the reach', async () => {
  const others = noise(2);
  const field = await openMesh(strip(Array(12).fill(0.1)), TIME, (point, _, frame) =>
    point < 5 ? eddies[500 + frame - 2 * point] : others[frame],
  );
  // 0.1 m in two frames, and a tenth of 128 frames.
  expect((await field.calc('coherence', { ...AGAINST, points: '11' })).notes).toContain(
    'Eddies pass the reference at about 50 m/s, so more than 0.64 m',
  );
  for (const within of [{ points: '0-6' }, { width: '256' }] as Settings[])
    expect((await field.calc('coherence', { ...AGAINST, ...within })).notes).not.toMatch(LAG);
});

test('short delays, tones, bursts, pulses that repeat and unrelated signals get none', async () => {
  const random = seededRandom(7);
  const period = tabulate(50, random);
  const fields = [
    convected(4),
    openMesh(ROW, TIME, (point, time) => cosine(13.7, time - 0.02 * point)),
    openMesh(ROW, TIME, (point, _, frame) => period[(frame + point) % 50] + 0.1 * random()),
    openMesh(ROW, TIME, random),
    openMesh(
      ROW,
      TIME,
      (point, _, frame) =>
        (random() - 0.5) * (Math.abs(frame - 1500 - 300 * point) < 20 ? 1000 : 1),
    ),
  ];
  for (const field of await Promise.all(fields))
    expect((await field.calc('coherence', AGAINST)).notes).not.toMatch(LAG);
});
