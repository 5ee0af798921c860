import { expect, test } from 'vitest';
import { findSentinels } from '../../../src/core/import/sentinels';
import { gridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { csv, load } from '../../support/pool';

async function cautions(files: Record<string, string | Uint8Array>): Promise<string[]> {
  const { dataset } = await load(memoryFiles(files));
  return dataset.notes.filter(({ kind }) => kind === 'caution').map(({ text }) => text);
}

/** A sine about `mean`, with `mark` in place of two of its values. */
const marked = (mark: number, mean: number, amplitude: number): Record<string, string> => ({
  'a.csv': csv(50, 1, { 'p [kPa]': (t) => (t % 25 === 7 ? mark : mean + amplitude * Math.sin(t)) }),
});

test.each([-9999, -999.25, -999, 99999, -32768])('%d is kept, with a caution', async (mark) => {
  expect(await cautions(marked(mark, 101, 2))).toEqual([
    expect.stringContaining(`${mark} in p (2 times). It was kept`),
  ]);
});

test('an overload is missing, with a caution', async () => {
  expect(await cautions(marked(9.9e37, 0, 1))).toEqual([
    expect.stringContaining('taken as missing: 9.9e+37 in p (2 times)'),
  ]);
});

test('a value within reach of the signal, or a spike of no special value, is data', async () => {
  expect(await cautions(marked(-9999, 0, 8000))).toEqual([]);
  expect(await cautions(marked(-9999, -9990, 20))).toEqual([]);
  expect(await cautions(marked(-8765, 0, 1))).toEqual([]);
});

test('a float32 field read by many tasks gets one note', async () => {
  const p = (x: number, y: number, t: number): number => (x + y <= 1 ? -999.9 : x + t);
  expect(await cautions(gridCase({ variables: { p }, frames: 100 }))).toEqual([
    expect.stringMatching(/-999.9 in p \(100 times\)/),
  ]);
});

test('each point is judged by its own range, and one outside the mesh is let be', () => {
  const frames = [1, 2, -9999, 1, 2].map((value) => Float64Array.of(value, 1e5, -1e300));
  expect(findSentinels(frames, 3, 0)).toEqual([{ source: 0, value: -9999, count: 1 }]);
});
