import { describe, expect, test } from 'vitest';
import { calculate } from '../../../src/core/analysis/calculate';
import type { Settings } from '../../../src/core/analysis/parameter';
import { runsOverlap } from '../../../src/core/compare/tasks';
import { measurePoints } from '../../../src/core/geometry/measure';
import { vectorAt } from '../../../src/core/geometry/vector';
import type { Vector } from '../../../src/core/geometry/vector';
import type { Dataset, Variable } from '../../../src/core/model/dataset';
import { Shape } from '../../../src/core/model/mesh';
import type { Mesh } from '../../../src/core/model/mesh';
import { pointCount } from '../../../src/core/model/points';
import type { Points } from '../../../src/core/model/points';
import { newGroup } from '../../../src/core/store/storage';
import { storeRows } from '../../../src/core/store/store-rows';
import { analyse, cosine, expectClose, level, strip, tabulate } from '../../support/calculate';
import { buildMesh, cell, unevenSurface, unevenVolume } from '../../support/meshes';
import { localPool, WatchedStorage } from '../../support/pool';
import { seededRandom } from '../../support/random';

const storage = new WatchedStorage();
const pool = localPool(storage);
const run: Parameters<typeof analyse>[0]['run'] = (work) => pool.run({ priority: 'batch' }, work);

type Signal = (at: Vector, time: number, point: number) => number;

async function record(
  points: Points,
  signal: Signal,
  { frames = 64, step = 1 / 64 } = {},
  variable: Partial<Variable> = {},
): Promise<Dataset> {
  const geometry = measurePoints(points);
  const count = pointCount(points);
  const values = new Float64Array(frames * count).map((_, at) => {
    const place = vectorAt(geometry.positions ?? [], at % count);
    return signal(place, step * Math.floor(at / count), at % count);
  });
  const group = newGroup('run');
  const components = [await storeRows(storage, { group, name: 'p' }, count, values)];
  const variables = [{ name: 'p', unit: 'Pa', unitAssumed: false, components, ...variable }];
  const time = { frames, start: 0, step };
  return { name: 'run', group, format: 'test', points, geometry, variables, time, notes: [] };
}

async function result(name: string, [source, ...others]: Dataset[], settings: Settings = {}) {
  const request = { function: name, settings };
  const dataset = await run((job) => calculate(job, source, request, others));
  return analyse({ dataset, run, storage });
}

const cells = (mesh: Mesh): Points => ({ mesh, location: 'cell' });
const nodes = (mesh: Mesh): Points => ({ mesh, location: 'node' });
/** A tone of this power. */
const tone = (power: number, time: number, phase = 0) =>
  Math.sqrt(2 * power) * cosine(8, time, phase);
const ONE = { count: 1 };
const DOUBLE = 20 * Math.log10(2);

