import { expect, it } from 'vitest';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';

it('finds the walls and the wake in the mirror sample, over one record length', async () => {
  const { datasets } = await load(diskFiles('public/samples/mirror.zip'));
  const found = datasets.map(({ name, geometry, time }) => [
    name,
    geometry.sizes.length,
    time.frames * time.step!,
  ]);
  expect(found).toEqual([
    ['walls', 3946, expect.closeTo(0.2048, 6)],
    ['wake', 40_016, expect.closeTo(0.2048, 6)],
  ]);
}, 30_000);
