import { expect, test } from 'vitest';
import { adjust } from '../../../src/core/import/adjust';
import { importFiles } from '../../../src/core/import/import-files';
import type { ImportOptions } from '../../../src/core/import/import-files';
import { storedBytes } from '../../../src/core/import/summary';
import type { Summary } from '../../../src/core/import/summary';
import type { Dataset } from '../../../src/core/model/dataset';
import { restoreOffsets } from '../../../src/core/store/read-matrix';
import { readScalarPoint, readScalarRow } from '../../../src/core/store/read-scalar';
import type { TileStorage } from '../../../src/core/store/storage';
import { gridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { handlesOf, load, localPool } from '../../support/pool';

const trace = async (storage: TileStorage, { variables }: Dataset, variable = 0) => [
  ...restoreOffsets(await readScalarPoint(storage, variables[variable].components, 0)),
];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));

async function read(files: Record<string, string | Uint8Array>, options: Partial<ImportOptions>) {
  const pool = localPool();
  const datasets: Dataset[] = [];
  const report = await pool.run({ priority: 'batch' }, (job) =>
    importFiles(job, handlesOf(memoryFiles(files)), {
      ...options,
      onDataset: (made) => datasets.push(made),
    }),
  );
  return { ...report, datasets, storage: pool.storage };
}

const grid = gridCase({
  variables: { p: (x, _, t) => x + 1000 * t, q: (_x, _y, t) => -1000 * t },
  frames: 10,
});

test('a unit replaces the one in the file, rather than adding to it', async () => {
  const { dataset, storage } = await load(
    memoryFiles({ 'a.csv': 't (s),p (kPa),T (°C)\n0,1,0\n1,2,100\n' }),
  );
  const calibrations = new Map([
    ['p', { factor: -3, unit: 'hPa' }],
    ['T', { factor: 1, unit: 'K' }],
  ]);
  const adjusted = adjust(dataset, { calibrations });
  expect(await trace(storage, adjusted, 0)).toEqual(near([-300, -600]));
  expect(await trace(storage, adjusted, 1)).toEqual(near([0, 100]));
  expect(await trace(storage, dataset, 0)).toEqual(near([1000, 2000]));
  expect(adjusted.notes.map(({ text }) => text).join()).not.toContain('converted from kPa');
});

test('trimming, calibrating and rescaling a mesh combine', async () => {
  const { dataset, storage } = await load(memoryFiles(grid));
  const adjusted = adjust(dataset, {
    trim: 7,
    lengthUnit: 'mm',
    calibrations: new Map([['p', { factor: 1, unit: 'kPa' }]]),
  });
  expect(adjusted.time).toEqual({ frames: 3, start: 0.007, step: 0.001 });
  expect(await trace(storage, adjusted)).toEqual(near([7500, 8500, 9500]));
  expect((await readScalarRow(storage, adjusted.variables[0].components, 2))[1]).toBeCloseTo(
    10500,
    5,
  );
  expect(adjusted.variables[0]).toMatchObject({ unit: 'Pa', unitAssumed: false });
  expect(adjusted.geometry.sizes[0]).toBeCloseTo(1e-6, 15);
  expect([...adjusted.geometry.positions!.subarray(0, 3)]).toEqual(
    [0.0005, 0.0005, 0].map((x) => expect.closeTo(x, 12)),
  );
  expect(() => adjust(dataset, { lengthUnit: 'kg' })).toThrow('not a unit of length');
});

test('only the chosen variables and frames are read', async () => {
  const choice = { variables: ['q'], frames: { first: 2, last: 8, skip: 3 } };
  let summary!: Summary;
  const { datasets, storage } = await read(grid, {
    choose: ([found]) => ((summary = found), [choice]),
  });
  expect([storedBytes(summary), storedBytes(summary, choice)]).toEqual([
    4 * 12 * 2 * 10,
    4 * 12 * 3,
  ]);
  expect(datasets[0].variables.map(({ name }) => name)).toEqual(['q']);
  expect(datasets[0].time).toEqual({ frames: 3, start: 0.002, step: 0.003 });
  expect(await trace(storage, datasets[0])).toEqual(near([-2, -5, -8]));
  expect(datasets[0].notes.map(({ text }) => text).join()).toMatch(
    /Not read: p.*3 of 10 frames.*aliases/,
  );
});

test('a gap offers its stretches, and any of them can be read', async () => {
  const times = [0, 1, 2, 3, 4, 50, 51, 52, 53, 54, 55, 56, 57];
  const files = { 'gap.csv': `t (s),p\n${times.map((time) => `${time},${time}\n`).join('')}` };
  const longest = await read(files, {});
  expect(longest.datasets[0].stretches).toEqual([
    { label: '0 s to 4 s', frames: 5, kept: false },
    { label: '50 s to 57 s', frames: 8, kept: true },
  ]);
  const first = await read(files, { choose: () => [{ stretch: 0 }] });
  expect(await trace(first.storage, first.datasets[0])).toEqual([0, 1, 2, 3, 4]);
  expect((await read(files, { choose: () => [{ stretch: 2 }] })).failures[0]).toContain('only 2');
});

test('the surface comes first, and namesakes are told apart by their folders', async () => {
  const table = 't,p\n0,1\n1,2\n2,1\n3,0\n4,1\n';
  const { datasets } = await load(memoryFiles({ 'a/mic.csv': table, 'b/mic.csv': table, ...grid }));
  expect(datasets.map(({ name }) => name)).toEqual(['grid', 'a/mic', 'b/mic']);
});
