import { describe, expect, it } from 'vitest';
import { tecplot } from '../../../src/core/formats/tecplot';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { counting, open, plate, pressures, refusal, XYP, type Contents } from './tecplot-support';

const at = (time: number, strand = 1) => `STRANDID=${strand} SOLUTIONTIME=${time}`;
const sharing = (settings: string) => `ZONE I=2 J=2 F=BLOCK ${settings}\n${pressures(5)}`;
const TWO = XYP + plate(1, at(0.5)) + plate(5, at(1));
const ELEMENT = 'ZONE N=4 E=1 ET=QUADRILATERAL F=FEBLOCK';
const FIRST = `${XYP}${ELEMENT} ${at(0.5)}\n0 2 0 2 0 0 1 1 ${pressures(1)}1 2 4 3\n`;
const LATER = `${ELEMENT} ${at(1)} VARSHARELIST=([1-2]=1) CONNECTIVITYSHAREZONE=1\n${pressures(5)}`;
const solution = (first: number, time: number) =>
  `FILETYPE=SOLUTION\nVARIABLES=P\n${ELEMENT} ${at(time)}\n${pressures(first)}`;
const SPLIT = {
  'mesh.dat': `FILETYPE=GRID\nVARIABLES=X Y\n${ELEMENT}\n0 2 0 2 0 0 1 1\n1 2 4 3\n`,
  'p_1.dat': solution(1, 0.5),
  'p_2.dat': solution(5, 1),
};
const HISTORY =
  'VARIABLES="Time (ms)" "p" "T"\nZONE T="tap" I=3\n0 1.50 7.00\n500 2.50 8.00\n1000 3.50 9.00\n';

describe('Tecplot frames', () => {
  it.each<[string, Contents]>([
    ['repeated geometry', TWO],
    ['geometry spelled another way', TWO.replace('0 0 1 1', '2*0.0 1.0 1e0')],
    ['a new strand for each frame', XYP + plate(1, at(0.5, 1)) + plate(5, at(1, 2))],
    [
      'VARSHARELIST with no zone',
      XYP + plate(1, at(0.5)) + sharing(`${at(1)} VARSHARELIST=([1,2])`),
    ],
    ['D=', XYP + plate(1, at(0.5)) + sharing(`${at(1)} D=(1,2)`)],
    ['shared connectivity', FIRST + LATER],
    ['files that go on from the first', { 'f.9.dat': FIRST, 'f.10.dat': LATER }],
    ['grid and solution files', SPLIT],
    [
      'auxiliary times',
      XYP + plate(1, 'AUXDATA Common.Time="0.5"') + plate(5, 'AUXDATA Common.Time="1"'),
    ],
  ])('reads %s', async (_, contents) => {
    expect(await open(contents)).toMatchObject([
      { clock: 'seconds', times: [0.5, 1], values: [counting(8)], notes: '' },
    ]);
  });

  it.each<[string, Contents, string, number[]]>([
    [
      'titles',
      XYP + plate(1, 'T="time = 500 ms"') + plate(5, 'T="time = 1000 ms"'),
      'seconds',
      [0.5, 1],
    ],
    [
      'file titles',
      {
        'a1.dat': `TITLE="t=0.5"\n${XYP}${plate(1)}`,
        'a2.dat': `TITLE="t=1.0"\n${XYP}${plate(5)}`,
      },
      'seconds',
      [0.5, 1],
    ],
    [
      'titles that may count',
      XYP + plate(1, 'T="Time 3"') + plate(5, 'T="Time 4"'),
      'steps',
      [3, 4],
    ],
    ['repeated points', XYP + plate(1, 'T="step 1"') + plate(5, 'T="step 2"'), 'steps', [0, 1]],
    [
      'file numbers',
      { 'a10.dat': XYP + plate(5, at(0, 0)), 'a9.dat': XYP + plate(1, at(0, 0)) },
      'steps',
      [9, 10],
    ],
    [
      'time folders',
      { 'run/0.5/a.dat': XYP + plate(1), 'run/1/a.dat': XYP + plate(5) },
      'seconds',
      [0.5, 1],
    ],
  ])('orders frames by %s', async (_, contents, clock, times) => {
    expect(await open(contents)).toMatchObject([{ clock, times, values: [counting(8)] }]);
  });

  const door = (first: number, time: number) => plate(first, `T="door" ${at(time, 1)}`);
  const roof = (first: number, time: number) => plate(first, `T="roof" ${at(time, 2)}`, 2);
  it.each([
    ['time by time', door(1, 0) + roof(5, 0) + door(9, 1) + roof(13, 1)],
    ['strand by strand', door(1, 0) + door(9, 1) + roof(5, 0) + roof(13, 1)],
    ['in changing order', door(1, 0) + roof(5, 0) + roof(13, 1) + door(9, 1)],
  ])('makes parts of the zones at one time, written %s', async (_, zones) => {
    const [{ points, values, notes }] = await open(XYP + zones);
    expect([points.mesh!.parts.map(({ name }) => name), values, notes]).toEqual([
      ['door', 'roof'],
      [counting(16)],
      '',
    ]);
  });

  it('keeps a restart as a frame of its own, and parts strands with different rates', async () => {
    const [restarted] = await open(XYP + door(1, 0) + door(1, 1) + door(1, 0) + door(1, 1));
    expect(restarted.times.toSorted()).toEqual([0, 0, 1, 1]);
    const rates = await open(
      XYP + [0, 1, 2, 3].map((time) => door(1, time) + (time % 2 ? '' : roof(1, time))).join(''),
    );
    expect(rates).toMatchObject([
      { name: 'flow (door)', times: [0, 1, 2, 3] },
      { name: 'flow (roof)', times: [0, 2] },
    ]);
  });

  it('keeps numbered files apart when each spans the same times', async () => {
    expect((await open({ 'cut1.dat': TWO, 'cut2.dat': TWO })).map(({ name }) => name)).toEqual([
      'cut1',
      'cut2',
    ]);
  });

  it("gives a moving mesh as the first frame's", async () => {
    const [{ points, values }] = await open(XYP + plate(1, at(0)) + plate(5, at(1), 7));
    expect([points.mesh!.nodes[0], values]).toEqual([0, [counting(8)]]);
  });

  it('matches renumbered nodes and cells by position', async () => {
    const zone = 'ZONE N=4 E=2 ET=TRIANGLE F=FEBLOCK VARLOCATION=([4]=CELLCENTERED)';
    const recordings =
      await open(`VARIABLES=X Y P Q\n${zone} ${at(0)}\n0 2 0 2 0 0 1 1 1 2 3 4 1 2\n1 2 3 2 4 3
${zone} ${at(1)}\n2 0 0 2 0 1 0 1 6 7 5 8 4 3\n1 4 2 3 1 2\n`);
    expect(recordings.map(({ values }) => values[0])).toEqual([counting(8), counting(4)]);
    expect(recordings[0].notes).toMatch(/matched by position/);
  });

  it('drops a last frame that is cut anywhere, with a note', async () => {
    const whole = XYP + door(1, 0) + roof(5, 0) + door(9, 1) + roof(13, 1);
    const last = door(17, 2) + roof(21, 2);
    for (let length = 1; length < last.length - 1; length++) {
      const [{ values, notes }] = await open(whole + last.slice(0, length));
      expect([length, values, notes]).toEqual([
        length,
        [counting(16)],
        expect.stringMatching(/cut short/),
      ]);
    }
  });

  it('does not decode a variable that is not wanted', async () => {
    const files = memoryFiles({
      'a.dat': 'VARIABLES=X Y P Q\nZONE I=2 F=POINT\n0 0 bad 1\n1 0 bad 2\n',
    });
    const [{ layout, pieces }] = (await tecplot.scan([...files.values()], files)).recordings;
    const runs = [];
    for await (const run of tecplot.read(layout, pieces, files, () => {}, [false, true]))
      runs.push(run);
    expect(runs.map(({ values }) => values.map((all) => [...all]))).toEqual([[[], [1, 2]]]);
  });

  it.each<[Contents, RegExp]>([
    [
      `${TWO}ZONE I=1 ${at(2)}\n0 0 1\n`,
      /line 10: The number of points changes over time, from 4 nodes .* to 1/,
    ],
    [{ 'p_1.dat': SPLIT['p_1.dat'] }, /p_1.dat: .*FILETYPE=GRID/],
    [XYP + LATER, /shares data with an earlier one/],
    [HISTORY.replace('Time (ms)', 'Frequency'), /spectrum/],
    [HISTORY.replace('2.50 ', ''), /line 4: The row has 2 of its 3 numbers/],
  ])('explains what it cannot read (%#)', async (contents, message) => {
    expect(await refusal(contents)).toMatch(message);
  });

  it('survives damage', async () => {
    await expectSurvivesDamage({ 'two.dat': TWO, 'f.1.dat': FIRST, 'f.2.dat': LATER });
    await expectSurvivesDamage({ ...SPLIT, 'tap.dat': HISTORY });
  });
});

