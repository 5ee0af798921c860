import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculationNamed } from '../../../src/core/analysis/registry';
import { settingsInForce } from '../../../src/core/analysis/schema';
import { writeEddy } from '../../../src/core/export/eddy';
import { parseNamelist } from '../../../src/core/formats/cfoam/namelist';
import { cross, subtract, unit, vectorAt } from '../../../src/core/geometry/vector';
import { adjust } from '../../../src/core/import/adjust';
import { ownSettings } from '../../../src/core/model/suggestions';
import { analyse, expectClose, level, tabulate } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { expectSurvivesDamage } from '../../support/damage';
import { diskFiles, memoryFiles } from '../../support/files';
import { load } from '../../support/pool';

const STEP = 1 / 1024;

/** Panel k lies at x = k with an area of k + 1, and its column c holds 1000 c + 100 k + frame. */
function pair(name: string, { first = 0, panels = 3, frames = 8, bytes = 8, little = true } = {}) {
  const pack = (size: number, values: number[], isInteger = false) => {
    const view = new DataView(new ArrayBuffer(size * values.length));
    const set = isInteger ? 'setInt32' : size === 4 ? 'setFloat32' : 'setFloat64';
    values.forEach((value, at) => view[set](size * at, value, little));
    return [...new Uint8Array(view.buffer)];
  };
  const integers = (...values: number[]) => pack(4, values, true);
  const record = (body: number[]) => [...integers(body.length), ...body, ...integers(body.length)];
  const ks = tabulate(panels, (at) => first + at);
  const reals = (of: (k: number) => number[]) => record(pack(bytes, ks.flatMap(of)));
  const mesh = [
    record(integers(panels)),
    reals((k) => [k + 1]),
    reals((k) => [k, 0.125, 0.5]),
    reals(() => [0, 0.6, -0.8]),
    record(integers(...ks)),
  ];
  const data = tabulate(frames, (frame) => frame).flatMap((frame) => [
    ...record([...pack(bytes, [1 + frame * STEP]), ...integers(0, panels)]),
    ...reals((k) => tabulate(5, (column) => 1000 * column + 100 * k + frame)),
  ]);
  return {
    [name.replace('.dat', '.datMesh')]: Uint8Array.from(mesh.flat()),
    [name]: Uint8Array.from(data),
  };
}

const open = async (files: Parameters<typeof memoryFiles>[0]) =>
  analyse(await load(memoryFiles(files)));

const INPUT = `&ReadFile ReadFileMesh(1)='a.datMesh', ReadFileOut(1)='a.dat' /
&LISTENERS ListenerName = 'It''s, up', 'B', 'C'  ! three / of them
 ListenerLocationX = 3*1.d0  listenerlocationy(1:3) = 0 5 6, ListenerLocationZ=3*0
 ListenerDtOut(1) = 1d-3, ListenerSound(3) = 343
&end
&TransducerSurface TransName='Near', 'Lost', TransContourFile='ring.dat', 'lost.dat'
 TransInsideOnly='On' TransdPdtOut=T TransTimeStart=1.0015 TransDTimeOut=1.953125e-3 /`;
const RING = 'VARIABLES = "X" "Y" "Z"\nZONE I=4\n0.5 0 0\n1.5 0 0\n1.5 0 1\n0.5 0 1\n';
const CASE = { ...pair('a.dat'), 'outFoamX.input': INPUT, 'ring.dat': RING };

