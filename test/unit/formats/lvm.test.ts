import { describe, expect, it } from 'vitest';
import { lvm } from '../../../src/core/formats/lvm';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { expectSurvivesDamage } from '../../support/damage';
import { diskFiles, memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { encode, ENCODING_NAMES, readAll } from './text-support';

/** Fields are parted by "|" in these, which stands for a tab. */
const top = (xColumns: string) =>
  `LabVIEW Measurement|\nWriter_Version|2\nSeparator|Tab\nX_Columns|${xColumns}\n***End_of_Header***|\n|\n`;

function header({
  step = '0.250000',
  x0 = '0.0',
  clock = '10:00:00',
  dimension = 'Time',
  gap = '|',
} = {}) {
  const both = (key: string, first: string, second = first) => `${key}|${first}${gap}${second}|\n`;
  return [
    'Channels|2\n',
    both('Samples', '3'),
    both('Date', '2020/01/02'),
    both('Time', clock),
    both('Y_Unit_Label', 'kPa', '°C'),
    both('X_Dimension', dimension),
    both('X0', x0),
    both('Delta_X', step),
    `***End_of_Header***\nX_Value|Mic\\2C left${gap === '|' ? '|' : '|X_Value|'}Air|Comment\n`,
  ].join('');
}

const ROWS = '|1.50|-4.00\n|2.50||door, opened\n|3.50|-6.00\n';
const PLAIN = top('No') + header() + ROWS;
const VALUES = [
  [1.5, 2.5, 3.5],
  [-4, NaN, -6],
];
const timed = (...times: number[]) => ROWS.replace(/^\|/gm, () => `${times.shift()}|`);
const tabs = (text: string) => text.replaceAll('|', '\t');
const open = (text: string) => readAll(lvm, memoryFiles({ 'run.lvm': tabs(text) }));
const first = async (text: string) => (await open(text)).recordings[0];

describe('LabVIEW measurement files', () => {
  it.each([
    ['no X column', PLAIN],
    ['one X column', top('One') + header() + timed(0, 0.25, 0.5)],
    [
      'an X column each',
      `${top('Multi')}${header({ gap: '||' })}0|1.5|0|-4\n0.25|2.5|0.25|\n0.5|3.5|0.5|-6\n`,
    ],
    ['decimal commas with no key', PLAIN.replaceAll('.', ',')],
    ['commas between fields', PLAIN.replaceAll('|', ',').replace('Tab', 'Comma')],
    ['blank rows and CRLF', PLAIN.replace('-4.00\n', '-4.00\n||\n\n').replaceAll('\n', '\r\n')],
    [
      'a special block',
      PLAIN.replace('-4.00\n', '-4.00\n***Start_Special***\n|9|9\n***End_Special***\n'),
    ],
    ['comments under another heading', PLAIN.replace('Comment', 'Kommentar')],
    ['no last line end', PLAIN.trimEnd()],
  ])('reads %s', async (_, text) => {
    expect((await open(text)).recordings).toMatchObject([
      {
        variables: [
          { name: 'Mic, left', unit: 'kPa' },
          { name: 'Air', unit: '°C' },
        ],
        clock: 'seconds',
        times: [0, 0.25, 0.5],
        values: VALUES,
        notes: '',
      },
    ]);
  });

  it.each(ENCODING_NAMES)('reads %s', async (encoding) => {
    const { recordings } = await readAll(
      lvm,
      memoryFiles({ 'a.lvm': encode(tabs(PLAIN), encoding) }),
    );
    expect(recordings).toMatchObject([{ variables: [{}, { unit: '°C' }], values: VALUES }]);
  });

  const JOINED = [0, 0.25, 0.5, 0.75, 1, 1.25];
  it.each([
    ['X0', { x0: '0.75' }, JOINED, /^$/],
    ['the clock, with jitter', { clock: '10:00:00.751' }, JOINED, /^$/],
    ['the clock, keeping a pause', { clock: '10:01:00' }, [0, 0.25, 0.5, 60, 60.25, 60.5], /^$/],
    ['nothing but order', {}, JOINED, /joined end to end/],
  ])('places a second segment by %s', async (_, changes, times, note) => {
    const recording = await first(`${PLAIN}|\n${header(changes)}${ROWS}`);
    expect(recording.times).toEqual(times);
    expect(recording.notes).toMatch(note);
  });

  it('keeps every row when the X column starts again under one header', async () => {
    const recording = await first(top('One') + header() + timed(0, 0.25, 0.5).repeat(2));
    expect(recording.times).toEqual(JOINED);
    expect(recording.notes).toMatch(/joined end to end/);
  });

  it('trusts an X column or a later X0 over a rounded Delta_X, and otherwise warns', async () => {
    const step = '0.000977';
    const exact = [0, 1, 2, 3, 4, 5].map((row) => row / 1024);
    expect((await first(top('One') + header({ step }) + timed(...exact))).times).toEqual(
      exact.slice(0, 3),
    );
    const opening = top('No') + header({ step }) + ROWS;
    expect((await first(opening + header({ step, x0: String(3 / 1024) }) + ROWS)).times).toEqual(
      exact,
    );
    expect((await first(opening)).notes).toMatch(/out by up to 0.05%/);
  });

  it('parts channels with different rates', async () => {
    const slow = header().replace('3|3', '2|1').replace('0.250000|\n', '0.500000|\n');
    const { recordings } = await open(`${top('No')}${slow}|1|7\n|2|\n|3|8\n|4|\n`);
    expect(recordings).toMatchObject([
      { times: [0, 0.25, 0.5, 0.75], values: [[1, 2, 3, 4]] },
      { times: [0, 0.5], values: [[7, 8]] },
    ]);
  });

  it("does not take LabVIEW's default step of 1 for a second", async () => {
    const untimed = header({ step: '1.000000' });
    expect((await first(top('No') + untimed + ROWS)).clock).toBe('steps');
    expect((await first(top('One') + untimed + timed(0, 1, 2))).clock).toBe('steps');
    expect((await first(top('One') + untimed + timed(0, 0.5, 1))).clock).toBe('seconds');
  });

  it.each(['|4.50|-7.', '|4.5', '|4.50|-'])('drops a last row cut to "%s"', async (row) => {
    const recording = await first(top('No') + header() + '|1.50|-4.00\n'.repeat(3) + row);
    expect(recording.times).toHaveLength(3);
    expect(recording.notes).toMatch(/cut short/);
  });

  it('counts rows on across the pieces of a long file', async () => {
    const rows = Array.from({ length: 60_000 }, (_, row) => `|${row}|0|${'-'.repeat(80)}\n`);
    const { pieces, times, values } = await first(top('No') + header() + rows.join(''));
    expect([pieces.length, times.length]).toEqual([2, 60_000]);
    expect(times.every((time, row) => time === row / 4 && values[0][row] === row)).toBe(true);
  });

  it.each([
    [top('No') + header({ dimension: 'Frequency' }) + ROWS, /run.lvm: It holds a spectrum/],
    [PLAIN.replace('2.50', '2.x0'), /line 18: "2.x0" in column 2/],
    [PLAIN.replace('|2.50', 'oops|2.50'), /line 18: "oops/],
    [top('No') + ROWS, /does not list their channels/],
  ])('explains what it cannot read (%#)', async (text, message) => {
    const { failures } = await load(memoryFiles({ 'run.lvm': tabs(text) }));
    expect(failures).toEqual([expect.stringMatching(message)]);
  });

  it('survives damage', () =>
    expectSurvivesDamage({
      'segments.lvm': tabs(PLAIN + header({ x0: '0.75' }) + ROWS),
      'timed.lvm': tabs(top('One') + header() + timed(0, 0.25, 0.5)),
    }));
});

describe.skipIf(!hasCorpus)("LabVIEW's own files", () => {
  it.each([
    ['long_single_header_multi_ch', 3, 16384, 0.000977, 0.05253],
    ['multi_time_column', 2, 3, 1.953125e-5, -0.035229],
    ['no_decimal_separator', 3, 4, 0.00025, -0.008807],
    ['short', 2, 10, 3.90625e-5, 0.914018],
    ['with_comments', 3, 9, 0.328878, 1.833787],
    // Four of its seven channels have no samples.
    ['with_empty_fields', 3, 7, 0.001, -0.011923],
  ])('reads %s', async (name, channels, rows, second, value) => {
    const files = diskFiles(corpusPath(`public/lvm/ladisk/${name}.lvm`));
    const [{ times, values }] = (await readAll(lvm, files)).recordings;
    expect([values.length, times.length, times[1], values[0][0]]).toEqual([
      channels,
      rows,
      second,
      value,
    ]);
    expect(await load(files)).toMatchObject({ failures: [], datasets: [{ format: lvm.name }] });
  });
});
