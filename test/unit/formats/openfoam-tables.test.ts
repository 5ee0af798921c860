import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openfoamTables } from '../../../src/core/formats/openfoam-tables';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { encode, ENCODING_NAMES, labelsOf, readAll } from './text-support';

const open = (files: Record<string, string | Uint8Array>) =>
  readAll(openfoamTables, memoryFiles(files));

async function read(content: string | Uint8Array) {
  const { recordings, failures } = await open({ 'table.dat': content });
  if (recordings.length !== 1) throw new Error(failures[0] ?? 'Not recognised');
  const [recording] = recordings;
  return {
    ...recording,
    labels: labelsOf(recording),
    first: recording.values.map(([value]) => value),
  };
}

const COM = `# Force
# CofR : (0 0 0)
#
# Time  \t(total_x total_y total_z)\t(pressure_x pressure_y pressure_z)\t(viscous_x viscous_y viscous_z)
0.1  \t(11 22 33)\t(1 2 3)\t(10 20 30)
0.2  \t(12 23 34)\t(2 3 4)\t(10 20 30)
`;
const FOUNDATION = `# Forces
# CofR : (0 0 0)
# Time forces(pressure viscous porous)\tmoments(pressure viscous porous)
0.1 \t((1 2 3) (10 20 30) (100 200 300)) ((4 5 6) (40 50 60) (400 500 600))
0.2 \t((2 2 3) (10 20 30) (100 200 300)) ((4 5 6) (40 50 60) (400 500 600))
`;
const Y_PLUS = `# y+ ()
# Time\tpatch\tmin\tmax
0.1\tdoor\t1\t2
0.1\troof\t3\t4
0.2\tdoor\t5\t6
0.2\troof\t7\t8
`;

const coefficients = (times: number[], value: number, speed = 30) =>
  `# Force coefficients\n# magUInf : ${speed}\n# lRef : 2e-01\n# rhoInf : 1.2\n# Time \tCd \tCl(f) \t\n` +
  times.map((time) => `${time}\t${value}\t0\n`).join('');

