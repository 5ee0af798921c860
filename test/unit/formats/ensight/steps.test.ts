import { describe, expect, it } from 'vitest';
import type { SourceFile } from '../../../../src/core/formats/source';
import {
  caseText,
  encode,
  encodeGeometry,
  geometryHeader,
  gridCase,
  ints,
  type Item,
  partNodes,
  reals,
  timeSet,
} from '../../../support/ensight';
import { memoryFiles } from '../../../support/files';
import { ENCODINGS, open, pointGeometry, pointValue, readAll, scanFiles } from './open';

const clock = (_x: number, _y: number, t: number) => t;
const step = (items: Item[]) => ['BEGIN TIME STEP', ...items, 'END TIME STEP'];

describe.each(ENCODINGS)('EnSight steps in %s', (encoding) => {
  const series = () =>
    gridCase({ variables: { p: clock, T: clock }, cells: [2, 1], timeStep: 1, encoding });

  it('leaves out missing frames, and says where they were', async () => {
    const files = series();
    delete files['grid/data/0002/p'];
    delete files['grid/data/0007/T'];
    files['grid/data/0006/p'] = '';
    const [{ times, frames, noteText }] = await open(files);
    expect(times).toEqual([0, 1, 3, 4, 5]);
    expect(frames.map(([p]) => p[0])).toEqual(times);
    expect(noteText).toMatch(/Left out 1 frame .* at 2 s.\nDropped 2 frames at the end, from 6 s/);
  });

  it('drops a last frame that is cut at any byte', async () => {
    const files = series();
    const whole = files['grid/data/0007/p'];
    for (let length = 0; length < whole.length; length++) {
      const [run] = await open({ ...files, 'grid/data/0007/p': whole.slice(0, length) });
      expect(run.times, `${length} bytes`).toEqual([0, 1, 2, 3, 4, 5, 6]);
      expect(run.noteText).toContain('Dropped 1 frame at the end');
    }
  });

  it('refuses a frame cut short in the middle of the run', async () => {
    const files = series();
    files['grid/data/0003/p'] = files['grid/data/0003/p'].slice(0, -13);
    await expect(open(files)).rejects.toThrow(/^grid\/data\/0003\/p, (line|byte) \d+: .*cut short/);
  });

  it('keeps the other variables whole when one is absent or begins late', async () => {
    const files = series();
    for (const frame of [0, 1, 2, 3, 4, 5])
      Reflect.deleteProperty(files, `grid/data/000${frame}/T`);
    const late = await open(files);
    expect(late.map(({ name, times }) => [name, times.length])).toEqual([
      ['grid (p)', 8],
      ['grid (T)', 2],
    ]);

    for (const frame of [6, 7]) Reflect.deleteProperty(files, `grid/data/000${frame}/T`);
    const absent = await open(files);
    expect(absent.map(({ name, times }) => [name, times.length])).toEqual([['grid', 8]]);
    expect(absent[0].noteText).toMatch(/Passed over T.*grid\/data\/0000\/T/);
  });

  it('reads file sets with steps of uneven length and an unfinished last one', async () => {
    // Enough nodes that a search for the end of a step takes more than one read.
    const count = 300_000;
    const block = [
      'part',
      ints(1),
      'a',
      'block uniform',
      ints(count, 1, 1),
      reals(0, 0, 0, 1, 1, 1),
    ];
    const full = (value: number) =>
      step(['p', 'part', ints(1), 'block', { reals: Array<number>(count).fill(value) }]);
    const partial = step(['p', 'part', ints(1), 'block partial', ints(1), ints(1), reals(3)]);
    const sets = [...timeSet(1, [1, 2, 3, 4, 5]), 'FILE', 'file set: 1'];
    sets.push('filename index: 1', 'number of steps: 3', 'filename index: 2', 'number of steps: 2');
    const [{ times, frames, noteText }] = await open({
      'a.case': caseText('mesh', ['scalar per node: 1 1 p p.*'], sets),
      mesh: encodeGeometry(step([...geometryHeader(), ...block]), encoding),
      'p.1': encode([...full(1), ...full(2), ...partial], encoding),
      'p.2': encode([...full(4), ...full(5)], encoding).slice(0, -200),
    });
    expect(times).toEqual([1, 2, 3, 4]);
    expect(frames.map(([p]) => [p[0], p[count - 1]])).toEqual([
      [1, 1],
      [2, 2],
      [3, NaN],
      [4, 4],
    ]);
    expect(noteText).toContain('Dropped 1 frame at the end');
  });
});

describe('changing EnSight geometry', () => {
  const changing = (model: string) => ({
    'a.case': caseText(model, ['scalar per node: 1 p p*'], timeSet(1, [3, 4])),
    ...{ mesh0: pointGeometry(10), mesh1: pointGeometry(11), p0: pointValue(1), p1: pointValue(2) },
  });

  it.each([
    ['1 mesh*', 10],
    ['1 mesh* change_coords_only', 10],
    ['1 mesh* change_coords_only 1', 11],
  ])('gives "%s" one mesh', async (model, x) => {
    const [{ mesh, frames }] = await open(changing(model));
    expect(mesh.nodes[0]).toBe(x);
    expect(frames.flat(2)).toEqual([1, 2]);
  });

  it('refuses a point count that changes', async () => {
    const mesh1 = encodeGeometry(
      [...geometryHeader(), ...partNodes(1, 'a', [[0], [1]])],
      'little-endian',
    );
    await expect(open({ ...changing('1 mesh*'), mesh1 })).rejects.toThrow(
      /^mesh1: The point count changes over time, from 1 nodes .* to 2 nodes/,
    );
  });

  it("suspects the mesh when a later step's values do not fit", async () => {
    const p1 = encode(['p', 'part', ints(2), 'coordinates', reals(1)], 'little-endian');
    await expect(open({ ...changing('1 mesh*'), p1 })).rejects.toThrow(/^p1.*point count probably/);
  });
});

it('reads several EnSight frames ahead, but not the whole run', async () => {
  const files = memoryFiles(gridCase({ variables: { p: clock }, frames: 100, timeStep: 1 }));
  const { recordings } = await scanFiles(files);
  let [waiting, most] = [0, 0];
  const slow = (file: SourceFile): SourceFile => ({
    ...file,
    async read(start, end) {
      most = Math.max(most, ++waiting);
      await new Promise((resolve) => setTimeout(resolve, file.path.endsWith('0/p') ? 3 : 0));
      waiting--;
      return file.read(start, end);
    },
  });
  const slowFiles = new Map([...files].map(([path, file]) => [path, slow(file)]));
  const { frames } = await readAll(recordings[0], slowFiles);
  expect(frames.map(([p]) => p[0])).toEqual(Array.from({ length: 100 }, (_, i) => i));
  expect(most).toBeGreaterThan(3);
  expect(most).toBeLessThan(50);
});
