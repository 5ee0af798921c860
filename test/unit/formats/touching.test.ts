import { describe, expect, it } from 'vitest';
import { pointTable } from '../../../src/core/formats/point-table';
import { table } from '../../../src/core/formats/table';
import { spacedRowParser } from '../../../src/core/formats/text/spaced-rows';
import { splitTouching } from '../../../src/core/formats/text/touching';
import { memoryFiles } from '../../support/files';
import { readAll } from './text-support';

/** Fortran's 1pE10.3, which a negative number fills. */
const field = (value: number): string =>
  value.toExponential(3).replace(/e(.)/, 'E$10').padStart(10);
const ROWS = Array.from({ length: 12 }, (_, row) => row);
const lines = (row: (n: number) => string): string => ROWS.map((n) => `${row(n)}\n`).join('');

describe('numbers that touch', () => {
  it.each([
    '5.0E-03 -2.0E+00',
    '-1.5 -2.5 -.5',
    '100 -2.0D+00',
    '1.0-100 -2.0+100',
    '0.1234E+01 0.5678E-02',
    'NaN -1.0',
  ])('are parted: %s', (spaced) => {
    expect(splitTouching(spaced.replaceAll(' ', ''))).toEqual(spaced.split(' '));
  });

  it.each(['1.5-100', '1.0E+100', '2025-03-04', '10:15:00.5-05:00', 'mic1-2.5', '1.5-'])(
    'are not seen in %s',
    (word) => expect(splitTouching(word)).toEqual([word]),
  );

  it.each(['time a b\n', ''])('are read in a table headed %j', async (header) => {
    const text = header + lines((n) => [n / 8, -1 - n, (-2) ** (n % 3)].map(field).join(''));
    const { recordings } = await readAll(table, memoryFiles({ 'a.dat': text }));
    expect(recordings).toMatchObject([
      {
        times: ROWS.map((n) => n / 8),
        values: [ROWS.map((n) => -1 - n), ROWS.map((n) => (-2) ** (n % 3))],
      },
    ]);
  });

  it('shift no column after one that is not read', async () => {
    const row = (n: number): string => `${n}${field(-1 - n)} ${n / 8} ${n} `;
    const files = memoryFiles({ 'a.dat': `step p time cpu\n${lines(row)}` });
    expect((await readAll(table, files)).recordings).toMatchObject([
      { times: ROWS.map((n) => n / 8), values: [ROWS.map((n) => -1 - n)] },
    ]);
  });

  it.each(['x y p\n', ''])('are read in a table of points headed %j', async (header) => {
    const row = (n: number): string => [n % 4, -1 - (n >> 2), -1 - n].map(field).join('');
    const { recordings } = await readAll(pointTable, memoryFiles({ 'a.dat': header + lines(row) }));
    expect(recordings).toMatchObject([{ values: [ROWS.map((n) => -1 - n)] }]);
  });

  it("are read both ways in a solver's rows", () => {
    const line = '5.0E-03-2.0E+00-3.5\n';
    const parser = spacedRowParser(3);
    const out = new Float64Array(3);
    expect(parser.scan(new TextEncoder().encode(line), 0, out, 0)).toBe(line.length - 1);
    expect([...out]).toEqual([0.005, -2, -3.5]);
    expect(parser.parse(line)).toEqual([0.005, -2, -3.5]);
  });
});
