import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nek5000 } from '../../../src/core/formats/nek5000';
import { wholeFrames } from '../../../src/core/formats/text/frames';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { encode, labelsOf, readAll } from './text-support';

async function read(content: string, path = 'jet.his') {
  const { recordings, failures } = await readAll(nek5000, memoryFiles({ [path]: content }));
  if (recordings.length !== 1) throw new Error(failures[0] ?? 'Not recognised');
  return { ...recordings[0], labels: labelsOf(recordings[0]) };
}

const PLANE =
  '2 !number of monitoring points\n1 2\n3 4\n0.0 1 2 3\n0.0 4 5 6\n0.5 7 8 9\n0.5 10 11 12\n';

describe('a Nek5000 history', () => {
  it('has a row for each point in turn', async () => {
    expect(await read(PLANE)).toMatchObject({
      name: 'jet',
      points: { count: 2, positions: Float64Array.of(1, 2, 0, 3, 4, 0) },
      labels: ['U[3]', 'p'],
      times: [0, 0.5],
      values: [
        [1, 4, 7, 10],
        [2, 5, 8, 11],
        [0, 0, 0, 0],
        [3, 6, 9, 12],
      ],
    });
  });

  it.each([
    ['1 2 3', '1 2 3 4', ['U[3]', 'p'], [1, 2, 3, 4]],
    ['1 2 0', '1 2 3', ['U[3]', 'p'], [1, 2, 0, 3]],
    ['1 2', '1 2 3 4', ['U[3]', 'p', 'T'], [1, 2, 0, 3, 4]],
    ['1., 2., 3.d0', '1 2 3 4 5 6', ['U[3]', 'p', 'T', 's1'], [1, 2, 3, 4, 5, 6]],
  ])('at %s names the fields of %s', async (position, row, labels, values) => {
    const recording = await read(`1\n${position}\n0.5 ${row}\n`);
    expect([recording.labels, recording.values.flat()]).toEqual([labels, values]);
  });

  it.each(['1.0 1 1 1\n', '1.0 1 1 1\n1.0 2 2'])('drops the unfinished frame %j', async (rest) => {
    expect(await read(PLANE + rest)).toMatchObject({
      times: [0, 0.5],
      notes: expect.stringMatching(/lacks some of its points/),
    });
  });

  it.each([
    [PLANE.replace('2 !', '3 !'), /jet.his, line 4: .*not the position of point 3/],
    [PLANE.replace('2 !', '1 !'), /line 4: .*instead of 2/],
    [PLANE.replace('0.0 4 5 6\n', ''), /line 5: The first time does not have/],
    ['2\n1 2\n3 4\n', /no whole rows/],
  ])('is refused with its place and cause (%#)', async (content, message) => {
    await expect(
      read(content + (content.length > 20 ? '1.0 1 1 1\n'.repeat(2) : '')),
    ).rejects.toThrow(message);
  });

  it("is known under another name only by the solver's own spelling", () => {
    const spelled = `1\n0 0 0\n${'  1.0000000E+00'.repeat(4)}\n`;
    expect(nek5000.recognises(encode(spelled, 'utf-8'), 'hpts.txt')).toBe(true);
    expect(nek5000.recognises(encode(PLANE, 'utf-8'), 'hpts.txt')).toBe(false);
  });

  it('survives damage', () => expectSurvivesDamage({ 'jet.his': PLANE }));
});

describe('wholeFrames', () => {
  it('keeps each point in its place, wherever batches end and frames break off', async () => {
    const frames = fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 12 });
    await fc.assert(
      fc.property(frames, fc.integer({ min: 1, max: 9 }), async (written, batchRows) => {
        const rowsOf = (count: number, time: number) =>
          [0, 1, 2].slice(0, count).flatMap((point) => [time, point]);
        const rows = Float64Array.from(written.flatMap(rowsOf));
        async function* batches() {
          for (let at = 0; at < rows.length; at += 2 * batchRows)
            yield rows.slice(at, at + 2 * batchRows);
        }
        const kept: number[] = [];
        let dropped = 0;
        for await (const batch of wholeFrames(batches(), 2, 3, () => dropped++))
          kept.push(...batch);
        expect(kept).toEqual(
          written.flatMap((count, time) => (count === 3 ? rowsOf(3, time) : [])),
        );
        expect(dropped).toBe(written.filter((count) => count < 3).length);
      }),
    );
  });
});
