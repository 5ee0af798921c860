import { describe, expect, it } from 'vitest';
import { table } from '../../../src/core/formats/table';
import { parseLabel } from '../../../src/core/formats/table/names';
import { memoryFiles } from '../../support/files';
import { encode, labelsOf, readAll } from './text-support';

async function read(content: string | Uint8Array) {
  const { recordings, failures, reasons } = await readAll(
    table,
    memoryFiles({ 'run/mic.csv': content }),
  );
  if (recordings.length !== 1) throw new Error(failures[0] ?? reasons[0] ?? 'Not recognised');
  const [recording] = recordings;
  return { ...recording, labels: labelsOf(recording) };
}

const rows = (count: number, row: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${row(index)}\n`).join('');

describe('a table', () => {
  it('is many variables at one point, named after its file', async () => {
    expect(await read('t (s),p (kPa),u\n0,1.5,7\n0.5,-2,8\n')).toMatchObject({
      name: 'mic',
      points: { count: 1 },
      clock: 'seconds',
      labels: ['p|kPa', 'u'],
      times: [0, 0.5],
      values: [
        [1.5, -2],
        [7, 8],
      ],
      notes: '',
    });
  });

  it.each([
    ['a units row', 'Time\tp\nms\tkPa\n0\t1.5\n500\t-2\n'],
    [
      'a title, sep= and empty rows',
      'sep=;\nRun 7;;\n;;\nZeit [s];p [kPa];\n0;1,5;\n;;\n0,5;-2;\n',
    ],
    ['export details', 'Rate,2\nUser,kim\n\ntime_s,p_kPa\n0,1.5\n0.5,-2\n'],
    ['a commented header', '# by hand\n# Time (s)  p (kPa)\n# -----\n 0 1.5\n# pause\n .5 -2\n'],
    ['aligned names', 'Physical Time [s]   p [kPa]\n0.0D+00  0.15D1\n5.0D-01  −2\n'],
    ['time last', '("Time Step" "p/kPa" "flow-time/s")\n1 1.5 0\n2 -2 0.5\n'],
    ['a repeated header', 't/s,p/kPa\n0,1.5\nt/s,p/kPa\n0.5,-2\n'],
    ['quoted decimal commas', '"t (s)","p (kPa)"\n"0","1,5"\n"0,5","-2"\n'],
    ['headings on two lines', '"Time\n(s)","p\n(kPa)"\n0,1.5\n0.5,-2\n'],
    ['group names', 'Clock,Wall\nt (s),p (kPa)\n0,1.5\n0.5,-2\n'],
    ['pipes', '| t (s) | p (kPa) |\n|---|---|\n| 0 | 1.5 |\n| 0.5 | -2 |\n'],
    ['an unnamed index', ',t (s),p (kPa)\n0,0,1.5\n1,0.5,-2\n'],
  ])('reads the same with %s', async (_, content) => {
    expect(await read(content)).toMatchObject({
      labels: ['p|kPa'],
      times: [0, 0.5],
      values: [[1.5, -2]],
      notes: '',
    });
  });

  it('gives NaN for missing cells, and passes over text and rows with no time', async () => {
    const { values, notes } = await read(
      't (s),who,p\n0,"a, b",1\n1,c,\n2,d,#N/A\n#N/A,e,9\n3,f,NaN\n4,g,5\n',
    );
    expect(values).toEqual([[1, NaN, NaN, NaN, 5]]);
    expect(notes).toMatch(/skipped: .*text in column "who"[^]*skipped: .*no time/);
  });

  it('makes names unique', async () => {
    const { labels } = await read('t,p,p,,p 2\n0,1,2,3,4\n1,1,2,3,4\n');
    expect(labels).toEqual(['p', 'p 3', 'Column 4', 'p 2']);
  });

  it('keeps the degree sign of Windows-1252', async () => {
    const { labels } = await read(encode('t;T [°C]\n0;1\n1;2\n', 'windows-1252'));
    expect(labels).toEqual(['T|°C']);
  });

  it('may be wider than the head it is recognised by', async () => {
    const columns = Array.from({ length: 12_000 }, (_, column) => column);
    const header = `t,${columns.map((column) => `mic${column}`).join()}\n`;
    const { labels, values } = await read(header + rows(3, (row) => `${row},${columns.join()}`));
    expect([labels[11_999], values[11_999]]).toEqual(['mic11999', [11_999, 11_999, 11_999]]);
  });
});

describe('"1,234"', () => {
  it.each([
    ['t (s);p\n0;1.234\n1;2.345,5\n', [1234, 2345.5], false],
    ['t (s);p\n0;900\n1;1.000\n', [900, 1000], false],
    ['t (s);p\n0;1,234\n0,5;2,345\n', [1.234, 2.345], false],
    ['t (s);p\n0;1.234\n0,5;2.345\n', [1234, 2345], true],
    ['t (s);p\n0;1,234\n1;2,345\n', [1.234, 2.345], true],
    ['p\n0,5\n-1,25\n0,75\n', [0.5, -1.25, 0.75], true],
  ])('in %j is settled by its column, or comes with a note', async (content, values, noted) => {
    const recording = await read(content);
    expect(recording.values).toEqual([values]);
    expect(/assumed: .*(was|were) read as/.test(recording.notes)).toBe(noted);
  });
});

describe('the clock', () => {
  it.each([
    ['time,p\n0,5\n2,6\n', 'seconds', [0, 2], /assumed: .*taken as seconds/],
    ['0.1 5\n0.2 6\n0.3 4\n', 'seconds', [0.1, 0.2, 0.3], /assumed: .*time in seconds/],
    ['10,5\n20,6\n30,4\n', 'steps', [10, 20, 30], /assumed: .*step numbers/],
    ['Iteration,p,Time(min)\n1,5,0.1\n2,6,0.2\n', 'steps', [1, 2], /wall-clock/],
    ['step,CPU time (s),p\n1,0.1,5\n2,0.2,6\n', 'steps', [1, 2], /wall-clock/],
    ['Step,Time (sec),p\n1,0.1,5\n2,0.2,6\n', 'seconds', [0.1, 0.2], /^$/],
    ['Time_Iter,Inner_Iter,p\n0,0,5\n0,1,5\n1,0,6\n', 'steps', [0, 0, 1], /^$/],
    ['5\n6\n7\n', 'steps', [NaN, NaN, NaN], /assumed: No column/],
    ['T (K)\n300\n301\n', 'steps', [NaN, NaN], /assumed: No column/],
  ])('of %j is %s', async (content, clock, times, notes) => {
    const recording = await read(content);
    expect(recording).toMatchObject({ clock, times, notes: expect.stringMatching(notes) });
    expect(recording.variables).toHaveLength(1);
  });

  it.each([
    ['stamp,p', '2025-03-04T10:15:00.999999950Z,1', '2025-03-04T10:15:01.000000050Z,2', 1e-7],
    ['stamp,p', '2025-03-30T01:59:59+01:00,1', '2025-03-30T03:00:00+02:00,2', 1],
    ['timestamp p', '2024-02-28 23:59:59.5 1', '2024-03-01 00:00:00.0 2', 86400.5],
    ['Datum;Uhrzeit;p', '31.01.2024;23:59:59,75;1', '01.02.2024;00:00:00,25;2', 0.5],
    ['when,p', '1/2/2024 11:59:59 PM,1', '1/3/2024 12:00:01 AM,2', 2],
    ['when,p', '31 Dec 2024 23:59:00,1', '1 Jan 2025 00:00:00,2', 60],
    ['time,p', '23:59:59.9,1', '00:00:00.1,2', 0.2],
    ['timestamp,p', '1741083300000000001,1', '1741083300000000101,2', 1e-7],
  ])('counts from the first stamp in %s: %s', async (header, first, second, seconds) => {
    const { times, values } = await read(`${header}\n${first}\n${second}\n`);
    expect(values).toEqual([[1, 2]]);
    expect(times).toEqual([0, expect.closeTo(seconds, 14)]);
  });

  it('says which way it read dates that go both ways', async () => {
    const { notes } = await read('when,p\n1/2/2024 23:00:00,1\n2/2/2024 01:00:00,2\n');
    expect(notes).toMatch(/assumed: .*day first/);
  });
});

describe('the last line', () => {
  const start = 't (s),p,q\n0,1,10.25\n1,2,11.50\n2,3,12.75\n';

  it.each(['3', '3,4', '3,4,', '3,4,\n', '3,4,1', '3,4,13.0', '3,4,-', 'Total,6,34.50\n'])(
    'is dropped when it is %j',
    async (last) => {
      const { times, notes } = await read(start + last);
      expect(times).toEqual([0, 1, 2]);
      expect(notes).toMatch(/skipped: The last line/);
    },
  );

  it('is kept when only its line end is lacking', async () => {
    expect(await read(`${start}3,4,13.00`)).toMatchObject({ times: [0, 1, 2, 3], notes: '' });
  });
});

describe('a refusal', () => {
  const signal = rows(30, (row) => `${row},1.5`);

  it.each([
    [`t,p\n${signal}30,1.5x\n${signal}`, /run\/mic.csv, line 32: "1.5x" in column "p".*Correct/],
    [`t,p\n${signal}30,1,5\n${signal}`, /line 32: .*3 cells/],
    [`t,p\n${signal}30\n${signal}`, /line 32: .*1 cell/],
    [`t,p\nabout 0,1.5\n${signal}`, /line 2: "about 0"/],
    [`# t p q\n0 1 2\n# t q p\n1 2 1\n2 2 1\n`, /line 3: .*order/],
    ['t,p\n0,0,1,5\n0,1,2,5\n0,2,3,5\n', /line 1: The header .*does not match/],
    ['t,p\n0 s,1 Pa\n1 s,2 Pa\n', /"0 s" is not a plain number/],
    ['time,p\n', /no rows/],
    ['Physical Time (s),Mic 1 Monitor: Pressure (Pa)\n', /no rows/],
    ['time\n0\n1\n', /no column of numbers/],
    ['Frequency (Hz),SPL\n10,60\n20,61\n', /spectrum/],
    ['p,x,y\n5,0,0\n6,1,0\n', /points in space/],
    [rows(12, (row) => `${row % 4} ${row >> 2} 0.5`), /points in space/],
    [`t,probe,p\n${rows(12, (row) => `${row >> 1},${row % 2},0.5`)}`, /several points/],
    ['t,p\n3,1\n2,1\n1,1\n', /backwards/],
    ['t,p,t,q\n0,1,0,1\n1,1,2,1\n', /different times/],
    ['time [deg],p\n0,1\n1,1\n', /"deg".*not a known unit of time/],
    ['timestamp,p\n45720.4270,1\n45720.4271,1\n', /count of days/],
  ])('names its cause (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it('finds the line in UTF-16 too', async () => {
    const content = `t,µ,p\r\n${rows(9, (row) => `${row},é,${row === 5 ? '?!' : 1}`)}`;
    await expect(read(encode(content, 'utf-16be with a mark'))).rejects.toThrow('line 7: "?!"');
  });

  it('does not cost the other files', async () => {
    const files = memoryFiles({ 'a.csv': 't,p\n3,1\n2,1\n1,1\n', 'b.csv': 't,p\n0,1\n1,2\n' });
    expect(await readAll(table, files)).toMatchObject({
      recordings: [{ name: 'b' }],
      failures: [expect.stringMatching(/^a.csv/)],
    });
  });
});

