import { expect, test } from 'vitest';
import { evenCells } from '../../../src/core/explore/series';
import { memoryFiles } from '../../support/files';
import { csv, load, localPool } from '../../support/pool';

const sine = (rms: number, hertz: number, time: number) =>
  Math.SQRT2 * rms * Math.sin(2 * Math.PI * hertz * time);

test('a spectrogram puts each tone at its own time, with its mean square', async () => {
  const p = (time: number) => 101325 + (time < 0.512 ? sine(2, 125, time) : sine(3, 250, time));
  const { dataset, run } = await load(memoryFiles({ 'jump.csv': csv(1024, 0.001, { p }) }));
  const { columns, rows, values } = await run((job) =>
    job.run('spectrogram', {
      matrices: dataset.variables[0].components,
      point: 0,
      width: 64,
      window: 'hann',
      time: { start: 0, step: 0.001 },
    }),
  );
  const at = (time: number, hertz: number) =>
    values[
      rows.centres.indexOf(hertz) * columns.centres.length +
        columns.centres.findIndex((centre) => Math.abs(centre - time) < 1e-9)
    ];
  // Hann's window leaves two thirds of a tone in its own bin. These segments adjoin the jump.
  expect(at(0.48, 125)).toBeCloseTo((2 / 3) * 4, 6);
  expect(at(0.48, 250)).toBeCloseTo(0, 6);
  expect(at(0.544, 250)).toBeCloseTo((2 / 3) * 9, 6);
  expect(at(0.544, 125)).toBeCloseTo(0, 6);
});

test('a frequency map sorts its points, and refuses two in one place', async () => {
  const probes = '# Probe 0 (0 0 0)\n# Probe 1 (1 0 0)\n# Time 0 1\n0 1 10\n1 2 20\n2 4 40\n';
  const { dataset, run } = await load(memoryFiles({ 'probes/0/p': probes }));
  const map = (...places: number[]) =>
    run((job) =>
      job.run('frequencyMap', {
        matrices: dataset.variables[0].components,
        places: Float64Array.from(places),
        rows: evenCells({ start: 1, step: 1 }, 3),
        sums: [0, 2, 2].map((start, row) => ({ start, end: [2, 2, 3][row] })),
      }),
    );
  const sorted = (await map(5, 3))!;
  expect([...sorted.columns.edges]).toEqual([2, 4, 6]);
  expect([...sorted.values]).toEqual([30, 3, NaN, NaN, 40, 4]);
  expect(await map(3, 3)).toBeNull();
});

test('curves share a column of places where they can, and a name is never a formula', async () => {
  const curve = (title: string, step: number, ...values: number[]) => ({
    title,
    series: { x: { start: 0, step }, values: Float64Array.from(values), conversion: { scale: 2 } },
  });
  const curves = [curve('=a', 0.1, 1, 2), curve('b, c', 0.1, NaN, 4), curve('d', 0.5, 5)];
  const chunks = await localPool().run({ priority: 'batch' }, (job) =>
    job.run('spellCurves', { xTitle: 't', curves }),
  );
  expect(Buffer.concat(chunks).toString()).toBe(`t,'=a,"b, c",t,d\n0,2,,0,10\n0.1,4,8,,\n`);
});
