import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pointTable } from '../../../src/core/formats/point-table';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { encode, ENCODING_NAMES, readAll } from './text-support';

type Files = Record<string, string | Uint8Array>;
type Row = (x: number, y: number, point: number) => unknown[];

const POINTS = [0, 1, 2, 3, 4, 5];
const PLACES = POINTS.map((point) => [(point % 3) / 4, Math.floor(point / 3) / 2]);
const NODES = PLACES.flatMap(([x, y]) => [x, y, 0]);
const ZEROS = POINTS.map(() => 0);

const rows = (separator: string, row: Row, order = POINTS) =>
  order.map((n) => `${row(PLACES[n][0], PLACES[n][1], n).join(separator)}\n`).join('');
const from = (...starts: number[]) => starts.flatMap((start) => POINTS.map((n) => start + n));
const csv = (start: number, order = POINTS) =>
  `x,y,z,p\n${rows(',', (x, y, n) => [x, y, 0, start + n], order)}`;
const raw = (field: string, names: string, values: (point: number) => number[]) =>
  `# ${field}  FACE_DATA 6\n#  ${names}\n${rows(' ', (x, y, n) => [x, y, 0, ...values(n)])}`;

const open = (files: Files) => readAll(pointTable, memoryFiles(files));

async function openOne(files: Files) {
  const { recordings, failures } = await open(files);
  expect(failures).toEqual([]);
  expect(recordings).toHaveLength(1);
  const [recording] = recordings;
  return {
    ...recording,
    nodes: Array.from(recording.points.mesh?.nodes ?? []),
    names: recording.variables.map((v) => `${v.name}:${v.components}:${v.unit}`).join(' '),
  };
}

const SURFACE = Object.fromEntries(
  [10, 20, 30].flatMap((start) => [
    [`s/${start / 20}/p_rgh_wall.raw`, raw('p_rgh', 'x y z  p_rgh', (n) => [start + n])],
    [`s/${start / 20}/U_wall.raw`, raw('U', 'x  y  z  U_x  U_y  U_z', (n) => [n, start + n, 0])],
  ]),
);
const INSIGHT = `TITLE="a.vec" VARIABLES="X pixel", "Y pixel", "U pixel", "V pixel", "CHC", ZONE I=3, J=2, F=POINT\n${rows(', ', (x, y, n) => [x, y, n, 7, n === 1 ? -1 : 1])}`;
const LONG = `time (ms),x,y,z,p\n${[0, 1, 2].map((t) => rows(',', (x, y, n) => [t, x, y, 0, 10 * t + n], t ? POINTS.toReversed() : POINTS)).join('')}`;