describe('the difference of two runs', () => {
  const difference = (runs: Dataset[], settings: Settings = {}) =>
    result('difference', runs, { bands: '4-12', ...settings });

  test('is 6.02 dB in every band at every point for twice the signal', async () => {
    const random = seededRandom(3);
    const noise = tabulate(256 * 3, random);
    const scaled = (factor: number) =>
      record(cells(strip([1, 2, 3])), (_, time, point) => factor * noise[192 * time + point], {
        frames: 256,
        step: 1 / 64,
      });
    const found = await difference([await scaled(2), await scaled(1)], { bands: 'third' });
    expect(found.dataset.variables.map(({ unit }) => unit)).toEqual(['dB']);
    for (const point of [0, 1, 2]) {
      const values = await found.at(point);
      expect(values.length).toBeGreaterThan(8);
      expectClose(
        values,
        tabulate(values.length, () => DOUBLE),
      );
    }
    expect(found.notes).toContain('3 of 3 points (100% of the area), point by point');
  });

  test('gives both levels, and as its mean the difference of mean powers', async () => {
    const points = cells(strip([1, 3, 1]));
    const own = await record(points, (_, time, point) => tone([100, 1, 5][point], time));
    const other = await record(points, (_, time, point) => tone([1, 2, NaN][point], time));
    const found = await difference([own, other], { levels: 'true' });
    expectClose(await found.row(), [20, -DOUBLE / 2, NaN]);
    expectClose(await found.at(0, 'p source'), [level(100)]);
    expectClose(await found.at(1, 'p other'), [level(2)]);
    expect(found.dataset.variables[0].meanDifferences?.[0]).toBeCloseTo(
      10 * Math.log10(103 / 7),
      9,
    );
  });

  test('has no bias from unlike steps, lengths and numbers of bins', async () => {
    // One impulse in a segment has the same density at all frequencies, which its area sets.
    const impulse = (frames: number, step: number) =>
      record(ONE, (_, time) => (time === 0 ? Math.sqrt(frames / step) : 0), { frames, step });
    const runs = [await impulse(200, 1 / 1000), await impulse(141, 1 / 707)];
    for (const pair of [runs, runs.toReversed()]) {
      const settings = { bands: 'twelfth', lowest: '8', width: 'max', window: 'none' };
      const found = await difference(pair, settings);
      const values = await found.at();
      expect(values.length).toBeGreaterThan(30);
      // A record that is cut short keeps its impulse in fewer frames.
      expectClose(
        values,
        tabulate(values.length, () => values[0]),
        1e-6,
      );
      expect(Math.abs(values[0])).toBeLessThan(0.5);
      expect(found.dataset.bands?.low.at(-1)).toBeLessThan(353.5);
      expect(found.notes).toContain('only up to 353.5 Hz');
    }
  });

  test('gives both runs the bins that the shorter allows', async () => {
    const long = await record(ONE, (_, time) => tone(4, time), { frames: 4096, step: 1 / 192 });
    const short = await record(ONE, (_, time) => tone(1, time), { frames: 256, step: 1 / 64 });
    const found = await difference([long, short], { bands: 'fft', lowest: '7', highest: '9' });
    expectClose(await found.at(), [DOUBLE, DOUBLE, DOUBLE]);
    expect(found.notes).toContain('Segment: 192 and 64 frames');
    await expect(difference([long, short], { width: '1024' })).rejects.toThrow('768 or fewer');
  });

  test.each([
    ['faces to faces', cells(unevenSurface(5, 4, 1)), cells(unevenSurface(11, 12, 2))],
    ['nodes to faces', cells(unevenSurface(5, 4, 1)), nodes(unevenSurface(7, 7, 2))],
    ['solids to solids', cells(unevenVolume(2, 2, 2, 1)), cells(unevenVolume(5, 5, 5, 2))],
  ])('carries powers, not signals, from %s', async (_, own, other) => {
    const power = ([x, y, z]: Vector) => 1 + x + 2 * y + z;
    // Neighbours are out of phase, so their mean signal would be far weaker.
    const found = await difference([
      await record(own, (at, time) => tone(4 * power(at), time)),
      await record(other, (at, time, point) => tone(power(at), time, 2 * point)),
    ]);
    expectClose(
      await found.row(),
      tabulate(pointCount(own), () => DOUBLE),
      1e-6,
    );
  });

  test('follows a curved wall, and is missing where the other mesh ends', async () => {
    const arc = (count: number, angle: number) =>
      cells(
        buildMesh(
          tabulate(count + 1, (at) => (angle * at) / count).flatMap((turn) =>
            [0, 0.5].map((z) => [Math.cos(turn), Math.sin(turn), z]),
          ),
          [...Array(count).keys()].map((at) =>
            cell(Shape.quad, 2 * at, 2 * at + 2, 2 * at + 3, 2 * at + 1),
          ),
        ),
      );
    const own = await record(arc(40, Math.PI), (_, time) => tone(4, time));
    const other = await record(arc(3, Math.PI / 2), (_, time) => tone(1, time));
    const found = await difference([own, other]);
    expectClose(
      await found.row(),
      tabulate(40, (at) => (at < 20 ? DOUBLE : NaN)),
    );
    expect(found.notes).toContain('20 of 40 points (50% of the area)');
  });

  test('matches probes by position or name, and never by a mere number', async () => {
    const probes = (xs: number[], names: string[], powers: number[]) => {
      const positions = Float64Array.from(xs.flatMap((x) => [x, 0, 0]));
      return record({ count: xs.length, positions, names }, (_, time, at) =>
        tone(powers[at], time),
      );
    };
    const own = await probes([1, 2, 3], ['a', 'ear', 'Probe 2'], [1, 1, 1]);
    const other = await probes([7, 1, 9], ['ear', 'b', 'Probe 2'], [10, 100, 1]);
    const found = await difference([own, other]);
    expectClose(await found.row(), [-20, -10, NaN]);
    expect(found.notes).toContain('1 matched point in a different place');
    const elsewhere = await probes([5, 6], ['x', 'y'], [1, 1]);
    await expect(difference([own, elsewhere])).rejects.toThrow('has a counterpart');
    expect(await runsOverlap({ source: own, other })).toBe(true);
    expect(await runsOverlap({ source: own, other: elsewhere })).toBe(false);
  });

  test('applies the density to whichever is kinematic, and refuses unlike units', async () => {
    const made = (mean: number, factor: number, variable: Partial<Variable>) =>
      record(ONE, (_, time) => mean + factor * tone(1, time), {}, variable);
    const absolute = await made(101325, 1000, { unitAssumed: true });
    const kinematic = await made(0, 1, { unitAssumed: true });
    const unaided = await difference([absolute, kinematic]);
    expectClose(await unaided.row(), [60], 1e-6);
    expect(unaided.notes).toContain('looks kinematic only in the other run');
    expectClose(
      await (await difference([absolute, kinematic], { density: '1000' })).row(),
      [0],
      1e-6,
    );

    const stated = await made(0, 1, { unit: 'm²/s²' });
    const pascals = await made(0, 1000, { name: 'pressure' });
    await expect(difference([pascals, stated])).rejects.toThrow('Give the density');
    expectClose(await (await difference([pascals, stated], { density: '1000' })).row(), [0]);
    await expect(difference([pascals, await made(0, 1, { name: 'T' })])).rejects.toThrow('has no');
    await expect(difference([pascals])).rejects.toThrow('Choose the other run');
  });
});

