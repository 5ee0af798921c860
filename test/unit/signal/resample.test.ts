import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { TimeAxis } from '../../../src/core/model/time-axis';
import { resampleEvenly, RESOLVED_SHARE } from '../../../src/core/signal/resample';
import { seededRandom } from '../../support/random';

type Pattern = (frame: number, random: () => number) => number;

/** Steps of at most 1, which is also the step they are resampled to. */
const PATTERNS: [string, Pattern][] = [
  ['jittering', (_, random) => 1 - 0.02 * random()],
  ['adaptive', (frame) => 0.7 + 0.3 * Math.sin(frame / 20)],
  ['erratic', (_, random) => 100 ** -random()],
  ['paired', (frame) => (frame % 2 ? 1 : 0.001)],
  ['suddenly longer', (frame) => (frame < 500 ? 0.1 : 0.99)],
];

function record(pattern: Pattern, seed: number, count = 1000): [Float64Array, TimeAxis] {
  const random = seededRandom(seed);
  const times = new Float64Array(count).fill(3);
  for (let row = 1; row < count; row++) times[row] = times[row - 1] + pattern(row, random);
  return [times, { frames: Math.floor(times[count - 1] - 3) + 1, start: 3, step: 1 }];
}

/** The level and the error of a unit phasor, held as two points, after resampling; both in dB. */
function response([times, axis]: [Float64Array, TimeAxis], frequency: number, margin = 0) {
  const phasor = (time: number) =>
    [Math.cos, Math.sin].map((wave) => wave(2 * Math.PI * frequency * time));
  const even = resampleEvenly(Float64Array.from([...times].flatMap(phasor)), 2, times, axis);
  let power = 0;
  let error = 0;
  for (let frame = margin; frame < axis.frames - margin; frame++) {
    phasor(axis.start + frame).forEach((exact, point) => {
      power += even[2 * frame + point] ** 2;
      error += (even[2 * frame + point] - exact) ** 2;
    });
  }
  const decibels = (sum: number) => 10 * Math.log10(sum / (axis.frames - 2 * margin));
  return { level: decibels(power), error: decibels(error) };
}

const seeded = (check: (seed: number) => void) =>
  fc.assert(fc.property(fc.integer(), check), { numRuns: 10 });

describe.each(PATTERNS)('resampling %s steps', (_, pattern) => {
  it('keeps level and phase in the resolved range', async () => {
    await seeded((seed) => {
      const edge = response(record(pattern, seed), RESOLVED_SHARE);
      expect(Math.abs(edge.level)).toBeLessThan(0.05);
      expect(edge.error).toBeLessThan(-30);
      expect(response(record(pattern, seed), 0.05).error).toBeLessThan(-65);
    });
  });

  it('does not amplify noise', async () => {
    await seeded((seed) => {
      const [times, axis] = record(pattern, seed);
      const random = seededRandom(seed + 1);
      const noise = times.map(() => (random() < 0.5 ? -1 : 1));
      const even = resampleEvenly(noise, 1, times, axis);
      expect(Math.max(...even.map(Math.abs))).toBeLessThan(6);
    });
  });

  it('keeps a large constant exactly, beside a missing point', () => {
    const [times, axis] = record(pattern, 1);
    const rows = (count: number) =>
      new Float64Array(3 * count).map((_, at) => [101325, NaN, 0.1][at % 3]);
    expect(resampleEvenly(rows(times.length), 3, times, axis)).toEqual(rows(axis.frames));
  });
});

describe('resampleEvenly', () => {
  it.each([0.6, 0.9, 1.1, 2.05])('removes a tone at %d of the new rate', (frequency) => {
    const dense = record((_, random) => 0.05 + 0.05 * random(), 1, 3000);
    expect(response(dense, frequency, 15).level).toBeLessThan(-60);
  });

  it('leaves frames that lie on the axis alone, and fills the one between', () => {
    const cubic = (frame: number) => frame ** 3 - 20 * frame;
    const frames = Float64Array.of(0, 1, 2, 3, 5, 6, 7, 8);
    const even = resampleEvenly(frames.map(cubic), 1, frames, { frames: 9, start: 0, step: null });
    expect([...even].toSpliced(4, 1)).toEqual([...frames.map(cubic)]);
    expect(even[4]).toBeCloseTo(-16, 10);
  });

  it('confines a missing value to its neighbourhood', () => {
    const [times, axis] = record(() => 0.3, 1);
    const even = resampleEvenly(times.map(() => 7).fill(NaN, 0, 1), 1, times, axis);
    expect(new Set(even.subarray(20))).toEqual(new Set([7]));
  });

  it('refuses values that do not match the times', () => {
    const axis = { frames: 2, start: 0, step: 1 };
    expect(() => resampleEvenly(new Float64Array(3), 2, Float64Array.of(0, 1), axis)).toThrow(
      RangeError,
    );
  });
});
