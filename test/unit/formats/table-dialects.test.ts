import { describe, expect, it } from 'vitest';
import { su2History, table } from '../../../src/core/formats/table';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { labelsOf, readAll } from './text-support';

async function read(files: Record<string, string>, format = table) {
  const { recordings, failures } = await readAll(format, memoryFiles(files));
  if (recordings.length !== 1 || failures.length > 0)
    throw new Error(failures[0] ?? 'Not recognised');
  return { ...recordings[0], labels: labelsOf(recordings[0]) };
}

const FLUENT_HEADER =
  '"mic-rfile"\n"Time Step" "mic etc.."\n("Time Step" "delta-time" "flow-time" "v(in)" "mic")\n';
const FLUENT = `${FLUENT_HEADER}1 0.5 0.5 1 2\n2 0.5 1 3 4\n${FLUENT_HEADER}2 0.5 1 5 6\n3 0.5 1.5 7 8\n`;
const STAR =
  '"Physical Time: Physical Time (s)","Mic 1 Monitor: Pressure (Pa)","Drag Monitor: Drag Monitor (kN)"\n0.5,1,2\n1.0,3,4\n';
const SU2 =
  '"Time_Iter","Inner_Iter",  "Cur_Time" ,"Time_Step","Time(sec)", "rms[Rho]" ,"rms[k]"\n0,0,0.0,0.5,3.1,-1,-2\n0,1,0.0,0.5,3.2,-3,-4\n1,0,0.5,0.5,3.3,-5,-6\n';
const SU2_TECPLOT =
  'TITLE = "SU2 Simulation"\nVARIABLES = "Iteration","CL","Time(min)"\nZONE T= "Convergence history"\n1, 0.25, 0.01\n1, 0.5, 0.02\n2, 0.75, 0.03\n';
const SATURNE_CSV =
  't, 1 [1.0e+00; 2.0e+00; 3.0e+00], 2 [4.0e+00; 5.0e+00; 6.0e+00]\n0.5, 1, 2\n1.0, 3, 4\n';
const SATURNE_DAT = `# Time varying values for: Pressure
#
# Columns:
#   0:     Physical time
#   1 - :  Values at monitoring points
#
#TITLE: Pressure
#COLUMN_TITLES:  t | 1 [1.0e+00, 2.0e+00, 3.0e+00] | 2 [4.0e+00, 5.0e+00, 6.0e+00]
#COLUMN_UNITS:  s - -
#
 0.5 1 2
 1.0 3 4
`;
const cfoam = (names: string, rows: string, repeats = 1) =>
  `! Table\n! x${' 0.1d1 0.4d1'.repeat(repeats)}\n! y${' 2 5'.repeat(repeats)}\n! z${' 3 6'.repeat(repeats)}\n! Time ${names}\n${rows}`;
const CFOAM = cfoam('Pres Pres', '0.5D0 1 2\n1.0D0 3 4\n');
const OBSERVERS = 'Time A_pFluct B_pFluct \n0.5 1 2 \n1 3 4 \n';
const SPECTRUM = "Freq p' spl\n0 1 60\n10 2 66\n";
const POSITIONS = Float64Array.of(1, 2, 3, 4, 5, 6);

