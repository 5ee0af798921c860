import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adjust } from '../../../src/core/import/adjust';
import type { Dataset } from '../../../src/core/model/dataset';
import { readRows } from '../../../src/core/store/read-matrix';
import type { TileStorage } from '../../../src/core/store/storage';
import { analyse, expectClose, tabulate } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import {
  caseText,
  encode,
  encodeGeometry,
  geometryHeader,
  gridCase,
  ints,
  partNodes,
  reals,
  timeSet,
} from '../../support/ensight';
import type { CaseFiles, GridCase, Item } from '../../support/ensight';
import { diskFiles, memoryFiles } from '../../support/files';
import { sum } from '../../support/numbers';
import { load } from '../../support/pool';
import { pvd, quadRow } from '../../support/vtk';

const open = (files: CaseFiles) => load(memoryFiles(files));
const notesOf = ({ notes }: Dataset) => notes.map(({ text }) => text).join();

/** One coordinate in each frame. They are counted x, y, z, node by node. */
async function track(
  { dataset, storage }: { dataset: Dataset; storage: TileStorage },
  coordinate: number,
) {
  const { motion, time } = dataset;
  const all = await readRows(storage, motion!, { start: 0, end: time.frames }, Float64Array);
  return [...all].filter((_, at) => at % motion!.points === coordinate);
}

const grid = (move: GridCase['move'], frames = 8) =>
  open(gridCase({ variables: { p: (x, _, t) => x * t }, frames, timeStep: 1, move }));

describe('EnSight', () => {
  it('plays a motion that begins late', async () => {
    const opened = await grid((x, y, t) => [x, y, x * Math.max(0, t - 20)], 50);
    expectClose(
      await track(opened, 3 * 2 + 2),
      tabulate(50, (t) => 2 * Math.max(0, t - 20)),
      1e-5,
    );
    expectClose(
      await track(opened, 3 * 2),
      tabulate(50, () => 2),
    );
    expect(notesOf(opened.dataset)).toMatch(/geometry moves.*first frame/);
  });

  it('does not count a repeated geometry as moving', async () => {
    const { dataset } = await grid((x, y) => [x, y, 0]);
    expect([dataset.motion, notesOf(dataset)]).toEqual([undefined, '']);
  });

  const triangle = (z: number, ...cells: Item[]) => [
    ...geometryHeader(),
    ...partNodes(1, 'a', [
      [0, 0, z],
      [1, 0, z],
      [0, 1, z],
    ]),
    ...cells,
  ];
  const cell = (...corners: number[]) => ['tria3', ints(1), ints(...corners)];
  const p = encode(['p', 'part', ints(1), 'coordinates', reals(1, 2, 3)], 'ascii');
  const twoSteps = (model: string, second: Item[]) =>
    open({
      'a.case': caseText(model, ['scalar per node: 1 p p*'], timeSet(1, [0, 1])),
      mesh0: encodeGeometry(triangle(0, ...cell(1, 2, 3)), 'ascii'),
      mesh1: encodeGeometry(second, 'ascii'),
      p0: p,
      p1: p,
    });

  it('follows steps that hold coordinates alone', async () => {
    expect(await track(await twoSteps('1 mesh* change_coords_only 0', triangle(5)), 2)).toEqual([
      0, 5,
    ]);
  });

  it('keeps the first mesh if the cells change', async () => {
    const { dataset } = await twoSteps('1 mesh*', triangle(5, ...cell(2, 3, 1)));
    expect(dataset.motion).toBeUndefined();
    expect(notesOf(dataset)).toMatch(/cannot be followed/);
  });
});

