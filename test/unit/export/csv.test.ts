import { describe, expect, it } from 'vitest';
import { numberCell, textCell, timeCell } from '../../../src/core/export/csv-cells';
import { exporter, exportFile, exportPieces, makeDataset, octaves, strip } from './support';
import type { Recipe } from './support';

const HEADER = 'point,x,y,z,variable,band_low,band_centre,band_high,time,value';

async function lines(recipe: Recipe) {
  const [header, ...rest] = new TextDecoder().decode(await exportFile('csv', recipe)).split('\n');
  expect(header).toBe(HEADER);
  expect(rest.pop()).toBe('');
  return rest;
}

describe('the CSV export', () => {
  it('gives points their numbers and places, and bands their exact edges', async () => {
    const recipe: Recipe = {
      points: { mesh: strip(2), location: 'cell' },
      numbers: Uint32Array.of(17, 4),
      bands: octaves(31.25, 62.5),
      time: { frames: 1, start: 3, step: 0.1 },
      timeless: true,
      fields: { p: (point, _, band) => (point + band === 2 ? NaN : 90 + point + band / 4) },
    };
    expect(await lines(recipe)).toEqual([
      '17,0.5,0.5,0,p,22.0970869121,31.25,44.1941738242,,90',
      '17,0.5,0.5,0,p,44.1941738242,62.5,88.3883476483,,90.25',
      '4,1.5,0.5,0,p,22.0970869121,31.25,44.1941738242,,91',
      '4,1.5,0.5,0,p,44.1941738242,62.5,88.3883476483,,',
    ]);
  });

  it('lists the components of a vector, and leaves empty what is not known', async () => {
    const time = { frames: 2, start: 0, step: null };
    expect(await lines({ time, fields: { U: [(_, frame) => frame, () => -2] } })).toEqual([
      '0,,,,U.x,,,,,0',
      '0,,,,U.x,,,,,1',
      '0,,,,U.y,,,,,-2',
      '0,,,,U.y,,,,,-2',
    ]);
  });

  it('divides by the scales', async () => {
    const recipe: Recipe = {
      points: { count: 1, positions: Float64Array.of(0.1, -0.3, 0.6) },
      bands: octaves(100),
      time: { frames: 1, start: 0.5, step: 0.001 },
      scales: { length: 0.2, time: 0.005 },
      fields: { Cp: () => 1 },
    };
    expect(await lines(recipe)).toEqual([
      '0,0.5,-1.5,3,Cp,0.353553390593,0.5,0.707106781187,100,1',
    ]);
  });

  it.each([
    { count: 37, frames: 500, blockWidth: 16 },
    { count: 3, frames: 7000, blockWidth: 2 },
    { count: 2, frames: 20_000, blockWidth: 2 },
  ])('runs by point, variable, band and time for %o', async ({ count, frames, blockWidth }) => {
    const code = (variable: number) => (point: number, frame: number, band: number) =>
      ((point * 3 + variable) * 2 + band) * frames + frame;
    const all = await lines({
      points: { count },
      bands: octaves(125, 250),
      time: { frames, start: 0, step: 0.25 },
      fields: { a: code(0), b: code(1), c: code(2) },
      encoding: 'offset',
      blockWidth,
    });
    expect(all.length).toBe(count * 6 * frames);
    const wrong = all.find((line, at) => {
      const [point, , , , name, , centre, , time, value] = line.split(',');
      const series = Math.floor(at / frames);
      const expected = [Math.floor(series / 6), 'abc'[(series >> 1) % 3], 125 << (series % 2)];
      return [point, name, centre, time, value].join() !== `${expected},${(at % frames) / 4},${at}`;
    });
    expect(wrong).toBeUndefined();
  });

  it('streams one point with millions of rows in small pieces', async () => {
    const frames = 2 ** 22 + 3;
    const time = { frames, start: 0, step: null };
    const made = await makeDataset({
      time,
      fields: { p: (_, at) => (at > 2 ** 22 - 2 ? at : NaN) },
    });
    const pieces = await exportPieces('csv', made);
    expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(2 ** 20);
    const text = Buffer.concat(pieces);
    expect(text.length).toBe(HEADER.length + 1 + frames * '0,,,,p,,,,,\n'.length + 4 * 7);
    expect(text.subarray(-76).toString().match(/\d{7}/g)).toEqual([
      '4194303',
      '4194304',
      '4194305',
      '4194306',
    ]);
  });

  it('works only a little ahead of its sink, and stops when that fails', async () => {
    const time = { frames: 2 ** 20, start: 0, step: null };
    const { pool, dataset } = await makeDataset({ time, fields: { p: () => 1 } });
    let [started, taken] = [0, 0];
    const sink = async () => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      if (++taken === 3) throw new Error('The disk is full.');
    };
    const writing = pool.run({ priority: 'batch' }, (job) => {
      const run: typeof job.run = (...task) => (started++, job.run(...task));
      return exporter('csv').write({ ...job, run }, dataset, sink);
    });
    await expect(writing).rejects.toThrow('The disk is full.');
    expect(started).toBeLessThan(8);
  });

  it.each(['csv', 'eddy'])('reports progress in .%s up to the whole', async (extension) => {
    const time = { frames: 10, start: 0, step: 1 };
    const { pool, dataset } = await makeDataset({ time, fields: { U: [() => 1, () => 2] } });
    let last: number[] = [];
    await pool.run({ priority: 'batch' }, (job) =>
      exporter(extension).write(
        job,
        dataset,
        async () => undefined,
        (...told) => (last = told),
      ),
    );
    expect(last).toEqual([20, 20]);
  });
});

describe('cells', () => {
  it.each([
    [0.1 + 0.2, '0.3'],
    [-0, '0'],
    [1200, '1200'],
    [Math.PI, '3.14159265359'],
    [1.5e-31, '1.5e-31'],
    [-Infinity, ''],
  ])('spell %d as "%s"', (value, text) => expect(numberCell(value)).toBe(text));

  it.each([
    [0.5004, 0.0004, 1, '0.5008'],
    [0, 1 / 48_000, 1, '0.0000208333333333'],
    [-0.3, 0.1, 3, '0'],
    [-10, 0.0001, 100_001, '0.0001'],
    [1_700_000_000, 0.0001, 7, '1700000000.0007'],
  ])('spell the time %d + %d x %d as "%s"', (start, step, frame, text) =>
    expect(timeCell(start, step, frame)).toBe(text),
  );

  it.each([
    ['dp/dt', 'dp/dt'],
    ['Mic "A", left', '"Mic ""A"", left"'],
    ['two\nlines', '"two\nlines"'],
    ['=1+1', "'=1+1"],
    [' @SUM(1,2)', `"' @SUM(1,2)"`],
    ['-p', "'-p"],
  ])('make the name %j harmless', async (name, text) => {
    expect(textCell(name)).toBe(text);
    expect((await lines({ fields: { [name]: () => 1 } })).join('\n')).toBe(`0,,,,${text},,,,,1`);
  });
});
