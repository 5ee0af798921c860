import { expect, test } from 'vitest';
import { openFile } from '../../../src/core/import/file-handle';
import { readProject } from '../../../src/core/project/file';
import type { DataOutput } from '../../../src/core/project/output';
import { signatureOf } from '../../../src/core/project/signature';
import { lineage } from '../../../src/core/project/tree';
import { analyse, cosine, expectClose, tabulate } from '../../support/calculate';
import { startBrowser } from '../../support/fake-browser';
import { frozenFiles, frozenRecords, reviveRecords } from '../../support/frozen-storage';
import { localPool } from '../../support/pool';
import type { WatchedStorage } from '../../support/pool';

test('stored data of version 1 still opens, up to date, and can be calculated from', async () => {
  const records = new Map(reviveRecords(frozenRecords));
  const browser = await startBrowser({ records, files: new Map(frozenFiles) });
  const tab = await browser.openTab();
  const [listed] = await tab.shelf.list();
  expect(listed).toMatchObject({ name: 'Frozen', outputs: 3, newer: false });
  const { snapshot, lost } = (await (await tab.shelf.claim(listed.id))!.load())!;
  expect(lost).toEqual([]);
  const project = readProject(snapshot.project, snapshot.name);
  for (const [id, { signature }] of snapshot.outputs)
    expect(signature).toBe(signatureOf(lineage(project, id)));

  const storage = tab.storage as WatchedStorage;
  const pool = localPool(storage);
  const [wall, std] = ['wall', 'std'].map((id) => {
    const { dataset } = snapshot.outputs.get(id) as DataOutput;
    return analyse({ dataset, storage, run: (work) => pool.run({ priority: 'batch' }, work) });
  });
  const deviations = tabulate(5, (point) => (point + 1) / Math.SQRT2);
  const fifth = tabulate(64, (frame) => 101325 + 5 * cosine(8, frame / 64));
  expectClose(await wall.at(4), fifth, 1e-5);
  expectClose(await std.row(), deviations, 1e-5);
  expectClose(await (await wall.calc('std')).row(), deviations, 1e-5);

  const { group, bytes } = snapshot.outputs.get('table')!;
  const handle = { path: 'table.csv', size: bytes, stored: { group, name: 'file' } };
  const file = openFile(handle, {
    storage,
    readFile: () => Promise.reject(new Error('No origin')),
  });
  const [, ...rows] = new TextDecoder()
    .decode(await file.read(0, bytes))
    .trim()
    .split('\n');
  expectClose(
    rows.map((row) => Number(row.split(',').at(-1))),
    deviations,
    1e-5,
  );
});