describe("a function object's table", () => {
  it.each([
    ['in parentheses', COM],
    ['with a title among the comments', COM.replace('#\n', 'Door\t\t\n')],
    ['under a title, in capitals', `Door, run 7\n\n${COM.toUpperCase()}`],
    ['flat', COM.replace(/[()]/g, '')],
  ])('gives forces %s as vectors in N', async (_, content) => {
    expect(await read(content)).toMatchObject({
      labels: ['force[3]|N', 'force_pressure[3]|N', 'force_viscous[3]|N'],
      times: [0.1, 0.2],
      first: [11, 22, 33, 1, 2, 3, 10, 20, 30],
      notes: '',
    });
  });

  it('gives moments in N·m', async () => {
    expect((await read(COM.replace('Force', 'Moment'))).labels[0]).toBe('moment[3]|N·m');
  });

  it('adds up the totals where the file has only parts', async () => {
    const { labels, first, notes } = await read(FOUNDATION);
    expect(labels.slice(0, 3)).toEqual(['force[3]|N', 'moment[3]|N·m', 'force_pressure[3]|N']);
    expect(first.slice(0, 9)).toEqual([111, 222, 333, 444, 555, 666, 1, 2, 3]);
    expect(notes).toMatch(/adding the parts/);
  });

  it.each([
    [
      '# Time\tforces(pressure, viscous) moment(pressure, viscous)\n0.5\t(((1 2 3) (1 1 1)) ((4 5 6) (2 2 2)))\n',
      ['force[3]|N', 'moment[3]|N·m'],
      [2, 3, 4, 6, 7, 8],
    ],
    [
      '# Forces\n# Time CofR forces(pressure viscous)\n0.5 (9 9 9) ((1 2 3) (1 1 1))\n',
      ['force[3]|N', 'CofR[3]'],
      [2, 3, 4, 9, 9, 9],
    ],
    [
      '# Region type : patch outlet\n# Time \tareaAverage(p)\tareaAverage(U)\tsum(U)\n0.5\t7\t(1 2 3)\t(4 5 6)\n',
      ['areaAverage(p)', 'areaAverage(U)[3]|m/s', 'sum(U)[3]'],
      [7, 1, 2, 3, 4, 5, 6],
    ],
    [
      '# Solver information\n# Time\tp_solver\tp_initial\tp_iters\tp_converged\n0.5\tGAMG\t1e-3\t4\ttrue\n',
      ['p_initial', 'p_iters'],
      [0.001, 4],
    ],
    ['# Residuals\n# Time\tp\tUx\n0.5\tN/A\t0.25\n', ['p residual', 'Ux residual'], [NaN, 0.25]],
    [
      '# Field minima and maxima\n# Time\tfield\tmin\tlocation(min)\n0.5\tmag(U)\t2\t(1 0 0)\n',
      ['min', 'location(min)[3]'],
      [2, 1, 0, 0],
    ],
  ])('lays its names over its columns (%#)', async (content, labels, first) => {
    const recording = await read(content);
    expect(recording.labels.slice(0, labels.length)).toEqual(labels);
    expect(recording.first.slice(0, first.length)).toEqual(first);
  });

  it('makes a point of each patch, and drops a frame that lacks one', async () => {
    expect(await read(`${Y_PLUS}0.3\tdoor\t9\t9\n`)).toMatchObject({
      points: { count: 2, names: ['door', 'roof'] },
      times: [0.1, 0.2],
      values: [
        [1, 3, 5, 7],
        [2, 4, 6, 8],
      ],
      notes: expect.stringMatching(/lacks some of its points/),
    });
  });

  it('states its references, and warns that whole times may be iterations', async () => {
    const { references, labels, notes } = await read(coefficients([1, 2], 1));
    expect([references, labels]).toEqual([
      { speed: 30, length: 0.2, density: 1.2 },
      ['Cd', 'Cl(f)'],
    ]);
    expect(notes).toMatch(/caution: .*iterations/);
  });

  it('that stops at any byte gives only whole rows', async () => {
    const text = `${COM}0.3  \t(13 24 35)\t(3 4 5)\t(10 20 30)`;
    for (let length = COM.length; length < text.length - 1; length++) {
      expect((await read(text.slice(0, length))).times).toEqual([0.1, 0.2]);
    }
    expect((await read(text)).times).toEqual([0.1, 0.2, 0.3]);
  });

  it.each([
    [COM.replace('\t(10 20 30)', ''), /table.dat, line 5: .*does not match the names/],
    [
      `${COM.replace('(2 3 4)', '(2 x 4)')}0.3 (1 1 1) (1 1 1) (1 1 1)\n`,
      /line 6: "x" is not a number/,
    ],
    [Y_PLUS.replace('0.2\tdoor', '0.2\tsill'), /line 5: "sill" is not in the first time step/],
    [coefficients([], 1), /no whole rows/],
  ])('is refused with its place and cause (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it.each([
    '# Time p\n0 1\n',
    '# Time (ms) p\n0 1\n',
    '# Time p (kPa)\n0 1\n',
    '# Force\n# Time a\n0,1\n',
  ])('is not what %j is', (content) => {
    const path = content.includes('(') ? 'a/0/b.dat' : 'a/b.dat';
    expect(openfoamTables.recognises(encode(content, 'utf-8'), path)).toBe(false);
  });

  it('gives the same numbers in any encoding and spacing', async () => {
    const number = fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 64);
    const rows = fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 20 });
    const style = fc.record({
      gap: fc.constantFrom(' ', '\t', '   \t'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\n\n', '\r'),
      exponent: fc.constantFrom('e', 'E', 'D'),
      grouped: fc.boolean(),
      encoding: fc.constantFrom(...ENCODING_NAMES),
    });
    await fc.assert(
      fc.property(rows, style, async (vectors, { gap, lineEnd, exponent, grouped, encoding }) => {
        const group = (words: string[]) => (grouped ? `(${words.join(' ')})` : words.join(gap));
        const spell = (value: number) => value.toExponential().replace('e', exponent);
        const lines = [
          '# Force',
          `# Time${gap}${group(['total_x', 'total_y', 'total_z'])}`,
          ...vectors.map((vector, frame) => `${frame + 0.5}${gap}${group(vector.map(spell))}`),
        ];
        expect(await read(encode(lines.join(lineEnd) + lineEnd, encoding))).toMatchObject({
          labels: ['force[3]|N'],
          values: [0, 1, 2].map((axis) => vectors.map((vector) => vector[axis])),
        });
      }),
    );
  });

  it('survives damage', () =>
    expectSurvivesDamage({
      'forces/0/force.dat': COM,
      'loads/0/forces.dat': FOUNDATION,
      'yPlus/0/yPlus.dat': Y_PLUS,
    }));
});

describe('restarts', () => {
  it('join in the order written, under the name of the function object', async () => {
    const files = {
      'case/body/10/coefficient.dat': coefficients([10.5, 11], 3),
      'case/body/9/coefficient.dat': coefficients([9.5, 10], 1),
      'case/body/9/coefficient_9.5.dat': coefficients([10, 10.5], 2),
      'case/body/11/coefficient.dat': coefficients([], 4),
    };
    const { recordings, failures } = await open(files);
    expect(failures).toEqual([]);
    expect(recordings).toMatchObject([{ name: 'body', times: [9.5, 10, 10, 10.5, 10.5, 11] }]);
    expect(recordings[0].values[0]).toEqual([1, 1, 2, 2, 3, 3]);
    expect((await load(memoryFiles(files))).dataset.time).toEqual({
      frames: 4,
      start: 9.5,
      step: 0.5,
    });
  });

  it.each([
    [{ 'f/0/force.dat': COM, 'f/0/moment.dat': COM }, ['f (force)', 'f (moment)']],
    [
      { 'f/0/c.dat': coefficients([0.5], 1), 'f/1/c.dat': coefficients([1.5], 1, 40) },
      ['f (from 0 s)', 'f (from 1 s)'],
    ],
    [
      { 'f/1/c.dat': coefficients([0.5], 1), 'f/2/c.dat': coefficients([0.5], 2) },
      ['f (from 1 s)', 'f (from 2 s)'],
    ],
    [{ 'f/c.dat': coefficients([0.5], 1), 'f/c_2.dat': coefficients([0.5], 2) }, ['c', 'c_2']],
  ])(
    'are not made of other files, other references or a numbered sweep (%#)',
    async (files, names) => {
      expect((await open(files)).recordings.map(({ name }) => name)).toEqual(names);
    },
  );
});