describe('dialects', () => {
  it('merges the fields of an OpenFOAM surface', async () => {
    expect(await openOne(SURFACE)).toMatchObject({
      name: 'wall',
      names: 'U:3: p_rgh:1:',
      clock: 'seconds',
      times: [0.5, 1, 1.5],
      nodes: NODES,
      values: [from(0, 0, 0), from(10, 20, 30), [...ZEROS, ...ZEROS, ...ZEROS], from(10, 20, 30)],
    });
  });

  it('keeps areas once, and names a tensor that has only components in its header', async () => {
    const area = 'area_x area_y area_z';
    const { names, values } = await openOne({
      '1/R_w.raw': raw('R', 'xx xy xz yy yz zz', () => [1, 2, 3, 4, 5, 6]),
      '1/T_w.raw': raw('T', `x y z  T  ${area}`, () => [7, 0, 0, 8]),
      '1/p_w.raw': raw('p', `x y z  p  ${area}`, () => [9, 0, 0, 8]),
    });
    expect(names).toBe('R:6: T:1: area:3: p:1:');
    expect(values.map(([first]) => first)).toEqual([1, 2, 3, 4, 5, 6, 7, 0, 0, 8, 9]);
  });

  it.each<[string, string, Row, string]>([
    ['# face_x face_y face_z p U_x U_y U_z', ' ', (x, y, n) => [x, y, 0, n, 1, 2, 3], 'p:1: U:3:'],
    [
      'nodenumber, x-coordinate, y-coordinate, x-velocity, y-velocity',
      ', ',
      (x, y, n) => [n + 1, x, y, n, 1],
      'velocity:3:',
    ],
    [
      'cellnumber x-coordinate y-coordinate z-coordinate x-velocity y-velocity',
      '  ',
      (x, y, n) => [n + 1, x, y, 0, n, 1],
      'x-velocity:1: y-velocity:1:',
    ],
    [
      '"Velocity[k] (m/s)","Y (mm)","Velocity[i] (m/s)","Velocity[j] (m/s)","Area: Magnitude (m^2)","X (cm)","Z (m)"',
      ',',
      (x, y, n) => [3, 1000 * y, n, 2, 1, 100 * x, 0],
      'Velocity:3:m/s Area: Magnitude:1:m^2',
    ],
    [
      '"U:0","U:1","U:2","T","Points:0","Points:1","Points:2"',
      ',',
      (x, y, n) => [n, 1, 2, 300, x, y, 0],
      'U:3: T:1:',
    ],
    [
      'Point ID,Points_0,Points_1,Points_2,U_0,U_1,U_2',
      ',',
      (x, y, n) => [n, x, y, 0, n, 1, 2],
      'U:3:',
    ],
    ['x,y,z,U_0,U_1,U_2', ',', (x, y, n) => [x, y, 0, n, 1, 2], 'U:3:'],
    [
      'x,y,z,vorticity[0],vorticity[1],vorticity[2]',
      ',',
      (x, y, n) => [x, y, 0, n, 1, 2],
      'vorticity:3:',
    ],
    ['x,y,U_0 [m/s],U_1 [m/s]', ',', (x, y, n) => [x, y, n, 1], 'U:3:m/s'],
    [
      'x,y,z,a_0,a_1,a_2,a_3',
      ',',
      (x, y, n) => [x, y, 0, n, 1, 2, 3],
      'a_0:1: a_1:1: a_2:1: a_3:1:',
    ],
    ['x,y,z,p_0,p_1,p_2', ',', (x, y, n) => [x, y, 0, n, 1, 2], 'p_0:1: p_1:1: p_2:1:'],
    [
      'x [mm];y [mm];Velocity u [m/s];Velocity v [m/s]',
      ';',
      (x, y, n) => [1000 * x, 1000 * y, n, 1],
      'Velocity:3:m/s',
    ],
    ['', ' ', (x, y, n) => [x, y, n, 1, 40.5], 'U:3: Column 5:1:'],
    ['', ',', (x, y, n) => [x, y, 0, n], 'Column 4:1:'],
  ])('reads %s', async (header, separator, row, names) => {
    const read = await openOne({ 'a.txt': `${header}\n${rows(separator, row)}` });
    expect(read).toMatchObject({ names, nodes: NODES, clock: 'steps' });
    expect(read.values[0]).toEqual(POINTS);
  });

  it("puts VTK's symmetric tensors in our order", async () => {
    const text = `x,y,R:0,R:1,R:2,R:3,R:4,R:5\n${rows(',', (x, y) => [x, y, 11, 22, 33, 12, 23, 13])}`;
    const { values } = await openOne({ 'a.csv': text });
    expect(values.map(([first]) => first)).toEqual([11, 12, 13, 22, 23, 33]);
  });

  it.each([
    ['Insight', INSIGHT, /pixels, not metres/],
    [
      'OpenPIV flags',
      `# x\ty\tu\tv\tflags\tmask\n${rows('\t', (x, y, n) => [x, y, n, 7, +(n === 1), 0])}`,
      /may be pixels/,
    ],
    [
      'an OpenPIV mask',
      rows(' ', (x, y, n) => [16 * x, 16 * y, n, 7, 3.5, +(n === 1)]),
      /pixels, not metres/,
    ],
    [
      'DaVis',
      `#DaVis 8.1.6 2D-vector 32 3 2 "position" "mm" "position" "mm" "velocity" "m/s"\n${rows('\t', (x, y, n) => (n === 1 ? [x, y, 0, '-0'] : [x, y, n, 7])).replaceAll('.', ',')}`,
      /from mm to m/,
    ],
  ])('makes invalid vectors missing: %s', async (_, text, note) => {
    const { values, notes } = await openOne({ 'a.txt': text });
    expect(values.slice(0, 3)).toEqual(
      [POINTS, POINTS.map(() => 7), ZEROS].map((all) => all.with(1, NaN)),
    );
    expect(notes).toMatch(note);
  });

  it.each([
    'time,x,y,z,p\n0,0,0,0,1\n1,1,0,0,2\n2,2,1,0,3\n',
    't,x,y,z,p\n0,0,0,0,1\n0,1,0,0,2\n1,2,1,0,3\n1,3,1,0,3\n',
    'Iteration,Time,X,Y,Z,p\n1,0,0,0,0,1\n2,0,1,0,0,2\n3,0,2,1,0,3\n',
    'sample,x,y,z,p\n1,0,0,0,1\n2,1,0,0,2\n3,2,1,0,3\n',
    'x (g),y (g),z (g),p\n0,0,0,1\n1,0,0,2\n2,1,0,3\n',
    'id,x,y,z\n1,0,0,0\n2,1,0,0\n3,2,1,0\n',
    '0 0 1 2\n1 0 1 3\n2 0 1 4\n3 0 2 5\n4 1 2 5\n5 1 2 5\n',
    'VARIABLES = "x","y","z","p"\n0,0,0,1\n1,0,0,2\n2,1,0,3\n',
  ])('leaves %j to others', (text) => {
    expect(pointTable.recognises(encode(text, 'utf-8'), 'a.csv')).toBe(false);
  });
});

