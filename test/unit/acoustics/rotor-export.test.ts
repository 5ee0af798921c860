import { expect, test } from 'vitest';
import { EXPORTERS } from '../../../src/core/export';
import type { FolderExporter } from '../../../src/core/export';
import { writeZipped } from '../../../src/core/export/zipped';
import { analyse, expectClose } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { make } from '../../support/rotor';

test('the source elements go out as polygons in .vtp files, and come back turning', async () => {
  const rotor = await make('rotor');
  const exporter = EXPORTERS.find(({ extension }) => extension === 'pvd') as FolderExporter;
  const pieces: Uint8Array[] = [];
  await rotor.run((job) =>
    writeZipped(
      job,
      rotor.dataset,
      { exporter, name: 'blades.pvd' },
      async (bytes) => void pieces.push(bytes),
    ),
  );
  const back = analyse(
    await load(memoryFiles({ 'blades.zip': new Uint8Array(Buffer.concat(pieces)) })),
  );
  expect(back.dataset.path).toMatch(/\.vtp$/);
  expect(back.dataset.motion).toBeDefined();
  expect(back.dataset.points.mesh!.connectivity).toEqual(rotor.dataset.points.mesh!.connectivity);
  expectClose(await back.row(), await rotor.row(), 1e-3);
});
