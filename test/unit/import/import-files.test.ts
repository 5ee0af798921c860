import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../../src/core/import/import-files';
import { restoreOffsets } from '../../../src/core/store/read-matrix';
import { readScalarPoint } from '../../../src/core/store/read-scalar';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { gridCase } from '../../support/ensight';
import { diskFiles, memoryFiles } from '../../support/files';
import { csv, handlesOf, load, localPool, WatchedStorage } from '../../support/pool';

async function trace({ dataset, storage }: Awaited<ReturnType<typeof load>>, point = 0) {
  const { components } = dataset.variables[0];
  return [...restoreOffsets(await readScalarPoint(storage, components, point))];
}

const grid = gridCase({ variables: { p: (x, y, t) => x + 10 * y + 1000 * t }, frames: 100 });

test('a series read by several tasks comes together in order', async () => {
  const loaded = await load(memoryFiles(grid));
  expect(loaded.dataset.time).toEqual({ frames: 100, start: 0, step: 0.001 });
  expect(await trace(loaded, 5)).toEqual(Array.from({ length: 100 }, (_, frame) => 16.5 + frame));
  expect(loaded.dataset.variables[0]).toMatchObject({ unit: 'Pa', unitAssumed: true });
});

test('units become SI, with a note', async () => {
  const loaded = await load(memoryFiles({ 'a.csv': 't [ms],p [kPa]\n0,101.325\n2,101.327\n' }));
  expect(loaded.dataset.time.step).toBe(0.002);
  expect(loaded.dataset.variables[0]).toMatchObject({ unit: 'Pa', unitAssumed: false });
  expect(await trace(loaded)).toEqual([expect.closeTo(101325, 6), expect.closeTo(101327, 6)]);
  expect(loaded.dataset.notes.map((note) => note.text)).toContain(
    'p was converted from kPa to Pa.',
  );
});

test('the latest writing wins a restart, sentinels are missing, and only the result is kept', async () => {
  const probes = (rows: string) => `# Probe 0 (0 0 0)\n# Probe 1 (9 9 9)\n# Time 0 1\n${rows}`;
  const loaded = await load(
    memoryFiles({
      'probes/0/p': probes('1 10 -1e300\n2 20 -1e300\n3 -1 -1e300\n'),
      'probes/2/p': probes('3 30 -1e300\n4 40 -1e300\n'),
    }),
  );
  expect(await trace(loaded, 0)).toEqual([10, 20, 30, 40]);
  expect(await trace(loaded, 1)).toEqual([NaN, NaN, NaN, NaN]);
  expect([...loaded.storage.groups]).toEqual([loaded.dataset.group]);
});

test('one bad file does not cost the others', async () => {
  const good = csv(50, 0.01, { p: Math.sin });
  const { datasets, failures, passedOver } = await load(
    memoryFiles({
      'bad.case':
        'FORMAT\ntype: ensight gold\nGEOMETRY\nmodel: absent.geo\nVARIABLE\nscalar per node: p p.scl\n',
      'good.csv': good,
      'photo.png': Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13),
      '.DS_Store': Uint8Array.of(0, 0, 0, 1),
    }),
  );
  expect(datasets.map((dataset) => dataset.name)).toEqual(['good']);
  expect(failures).toEqual([expect.stringMatching(/bad\.case.*absent\.geo/)]);
  expect(passedOver.map((file) => file.path)).toEqual(['photo.png']);
});

test('a zip opens like its folder, and is not kept', async () => {
  const bytes = (data: string | Uint8Array) =>
    typeof data === 'string' ? new TextEncoder().encode(data) : data;
  const zip = zipSync(
    Object.fromEntries(Object.entries(grid).map(([path, data]) => [path, bytes(data)])),
  );
  const loaded = await load(memoryFiles({ 'run.zip': zip }));
  expect((await trace(loaded, 5)).at(-1)).toBe(115.5);
  expect([...loaded.storage.groups]).toEqual([loaded.dataset.group]);
  const damaged = await load(memoryFiles({ 'run.zip': zip.subarray(0, 500) }));
  expect(damaged.failures).toEqual([expect.stringMatching(/^run\.zip: .*damaged/)]);
});

test('a cancelled import leaves nothing stored', async () => {
  const storage = new WatchedStorage();
  const controller = new AbortController();
  let storedMidway = 0;
  const onProgress = (done: number) => {
    if (done !== 2) return;
    storedMidway = storage.groups.size;
    controller.abort();
  };
  const importing = localPool(storage).run(
    { priority: 'batch', signal: controller.signal, onProgress },
    (job) =>
      importFiles(job, handlesOf(memoryFiles(grid)), { onDataset: () => expect.unreachable() }),
  );
  await expect(importing).rejects.toMatchObject({ name: 'AbortError' });
  expect(storedMidway).toBe(1);
  expect(storage.groups.size).toBe(0);
});

describe.skipIf(!hasCorpus)('real solver output', () => {
  test('two overlapping restart folders of probes become one record', async () => {
    const { dataset } = await load(diskFiles(corpusPath('openfoam-mirror/probes')));
    expect(dataset.time).toEqual({ frames: 3025, start: 0.1, step: 0.0002 });
    expect(dataset.variables.map(({ name }) => name).sort()).toEqual(['U', 'p']);
  });
});
