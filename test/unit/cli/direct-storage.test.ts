import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { withDirectFiles } from '../../../src/cli/direct-storage';
import { createScratchFile } from '../../../src/cli/scratch-file';
import { SpillingStorage } from '../../../src/core/store/spilling-storage';
import { whiteNoise } from '../../support/random';

const MB = 2 ** 20;
const NOISE = Buffer.from(whiteNoise(2 * MB, 3).buffer);

function open(budget: number) {
  const owner = new SpillingStorage(budget, createScratchFile);
  const served = { write: owner.write.bind(owner), read: owner.read.bind(owner) };
  return { owner, worker: withDirectFiles(served as SpillingStorage, owner) };
}

const contents = (index: number, length: number) => NOISE.subarray(index, index + length);
const tile = (index: number, length: number) => ({
  group: 'g',
  name: String(index),
  bytes: new Uint8Array(contents(index, length)).buffer,
});

test('a worker and the owner read back any mixture of tiles in memory and across stripes', async () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 7 * MB }), { minLength: 12, maxLength: 16 });
  await fc.assert(
    fc.property(lengths, fc.nat(12 * MB), fc.nat(), async (sizes, budget, cut) => {
      const { owner, worker } = open(budget);
      for (const [index, size] of sizes.entries())
        await (index % 3 ? worker : owner).write([tile(index, size)]);

      const ranges = sizes.map((size, index) => {
        const start = cut % size;
        return { group: 'g', name: String(index), start, length: size - start };
      });
      const expected = Buffer.concat(
        ranges.map(({ start }, index) => contents(index, sizes[index]).subarray(start)),
      );
      expect(expected.equals(Buffer.from(await worker.read(ranges)))).toBe(true);
      expect(expected.equals(Buffer.from(await owner.read(ranges)))).toBe(true);
      await owner.remove('g');
    }),
    { numRuns: 4 },
  );
});

test('tiles for a removed group are dropped', async () => {
  const { owner, worker } = open(0);
  await owner.remove('g');
  await worker.write([tile(0, 8)]);
  await expect(worker.read([{ group: 'g', name: '0', start: 0, length: 8 }])).rejects.toThrow(
    'not stored',
  );
});
