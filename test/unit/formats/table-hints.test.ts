import { describe, expect, it } from 'vitest';
import type { Hints } from '../../../src/core/formats/format';
import { table } from '../../../src/core/formats/table';
import { memoryFiles } from '../../support/files';
import { readFrames } from './text-support';

async function read(content: string, hints?: Hints) {
  const files = memoryFiles({ 'a.csv': content });
  const { recordings, failures } = await table.scan([...files.values()], files, hints);
  if (failures.length > 0) throw new Error(failures[0]);
  const [recording] = recordings;
  const names = recording.variables.map(({ name }) => name);
  return { ...recording, names, ...(await readFrames(table, recording, files)) };
}

const BARE = '0.5,10,7\n1.0,20,9\n1.5,30,8\n';
const RIVALS = 'time (s),Zeit (ms),p\n1,0,7\n2,4,9\n3,8,8\n';

describe('the preview of a table', () => {
  it('shows the rows as written, and what each column was taken for', async () => {
    const { table } = await read('step;t [ms];who;p [kPa]\n1;0,0;a;1,50\n2;0,5;b;-2\n');
    expect(table).toEqual({
      columns: [
        { name: 'step', unit: '', role: 'unused' },
        { name: 't', unit: 'ms', role: 'time' },
        { name: 'who', unit: '', role: 'unused' },
        { name: 'p', unit: 'kPa', role: 'variable' },
      ],
      rows: [
        ['1', '0,0', 'a', '1,50'],
        ['2', '0,5', 'b', '-2'],
      ],
      doubt: '',
    });
  });

  it.each([
    [BARE, /first column rises evenly/],
    [RIVALS, /"time".*"Zeit" could be it too/],
    ['a,b\n1,5\n7,2\n3,4\n', /No column was recognised/],
    ['T,p\n1,5\n2,2\n3,4\n', /"T" rises evenly/],
    ['t,p,t,q\n0,1,0,1\n1,1,1,1\n', /^$/],
    ['Time Step,p\n1,5\n2,2\n3,4\n', /^$/],
  ])('of %j says what is in doubt', async (content, doubt) => {
    expect((await read(content)).table?.doubt).toMatch(doubt);
  });
});

describe('hints', () => {
  it.each<[string, Hints, string, number[], string[]]>([
    [BARE, { timeUnit: 'ms' }, 'seconds', [0.0005, 0.001, 0.0015], ['Column 2', 'Column 3']],
    [
      BARE,
      { timeColumn: 'Column 2', timeUnit: 'steps' },
      'steps',
      [10, 20, 30],
      ['Column 1', 'Column 3'],
    ],
    [BARE, { timeColumn: '' }, 'steps', [NaN, NaN, NaN], ['Column 1', 'Column 2', 'Column 3']],
    [RIVALS, { timeColumn: 'Zeit' }, 'seconds', [0, 0.004, 0.008], ['p']],
    [RIVALS, { timeColumn: 'zeit', timeUnit: 'min' }, 'seconds', [0, 240, 480], ['p']],
    ['step,p\n1,5\n2,6\n', { timeColumn: 'step' }, 'steps', [1, 2], ['p']],
    ['step,p\n1,5\n2,6\n', { timeUnit: 'ms' }, 'seconds', [0.001, 0.002], ['p']],
    ['f,p\n1,5\n2,6\n', { timeColumn: 'f' }, 'seconds', [1, 2], ['p']],
    ['time [deg],p\n1,5\n2,6\n', { timeUnit: 'steps' }, 'steps', [1, 2], ['p']],
    ['t,when,p\n0,10:00:00,5\n1,10:00:03,6\n', { timeColumn: 'when' }, 'seconds', [0, 3], ['p']],
  ])('on %j with %j settle the time', async (content, hints, clock, times, names) => {
    expect(await read(content, hints)).toMatchObject({ clock, times, names, table: { doubt: '' } });
  });

  it.each<[string, Hints, RegExp]>([
    [RIVALS, { timeColumn: 'tau' }, /a.csv: .*no column called "tau".*"time", "Zeit", "p"/],
    [RIVALS, { timeUnit: 'Pa' }, /"Pa" is not a known unit of time/],
    ['t,who,p\n0,a,1\n1,b,2\n', { timeColumn: 'who' }, /holds text/],
    ['a,b\n1,5\n7,2\n3,4\n', { timeUnit: 'ms' }, /Choose the time column/],
  ])('that do not fit are refused (%#)', async (content, hints, message) => {
    await expect(read(content, hints)).rejects.toThrow(message);
  });
});
