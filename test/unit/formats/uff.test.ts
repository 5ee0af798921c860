import { describe, expect, it } from 'vitest';
import { uff } from '../../../src/core/formats/uff';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { expectSurvivesDamage } from '../../support/damage';
import { diskFiles, memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { encode, ENCODING_NAMES, readAll } from './text-support';

const VALUES = [1.5, -2.25, 3, -4, -5.5, 6, 0.125];
const TIMES = [0, 0.25, 0.75, 1, 1.5, 1.75, 2.5];

const DEFAULTS = {
  values: VALUES,
  times: undefined as number[] | undefined,
  double: false,
  /** 1 for little-endian, 2 for big-endian, 0 for text. */
  order: 0,
  type: 1,
  step: 0.25,
  place: 'Mic',
  abscissa: [17, 'Time', 's'],
  ordinate: [21, 'Pressure', 'Pa'],
  digits: 5,
};

const right = (value: unknown, width: number) => String(value).padStart(width);
const real = (value: number, width: number, digits: number) =>
  right(value.toExponential(digits).replace(/e([-+])(\d)$/, 'E$10$2'), width);

/** One dataset 58, with a character for each byte. */
function record(changes: Partial<typeof DEFAULTS> = {}) {
  const { values, times, double, order, type, step, place, abscissa, ordinate, digits } = {
    ...DEFAULTS,
    ...changes,
  };
  const axis = ([code, label, unit]: (string | number)[]) =>
    `${right(code, 10)}    0    0    0 ${String(label).padEnd(20)} ${unit}`;
  const written = (value: number, wide: boolean) => {
    if (!order) return wide ? real(value, 20, 12) : real(value, 13, digits);
    const bytes = Buffer.from((wide ? Float64Array : Float32Array).of(value).buffer);
    return (order === 2 ? bytes.reverse() : bytes).toString('latin1');
  };
  const perLine = times ? (double ? 2 : 3) : double ? 4 : 6;
  const body = values
    .map((value, at) => {
      const endsLine = !order && ((at + 1) % perLine === 0 || at === values.length - 1);
      return (
        (times ? written(times[at], false) : '') + written(value, double) + (endsLine ? '\n' : '')
      );
    })
    .join('');
  return [
    '    -1',
    order
      ? `    58b     ${order}     2          11${right(body.length, 12)}     0     0`
      : '    58',
    ...['NONE', '', 'Prüfstand', 'NONE', 'NONE'],
    `${right(type, 5)}         0    0         0 ${place.padEnd(10)}         0   0 NONE               0   0`,
    [double ? 4 : 2, values.length, times ? 0 : 1].map((field) => right(field, 10)).join('') +
      [0, times ? 0 : step, 0].map((field) => real(field, 13, digits)).join(''),
    ...[abscissa, ordinate, [0, 'NONE', 'NONE'], [0, 'NONE', 'NONE']].map(axis),
    `${body}    -1\n`,
  ].join('\n');
}

const bytesOf = (text: string) => encode(text, 'windows-1252');
const open = (text: string) => readAll(uff, memoryFiles({ 'test.uff': bytesOf(text) }));
const SPECTRUM = { type: 9, abscissa: [18, 'Frequency', 'Hz'] };
const MILLIMETRES =
  '    -1\n   164\n         5mm (milli newton)            2\n  1.0D+03  1.0D+03  1.0D+00\n  2.7315D+02\n    -1\n';

describe('UFF 58', () => {
  const forms = [0, 1, 2].flatMap((order) =>
    [false, true].flatMap((double) =>
      [undefined, TIMES].map((times) => ({ order, double, times })),
    ),
  );
  it.each(forms)('reads order $order, double $double, times $times', async (form) => {
    const negated = VALUES.map((value) => -value);
    const { recordings } = await open(
      record(form) + record({ ...form, place: 'Rear', values: negated }),
    );
    expect(recordings).toMatchObject([
      {
        points: { count: 2, names: ['Mic', 'Rear'] },
        variables: [{ name: 'Pressure', unit: 'Pa' }],
        times: form.times ?? VALUES.map((_, at) => at / 4),
        values: [VALUES.flatMap((value) => [value, -value])],
        notes: '',
      },
    ]);
  });

  it.each([
    [6, VALUES],
    [7, VALUES.map(Math.abs)],
  ])('parts fields that touch, with %i decimals', async (digits, values) => {
    const [recording] = (await open(record({ digits, values }))).recordings;
    expect([recording.times[1], recording.values]).toEqual([0.25, [values]]);
  });

  it.each(ENCODING_NAMES)('reads %s with CRLF', async (encoding) => {
    const text = record({ ordinate: [12, 'Beschleunigung ä', 'm/s²'] }).replaceAll('\n', '\r\n');
    const { recordings } = await readAll(uff, memoryFiles({ 'a.uff': encode(text, encoding) }));
    expect(recordings).toMatchObject([{ variables: [{ unit: 'm/s²' }], values: [VALUES] }]);
  });

  it('makes variables of other quantities, and recordings of other time axes', async () => {
    const { recordings } = await open(
      record() +
        record({ ordinate: [12, 'acc', 'G'] }) +
        record({ step: 2, abscissa: [17, 'Time', 'ms'] }),
    );
    expect(
      recordings.map(({ variables }) => variables.map(({ name, unit }) => `${name} ${unit}`)),
    ).toEqual([['Pressure Pa', 'Acceleration g'], ['Pressure Pa']]);
    expect(recordings[1].times[1]).toBe(0.002);
  });

  it('applies the dataset of units only where the axis names none', async () => {
    const [{ values }] = (
      await open(MILLIMETRES + record() + record({ ordinate: [15, 'NONE', 'NONE'] }))
    ).recordings;
    // A millinewton on a square millimetre is 1000 Pa.
    expect(values[0][0]).toBe(1.5);
    expect(values[0][1]).toBeCloseTo(1500, 9);
  });

  it('passes over spectra and other datasets, and says so', async () => {
    const nodes = '    -1\n    15\n         1         0         0        -1\n    -1\n';
    const [{ values, notes }] = (
      await open(nodes + record({ ...SPECTRUM, order: 1 }) + record(SPECTRUM) + record())
    ).recordings;
    expect(values).toEqual([VALUES]);
    expect(notes).toMatch(/2 records .*power spectral density[^]*datasets 15/);
  });

  it('asks for a step that the record leaves at zero', async () => {
    expect((await open(record({ step: 0 }))).recordings[0].clock).toBe('steps');
  });

  it.each([0, 1])('keeps the whole samples of a record cut short (order %i)', async (order) => {
    const [{ values, notes }] = (await open(record({ order }).slice(0, order ? -9 : -13)))
      .recordings;
    expect(values).toEqual([VALUES.slice(0, 6)]);
    expect(notes).toMatch(/6 of 7 samples/);
  });

  it.each([
    [record(SPECTRUM), /power spectral density over frequency, not a signal/],
    [record().replace('  3.00000E+00', ''), /line 14: .*states 7 numbers, but holds 6/],
    [record().replace('3.00000E+00', '3.000x0E+00'), /line 14: .*should be a line of numbers/],
    [record({ order: 1 }).replace('     2   ', '     1   '), /IEEE/],
    [record({ order: 1 }).replace('         7', '2000000000'), /do not make its 28 bytes/],
  ])('explains what it cannot read (%#)', async (text, message) => {
    expect((await open(text)).failures).toEqual([expect.stringMatching(message)]);
  });

  it.each([0, 2])('joins the pieces of a long record (order %i)', async (order) => {
    const values = Array.from({ length: 40_000 }, (_, at) => at);
    const [recording] = (await open(record({ order, values }))).recordings;
    expect(recording.pieces).toHaveLength(3);
    expect(recording.values[0].join()).toBe(values.join());
    expect(recording.times.at(-1)).toBe(39_999 / 4);
  });

  it('leaves a column of whole numbers to the table reader', () => {
    expect(uff.recognises(bytesOf('-1\n58\n12\n-7\n30\n41\n5\n'), 'counts.txt')).toBe(false);
  });

  it('survives damage', () =>
    expectSurvivesDamage({
      'text.uff': bytesOf(MILLIMETRES + record() + record({ times: TIMES })),
      'binary.uff': bytesOf(record({ order: 1 }) + record({ order: 2, double: true })),
    }));
});

describe.skipIf(!hasCorpus)("instruments' UFF files", () => {
  const specimen = (path: string) => diskFiles(corpusPath(`public/uff58/${path}.uff`));

  it.each([
    ['pyuff/Sample_UFF58_ascii', 79292, 1.52588e-5, 0.014345, 'Pa'],
    ['pyuff/Sample_UFF58b_bin', 79292, 1.52588e-5, 0.014345, 'Pa'],
    ['pyuff/binary8byte', 250, 0.01, 0.70711, 'g'],
    ['pyuff/time-history-not-all-columns-filled', 13, 5e-5, 3.7408, 'm/s²'],
    ['motor-with-reference/electric_motor_vibration_signal', 181504, 1.95312e-5, 512.39, 'm/s²'],
    ['noise-1pa/noise_1Pa_RMS', 20480, 0.000488281, 1, ''],
  ])('reads %s', async (path, frames, step, rms, unit) => {
    const [{ times, values, variables, notes }] = (await readAll(uff, specimen(path))).recordings;
    expect([times.length, times[1], variables[0].unit, notes]).toEqual([frames, step, unit, '']);
    const squares = values[0].reduce((sum, value) => sum + value ** 2, 0);
    expect(Math.sqrt(squares / frames) / rms).toBeCloseTo(1, 4);
  });

  it('takes a pressure with no unit as Pa', async () => {
    const { dataset } = await load(specimen('noise-1pa/noise_1Pa_RMS'));
    expect(dataset.variables).toMatchObject([{ unit: 'Pa', unitAssumed: true }]);
  });

  it.each([
    'pyuff/non_ascii_header',
    'pyuff/sample_dataset58_psd',
    'motor-with-reference/electric_motor_vibration_noct_dewe',
  ])('says that %s is over frequency', async (path) => {
    expect((await load(specimen(path))).failures).toEqual([
      expect.stringMatching(/over frequency, not a signal/),
    ]);
  });
});
