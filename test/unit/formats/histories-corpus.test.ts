import { describe, expect, it } from 'vitest';
import type { Format } from '../../../src/core/formats/format';
import { nek5000 } from '../../../src/core/formats/nek5000';
import { openfoamProbes } from '../../../src/core/formats/openfoam-probes';
import { openfoamTables } from '../../../src/core/formats/openfoam-tables';
import { table } from '../../../src/core/formats/table';
import { pointCount } from '../../../src/core/model/points';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { mean } from '../../support/numbers';
import { load } from '../../support/pool';
import { readAll } from './text-support';

interface Signal {
  times: number[];
  values: number[];
}

/** One component at one point, from the time `from` on, or else over the second half. */
async function signalOf(
  format: Format,
  path: string,
  channel: number,
  point = 0,
  from?: number,
): Promise<Signal> {
  const { recordings } = await readAll(format, diskFiles(corpusPath(path)));
  const [{ times, values, points }] = recordings;
  const first = from === undefined ? times.length >> 1 : times.findIndex((time) => time >= from);
  const count = pointCount(points);
  return {
    times: times.slice(first),
    values: values[channel].filter((_, at) => at % count === point).slice(first),
  };
}

/** The amplitude at one frequency, by a Fourier sum under a Hann window. */
function amplitude({ times, values }: Signal, frequency: number): number {
  const offset = mean(values);
  const sum = (wave: (angle: number) => number) =>
    mean(
      values.map(
        (value, at) =>
          (1 - Math.cos((2 * Math.PI * at) / values.length)) *
          (value - offset) *
          wave(2 * Math.PI * frequency * times[at]),
      ),
    );
  return 2 * Math.hypot(sum(Math.cos), sum(Math.sin));
}

/** That the signal is stronger at `frequency` than two bins to either side. */
function expectTone(signal: Signal, frequency: number): void {
  const bin = 1 / (signal.times[signal.times.length - 1] - signal.times[0]);
  for (const side of [-2, 2]) {
    expect(amplitude(signal, frequency)).toBeGreaterThan(
      2 * amplitude(signal, frequency + side * bin),
    );
  }
}

describe.skipIf(!hasCorpus)('the cylinder', () => {
  // Half the density, times the speed squared, times diameter and span.
  const scale = 0.5 * 1.2039 * 68.64 ** 2 * 0.02 * 0.02;

  it.each([
    ['forceCoeffs', 0, 2, 1],
    ['forces', 0, 1, scale],
  ])('has its drag and lift in %s', async (folder, drag, lift, unit) => {
    const path = `openfoam-cylinder/${folder}`;
    expect(mean((await signalOf(openfoamTables, path, drag, 0, 0.04)).values) / unit).toBeCloseTo(
      1.332,
      2,
    );
    expect(amplitude(await signalOf(openfoamTables, path, lift, 0, 0.04), 618) / unit).toBeCloseTo(
      0.514,
      2,
    );
  });

  it('states its speed and diameter', async () => {
    const { dataset } = await load(diskFiles(corpusPath('openfoam-cylinder/forceCoeffs')));
    expect(dataset).toMatchObject({
      name: 'forceCoeffs',
      references: { speed: 68.64, length: 0.02 },
    });
  });

  it.each([
    [1, 110.79],
    [3, 116.85],
  ])('is heard at microphone %i at %f dB', async (point, level) => {
    const signal = await signalOf(openfoamProbes, 'openfoam-cylinder/microphones', 0, point, 0.04);
    expect(20 * Math.log10(amplitude(signal, 618) / Math.SQRT2 / 20e-6)).toBeCloseTo(level, 1);
  });

  it('has a probe that was not found', async () => {
    const probe = (point: number) =>
      signalOf(openfoamProbes, 'openfoam-cylinder/probes/0/p', 0, point);
    expect((await probe(3)).values.every(Number.isNaN)).toBe(true);
    expect((await probe(2)).values.every(Number.isFinite)).toBe(true);
  });
});

describe.skipIf(!hasCorpus)("other people's histories", () => {
  it.each<[string, Format, [string, number, number, number, number, number][]]>([
    [
      'openfoam-forces/vonkarman-forcecoeffs',
      openfoamTables,
      [['forceCoeffs', 1, 5, 24578, 0.0022, 54.0716]],
    ],
    [
      'openfoam-forces/fluidfoam',
      openfoamTables,
      [
        ['forces (forces)', 1, 24, 23, 10, 200],
        ['forces (coefficient)', 1, 2, 10000, 100.01, 200],
      ],
    ],
    [
      'openfoam-forces/dambreak-com',
      openfoamTables,
      [
        ['forces (force)', 1, 9, 109, 0.00119048, 0.4],
        ['forces (moment)', 1, 9, 109, 0.00119048, 0.4],
      ],
    ],
    ['libacoustics', table, [['sphereMonopole1AFassarat-time', 6, 1, 20374, 2.5e-6, 0.050935]]],
    ['libacoustics', openfoamProbes, [['probes', 5, 1, 9801, 2.5e-6, 0.0245025]]],
    ['fluent-report/drl-cylinder/env_0', table, [['lift-rfile', 1, 1, 28540, 20.241001, 48.78065]]],
    ['fluent-report/drl-cylinder/env_1', table, [['sqvelx', 1, 151, 5, 20.260001, 20.340001]]],
    ['nek5000-his/cylinder-re50', nek5000, [['1cyl', 1, 4, 24590, 0, 244.8659]]],
    ['nek5000-his/bfs-5-points', nek5000, [['bfs', 5, 4, 1534, 0, 1.4552583]]],
  ])('%s has its counts and times', async (path, format, expected) => {
    const { recordings, failures } = await readAll(format, diskFiles(corpusPath(`public/${path}`)));
    expect(failures).toEqual([]);
    expect(
      recordings.map(({ name, points, values, times }) => [
        name,
        pointCount(points),
        values.length,
        times.length,
        times[0],
        times.at(-1),
      ]),
    ).toEqual(
      expected.map((facts) => [
        ...facts.slice(0, 4),
        expect.closeTo(facts[4], 6),
        expect.closeTo(facts[5], 6),
      ]),
    );
  });

  it.each<[string, Format, number, number]>([
    ['openfoam-probes/vonkarman/postProcessing/probesPrim/0/U', openfoamProbes, 1, 0.18744],
    ['openfoam-forces/vonkarman-forcecoeffs', openfoamTables, 2, 0.18033],
    [
      'openfoam-forces/fluidfoam/postProcessing/forces/100/coefficient.dat',
      openfoamTables,
      1,
      0.13142,
    ],
    ['libacoustics', table, 0, 99.945],
    ['nek5000-his/cylinder-re50', nek5000, 1, 0.12622],
  ])('%s has its tone', async (path, format, channel, frequency) => {
    expectTone(await signalOf(format, `public/${path}`, channel), frequency);
  });

  it.each([
    ['fluent-report/steady-fan', 1039],
    ['su2-history', 501],
  ])('%s has %i frames and no time step', async (path, frames) => {
    const { datasets } = await load(diskFiles(corpusPath(`public/${path}`)));
    expect(datasets).toMatchObject([{ time: { frames, step: null } }]);
  });
});