describe('recognises', () => {
  const numbers = rows(40, (row) => `${row} 0.5 0.25`);

  it.each([
    ['nothing', ''],
    ['prose', 'The run took\n12 hours on\n64 cores, and\nthen 3 more.\n'],
    ['a log', rows(40, (row) => `Time = ${row}\nGAMG:  Solving for p, residual = 0.1, Iter 3`)],
    ['source code', `${rows(30, () => 'let a = b;')}lerp(t, a, 0.5, b);\nmix(t, 1, 0.5, b);\n`],
    ['a terse log', rows(40, (row) => `Iteration ${row} residual 0.1`)],
    ['a stamped log', rows(40, () => '2025-03-04 10:15:00,INFO,started')],
    ['an OpenFOAM field', `FoamFile\n{\n}\n40\n(\n${numbers}`],
    ['OpenFOAM probes', `# Probe 0 (0 0 1)\n# Probe 1 (0 0 2)\n# Time 0 1\n${numbers}`],
    ['XML', `<VTKFile>\n${numbers}`],
    ['JSON', `[\n${rows(40, (row) => `${row},`)}0]`],
    ['VTK', `# vtk DataFile Version 4.2\nt\nASCII\nPOINTS 40 float\n${numbers}`],
    ['EnSight', `p\npart\n         1\ncoordinates\n${rows(40, () => ' 1.00000e+00')}`],
    ['an EnSight time stamp', '#   timestep time\n00000001 0.04\n'],
    ['Tecplot', `VARIABLES = "t" "p" "q"\n${numbers}`],
    ['a Wavefront mesh', rows(40, (row) => `v ${row} 0 0`)],
    ['binary', `\0\0\x01\x02${'\0'.repeat(80)}\n${numbers}`],
  ])('says no to %s', (_, content) => {
    expect(table.recognises(encode(content, 'utf-8'), 'a.dat')).toBe(false);
  });
});

describe('parseLabel', () => {
  it.each([
    ['u / (m/s)', 'u', 'm/s'],
    ['u/m/s', 'u', 'm/s'],
    ['time in ms', 'time', 'ms'],
    ['Cd [-]', 'Cd', ''],
    ['p（Pa）', 'p', 'Pa'],
    ['kPa', 'kPa', 'kPa'],
    ['pressure_bar', 'pressure', 'bar'],
  ])('takes %s apart', (heading, name, unit) => {
    expect(parseLabel(heading)).toMatchObject({ name, unit });
  });

  it.each(['p_s', 'p_min', 'p_in', 'u_bar', 'y/h', 'CL/CD', 'Cl(f)', 'Res[0]', 'p (inlet)'])(
    'finds no unit in %s',
    (name) => expect(parseLabel(name)).toEqual({ name, unit: '' }),
  );
});
