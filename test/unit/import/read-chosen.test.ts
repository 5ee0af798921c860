import { describe, expect, it } from 'vitest';
import { parseChoice } from '../../../src/core/import/choice-text';
import { importFiles } from '../../../src/core/import/import-files';
import { piecesHolding } from '../../../src/core/import/summary';
import type { ReadChoice } from '../../../src/core/import/summary';
import type { Job } from '../../../src/core/jobs/pool';
import type { Dataset } from '../../../src/core/model/dataset';
import { readProject, writeProject } from '../../../src/core/project/file';
import type { Box } from '../../../src/core/sampling/spec';
import { readRows } from '../../../src/core/store/read-matrix';
import { SpillingStorage } from '../../../src/core/store/spilling-storage';
import { analyse, expectClose } from '../../support/calculate';
import { gridCase } from '../../support/ensight';
import type { CaseFiles, GridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { handlesOf, localPool, WatchedStorage } from '../../support/pool';

async function read(files: CaseFiles, choice: ReadChoice, room = Infinity) {
  const storage = new WatchedStorage();
  storage.room = async () => room;
  const pool = localPool(storage);
  const run = <T>(work: (job: Job) => Promise<T>) => pool.run({ priority: 'batch' }, work);
  let dataset!: Dataset;
  const { failures } = await run((job) =>
    importFiles(job, handlesOf(memoryFiles(files)), {
      choose: () => [choice],
      onDataset: (made) => (dataset = made),
    }),
  );
  return { failures, dataset, run, storage };
}

const p = (x: number, y: number, t: number) => 101325 + x + 10 * y + 100 * t;
const grid = (options: Partial<GridCase> = {}) =>
  gridCase({ variables: { p }, cells: [4, 4], frames: 40, timeStep: 1, ...options });
const crop: Box = { min: [2, 1, 0], max: [4, 3, 0] };

describe('narrowing while reading', () => {
  it('keeps the cells in a box, with their numbers in the files', async () => {
    const opened = await read(grid(), { crop });
    expect([...opened.dataset.numbers!]).toEqual([6, 7, 10, 11]);
    expect(await analyse(opened).row(39)).toEqual(
      [1.5, 2.5].flatMap((y) => [p(2.5, y, 39), p(3.5, y, 39)]),
    );
    expect(analyse(opened).notes).toContain('16 points were read as 4: cropped to x 2 to 4');
    expect([...opened.storage.groups]).toEqual([opened.dataset.group]);
  });

  it.each(['cell', 'node'] as const)('agrees with a calculation, at each %s', async (location) => {
    const files = grid({ location, cells: [12, 8], frames: 3 });
    const box: Box = { min: [2, 1, 0], max: [9, 7, 0] };
    const early = analyse(await read(files, { crop: box, subsample: 1 }));
    const whole = analyse(await read(files, {}));
    const late = await whole.calc('sample', { crop: '2,1,0,9,7,0', subsample: '1' });
    expect(early.dataset.points).toEqual(late.dataset.points);
    expectClose(await early.row(2), await late.row(2), 1e-4);
    expect(early.notes).toContain('averages signals');
  });

  it('leaves a missing value out of an average', async () => {
    const holed = (x: number, y: number) => (x < 1 || (x > 2 && y > 2) ? -1e37 : x);
    const opened = analyse(await read(grid({ variables: { p: holed } }), { subsample: 1 }));
    expect((await opened.row()).toSorted()).toEqual([1.5, 1.5, 3, NaN]);
  });

  it.each(['cell', 'node'] as const)(
    'follows the kept nodes of a mesh of %ss',
    async (location) => {
      const move: GridCase['move'] = (x, y, t) => [x, y, t * (x + 10 * y)];
      const { dataset, storage } = await read(grid({ location, move }), { crop });
      const last = await readRows(storage, dataset.motion!, { start: 39, end: 40 }, Float64Array);
      const nodes = [1, 2, 3].flatMap((y) => [2, 3, 4].flatMap((x) => move(x, y, 39)));
      expectClose([...last], nodes, 1e-3);
    },
  );

  it('explains a choice that has no meaning, and stores nothing', async () => {
    const table = { 'mic.csv': 't,p\n0,1\n1,2\n2,1\n' };
    const cases: [CaseFiles, ReadChoice, RegExp][] = [
      [grid(), { crop: { min: [9, 9, 9], max: [10, 10, 10] } }, /^grid: No element.*0.5 to 3.5/],
      [grid(), { variables: ['q'] }, /^grid: .*no variable "q".*: p\./],
      [grid(), { frames: { first: 40, last: 50, skip: 1 } }, /^grid: .*40 frames/],
      [table, { subsample: 1 }, /^mic: These points have no mesh/],
      [table, { frames: { first: 0, last: 2, skip: 2 } }, /^mic: .*none can be skipped/],
    ];
    for (const [files, choice, message] of cases) {
      const { failures, storage } = await read(files, choice);
      expect(failures).toEqual([expect.stringMatching(message)]);
      expect(storage.groups.size).toBe(0);
    }
  });

  it('finds the pieces of a long file that hold some frames', () => {
    const holding = (first: number, last: number) =>
      piecesHolding([10, 10, 10], { first, last, skip: 1 });
    expect(holding(9, 10)).toEqual({ start: 0, end: 2 });
    expect(holding(10, 19)).toEqual({ start: 1, end: 2 });
    expect(holding(25, 99)).toEqual({ start: 2, end: 3 });
  });

  it('is typed, saved in a project and read back', () => {
    const text = { variables: 'p', frames: '2-8/3', crop: '4,3,0,2,1,0', subsample: '2' };
    const reading = parseChoice(text, String);
    const frames = { first: 2, last: 8, skip: 3 };
    expect(reading).toEqual({ variables: ['p'], frames, crop, subsample: 2 });
    expect(() => parseChoice({ ...text, crop: '1,2' }, String)).toThrow(/^crop: /);
    const measurements = [{ name: 'grid', paths: ['grid'], reading }];
    const file = { format: 'eddyscope-project', version: 1, name: 'Case', measurements };
    const again = readProject(writeProject(readProject(JSON.stringify(file), 'a')), 'b');
    expect(again.roots[0]).toHaveProperty('reading', reading);
  });
});

describe('room', () => {
  it('refuses an import that cannot fit, and takes the same cropped', async () => {
    const refused = await read(grid(), {}, 1000);
    expect(refused.failures[0]).toMatch(/^grid would take 2.56 kB, .* room for 1 kB.*crop box/);
    expect(refused.storage.groups.size).toBe(0);
    expect((await read(grid(), { crop }, 1000)).failures).toEqual([]);
  });

  it('refuses a result that cannot fit', async () => {
    const opened = await read(grid(), {});
    opened.storage.room = async () => 1000;
    await expect(analyse(opened).calc('sample')).rejects.toThrow(/2.56 kB, .* room for 1 kB/);
    await analyse(opened).calc('mean');
  });

  it('is the memory that is left, and then the disk', async () => {
    const storage = new SpillingStorage(
      1000,
      () => expect.unreachable(),
      async () => 50,
    );
    await storage.write([{ group: 'a', name: 'tile', bytes: new ArrayBuffer(300) }]);
    expect([await storage.room(700), await storage.room(9000)]).toEqual([700, 750]);
  });
});
