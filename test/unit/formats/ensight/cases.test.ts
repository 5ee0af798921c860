import { describe, expect, it } from 'vitest';
import { ensight, isEnsightCompanion } from '../../../../src/core/formats/ensight';
import { caseText, encode, gridCase, ints, reals, timeSet } from '../../../support/ensight';
import { memoryFiles } from '../../../support/files';
import { ENCODINGS, open, pointGeometry, pointValue, scanFiles } from './open';

const bytes = (text: string) => new TextEncoder().encode(text);
const geometry = pointGeometry();

describe('recognising EnSight', () => {
  it('knows a case file by its content', () => {
    const text = '\uFEFF# by a solver\r\n\r\nFORMAT\r\ntype:  ensight gold\r\n';
    expect(ensight.recognises(bytes(text), 'run.txt')).toBe(true);
    expect(ensight.recognises(bytes('FORMAT\ntype: csv\n'), 'run.case')).toBe(false);
  });

  it.each(ENCODINGS)('knows geometry and variable files in %s', (encoding) => {
    const files = gridCase({ variables: { p: () => 1 }, encoding });
    expect(isEnsightCompanion(files['grid/geometry'] as Uint8Array)).toBe(true);
    expect(isEnsightCompanion(files['grid/data/0000/p'] as Uint8Array)).toBe(true);
    expect(isEnsightCompanion(bytes(files['grid/grid.case'] as string))).toBe(false);
    expect(isEnsightCompanion(bytes('stock\npart,count\n1,2\n'))).toBe(false);
  });
});

describe('EnSight case files', () => {
  it('reads comments, quotes, backslashes, relative paths and listed numbers', async () => {
    const [run] = await open({
      'job/cases/run 1.encas': [
        ...['# heading: none', 'FORMAT', 'type: ensight gold', 'GEOMETRY'],
        'model: "..\\my mesh #1" # shared',
        'VARIABLE',
        'scalar per node:\t3 "wall pressure" ./**/p.***',
        ...['TIME', 'time set: 3 Model', 'number of steps: 3', 'filename numbers: 5', '20 100'],
        ...['time values:-2.00000e-01-1.00000e-01', '# more', '  1.0D-01'],
      ].join('\r\n'),
      'job/my mesh #1': geometry,
      'job/cases/05/p.005': pointValue(1),
      'job/cases/20/p.020': pointValue(2),
      'job/cases/100/p.100': pointValue(3),
    });
    expect(run).toMatchObject({ name: 'run 1', times: [-0.2, -0.1, 0.1], notes: [] });
    expect(run.variables[0].name).toBe('wall pressure');
    expect(run.frames.flat(2)).toEqual([1, 2, 3]);
  });

  it.each(['utf8', 'latin1'] as const)('reads names in %s', async (encoding) => {
    const text = caseText('Gehäuse.geo', ['scalar per node: Außendruck außen']);
    const [run] = await open({
      'run.case': Buffer.from(text, encoding),
      'Gehäuse.geo': geometry,
      außen: pointValue(7),
    });
    expect([run.variables[0].name, run.frames]).toEqual(['Außendruck', [[[7]]]]);
  });

  it('counts file numbers from a start, and takes times from another file', async () => {
    const time = ['time set: 1', 'number of steps: 3', 'filename start number: 4'];
    time.push('filename increment: 3', 'time values file: times');
    const [run] = await open({
      'a.case': caseText('C:\\runs\\mesh', ['scalar per node: p p*'], time),
      ...{ mesh: geometry, times: '0.5\n0.75\n', p4: pointValue(4), p7: pointValue(7) },
    });
    expect(run.times).toEqual([0.5, 0.75]);
    expect(run.frames.flat(2)).toEqual([4, 7]);
    expect(run.noteText).toContain('declares 3 steps and lists 2');
  });

  it('makes one recording for each location and time set', async () => {
    const variables = [
      'scalar per node: 1 p n*',
      'scalar per node: 2 T n*',
      'scalar per node: 3 k n*',
      'scalar per node: mean n1',
      'scalar per element: 2 p e*',
    ];
    const cell = encode(['p', 'part', ints(1), 'point', reals(9)], 'little-endian');
    const time = [...timeSet(1, [0, 1]), ...timeSet(2, [5]), ...timeSet(3, [0, 1])];
    const recordings = await open({
      'a.case': caseText('mesh', variables, time),
      ...{ mesh: geometry, n0: pointValue(3), n1: pointValue(4), e0: cell },
    });
    expect(recordings.map(({ name, times, frames }) => [name, times, frames.flat(2)])).toEqual([
      ['a (nodes, time set 1)', [0, 1], [3, 3, 4, 4]],
      ['a (nodes, time set 2)', [5], [3]],
      ['a (nodes, steady)', [0], [4]],
      ['a (cells)', [5], [9]],
    ]);
  });

  it('tells apart cases of one name, and keeps them when another fails', async () => {
    const text = caseText('../mesh', ['scalar per node: p ../p']);
    const { recordings, failures } = await scanFiles(
      memoryFiles({
        'x/a.case': text,
        'b.case': text,
        'y/a.case': text,
        mesh: geometry,
        p: pointValue(1),
      }),
    );
    expect(recordings.map(({ name }) => name)).toEqual(['x/a', 'y/a']);
    expect(failures).toEqual([expect.stringMatching(/^b.case: It needs \.\.\/mesh.*whole folder/)]);
  });

  it('passes over other kinds of variable, and claims every file of the case', async () => {
    const variables = [
      'scalar per node: 1 p data/**/p',
      'constant per case: Re 150',
      'complex scalar per node: wave re im 50',
    ];
    const companions = ['re', 'im', 'fieldsDict', 'data/00/time', 'data/01/p'];
    const strangers = ['150', 'data/00/probes', 'data/old/p'];
    const scan = await scanFiles(
      memoryFiles({
        'a.case': caseText('mesh', variables, timeSet(1, [0])),
        ...{ mesh: geometry, 'data/00/p': pointValue(1) },
        ...Object.fromEntries([...companions, ...strangers].map((path) => [path, '1'])),
      }),
    );
    expect(scan.companions.sort()).toEqual(['mesh', 'data/00/p', ...companions].sort());
    expect(scan.recordings[0].notes.map(({ text }) => text)).toEqual([
      expect.stringMatching(/Re: .*constant per case/),
      expect.stringMatching(/wave: .*complex scalar/),
    ]);
  });

  const steady = caseText('mesh', ['scalar per node: p p']);
  it.each([
    [{ 'a.case': steady.replace(' gold', '') }, /EnSight 6.*Export the case as EnSight Gold/],
    [{ 'a.case': steady.replace('ensight', 'master_server') }, /server-of-servers/],
    [{ mesh: 'P\0\0\0Fortran Binary' }, /^mesh: .*Fortran binary.*C binary or ASCII/],
    [{ p: '' }, /needs p, which is missing or empty. Drop the whole folder/],
    [{ 'a.case': caseText('mesh', []) }, /has no scalar, vector or tensor/],
    [{ 'a.case': caseText('mesh', ['scalar per node: 2 p p*']) }, /needs time set 2/],
    [{ 'a.case': `${steady}TIME\ntime values: 0 1x` }, /line 8: "1x" in "time values"/],
  ])('explains what it cannot open (%#)', async (changes, message) => {
    const files = { 'a.case': steady, mesh: geometry, p: pointValue(1), ...changes };
    await expect(open(files)).rejects.toThrow(message);
  });
});
