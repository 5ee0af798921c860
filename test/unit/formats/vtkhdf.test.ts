import { readFileSync } from 'node:fs';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { FileSet } from '../../../src/core/formats/source';
import { vtkHdf } from '../../../src/core/formats/vtkhdf';
import { measurePoints } from '../../../src/core/geometry/measure';
import reference from '../../fixtures/reference/vtkhdf.json';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { expectSurvivesDamage } from '../../support/damage';
import { diskFiles, memoryFiles } from '../../support/files';
import { load } from '../../support/pool';

const bytesOf = (name: string) => new Uint8Array(readFileSync(`test/fixtures/vtkhdf/${name}`));
const fixtures = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, bytesOf(name)]));

/** Each recording with its times, and its values by component, frame and point. */
async function open(files: FileSet | string, wanted?: boolean[]) {
  const set = typeof files === 'string' ? memoryFiles(fixtures(files)) : files;
  const { recordings, failures } = await vtkHdf.scan([...set.values()], set);
  expect(failures).toEqual([]);
  const opened = [];
  for (const recording of recordings) {
    const times: number[] = [];
    const values: number[][][] = [];
    for await (const run of vtkHdf.read(
      recording.layout,
      recording.pieces,
      set,
      () => {},
      wanted,
    )) {
      times.push(...run.times);
      run.values.forEach((frame, component) => (values[component] ??= []).push([...frame]));
    }
    const notes = recording.notes.map(({ text }) => text).join(' ');
    opened.push({ ...recording, times, values, notes, mesh: recording.points.mesh! });
  }
  return opened;
}

const TIMES = [0.5, 0.75, 1];
const expected = (points: number, factor = 1) =>
  TIMES.map((_, step) =>
    Array.from({ length: points }, (_, point) => factor * (100 * step + point)),
  );

test('partitions, polyhedra, gzip, big-endian values and offsets in any order', async () => {
  const [cells, nodes] = await open('grid.vtkhdf');
  expect(cells).toMatchObject({
    name: 'grid (cells)',
    times: TIMES,
    values: [expected(2)],
    notes: '',
  });
  expect(nodes.values).toEqual([1, 2, 3].map((factor) => expected(8, factor)));
  expect([...measurePoints(cells.points).sizes]).toEqual([
    expect.closeTo(1 / 6, 6),
    expect.closeTo(8 / 6, 6),
  ]);
});

test("moving polydata has its first frame's geometry", async () => {
  const [{ mesh, values }] = await open('moving.vtkhdf');
  expect([...mesh.nodes]).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
  expect([...mesh.connectivity]).toEqual([0, 2, 0, 1, 2, 3]);
  expect(values).toEqual([expected(4)]);
});

test('an image is placed by its extent, spacing, direction and origin', async () => {
  const [cells, nodes] = await open('image.vtkhdf');
  expect([...nodes.mesh.nodes.subarray(0, 3), ...nodes.mesh.nodes.subarray(15)]).toEqual([
    10, 2, 0, 7, 6, 0,
  ]);
  expect(nodes.values).toEqual([expected(6)]);
  expect(cells.values).toEqual([1, 2, 0].map((factor) => expected(2, factor)));
});

test('blocks become named parts; absent and hidden values are missing', async () => {
  const [{ mesh, variables, values }] = await open('blocks.vtkhdf');
  expect(mesh.parts).toEqual([
    { name: 'wall', firstCell: 0, cells: 2 },
    { name: 'door', firstCell: 2, cells: 2 },
  ]);
  expect(variables.map(({ name }) => name)).toEqual(['p', 'T']);
  expect(values[0]).toEqual(expected(8).map((frame) => frame.with(7, NaN)));
  expect(values[1][2]).toEqual([NaN, NaN, NaN, NaN, 4, 5, 6, NaN]);
  const [partly] = await open('blocks.vtkhdf', [false, true]);
  expect(partly.values).toEqual([[[], [], []], values[1]]);
});

test('numbered files of version 1 are one series, at the times they state', async () => {
  const opened = await open(memoryFiles(fixtures('still_10.hdf', 'still_11.hdf', 'still_9.hdf')));
  expect(opened).toMatchObject([
    { name: 'still', clock: 'seconds', times: TIMES, values: [expected(4)] },
  ]);
});

test('an unfinished last frame is dropped, with a note', async () => {
  const [{ times, notes }] = await open('unfinished.vtkhdf');
  expect(times).toEqual([0.5, 0.75]);
  expect(notes).toMatch(/last frame/);
});

