import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeWav } from '../../../src/core/export/wav';
import { parseLegend, spellLegend } from '../../../src/core/formats/wav/legend';
import { analyse, cosine, expectClose, tabulate } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { makeDataset } from '../export/support';
import type { Recipe } from '../export/support';

async function save(recipe: Recipe) {
  const { pool, dataset } = await makeDataset(recipe);
  const pieces: Uint8Array[] = [];
  const notes: string[] = [];
  await pool.run({ priority: 'batch' }, (job) =>
    writeWav(
      job,
      dataset,
      async (bytes) => void pieces.push(bytes),
      undefined,
      ({ text }) => notes.push(text),
    ),
  );
  const bytes = Buffer.concat(pieces);
  const read = analyse(await load(memoryFiles({ 'sound.wav': new Uint8Array(bytes) })));
  return { bytes, notes: notes.join('\n'), read };
}

const timeOf = (rate: number, frames: number) => ({ frames, start: 0, step: 1 / rate });

describe('a WAV file that we write', () => {
  it('opens again in pascals, resampled, with room below full scale', async () => {
    const p = (_: number, frame: number) => 101_325 + 30 * cosine(200, frame / 600);
    const { bytes, notes, read } = await save({ time: timeOf(600, 120), fields: { p } });
    expect(notes).toMatch(/full scale is 1[23]0 Pa, at 48000 Hz/);
    expect(bytes.readUInt32LE(4)).toBe(bytes.length - 8);
    expect(read.dataset).toMatchObject({
      uncalibrated: false,
      variables: [{ name: 'p', unit: 'Pa' }],
    });
    const middle = (await read.at()).slice(2400, 7200);
    expectClose(
      middle,
      tabulate(4800, (at) => 30 * cosine(200, (2400 + at) / 48_000)),
      0.01,
    );
  });

  it('keeps the samples of a usual rate, with one gain and a name for each channel', async () => {
    const points = { count: 3, names: ['<near>', 'far', 'inside'] };
    const p = (point: number, frame: number) => [1, 0.01, NaN][point] * cosine(441, frame / 44_100);
    const { notes, read } = await save({ points, time: timeOf(44_100, 300), fields: { p } });
    expect(read.dataset).toMatchObject({ points, time: { frames: 300, step: 1 / 44_100 } });
    expectClose(
      await read.at(1),
      tabulate(300, (frame) => p(1, frame)),
      1e-6,
    );
    expect(notes).toContain('Silent, since values are missing: inside.');
  });

  it('says how much ultrasound it loses, and keeps a doubt about the unit', async () => {
    const p = (_: number, frame: number) => cosine(1000, frame / 1e6) + cosine(2e5, frame / 1e6);
    const { notes, read } = await save({
      time: timeOf(1e6, 20_000),
      fields: { p },
      uncalibrated: true,
    });
    expect(notes).toMatch(/above 38400 Hz is cut off, which lowers the level by up to 3 dB/);
    expect(read.dataset.uncalibrated).toBe(true);
  });

  it('is refused for what is no sound', async () => {
    const fields = { p: () => 1 };
    await expect(save({ fields })).rejects.toThrow('not a signal over time');
    await expect(save({ fields, time: { frames: 9, start: 0, step: null } })).rejects.toThrow(
      'no time step',
    );
    await expect(save({ fields, time: timeOf(600, 9), points: { count: 65 } })).rejects.toThrow(
      '65 channels',
    );
  });

  it("keeps its full scale whatever the variable's name", async () => {
    const fullScale = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
    const names = fc.string({ unit: 'binary' }).map((name) => `${name}\nUnit: assumed`);
    const property = fc.property(fullScale, names, (scale, variable) => {
      const read = parseLegend(
        spellLegend({ fullScale: scale, unit: 'm/s', variable, remarks: [] }),
      );
      expect(read).toMatchObject({ fullScale: scale, unit: 'm/s', doubt: undefined });
    });
    await fc.assert(property);
  });
});
