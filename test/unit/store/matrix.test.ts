import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockIndices, blockPoints } from '../../../src/core/store/matrix';
import type { Matrix } from '../../../src/core/store/matrix';
import { readBlock, readRows, restoreOffsets } from '../../../src/core/store/read-matrix';
import { readScalarPoint, readScalarRow } from '../../../src/core/store/read-scalar';
import { SpillingStorage } from '../../../src/core/store/spilling-storage';
import { writeBlock, writeRun } from '../../../src/core/store/write-matrix';
import { WatchedStorage } from '../../support/pool';
import { whiteNoise } from '../../support/random';

/** Storage whose scratch files are arrays. */
function spilling(budget: number) {
  const files = new Map<string, Uint8Array>();
  const storage = new SpillingStorage(budget, async (name) => {
    const file = new Uint8Array(1 << 16);
    files.set(name, file);
    return {
      write: (bytes, at) => file.set(bytes, at),
      read: (into, at) => into.set(file.subarray(at, at + into.length)),
      delete: async () => void files.delete(name),
    };
  });
  return { storage, files };
}

function layout(
  points: number,
  blockWidth: number,
  runs: number[],
  encoding: Matrix['encoding'] = 'offset',
  name = 'p',
) {
  const named = runs.map((rows, run) => ({ name: String(run), rows }));
  return { group: 'g', name, points, blockWidth, encoding, runs: named };
}

test('what is written by frames or by points reads back either way, in memory or spilled', () =>
  fc.assert(
    fc.property(
      fc.record({
        points: fc.integer({ min: 1, max: 23 }),
        blockWidth: fc.integer({ min: 1, max: 9 }),
        runs: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 4 }),
        encoding: fc.constantFrom('offset', 'float32', 'float64'),
        byFrames: fc.boolean(),
        budget: fc.constantFrom(0, 300, Infinity),
        cuts: fc.tuple(fc.nat(), fc.nat()),
      }),
      async ({ points, blockWidth, runs, encoding, byFrames, budget, cuts }) => {
        const { storage } = spilling(budget);
        const matrix = layout(points, blockWidth, runs, encoding);
        const count = runs.reduce((a, b) => a + b);
        const mean = encoding === 'float32' ? 0 : 101325;
        const values = whiteNoise(count * points, points).map((value) => mean + value);
        const columns = (block: number, from: number, to: number) => {
          const { start, end } = blockPoints(matrix, block);
          return values
            .subarray(from * points, to * points)
            .filter((_, at) => at % points >= start && at % points < end);
        };

        let first = 0;
        if (byFrames) {
          for (const { name, rows } of matrix.runs) {
            const chunks = Array.from({ length: rows }, () =>
              values.subarray(first * points, ++first * points),
            );
            await writeRun(storage, matrix, name, chunks);
          }
        } else {
          for (const block of blockIndices(matrix))
            await writeBlock(storage, matrix, block, columns(block, 0, count));
        }

        const start = cuts[0] % count;
        const rows = { start, end: start + 1 + (cuts[1] % (count - start)) };
        const near = (wanted: Float64Array) =>
          Array.from(wanted, (value) => expect.closeTo(value, 6));
        expect([...(await readRows(storage, matrix, rows, Float64Array))]).toEqual(
          near(values.subarray(rows.start * points, rows.end * points)),
        );
        for (const block of blockIndices(matrix)) {
          const read = restoreOffsets(await readBlock(storage, matrix, block, rows, Float64Array));
          expect([...read]).toEqual(near(columns(block, rows.start, rows.end)));
        }
      },
    ),
  ));

test('a violent start does not cost the later frames their precision', async () => {
  const storage = new WatchedStorage();
  const matrix = layout(1, 1, [2, 2]);
  await writeBlock(storage, matrix, 0, Float64Array.of(0, 3e6, 101325.001, 101324.999));
  const { values } = await readBlock(storage, matrix, 0, { start: 2, end: 4 }, Float32Array);
  expect(values[0] - values[1]).toBeCloseTo(0.002, 9);
});

test('a missing value leaves its own point and its neighbours readable', async () => {
  const storage = new WatchedStorage();
  const matrix = layout(2, 2, [3]);
  await writeBlock(storage, matrix, 0, Float64Array.of(1, 10, NaN, 20, 3, 30));
  const rows = await readRows(storage, matrix, { start: 0, end: 3 }, Float64Array);
  expect([...rows]).toEqual([1, 10, NaN, 20, 3, 30]);
  await expect(readRows(storage, matrix, { start: 2, end: 4 }, Float64Array)).rejects.toThrow(
    RangeError,
  );
});

test('several matrices read as their magnitude', async () => {
  const storage = new WatchedStorage();
  const [x, y] = ['x', 'y'].map((name) => layout(2, 2, [2], 'offset', name));
  await writeBlock(storage, x, 0, Float64Array.of(3, -5, 8, 7));
  await writeBlock(storage, y, 0, Float64Array.of(4, 12, 15, -24));
  expect([...(await readScalarRow(storage, [x, y], 1))]).toEqual([17, 25]);
  expect([...restoreOffsets(await readScalarPoint(storage, [x, y], 1))]).toEqual([13, 25]);
});

test('removing a group deletes its file and gives its memory back', async () => {
  const { storage, files } = spilling(100);
  const tile = (group: string, name: string) => ({ group, name, bytes: new ArrayBuffer(80) });
  await storage.write([tile('a', '0'), tile('a', '1')]);
  expect([...files.keys()]).toEqual(['a']);
  await storage.remove('a');
  await storage.write([tile('b', '0')]);
  expect(files.size).toBe(0);
  await expect(storage.read([{ group: 'a', name: '0', start: 0, length: 8 }])).rejects.toThrow(
    'not stored',
  );
});
