import { expect, it } from 'vitest';
import { openSources } from '../../../src/cli/open-sources';
import { calculate } from '../../../src/core/analysis/calculate';
import { readRows } from '../../../src/core/store/read-matrix';
import { gridCase } from '../../support/ensight';
import type { GridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { handlesOf, localPool } from '../../support/pool';

function meanOf(
  variable: string,
  variables: GridCase['variables'],
  flags: Record<string, string> = {},
) {
  const files = {
    handles: handlesOf(memoryFiles(gridCase({ variables }))),
    nearby: async () => [],
    failures: [],
  };
  return localPool().run({ priority: 'batch' }, async (job) => {
    const { source } = await openSources(
      job,
      { files, others: [], anotherRun: false, otherFlags: new Map(), gather: () => files },
      new Map(Object.entries({ ...flags, '--variable': variable })),
    );
    const result = await calculate(job, source, { function: 'mean', settings: { variable } });
    const [matrix] = result.variables[0].components;
    return (await readRows(job.storage, matrix, { start: 0, end: 1 }, Float64Array))[0];
  });
}

const U = (x: number, y: number) => [-3 * y, 3 * x, 0];

it('derives what --variable names, in corrected units', async () => {
  expect(await meanOf('Q', { U })).toBeCloseTo(9, 4);
  const flags = { '--length-unit': 'mm', '--calibration': '0.01' };
  expect(await meanOf('vorticity.z', { U }, flags)).toBeCloseTo(60, 4);
});

it("prefers the files' own Q, and says when there is no velocity", async () => {
  expect(await meanOf('Q', { U, Q: () => 2 })).toBe(2);
  await expect(meanOf('Q', { p: () => 1 })).rejects.toThrow(/no velocity vector/);
});