describe('CFOAM surfaces', () => {
  test('any size of real, byte order and split between processors gives the same surface', () =>
    fc.assert(
      fc.property(
        fc.record({ bytes: fc.constantFrom(4, 8), little: fc.boolean() }),
        fc.nat(4),
        fc.constantFrom('a.dat_#', 'a#.dat', 'processor#/a.dat'),
        async (coding, split, name) => {
          const { dataset, at } = await open({
            ...pair(name.replace('#', '9'), { ...coding, panels: split }),
            ...pair(name.replace('#', '10'), { ...coding, first: split, panels: 4 - split }),
          });
          expect(dataset.time).toEqual({ frames: 8, start: 1, step: STEP });
          expectClose(dataset.geometry.sizes, [1, 2, 3, 4]);
          expectClose(dataset.geometry.positions!.slice(9), [3, 0.125, 0.5]);
          const { nodes, parts } = dataset.points.mesh!;
          expect(parts.map(({ cells }) => cells)).toEqual([split, 4 - split].filter(Boolean));
          const [a, b, c] = [0, 1, 2].map((node) => vectorAt(nodes, node));
          expectClose(unit(cross(subtract(b, a), subtract(c, b))), [0, 0.6, -0.8], 1e-7);
          for (const [variable, start] of Object.entries({ U: 300, p: 3300, rho: 4300 }))
            expect(await at(3, variable)).toEqual(tabulate(8, (frame) => start + frame));
        },
      ),
      { numRuns: 12 },
    ));

  test('a frame that is cut off is dropped, and a missing processor is reported', async () => {
    const files = { ...pair('a.dat0'), ...pair('a.dat2', { first: 3 }) };
    const { dataset, notes } = await open({ ...files, 'a.dat2': files['a.dat2'].slice(0, -9) });
    expect(dataset.time.frames).toBe(7);
    expect(notes).toMatch(/a\.dat2.*Part of the surface may be missing/s);
  });

  test('numbered runs on the same panels stay apart, and a missing mesh is named', async () => {
    const lone = pair('b.dat', { panels: 2 })['b.dat'];
    const { datasets, failures } = await load(
      memoryFiles({ ...pair('a1.dat'), ...pair('a2.dat'), 'b.dat': lone }),
    );
    expect(datasets).toHaveLength(2);
    expect(failures).toEqual([expect.stringContaining('b.datMesh')]);
  });

  test('a result file keeps the suggestions', async () => {
    const { dataset, run } = await open(CASE);
    const chunks: Uint8Array[] = [];
    await run((job) =>
      writeEddy(job, dataset, async (chunk) => void chunks.push(Buffer.from(chunk))),
    );
    const again = await open({ 'a.eddy': new Uint8Array(Buffer.concat(chunks)) });
    expect(again.dataset.suggested).toEqual(dataset.suggested);
    expect(dataset.suggested).toHaveLength(4);
  });

  test('damage gives a dataset or a message', () => expectSurvivesDamage(CASE, 50));
});

describe('outFoamX.input', () => {
  test('null values and repeat counts move the index on', () => {
    const list = parseNamelist('text\n$g k(2) = 1,, 2* 2*"a/!" 7/', 'f').get('g')!.get('k')!;
    expect([...list].map(([index, { text }]) => `${index} ${text}`)).toEqual([
      '2 1',
      '6 a/!',
      '7 a/!',
      '8 7',
    ]);
    expect(() => parseNamelist('&g\n k = 999999999*1 /', 'f')).toThrow(/f, line 2/);
  });

  test('listeners are grouped by sound speed and step, and a coarse step is left out', async () => {
    const { dataset, notes } = await open(CASE);
    expect(dataset.suggested!.slice(0, 3).map(({ settings }) => settings)).toEqual([
      { observers: `"It's, up": 1, 0, 0`, soundSpeed: '340', outStep: '0.001' },
      { observers: 'B: 1, 5, 0', soundSpeed: '340' },
      { observers: 'C: 1, 6, 0', soundSpeed: '343' },
    ]);
    expect(notes).toMatch(/ListenerDtOut of 0.02 s.*Lost is left out/s);
    expect(ownSettings(dataset.suggested![1], dataset).outStep).toBe('');
  });

  test('a transducer gives the defaults of a sample, which the user can take back', async () => {
    const { dataset, calc } = await open(CASE);
    const sample = await calc('sample');
    expect(sample.dataset.variables).toHaveLength(2);
    expectClose(await sample.at(0), [3102.5, 3104.5, 3106.5], 1e-3);
    const inForce = settingsInForce(
      calculationNamed('sample'),
      { contour: '', skip: '1' },
      dataset,
    );
    expect(inForce).toMatchObject({ contour: '', skip: '1', first: '2' });
    expect(adjust(dataset, { trim: 1 }).suggested!.at(-1)!.settings.first).toBe('1');
  });

  test('the listeners hear all surfaces but those with CalcAcoustics off', async () => {
    const input = `&ReadFile ReadFileOut='a.dat','b.dat','c.dat' CalcAcoustics='On','Off','On' /
      &Listeners ListenerLocationX(1)=9 /`;
    const files = {
      ...pair('a.dat'),
      ...pair('b.dat', { first: 3 }),
      ...pair('c.dat', { first: 6 }),
    };
    const { datasets } = await load(memoryFiles({ ...files, 'outFoamX.input': input }));
    const found = datasets.map(({ points, suggested }) => [
      points.mesh!.parts.map(({ name }) => name).join(),
      suggested?.length,
    ]);
    expect(Object.fromEntries(found)).toEqual({ 'a,c': 1, b: undefined });
  });
});

test.skipIf(!hasCorpus)('the listeners of a CFOAM case hear its exact monopole', async () => {
  const heard = await analyse(await load(diskFiles(corpusPath('cfoam-monopole')))).calc(
    'far-field',
  );
  expect(heard.dataset.points).toMatchObject({ names: ['Above', 'Side'] });
  const powers = await (await heard.calc('variance')).row();
  expectClose(powers.map(level), [31.32, 45.3], 0.2);
});