describe('frames', () => {
  const paraview = (times: number[]) =>
    Object.fromEntries(
      times.map((time, step) => [
        `cut_${step}.csv`,
        `"TimeStep","Time","p","Points:0","Points:1","Points:2"\n${rows(',', (x, y, n) => [step, time, n, x, y, 0])}`,
      ]),
    );

  it('takes the time from a column, unless that only counts the files', async () => {
    expect(await openOne(paraview([0.5, 0.75]))).toMatchObject({
      clock: 'seconds',
      times: [0.5, 0.75],
      names: 'p:1:',
    });
    expect(await openOne(paraview([0, 1]))).toMatchObject({ clock: 'steps', times: [0, 1] });
  });

  it('cuts a long table into frames, and keeps two runs apart', async () => {
    const { recordings } = await open({ 'run1.csv': LONG, 'run2.csv': LONG });
    const expected = { clock: 'seconds', times: [0, 0.001, 0.002], values: [from(0, 10, 20)] };
    expect(recordings).toMatchObject([
      { ...expected, name: 'run1' },
      { ...expected, name: 'run2' },
    ]);
  });

  it('gives the same frames for any spelling, column order and row order', async () => {
    const spelling = fc.record({
      encoding: fc.constantFrom(...ENCODING_NAMES),
      marks: fc.constantFrom(',.', ';,', ';.', '\t,', '\t.', ' .', ' ,'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      title: fc.constantFrom('', 'Door panel, run 7\n\n', '# exported\n'),
      columns: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
      order: fc.shuffledSubarray(POINTS, { minLength: 6 }),
      spell: fc.constantFrom(String, (value: number) => value.toExponential(5).replace('e', 'D')),
    });
    await fc.assert(
      fc.property(fc.array(spelling, { minLength: 3, maxLength: 3 }), async (spellings) => {
        const files = spellings.map((s, frame) => {
          const [separator, mark] = s.marks;
          const pick = <T>(cells: T[]) => s.columns.map((column) => cells[column]);
          const row: Row = (x, y, n) =>
            pick([x, y, 0, 10 * frame + n]).map((value) => s.spell(value).replace('.', mark));
          const body = rows(separator, row, frame > 0 ? s.order : POINTS);
          const text = `${s.title}${pick(['X', 'Y', 'Z', 'p']).join(separator)}\n${body}`;
          return [`f-${frame + 9}.txt`, encode(text.replaceAll('\n', s.lineEnd), s.encoding)];
        });
        expect(await openOne(Object.fromEntries(files))).toMatchObject({
          times: [9, 10, 11],
          nodes: NODES,
          values: [from(0, 10, 20)],
        });
      }),
    );
  });

  it('follows moving points by their row', async () => {
    const moved = `x,y,z,p\n${rows(',', (x, y, n) => [x + 0.1, y, 0, n])}`;
    const { values } = await openOne({ a1: csv(0), a2: moved });
    expect(values).toEqual([from(0, 0)]);
  });

  it('drops a last frame that is cut at any byte of its last rows', async () => {
    const whole = csv(1020);
    for (let cut = 2; cut < 40; cut++) {
      const read = await openOne({ a1: csv(1000), a2: csv(1010), a3: whole.slice(0, -cut) });
      expect(read.values).toEqual([from(1000, 1010)]);
      expect(read.notes).toMatch(/The last frame, in a3, was dropped/);
    }
  });

  it('keeps every frame of a program that writes no final line end', async () => {
    const bare = (start: number) => csv(start).replace(/\d+\n$/, '0');
    expect((await openOne({ a1: bare(1000), a2: bare(1010) })).times).toEqual([1, 2]);
  });

  it('drops a last time that lacks a field, or some rows of a long table', async () => {
    const fields = await openOne(Object.fromEntries(Object.entries(SURFACE).slice(0, -1)));
    expect(fields).toMatchObject({ times: [0.5, 1], names: 'U:3: p_rgh:1:' });
    expect(fields.notes).toMatch(/last frame was dropped/);
    expect((await openOne({ a: LONG.slice(0, -20) })).times).toEqual([0, 0.001]);
  });

  it.each([
    [csv(0, [0, 1, 2, 3]), /a2: The number of points changes over time: 4 here, but 6/],
    [`x,y,z,p\n${rows(',', (x, y, n) => [x * x, y, n % 2, n])}`, /a2: Its points are not those/],
    [csv(0).replace('0.25,0.5,0', '0.25,,0'), /a2, row 5 of a frame: The point has no y/],
    [csv(0).replace('0.25,0.5,0,4', '0.25,0.5,0,4x'), /a2, line 6: "4x"/],
  ])('refuses a frame that does not belong: %#', async (text, message) => {
    await expect(open({ a1: csv(0), a2: text, a3: csv(0) })).rejects.toThrow(message);
  });

  it('names the damage in the first frame of a long table', async () => {
    await expect(open({ a: LONG.replace('0,0.25,0,0,1', '0,nan,0,0,1') })).resolves.toMatchObject({
      failures: [expect.stringMatching(/row 2 of a frame: The point has no x/)],
    });
  });

  it('refuses from the headers alone what they show', async () => {
    const counts = { ...SURFACE, 's/1/U_wall.raw': SURFACE['s/1/U_wall.raw'].replace('6', '7') };
    expect((await open(counts)).failures.join()).toMatch(/changes over time: 7 here, but 6/);
    const units = { a1: csv(0), a2: csv(0).replace('p', 'p (kPa)'), a3: csv(0) };
    expect((await open(units)).failures.join()).toMatch(/a2: It lacks "p"/);
  });

  it('does not open the files of a variable that is not wanted', async () => {
    const { layout, pieces } = await openOne(SURFACE);
    const files = new Map(memoryFiles(SURFACE));
    for (const path of files.keys()) if (path.includes('p_rgh')) files.delete(path);
    const lengths = [];
    for await (const run of pointTable.read(layout as never, pieces as never, files, () => {}, [
      true,
      false,
    ])) {
      lengths.push(run.values.map(({ length }) => length).join());
    }
    expect(lengths).toEqual(['6,6,6,0', '6,6,6,0', '6,6,6,0']);
  });

  it.each<[string, Files]>([
    ['raw surfaces', SURFACE],
    ['a series', { 'a1.csv': csv(0), 'a2.csv': csv(10), 'a3.csv': csv(20) }],
    ['PIV', { 'a1.vec': INSIGHT, 'a2.vec': INSIGHT }],
    ['a long table', { 'long.csv': LONG }],
  ])('survives damage to %s', (_, files) => expectSurvivesDamage(files, 80));
});