test('a file is read by range where the host can block, and else only up to a limit', async () => {
  const bytes = bytesOf('moving.vtkhdf');
  const file = { path: 'a.vtkhdf', size: 5e9, read: () => expect.unreachable() };
  const readSync = (start: number, end: number) => bytes.slice(start, end);
  const [{ values }] = await open(new Map([[file.path, { ...file, readSync }]]));
  expect(values).toEqual([expected(4)]);
  const { failures } = await vtkHdf.scan([file], new Map());
  expect(failures).toEqual([expect.stringMatching(/^a\.vtkhdf: .*500 MB/)]);
});

test('it opens from archives, and after a damaged file', async () => {
  const bytes = bytesOf('moving.vtkhdf');
  const { datasets, failures } = await load(
    memoryFiles({
      'a.vtkhdf': bytes.slice(0, 900),
      'b.vtkhdf.gz': gzipSync(bytes),
      'c.zip': zipSync({ c: bytes }, { level: 0 }),
    }),
  );
  expect(failures).toEqual([expect.stringMatching(/^a\.vtkhdf: .*cut short/)]);
  expect(datasets.map(({ time }) => time)).toMatchObject(
    Array(2).fill({ frames: 3, start: 0.5, step: 0.25 }),
  );
});

test.each([
  ['growing.vtkhdf', /step 2: The number of points changes over time, from 4 to 5/],
  ['remeshed.vtkhdf', /renumbered or remeshed/],
  ['elsewhere.vtkhdf', /PointData\/q: Its values lie in other files/],
  ['huge.vtkhdf', /WholeExtent: It declares 24 GB/],
  ['amr.vtkhdf', /"OverlappingAMR" is not read/],
])('%s is refused', async (name, message) => {
  expect((await load(memoryFiles(fixtures(name)))).failures).toEqual([
    expect.stringMatching(message),
  ]);
});

test('other HDF5 is named', async () => {
  expect((await load(memoryFiles(fixtures('other.h5')))).passedOver).toEqual([
    { path: 'other.h5', reason: expect.stringMatching(/HDF5 file but not VTKHDF/), known: true },
  ]);
});

test('a broken heap of strings, on which HDF5 itself hangs, is refused', async () => {
  const bytes = bytesOf('image.vtkhdf');
  bytes[Buffer.from(bytes).indexOf('GCOL') + 24] = 127;
  const { failures } = await load(memoryFiles({ 'a.vtkhdf': bytes }));
  expect(failures).toEqual([expect.stringMatching(/^a\.vtkhdf, \/VTKHDF: .*damaged/)]);
});

// Few runs, because each fault starts the library afresh.
test.each(['grid.vtkhdf', 'image.vtkhdf', 'blocks.vtkhdf'])('%s survives damage', (name) =>
  expectSurvivesDamage(fixtures(name), 12),
);

describe.skipIf(!hasCorpus)('public specimens', () => {
  const specimen = (folder: string) => open(diskFiles(corpusPath(`public/vtkhdf/${folder}`)));
  const moment = (values: number[]) => values.reduce((sum, value, at) => sum + (at + 1) * value, 0);

  test("the can agrees with VTK's reader", async () => {
    const [cells, nodes] = await specimen('can-static');
    expect([cells.values[0][0].length, nodes.values[0][0].length]).toEqual([4800, 6724]);
    expect(nodes.variables.at(-1)?.name).toBe('VEL');
    expect(moment(cells.values[0][0])).toBeCloseTo(reference.can.EQPS, 3);
    expect(moment(nodes.values.at(-1)![0]) / reference.can['VEL.z']).toBeCloseTo(1, 12);
    const volume = measurePoints(cells.points).sizes.reduce((a, b) => a + b, 0);
    expect(volume / reference.can.volume).toBeCloseTo(1, 6);
  });

  test('the warping spheres agree with h5py', async () => {
    const [{ mesh, values, times }] = await specimen('warping-spheres');
    expect([mesh.shapes.length, times.length]).toEqual([reference.spheres.cells, 100]);
    expect(moment([...mesh.nodes].filter((_, at) => at % 3 === 0))).toBeCloseTo(
      reference.spheres.x,
      4,
    );
    for (const [step, sum] of Object.entries(reference.spheres.frames)) {
      expect(moment(values[0][Number(step)])).toBeCloseTo(sum, 4);
    }
  });
});
