import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { adjust } from '../../../src/core/import/adjust';
import { openFile } from '../../../src/core/import/file-handle';
import type { Job } from '../../../src/core/jobs/pool';
import type { Dataset } from '../../../src/core/model/dataset';
import { isInputError } from '../../../src/core/model/input-error';
import { findProjects, writeBundle } from '../../../src/core/project/bundle';
import { mayHoldProject } from '../../../src/core/project/bundle/may-hold-project';
import { staysInside } from '../../../src/core/export/file-names';
import { outputPaths } from '../../../src/core/project/bundle/names';
import { writeProject } from '../../../src/core/project/file';
import { runCalculation } from '../../../src/core/project/make';
import type { CalculationNode, ChildNode, Project } from '../../../src/core/project/nodes';
import { dataOutput } from '../../../src/core/project/output';
import type { DataOutput } from '../../../src/core/project/output';
import { signatureOf } from '../../../src/core/project/signature';
import { lineage } from '../../../src/core/project/tree';
import { rowCount } from '../../../src/core/store/matrix';
import type { Matrix } from '../../../src/core/store/matrix';
import { readRows } from '../../../src/core/store/read-matrix';
import type { TileStorage } from '../../../src/core/store/storage';
import { cosine, expectClose, tabulate } from '../../support/calculate';
import { gridCase } from '../../support/ensight';
import { memoryFile, memoryFiles } from '../../support/files';
import { csv, handlesOf, load, localPool, WatchedStorage } from '../../support/pool';

type Files = Record<string, string | Uint8Array>;

const calculation = (id: string, name: string, children: ChildNode[] = []): CalculationNode => {
  return {
    kind: 'calculation',
    id,
    name,
    function: 'std',
    settings: {},
    corrections: {},
    children,
  };
};

function projectOf(children: ChildNode[], name = 'mic'): Project {
  const reading = { paths: ['mic.csv'], dataset: '', reading: {}, corrections: {} };
  return {
    name: 'Süd',
    roots: [{ kind: 'measurement', id: 'm', name, ...reading, children }],
  };
}

const RMS = calculation('c', 'rms');
const PROJECT = projectOf([RMS]);
const MIC = csv(64, 1e-3, { 'p [kPa]': (time) => 0.002 * cosine(125, time) });
const LISTING = 'Süd.results/outputs.json';

const valuesOf = async (storage: TileStorage, matrix: Matrix) => [
  ...(await readRows(storage, matrix, { start: 0, end: rowCount(matrix) }, Float64Array)),
];

async function bundle(job: Job, datasets: Record<string, Dataset>) {
  const outputs = Object.entries(datasets).map(([id, dataset]) => {
    const stamp = { signature: signatureOf(lineage(PROJECT, id)), fingerprint: 'f00d' };
    return [id, dataOutput(dataset, stamp)] as const;
  });
  const pieces: Uint8Array[] = [];
  await writeBundle(job, PROJECT, new Map(outputs), (bytes) => pieces.push(bytes));
  return new Uint8Array(Buffer.concat(pieces));
}

async function micBundle() {
  const { dataset, run } = await load(memoryFiles({ 'mic.csv': MIC }));
  return run(async (job) =>
    bundle(job, { m: dataset, c: await runCalculation(job, RMS, [dataset]) }),
  );
}

/** Opens a drop in a storage of its own, and restores the first project. */
function drop(files: Files, storage = new WatchedStorage()) {
  return localPool(storage).run({ priority: 'batch' }, async (job) => {
    const openings = await findProjects(job, handlesOf(memoryFiles(files)));
    const outputs: Record<string, DataOutput> = {};
    const failures = await openings[0]?.restore(job, (id, output) => (outputs[id] = output));
    const values = (id: string) =>
      valuesOf(storage, outputs[id].dataset.variables[0].components[0]);
    return { openings, opening: openings[0], outputs, failures, storage, values };
  });
}

