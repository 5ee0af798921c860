import { describe, expect, it } from 'vitest';
import { table } from '../../../src/core/formats/table';
import { pointCount } from '../../../src/core/model/points';
import { toSI } from '../../../src/core/model/units';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { readAll, recognisedFiles } from './text-support';

const open = (path: string) => readAll(table, diskFiles(corpusPath(path)));

describe.skipIf(!hasCorpus)('tables from other programs', () => {
  it.each([
    ['clean.csv', 101325],
    ['cut-last-line.csv', 0],
    ['excel-german.csv', 0],
    ['excel-unicode.txt', 101325],
    ['timestamps.csv', 0],
    ['starccm-monitor.csv', 0],
    ['saturne-probes_Pressure.csv', 0],
    ['cfoam-transducer.dat', 101325],
    ['fluent-restart-rfile.out', 0],
    ['su2-history.csv', 0],
  ])('%s ends up a 125 Hz tone of 2 Pa rms, sampled at 1 ms', async (name, mean) => {
    const [{ times, values, variables, clock, points }] = (await open(`typed/${name}`)).recordings;
    const latest = new Map(
      times.map((time, frame) => [time, values[0][frame * pointCount(points)]]),
    );
    expect([clock, latest.size]).toEqual(['seconds', 256]);
    [...latest].forEach(([time, value], frame) => {
      expect(time).toBeCloseTo(frame / 1000, 12);
      const tone = 2 * Math.SQRT2 * Math.sin(2 * Math.PI * 125 * time);
      expect(value * toSI(variables[0].unit).scale - mean).toBeCloseTo(tone, 5);
    });
  });

  it.each([
    ['typed/no-time-column.txt', 'steps', 256, 1, NaN],
    ['typed/fluent-steps-only.out', 'steps', 256, 1, 3050],
    ['public/fluent-report/steady-fan', 'steps', 1039, 1, 1039],
    ['public/su2-history', 'steps', 1013, 19, 501],
  ])('%s counts in %s', async (path, clock, frames, variables, last) => {
    const [read] = (await open(path)).recordings;
    const found = [read.clock, read.times.length, read.variables.length, read.times.at(-1)];
    expect(found).toEqual([clock, frames, variables, last]);
  });

  it.each([
    ['typed/fluent-export', /points in space/],
    ['typed/starccm-tables', /points in space/],
    ['public/piv', /points in space/],
    ['public/openfoam-raw', /points in space/],
    ['public/wav', /spectrum/],
  ])('%s is passed over', async (path, cause) => {
    const { recordings, failures, reasons } = await open(path);
    expect([recordings, failures]).toEqual([[], []]);
    expect(new Set(reasons.map((reason) => cause.test(reason)))).toEqual(new Set([true]));
  });

  it.each([
    ...['ensight', 'vtk', 'vtkhdf', 'tecplot', 'uff58', 'lvm', 'openfoam-probes'].map(
      (folder) => `public/${folder}`,
    ),
    'openfoam-mirror/walls',
    'openfoam-mirror/wake',
    'cfoam-monopole',
  ])('%s is left to other formats', async (path) => {
    const recognised = await recognisedFiles(table, diskFiles(corpusPath(path)));
    expect(recognised.map((file) => file.path)).toEqual([]);
  });
});