describe('Tecplot tables over time', () => {
  it.each([
    ['rows', HISTORY, /^$/],
    ['no ZONE line', HISTORY.replace(/ZONE.*\n/, ''), /^$/],
    ['blocks', HISTORY.replace(/I=3[^]*/, 'I=3 F=BLOCK\n0 500 1000 1.5 2.5 3.5 7 8 9\n'), /^$/],
    [
      'a zone for each restart',
      HISTORY.replace('I=3', '').replace('500', 'ZONE T="tap"\n500'),
      /^$/,
    ],
    ['a stale count', HISTORY.replace('I=3', 'I=9999'), /states 9,999 rows, but holds 3/],
    ['a short last row', `${HISTORY}1500 4.`, /cut short/],
    ['a cut last number', `${HISTORY}1500 4.50 1`, /cut short/],
  ])('reads %s', async (_, text, note) => {
    expect(await open(text)).toMatchObject([
      {
        points: { count: 1 },
        clock: 'seconds',
        times: [0, 0.5, 1],
        values: [
          [1.5, 2.5, 3.5],
          [7, 8, 9],
        ],
        notes: expect.stringMatching(note),
      },
    ]);
  });

  it('keeps the zones of different probes apart, even with their positions listed', async () => {
    const rows = '0 5 1\n1 5 2\n';
    expect(await open(`VARIABLES=t x p\nZONE T="a"\n${rows}ZONE T="b"\n${rows}`)).toMatchObject([
      { name: 'flow (a)', times: [0, 1] },
      { name: 'flow (b)', times: [0, 1] },
    ]);
  });

  it.each(['x t', 'x time'])('takes "%s" with a zone for each frame as a line', async (names) => {
    const rows = names === 'x t' ? '0 300\n1 310\n' : '0 5\n1 5\n';
    const zones = `ZONE ${at(0)}\n${rows}ZONE ${at(1)}\n${rows}`;
    expect(await open(`VARIABLES=${names}\n${zones}`)).toMatchObject([
      { points: { location: 'node' }, times: [0, 1] },
    ]);
  });

  it('asks for the step where there are only iterations', async () => {
    expect(await open(HISTORY.replace('Time (ms)', 'Iteration'))).toMatchObject([
      { clock: 'steps', times: [0, 500, 1000] },
    ]);
  });
});