async function expectMic({ opening, outputs, failures, values }: Awaited<ReturnType<typeof drop>>) {
  expect(failures).toEqual([]);
  expect(opening.project).toEqual(PROJECT);
  expect(outputs.c).toMatchObject({
    signature: signatureOf(lineage(PROJECT, 'c')),
    fingerprint: 'f00d',
  });
  expectClose(
    await values('m'),
    tabulate(64, (frame) => 2 * cosine(125, frame * 1e-3)),
  );
  expectClose(await values('c'), [Math.SQRT2]);
}

const within = (folder: string, files: Record<string, Uint8Array>) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [folder + path, bytes]));

describe('a measurement in a bundle', () => {
  const facts = (dataset: Dataset) => ({
    ...dataset,
    group: null,
    timeless: Boolean(dataset.timeless),
    motion: dataset.motion?.points,
    variables: dataset.variables.map((v) => ({ ...v, components: v.components.length })),
  });
  const matrices = ({ variables, motion }: Dataset) =>
    variables.flatMap(({ components }) => components).concat(motion ?? []);
  const gappy =
    MIC +
    tabulate(20, (frame) => 1 + frame / 1000)
      .map((time) => `${time},1\n`)
      .join('');
  const stl =
    'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n';
  const moving = gridCase({
    variables: { p: (x, _, t) => x * t },
    frames: 40,
    timeStep: 1,
    move: (x, y, t) => [x, y, (x * t) / 7],
  });

  it.each<[string, Files, (dataset: Dataset) => unknown]>([
    [
      'a table with a gap and a unit',
      { 'a/mic.csv': gappy },
      (d) => d.table && d.stretches && d.path && d.variables[0].writtenUnit,
    ],
    ['moving geometry', moving, (d) => d.motion],
    ['geometry alone', { 'body.stl': stl }, (d) => d.variables.length === 0],
  ])('keeps every field of %s', async (_, files, shows) => {
    const read = await load(memoryFiles(files));
    const references = { length: 0.2, speed: 40, density: 1.2, pressure: -3 };
    const dataset = { ...read.dataset, references, uncalibrated: true };
    expect(shows(dataset)).toBeTruthy();
    const { outputs, failures, storage } = await drop({
      'b.zip': await read.run((job) => bundle(job, { m: dataset })),
    });
    expect(failures).toEqual([]);
    expect(facts(outputs.m.dataset)).toEqual(facts(dataset));
    for (const [at, matrix] of matrices(outputs.m.dataset).entries()) {
      expectClose(
        await valuesOf(storage, matrix),
        await valuesOf(read.storage, matrices(dataset)[at]),
        1e-6,
      );
    }
  });

  it('opens alone with no choices that it cannot honour, and no unit that a calibration replaced', async () => {
    const { dataset, run } = await load(memoryFiles({ 'mic.csv': gappy }));
    const m = adjust(dataset, { calibrations: new Map([['p', { factor: 5, unit: 'Pa' }]]) });
    const file = unzipSync(await run((job) => bundle(job, { m })))['Süd.results/mic.eddy'];
    const alone = await load(memoryFiles({ 'mic.eddy': file }));
    expect(alone.dataset).toMatchObject({
      format: dataset.format,
      table: undefined,
      stretches: undefined,
      variables: [{ unit: 'Pa', writtenUnit: undefined }],
    });
  });
});

