import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../../../src/core/signal/add-rows';
import { loadKernel } from '../../../src/core/signal/kernel';
import type { Samples, ShiftedRows, StreamedRecord } from '../../../src/core/signal/kernel';
import { moments, type Moments } from '../../../src/core/signal/moments';
import { makeWindow } from '../../../src/core/signal/windows';
import { whiteNoise } from '../../support/random';
import { column, directDft, directWelch, expectClose, PRECISIONS } from './kernel-support';

const kernel = await loadKernel();

function makeRuns(lengths: number[], points: number, level: number, seed: number): ShiftedRows[] {
  return lengths.map((length, run) => ({
    rows: new Float32Array(whiteNoise(length * points, seed + 2 * run)),
    shifts: Float64Array.from(whiteNoise(points, seed + 2 * run + 1), (shift) => level + shift),
  }));
}

function recordOf(runs: ShiftedRows[], point: number, level = 0): Float64Array {
  return Float64Array.from(
    runs.flatMap(({ rows, shifts }) =>
      Array.from(column(rows, shifts.length, point), (value) => value + (shifts[point] - level)),
    ),
  );
}

function streamOf(runs: ShiftedRows[]): StreamedRecord {
  const points = runs[0].shifts.length;
  const frames = runs.flatMap(({ rows, shifts }) =>
    rowsOf(rows, points).map((row) => ({ rows: row, shifts })),
  );
  return {
    points,
    frames: frames.length,
    async read(start, end, take) {
      for (let at = start; at < end; at += 7)
        take(await Promise.resolve(frames.slice(at, Math.min(end, at + 7))));
    },
  };
}

function roomFor(points: number): Moments {
  return { means: new Float64Array(points), variances: new Float64Array(points) };
}

const runLengths = fc
  .array(fc.integer({ min: 0, max: 90 }), { maxLength: 5 })
  .map((lengths) => [...lengths, 40]);
const pointCounts = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 600 }));
const seeds = fc.nat(1e6);

it('gives the power and moments of a record that is fetched in pieces, two at once', async () => {
  const widths = fc.integer({ min: 8, max: 40 });
  const fewPoints = fc.integer({ min: 1, max: 5 });
  await fc.assert(
    fc.property(runLengths, fewPoints, widths, seeds, async (lengths, points, width, seed) => {
      const [window, overlap] = [makeWindow('hann', width), seed % width];
      const check = async (runs: ShiftedRows[]): Promise<void> => {
        const found = await kernel.wideWelchPower(streamOf(runs), window, overlap);
        for (let point = 0; point < points; point++) {
          const values = recordOf(runs, point, 1e9);
          const whole = moments({ width: 1, values, offsets: new Float64Array(1) });
          expectClose(
            column(found.power, points, point),
            directWelch(values, window, overlap),
            1e-12,
          );
          expect(found.means[point] - 1e9).toBeCloseTo(whole.means[0], 6);
          expect(found.variances[point]).toBeCloseTo(whole.variances[0], 12);
        }
      };
      await Promise.all([seed, seed + 99].map((own) => check(makeRuns(lengths, points, 1e9, own))));
    }),
    { numRuns: 30 },
  );
});

describe.each(PRECISIONS)('runs of shifted rows in $name', ({ Values, tolerance }) => {
  const precision: new (length: number) => Samples = Values;

  it('give the DFT of the joined record', async () => {
    await fc.assert(
      fc.property(runLengths, pointCounts, seeds, (lengths, points, seed) => {
        const runs = makeRuns(lengths, points, 0, seed);
        const { real, imaginary } = kernel.forward({ runs, precision }, points);
        expect(real).toBeInstanceOf(Values);
        const point = seed % points;
        const expected = directDft(recordOf(runs, point));
        expectClose(
          Float64Array.of(...column(real, points, point), ...column(imaginary, points, point)),
          [...expected.real, ...expected.imaginary],
          tolerance,
        );
      }),
      { numRuns: 30 },
    );
  });

  it('give its power, mean and variance, however large the shifts', async () => {
    const widths = fc.integer({ min: 8, max: 40 });
    await fc.assert(
      fc.property(runLengths, pointCounts, widths, seeds, (lengths, points, width, seed) => {
        const runs = makeRuns(lengths, points, 1e9, seed);
        const [window, overlap] = [makeWindow('hann', width), seed % width];
        const found = roomFor(points);
        const power = kernel.welchPower({ runs, precision }, points, window, overlap, found);
        for (const point of [seed % points, points - 1]) {
          const values = recordOf(runs, point, 1e9);
          expectClose(
            column(power, points, point),
            directWelch(values, window, overlap),
            tolerance,
          );
          const { means, variances } = moments({ width: 1, values, offsets: Float64Array.of(1e9) });
          expect(found.means[point]).toBeCloseTo(means[0], 6);
          expect(found.variances[point]).toBeCloseTo(variances[0], 12);
        }
      }),
      { numRuns: 50 },
    );
  });

  it.each([1, 3, 8])('count a missing frame after the last segment, for %i points', (points) => {
    const runs = makeRuns([40_000, 50_003], points, 5, 1);
    runs[1].rows[50_002 * points] = NaN;
    const found = roomFor(points);
    const power = kernel.welchPower(
      { runs, precision },
      points,
      makeWindow('hann', 100),
      50,
      found,
    );
    expect(power.every(Number.isFinite)).toBe(true);
    const missing = Array.from({ length: points }, (_, point) => point === 0);
    expect(Array.from(found.means, Number.isNaN)).toEqual(missing);
    expect(Array.from(found.variances, Number.isNaN)).toEqual(missing);
  });

  it('give the moments of a plain array that starts with a spike', () => {
    const values = new Values(whiteNoise(300_000, 4).map((value) => value + 101325));
    values[0] = 1e8;
    const found = roomFor(1);
    kernel.welchPower(values, 1, makeWindow('hann', 64), 32, found);
    const expected = moments({ width: 1, values, offsets: new Float64Array(1) });
    expectClose(found.means, expected.means, 1e-9);
    expectClose(found.variances, expected.variances, 1e-9);
  });
});