describe('hot spots', () => {
  const POWERS = [1, 60, 100, 70, 90, 1, 20, 40, 30, NaN, 10];
  const WIDTHS = [1, 1, 1, 2, 1, 1, 1, 1, 3, 1, 1];
  const WHOLE = 1 + 390 + 1 + 150 + 10;
  const wall = (mesh = strip(WIDTHS)) =>
    record(cells(mesh), (_, time, point) => tone(POWERS[point], time));
  const column = async (found: Awaited<ReturnType<typeof result>>, name: string) =>
    (
      await Promise.all(
        tabulate(pointCount(found.dataset.points), Number).map((at) => found.at(at, name)),
      )
    ).flat();

  test.each([{}, { bands: '4-12' }] as Settings[])(
    'are distinct regions, with %o',
    async (band) => {
      const found = await result('hot-spots', [await wall()], { ...band, drop: '4' });
      expect([...found.dataset.numbers!]).toEqual([2, 7, 10]);
      expectClose(vectorAt(found.dataset.geometry.positions!, 0), [2.5, 0.5, 0]);
      expectClose(await column(found, 'level'), [100, 40, 10].map(level), 1e-4);
      expectClose(await column(found, 'size'), [5, 5, 1]);
      expectClose(
        await column(found, 'share'),
        [390, 150, 10].map((sum) => (100 * sum) / WHOLE),
        1e-4,
      );
    },
  );

  test('part at a dip that is deep enough, and join across a seam', async () => {
    const fine = await result('hot-spots', [await wall()], { drop: '1', spots: '2' });
    expect([...fine.dataset.numbers!]).toEqual([2, 4]);

    const { nodes: shared, connectivity } = strip(WIDTHS);
    const apart = buildMesh(
      Array.from(connectivity, (node) => vectorAt(shared, node)),
      WIDTHS.map((_, at) => cell(Shape.quad, 4 * at, 4 * at + 1, 4 * at + 2, 4 * at + 3)),
    );
    expect([...(await result('hot-spots', [await wall(apart)])).dataset.numbers!]).toEqual([
      2, 7, 10,
    ]);
  });

  test.each([
    ['nodes of a surface', nodes(unevenSurface(12, 12, 1)), 0],
    ['cells of a volume', cells(unevenVolume(7, 7, 3, 1)), 0.5],
  ])('are found on the %s', async (_, points, z) => {
    const centres = [[0.75, 0.75, z], [0.25, 0.25, z]]; // prettier-ignore
    const gapTo = (at: Vector, spot: number) =>
      Math.hypot(...at.map((x, axis) => x - centres[spot][axis]));
    const power = (at: Vector) =>
      Math.exp(-20 * gapTo(at, 0) ** 2) + Math.exp(-20 * gapTo(at, 1) ** 2) / 3;
    const { dataset } = await result('hot-spots', [
      await record(points, (at, time) => tone(power(at), time)),
    ]);
    expect(pointCount(dataset.points)).toBe(2);
    for (const spot of [0, 1])
      expect(gapTo(vectorAt(dataset.geometry.positions!, spot), spot)).toBeLessThan(0.13);
  });

  test('rank parts by their mean, and probes one by one', async () => {
    const parts = [
      { name: 'rear', firstCell: 5, cells: 6 },
      { name: 'front', firstCell: 0, cells: 5 },
    ];
    const found = await result('hot-spots', [await wall({ ...strip(WIDTHS), parts })], {
      rank: 'parts',
    });
    expect(found.dataset.points).toMatchObject({ names: ['1. front', '2. rear'] });
    expectClose(await column(found, 'mean level'), [391 / 6, 161 / 7].map(level), 1e-4);
    expectClose(await column(found, 'share'), [39100 / WHOLE, 16100 / WHOLE], 1e-4);

    const probes = await record({ count: 4 }, (_, time, point) => tone(POWERS[point], time));
    expect([...(await result('hot-spots', [probes])).dataset.numbers!]).toEqual([2, 3, 1, 0]);
    await expect(result('hot-spots', [probes], { bands: 'octave' })).rejects.toThrow('one band');
  });
});