describe('reports and monitors', () => {
  it('of Fluent keep their names, and the header may come again', async () => {
    expect(await read({ 'a.out': FLUENT })).toMatchObject({
      labels: ['v(in)', 'mic'],
      times: [0.5, 1, 1, 1.5],
    });
  });

  it('of STAR-CCM+ are named after the monitor', async () => {
    expect(await read({ 'a.csv': STAR })).toMatchObject({
      labels: ['Mic 1|Pa', 'Drag|kN'],
      times: [0.5, 1],
    });
    const paired =
      '"A Monitor: Physical Time (ms)","A Monitor: Pressure (Pa)","B Monitor: Physical Time (ms)","B Monitor: Pressure (Pa)"\n1,5,1,6\n2,7,2,8\n';
    expect(await read({ 'a.csv': paired })).toMatchObject({
      labels: ['A|Pa', 'B|Pa'],
      times: [0.001, 0.002],
    });
  });

  it('of SU2 have residuals without units, and only one time', async () => {
    expect(await read({ 'history.csv': SU2 })).toMatchObject({
      labels: ['rms[Rho]', 'rms[k]'],
      times: [0, 0, 0.5],
    });
    expect(await read({ 'history.dat': SU2_TECPLOT }, su2History)).toMatchObject({
      labels: ['CL'],
      clock: 'steps',
      times: [1, 1, 2],
    });
  });

  it('keep their names through a spreadsheet or a change of case', async () => {
    const saved = 'Time_Iter,"  ""Cur_Time"" ","  ""CL"" "\n0,0.5,1\n1,1.0,2\n';
    expect((await read({ a: saved })).labels).toEqual(['CL']);
    expect((await read({ a: STAR.toUpperCase() })).labels).toEqual(['MIC 1|PA', 'DRAG|KN']);
  });

  it.each([
    '"torque-rfile"\n"Iteration" "torque"\n("Iteration" "torque")\n1 5.5\n2 6.5\n3 7.5\n',
    '"Iteration","Torque Monitor: Moment (N-m)"\n1,5.5\n2,6.5\n3,7.5\n',
    '"Time_Iter","Inner_Iter","Cur_Time","CL"\n0,1,0,5.5\n0,2,0,6.5\n0,3,0,7.5\n',
  ])('of a steady run have no time (%#)', async (content) => {
    expect(await read({ a: content })).toMatchObject({
      clock: 'steps',
      times: [1, 2, 3],
      values: [[5.5, 6.5, 7.5]],
      notes: expect.stringMatching(/caution: .*steady run/),
    });
  });
});

describe('columns that are points', () => {
  const numbered = 't, 1, 2\n0.5, 1, 2\n1.0, 3, 4\n';

  it.each<[Record<string, string>, string]>([
    [{ 'probes_Pressure.csv': SATURNE_CSV }, 'Pressure|Pa'],
    [{ 'renamed.dat': SATURNE_DAT }, 'Pressure|Pa'],
    [
      {
        'm/probes_Velocity[X].csv': numbered,
        'm/probes_coords.csv': 'x, y, z\n1, 2, 3\n4, 5, 6\n',
      },
      'Velocity[X]|m/s',
    ],
    [
      {
        'probes_k.dat': SATURNE_DAT.replace(/ \[.*?\]/g, '').replaceAll('Pressure', 'k'),
        'probes_coords.dat': '# Monitoring point coordinates:\n# 1 1 2 3\n# 2 4 5 6\n',
      },
      'k',
    ],
    [{ 'door.dat': CFOAM }, 'Pres|Pa'],
  ])('make one variable with positions (%#)', async (files, label) => {
    expect(await read(files)).toMatchObject({
      points: { count: 2, positions: POSITIONS },
      labels: [label],
      times: [0.5, 1],
      values: [[1, 2, 3, 4]],
    });
  });

  it.each([
    cfoam('Pres Pres dPdt dPdt', '0.5 1 2 10 20\n1.0 3 4 30 40\n'),
    cfoam('Pres Pres dPdt dPdt', '0.5 1 2 10 20\n1.0 3 4 30 40\n', 2),
    cfoam('Pres dPdt Pres dPdt', '0.5 1 10 2 20\n1.0 3 30 4 40\n'),
  ])('may have dp/dt too (%#)', async (content) => {
    expect(await read({ 'door.dat': content })).toMatchObject({
      points: { positions: POSITIONS },
      labels: ['Pres|Pa', 'dPdt|Pa/s'],
      values: [
        [1, 2, 3, 4],
        [10, 20, 30, 40],
      ],
    });
  });

  it('are refused unless each has a position', async () => {
    const content = cfoam('Pres Pres Pres', '0.5 1 2 3\n1.0 4 5 6\n');
    await expect(read({ 'door.dat': content })).rejects.toThrow(
      /door.dat: .*position for each of the 3/,
    );
  });

  it("are libAcoustics' observers", async () => {
    expect(await read({ 'fwh-time.dat': OBSERVERS })).toMatchObject({
      points: { count: 2, names: ['A', 'B'] },
      labels: ['pFluct|Pa'],
      values: [[1, 2, 3, 4]],
    });
  });
});