describe('a bundle', () => {
  it('is a zip of the project and its results folder, and opens again', async () => {
    const zip = await micBundle();
    expect(Object.keys(unzipSync(zip))).toEqual([
      'Süd.eddyproj',
      LISTING,
      'Süd.results/mic.eddy',
      'Süd.results/mic/rms.eddy',
    ]);
    await expectMic(await drop({ 'b.zip': zip }));
  });

  it('of version 1 opens, and is up to date', async () => {
    await expectMic(
      await drop({ 'b.zip': new Uint8Array(readFileSync('test/fixtures/bundle/mic-v1.zip')) }),
    );
  });

  it('opens unpacked, with only its own files as inputs', async () => {
    const files = unzipSync(await micBundle());
    const dropped = await drop({
      ...within('top/old/', files),
      ...within('top/', files),
      'top/case/mic.csv': MIC,
      'top/settings.json': '{}',
      'top/other.json': writeProject(PROJECT),
      'elsewhere/mic.csv': MIC,
    });
    await expectMic(dropped);
    expect(dropped.openings.map(({ path }) => path)).toEqual([
      'top/Süd.eddyproj',
      'top/other.json',
      'top/old/Süd.eddyproj',
    ]);
    expect(dropped.opening.files.map(({ path }) => path)).toEqual([
      'case/mic.csv',
      'settings.json',
    ]);
  });

  it('opens when macOS has zipped it again with its case', async () => {
    const files = { ...unzipSync(await micBundle()), 'case/mic.csv': strToU8(MIC) };
    const all = { ...within('sent/', files), '__MACOSX/sent/._Süd.eddyproj': Uint8Array.of(0, 5) };
    const apart = Object.entries(all).map(([path, bytes]) => [path.normalize('NFD'), bytes]);
    const dropped = await drop({ 'b.zip': zipSync(Object.fromEntries(apart)) });
    await expectMic(dropped);
    const { openings, opening, storage, outputs } = dropped;
    expect(openings).toHaveLength(1);
    expect(opening.files.map(({ path }) => path)).toEqual(['case/mic.csv']);
    const file = openFile(opening.files[0], {
      storage,
      readFile: () => Promise.reject(new Error('It is stored.')),
    });
    expect(strFromU8(await file.read(0, file.size))).toBe(MIC);
    expect(storage.groups).toEqual(new Set([opening.group, outputs.m.group, outputs.c.group]));
  });

  it('costs a drop with no project little', async () => {
    const zip = memoryFile('case.zip', zipSync({ 'p.raw': new Uint8Array(2 ** 21) }, { level: 0 }));
    const json = memoryFile('', '{}');
    const cost = { reads: 0, bytes: 0 };
    const counted = (file: typeof zip) => ({
      read: async (start: number, end: number) => {
        cost.reads++;
        cost.bytes += end - start;
        return file.read(start, end);
      },
    });
    const origin = counted(json);
    const frames = Array.from({ length: 100_000 }, (_, at) => ({
      path: `case/${at}.${at % 2 ? 'json' : 'vtk'}`,
      size: 2,
      origin,
    }));
    const handles = [...frames, { path: zip.path, size: zip.size, origin: counted(zip) }];
    expect(
      await localPool().run({ priority: 'batch' }, (job) => findProjects(job, handles)),
    ).toEqual([]);
    expect(cost.reads).toBeLessThan(110);
    expect(cost.bytes).toBeLessThan(70_000);
    expect([mayHoldProject(frames.slice(0, 1)), mayHoldProject(handles)]).toEqual([false, true]);
  });
});

