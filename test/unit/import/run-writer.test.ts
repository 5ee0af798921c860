import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { RunWriter } from '../../../src/core/import/run-writer';
import { Packer } from '../../../src/core/signal/kernel/packer';
import type { Matrix, Samples } from '../../../src/core/store/matrix';
import { readRows } from '../../../src/core/store/read-matrix';
import { WatchedStorage } from '../../support/pool';
import { whiteNoise } from '../../support/random';

async function roundTrip(
  chunks: Samples[],
  points: number,
  blockWidth: number,
  scale = 1,
  offset = 0,
) {
  const storage = new WatchedStorage();
  const rows = chunks.reduce((sum, chunk) => sum + chunk.length / points, 0);
  const matrix: Matrix = {
    group: 'g',
    name: 'm',
    points,
    blockWidth,
    encoding: 'offset',
    runs: [{ name: 'r', rows }],
  };
  const sentinels = await Packer.lend(async (packer) => {
    const writer = new RunWriter({ source: 0, matrix, scale, offset }, packer);
    for (const chunk of chunks) writer.add(chunk.slice());
    await writer.flush(storage, 'r');
    return writer.sentinels;
  });
  return {
    sentinels,
    values: await readRows(storage, matrix, { start: 0, end: rows }, Float64Array),
  };
}

test('frames of any shape and precision come back in SI, with their missing values', () =>
  fc.assert(
    fc.property(
      fc.record({
        points: fc.integer({ min: 1, max: 23 }),
        blockWidth: fc.integer({ min: 1, max: 12 }),
        rows: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 4 }),
        mean: fc.constantFrom(0, 101325),
        scale: fc.constantFrom(1, 1000),
        offset: fc.constantFrom(0, 273.15),
        hole: fc.constantFrom(undefined, NaN, Infinity, -1e37),
        mixed: fc.boolean(),
        seed: fc.nat(),
      }),
      async ({ points, blockWidth, rows, mean, scale, offset, hole, mixed, seed }) => {
        const chunks = rows.map(
          (count, at) =>
            new (mixed && at === 1 ? Float64Array : Float32Array)(
              Array.from(whiteNoise(count * points, seed + at), (x) => mean + x),
            ),
        );
        if (hole !== undefined) chunks[0][seed % chunks[0].length] = hole;
        const { values } = await roundTrip(chunks, points, blockWidth, scale, offset);
        chunks
          .flatMap((chunk) => [...chunk])
          .forEach((written, at) => {
            if (!(Math.abs(written) < 1e30)) expect(values[at]).toBeNaN();
            // Rounding goes with the fluctuation, whatever the mean.
            else
              expect(Math.abs(values[at] - (written * scale + offset))).toBeLessThan(2e-6 * scale);
          });
      },
    ),
    { numRuns: 300 },
  ));

test('a violent first frame costs the others no precision', async () => {
  const frames = Float32Array.of(1e9, 1e-3, 2e-3, 3e-3, 1e-3);
  const { values } = await roundTrip([frames], 1, 1);
  for (const at of [1, 2, 3, 4]) expect(values[at]).toBeCloseTo(frames[at], 9);
});

test('a sentinel in float32 frames is seen, and an ordinary value like it is not', async () => {
  const frames = (spread: number) =>
    Float32Array.from(whiteNoise(600, 1), (x, at) => (at === 304 ? -999 : spread * x));
  expect((await roundTrip([frames(1)], 6, 4)).sentinels).toEqual([
    { source: 0, value: -999, count: 1 },
  ]);
  expect((await roundTrip([frames(900)], 6, 4)).sentinels).toEqual([]);
});
