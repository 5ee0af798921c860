import { describe, expect, it } from 'vitest';
import { table } from '../../../src/core/formats/table';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';

const FRAMES = [0, 1, 2, 3, 4, 5];
const rows = (row: (frame: number) => unknown[], separator = ','): string =>
  FRAMES.map((frame) => `${row(frame).join(separator)}\n`).join('');
const history = (separator = ','): string => rows((n) => [n / 4, n % 2], separator);
const points = (time: number): string => rows((n) => [time, n % 3, Math.floor(n / 3), n]);

async function summary(files: Record<string, string>) {
  const { dataset, failures } = await load(memoryFiles(files));
  expect(failures).toEqual([]);
  return {
    ...dataset.time,
    names: dataset.variables.map(({ name }) => name).join(),
    isNoted: dataset.notes.some(({ text }) => /dimensionless/.test(text)),
  };
}

const ASKS = { frames: 6, step: null, names: 'p', isNoted: true };

describe('a dimensionless time', () => {
  it.each([
    ...[
      't*',
      't+',
      't^+',
      't⁺',
      'T*',
      't_star',
      'Time*',
      't* [-]',
      'time [-]',
      't (-)',
      'time [1]',
    ],
    ...['tU/D', 't*U/D', 't U_inf/c', 'tU∞/L', 'Ut/D', 't u_tau/h', 't/T', 't/T_0', 't/(D/U)'],
    ...['time (D/U)', 'time [CTU]', 'Non-dimensional time', 'time (normalized)', 't_nd'],
  ])('headed %s leaves the step open', async (heading) => {
    expect(await summary({ 'a.csv': `${heading},p\n${history()}` })).toMatchObject(ASKS);
  });

  it.each([
    ['a row of units', `time,p\n-,Pa\n${history()}`],
    ['aligned text', `# time [-]  p [Pa]\n${history(' ')}`],
    ['Tecplot', `VARIABLES = "tU/D", "p"\nZONE I=6\n${history(' ')}`],
    ['a long table of points', `t*,x,y,p\n${FRAMES.map((n) => points(n / 4)).join('')}`],
  ])('is known in %s', async (_, text) => {
    expect(await summary({ 'a.dat': text })).toMatchObject(ASKS);
  });

  it('is not seconds for being in the names of files too', async () => {
    const files = FRAMES.map((n) => [`a_${n + 0.5}.csv`, `t*,x,y,p\n${points(n + 0.5)}`]);
    expect(await summary(Object.fromEntries(files))).toMatchObject(ASKS);
  });

  it('gives way to a time in seconds, and is no temperature', async () => {
    const text = `t*,time,T+,T [-]\n${rows((n) => [5 * n, n / 4, n, n])}`;
    const expected = { step: 0.25, names: 'T+,T', isNoted: false };
    expect(await summary({ 'a.csv': text })).toMatchObject(expected);
  });

  it('becomes seconds only by being given a unit', async () => {
    const files = memoryFiles({ 'a.csv': `t*,p\n${history()}` });
    const clockWith = async (timeUnit?: string): Promise<string> =>
      (await table.scan([...files.values()], files, { timeColumn: 't*', timeUnit })).recordings[0]
        .clock;
    expect([await clockWith(), await clockWith('s')]).toEqual(['steps', 'seconds']);
  });
});