describe('damage', () => {
  const edited = async (path: string, from: string, to: string) => {
    const files = unzipSync(await micBundle());
    return {
      'b.zip': zipSync({ ...files, [path]: strToU8(strFromU8(files[path]).replace(from, to)) }),
    };
  };

  it('from a newer version is refused by name', async () => {
    const storage = new WatchedStorage();
    await expect(
      drop(await edited('Süd.eddyproj', '"version": 1', '"version": 7'), storage),
    ).rejects.toThrow(/b.zip\/Süd.eddyproj: .*version 7/);
    expect(storage.groups.size).toBe(0);
    const { failures, outputs } = await drop(await edited(LISTING, '"version": 1', '"version": 7'));
    expect([failures, outputs]).toEqual([[expect.stringMatching(/outputs.json: .*version 7/)], {}]);
  });

  it.each([
    '../mic.eddy',
    '/mic.eddy',
    'a/../../b',
    'C:mic.eddy',
    '..\\\\mic.eddy',
    '.. /a',
    'NUL',
    'Outputs.json',
  ])('refuses the listed path %s', async (path) => {
    const { failures } = await drop(await edited(LISTING, 'mic.eddy', path));
    expect(failures).toEqual([expect.stringMatching(/no valid "outputs.0.file"/)]);
  });

  it('to one result costs no other', async () => {
    const zip = await micBundle();
    const { 'Süd.results/mic.eddy': whole, ...rest } = unzipSync(zip);
    const flipped = zip.slice();
    flipped[Buffer.from(zip).indexOf(whole) + whole.length - 9] ^= 1;
    for (const [files, reason] of [
      [rest, /mic.eddy: .*not there/],
      [{ ...rest, 'Süd.results/mic.eddy': whole.slice(0, -9) }, /mic.eddy: .*cut short/],
      [{ 'b.zip': flipped }, /mic.eddy: .*checksum/],
    ] as const) {
      const { failures, outputs } = await drop(files);
      expect([failures, Object.keys(outputs)]).toEqual([[expect.stringMatching(reason)], ['c']]);
    }
  });

  it('anywhere gives the right values or none, and leaves nothing stored', async () => {
    const zip = await micBundle();
    const changes = fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { maxLength: 3 });
    await fc.assert(
      fc.property(changes, async (pairs) => {
        const damaged = zip.slice();
        for (const [at, byte] of pairs) damaged[at] = byte;
        const storage = new WatchedStorage();
        const dropped = await drop({ 'b.zip': damaged }, storage).catch((error: unknown) => {
          if (!isInputError(error)) throw error;
        });
        if (dropped?.outputs.c) expectClose(await dropped.values('c'), [Math.SQRT2]);
        expect(storage.groups.size).toBe(Object.keys(dropped?.outputs ?? {}).length);
      }),
      { numRuns: 150 },
    );
  });
});

describe('the names of results', () => {
  it('follow the tree', () => {
    const table = (id: string, name: string, format: string): ChildNode => ({
      kind: 'export',
      id,
      name,
      format,
    });
    const children = [
      calculation('a', '1/3 octaves', [
        table('b', 'levels.csv', 'csv'),
        table('c', 'map', 'pvd'),
        calculation('d', 'map_pvd'),
      ]),
      ...['PSD', 'psd', '..', 'con.txt', 'é'.repeat(99)].map((name) => calculation(name, name)),
    ];
    expect(
      [...outputPaths(projectOf(children, 'outputs.json')).values()].map((path) =>
        path.replace('outputs.json 2', ''),
      ),
    ).toEqual([
      '.eddy',
      '/1_3 octaves.eddy',
      '/1_3 octaves/levels.csv',
      '/1_3 octaves/map.pvd',
      '/1_3 octaves/map_pvd 2.eddy',
      '/PSD.eddy',
      '/psd 2.eddy',
      '/unnamed.eddy',
      '/con_.txt.eddy',
      `/${'é'.repeat(30)}.eddy`,
    ]);
  });

  it('are distinct, short and harmless, whatever the nodes are called', async () => {
    const piece = fc.constantFrom(
      '.',
      '/',
      '\\',
      ' ',
      'a',
      'A',
      'aux',
      'COM1',
      '.eddy',
      '\0',
      ':',
      '\ud800',
      '😀',
      'x'.repeat(70),
    );
    const name = fc.oneof(fc.string({ unit: piece, maxLength: 4 }), fc.string({ unit: 'binary' }));
    await fc.assert(
      fc.property(fc.array(fc.tuple(name, name, name, name), { maxLength: 12 }), (levels) => {
        const children = levels.reduce<ChildNode[]>(
          (below, [a, b, c, format], depth) => [
            calculation(`a${depth}`, a, below),
            calculation(`b${depth}`, b),
            { kind: 'export', id: `c${depth}`, name: c, format },
          ],
          [],
        );
        const paths = [...outputPaths(projectOf(children)).values()].map((path) =>
          path.toLowerCase(),
        );
        expect(new Set(paths).size).toBe(1 + 3 * levels.length);
        for (const path of paths) {
          expect(path).not.toMatch(/[\\:\0]|(^|\/)(\.|(aux|com1)[./])|[. ](\/|$)/);
          expect(staysInside(path) && path.length < 200).toBe(true);
          expect(paths.filter((other) => other.startsWith(`${path}/`))).toEqual([]);
        }
      }),
      { numRuns: 300 },
    );
  });
});