describe('other formats', () => {
  const series = (times: number[], row: (time: number) => string) =>
    open({
      'a.pvd': pvd(times.map((time, at) => [time, `a_${at}.vtp`])),
      ...Object.fromEntries(times.map((time, at) => [`a_${at}.vtp`, row(time)])),
    });

  it('plays a VTK series, with a lost frame interpolated', async () => {
    const times = tabulate(21, (time) => time).filter((time) => time !== 10);
    const opened = await series(times, (time) => quadRow({ y: time / 4 }));
    expectClose(
      await track(opened, 1),
      tabulate(21, (time) => time / 4),
      1e-3,
    );
  });

  it('does not take renumbered points for motion', async () => {
    const { dataset } = await series([0, 1], (time) =>
      quadRow({ xs: time ? [3, 0, 1] : [0, 1, 3] }),
    );
    expect(dataset.motion).toBeUndefined();
    expect(notesOf(dataset)).toMatch(/another order/);
  });

  it('plays VTKHDF', async () => {
    const bytes = new Uint8Array(readFileSync('test/fixtures/vtkhdf/moving.vtkhdf'));
    expect(await track(await open({ 'a.vtkhdf': bytes }), 5)).toEqual([0, 1, 2]);
  });

  it('plays Tecplot zones', async () => {
    const zone = (t: number) =>
      `ZONE I=2 J=2 F=POINT SOLUTIONTIME=${t}\n${t * t} 0 1\n9 0 2\n0 9 3\n9 9 4\n`;
    const text = `VARIABLES = "x" "y" "p"\n${[0, 1, 2].map(zone).join('')}`;
    expectClose(await track(await open({ 'a.dat': text }), 0), [0, 1, 4], 1e-6);
  });

  it('plays tables of points', async () => {
    const table = (z: number) => `x,y,z,p\n0,0,${z},1\n1,0,${z},2\n0,1,${z},3\n1,1,${z},4\n`;
    const opened = await open({ 'a1.csv': table(0), 'a2.csv': table(2), 'a3.csv': table(4) });
    expect(await track(opened, 2)).toEqual([0, 2, 4]);
  });
});

describe('after reading', () => {
  const rising = () => grid((x, y, t) => [x, y, t]);

  it('is trimmed and rescaled', async () => {
    const { dataset, storage } = await rising();
    const adjusted = adjust(dataset, { trim: 5, lengthUnit: 'mm' });
    expectClose(await track({ dataset: adjusted, storage }, 2), [0.005, 0.006, 0.007]);
  });

  it('outlives its source in a result on the whole field over time, and in no other', async () => {
    const source = analyse(await rising());
    expect((await source.calc('mean')).dataset.motion).toBeUndefined();
    expect((await source.calc('sample', { points: '1,2' })).dataset.motion).toBeUndefined();
    const result = await source.calc('sample', { first: '1', skip: '2', thinning: 'pick' });
    await source.storage.remove(source.dataset.group);
    expect(await track(result, 2)).toEqual([1, 3, 5, 7]);
  });
});

describe.skipIf(!hasCorpus)('moving specimens', () => {
  async function frames(path: string, ...wanted: number[]) {
    const { dataset, storage } = await load(diskFiles(corpusPath(`public/${path}`)));
    return Promise.all(
      wanted.map(async (start) => [
        ...(await readRows(storage, dataset.motion!, { start, end: start + 1 }, Float64Array)),
      ]),
    );
  }

  // The sums of the coordinates' magnitudes, from VTK's EnSight reader and from h5py.
  it.each([
    ['ensight/blow-ascii-transient', 1, [15220.71, 15468.093]],
    ['ensight/blow-binary-fileset', 1, [15220.71, 15468.093]],
    ['vtkhdf/warping-spheres', 3, [49879.071, 49954.281]],
  ])('%s has its nodes in place', async (path, later, sums) => {
    const found = await frames(path, 0, later);
    sums.forEach((expected, at) => expect(sum(found[at].map(Math.abs))).toBeCloseTo(expected, 2));
  });

  it('the SU2 series moves as far as VTK finds', async () => {
    const [first, last] = await frames('vtk/su2-legacy-series', 0, 7);
    expect(sum(last.map((now, at) => Math.abs(now - first[at]))) / 0.02698892).toBeCloseTo(1, 3);
  });
});
