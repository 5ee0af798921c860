import { expect, test } from 'vitest';
import { startUpFrames } from '../../../src/core/signal/settling';
import { whiteNoise } from '../../support/random';

const FRAMES = 4000;
const startUp = (at: (frame: number) => number) =>
  startUpFrames({
    width: 1,
    values: new Float64Array(FRAMES).map((_, frame) => at(frame)),
    offsets: Float64Array.of(0),
  });
const tone = (frame: number) => Math.sin(frame / 3);

test('a decaying offset is trimmed until it is small beside the signal', () => {
  // 20 exp(-frame / 100) is as large as the tone at frame 300, and a hundredth of it at 760.
  const frames = startUp((frame) => tone(frame) + 20 * Math.exp(-frame / 100));
  expect(frames).toBeGreaterThan(300);
  expect(frames).toBeLessThan(760);
});

test('an oscillation that grows is trimmed until it has nearly its full size', () => {
  const frames = startUp((frame) => tone(frame) * Math.min(1, frame / 1000));
  expect(frames).toBeGreaterThanOrEqual(900);
  expect(frames).toBeLessThanOrEqual(1000);
});

test('steady tones, noise, constants and a late burst get no suggestion', () => {
  for (let seed = 0; seed < 100; seed++) {
    const noise = whiteNoise(FRAMES, seed);
    expect(startUp((frame) => noise[frame] + Math.sin(frame / (1 + seed) + seed))).toBe(0);
  }
  expect(startUp(tone)).toBe(0);
  expect(startUp(() => 5)).toBe(0);
  expect(startUp((frame) => tone(frame) * (frame > 1000 && frame < 1200 ? 9 : 1))).toBe(0);
});
