import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import { expectClose, openMesh, openRecord, strip } from '../../support/calculate';

interface Reference {
  step: number;
  pressure: number[];
  mean: number;
  variance: number;
  psd: { settings: Settings; values: number[]; edges?: number[]; bins?: number[] }[];
  fourier: { settings: Settings; re: number[]; im: number[] }[];
  bandPass: { settings: Settings; frames: number[]; between: number[] }[];
}

const reference: Reference = JSON.parse(
  readFileSync(new URL('../../fixtures/reference/analysis.json', import.meta.url), 'utf8'),
);
const { step, pressure, mean, variance } = reference;

const named = <Case extends { settings: Settings }>(cases: Case[]) =>
  cases.map((each) => [JSON.stringify(each.settings), each] as const);

/** Any value type on a scale of decibels, so that one tolerance serves them all. */
function inDecibels(values: number[], { value = 'density', sum }: Settings) {
  if (value.startsWith('db')) return values;
  const factor = sum === 'rms' ? 20 : 10;
  return values.map((each) => factor * (value === 'log10' ? each : Math.log10(each)));
}

// On the mesh, the record lies in the second block, among points a million times louder.
const POINT = 5;
const sources = [
  {
    name: 'a table',
    source: await openRecord(pressure, step),
    point: 0,
    decibels: 1e-5,
    depth: Infinity,
    pascals: 1e-6,
  },
  {
    name: 'a mesh',
    source: await openMesh(
      strip(Array(10).fill(1)),
      { frames: pressure.length, step },
      (at, _, n) => (at === POINT ? pressure[n] : 2e8 * Math.sin(at * n)),
    ),
    point: POINT,
    decibels: 0.01,
    depth: 100,
    pascals: 3e-5,
  },
];

describe.each(sources)('against SciPy, on $name', ({ source, point, decibels, depth, pascals }) => {
  async function expectLevels(name: string, settings: Settings, as: Settings, values: number[]) {
    const result = await source.calc(name, settings);
    const expected = inDecibels(values, as);
    const actual = inDecibels(await result.at(point), as);
    const floor = Math.max(...expected) - depth;
    const counted = (_: number, band: number) => !(expected[band] < floor);
    expectClose(actual.filter(counted), expected.filter(counted), decibels);
    return result.dataset.bands!;
  }

  test.each(named(reference.psd))('psd %s', async (_, { settings, values, edges, bins }) => {
    const table = await expectLevels('psd', settings, settings, values);
    if (!edges) return;
    expect([...table.bins]).toEqual(bins);
    expectClose(
      [...table.low].flatMap((low, band) => [low, table.high[band]]),
      edges,
      1e-4,
    );
  });

  test.each([
    ['band-variance', 'total'],
    ['band-std', 'rms'],
  ])('%s', async (name, sum) => {
    const { settings, values } = reference.psd.find(
      (each) => each.settings.value === 'power' && each.settings.sum === sum,
    )!;
    await expectLevels(name, { bands: settings.bands }, settings, values);
  });

  test.each(named(reference.fourier))('fourier %s', async (_, { settings, re, im }) => {
    const result = await source.calc('fourier', settings);
    expectClose(await result.at(point, 'p.re'), re, pascals / 10);
    expectClose(await result.at(point, 'p.im'), im, pascals / 10);
  });

  test.each(named(reference.bandPass))('band-pass %s', async (_, { settings, frames, between }) => {
    const passed = async (timing: Settings) =>
      (await source.calc('band-pass', { ...settings, ...timing })).at(point);
    const resampled = { timing: 'resampled', outStep: String(10 * step), outCount: '34' };
    expectClose(await passed({ outSkip: '10' }), frames, pascals);
    expectClose(await passed(resampled), frames, pascals);
    expectClose(await passed({ ...resampled, outStart: String(step / 3) }), between, pascals);
  });

  test.each([
    ['sample', pressure, 1],
    ['fluctuation', pressure.map((value) => value - mean), 1],
    ['mean', [mean], 1],
    ['std', [Math.sqrt(variance)], 1],
    ['variance', [variance], 10],
  ])('%s', async (name, expected, scale) => {
    expectClose(await (await source.calc(name)).at(point), expected, scale * pascals);
  });
});