describe('a table that is plainly no signal', () => {
  it.each([
    [SPECTRUM, /is a spectrum/, true],
    ['x,y,z\n1,0,0\n0,1,0\n', /points in space/, false],
    ['alpha_deg,cl,cd\n0,0.1,0.01\n1,0.2,0.01\n', /against "alpha_deg"/, false],
  ])('is passed over with its cause (%#)', async (content, cause, known) => {
    expect(await load(memoryFiles({ 'case/a.csv': content }))).toMatchObject({
      datasets: [],
      failures: [],
      passedOver: [{ path: 'case/a.csv', reason: expect.stringMatching(cause), known }],
    });
  });
});

describe('damage', () => {
  it.each(
    Object.entries({
      'plain.csv': 'Run 7\ntime (ms);p\n0,0;1,5\n0,5;2,5\n1,0;-3,5\n',
      'mic.out': FLUENT,
      'monitor.csv': STAR,
      'history.csv': SU2,
      'history.dat': SU2_TECPLOT,
      'probes_Pressure.csv': SATURNE_CSV,
      'probes_Pressure.dat': SATURNE_DAT,
      'door.dat': CFOAM,
      'fwh-time.dat': OBSERVERS,
      'probes/0/U': '# Probe 0 (0 0 1)\n# Time 0\n0.1 (1 2 3)\n0.2 (4 5 6)\n0.3 (7 8 9)\n',
    }),
  )('to %s ends in data or a message', (path, content) =>
    expectSurvivesDamage({ [path]: content }, 80),
  );
});

describe('units in unusual places', () => {
  it.each([
    ['% Time (ms)   Pressure (kPa), Point: (0, 0, 1)', ' ', 'Pressure, Point: (0, 0, 1)'],
    ['Time (ms) since start,p [kPa] inlet', ',', 'p inlet'],
    ['timeMs,pressureKPa', ',', 'pressure'],
    ['# Time (ms), p (kPa)', ' ', 'p'],
    ['ms,kPa\nTime,"P1"', ',', 'P1'],
  ])('are found in %j', async (header, separator, name) => {
    const rows = ['500,1', '1000,2', '1500,4'].join('\n').replaceAll(',', separator);
    expect(await read({ 'a.txt': `${header}\n${rows}\n` })).toMatchObject({
      times: [0.5, 1, 1.5],
      variables: [{ name, unit: expect.stringMatching(/^[kK]Pa$/) as string }],
    });
  });

  it('are not seen in words that only look like units', async () => {
    const { labels } = await read({
      'a.csv': 't,p (in) 2,Mic (C) left,p (min) a\n0,1,2,3\n1,4,5,6\n',
    });
    expect(labels).toEqual(['p (in) 2', 'Mic (C) left', 'p (min) a']);
  });
});

describe('lines sampled by OpenFOAM', () => {
  const RAW_SET = '0.001 \t4\n0.002 \t2\n0.003 \t3\n';

  it.each([
    ['line/0.01/a_p.xy', RAW_SET],
    ['line/0.01/a_p.csv', 'y,p\n0.001,4\n0.002,2\n0.003,3\n'],
  ])('are no histories: %s', async (path, text) => {
    const { recordings, reasons } = await readAll(table, memoryFiles({ [path]: text }));
    expect(recordings).toEqual([]);
    expect(reasons[0]).toContain('along a line');
  });

  it('differ from the same rows outside a time folder', async () => {
    expect((await read({ 'mic/a.xy': RAW_SET })).times).toEqual([0.001, 0.002, 0.003]);
  });
});
