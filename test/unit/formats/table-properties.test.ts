import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { table } from '../../../src/core/formats/table';
import { cutRange } from '../../../src/core/formats/text/blocks';
import { isInputError } from '../../../src/core/model/input-error';
import { memoryFiles } from '../../support/files';
import { damage, encode, ENCODING_NAMES, readAll, readFrames } from './text-support';

const value = fc.integer({ min: -2e8, max: 2e8 }).map((whole) => whole / 1e4);
const signal = fc.array(fc.tuple(value, value), { minLength: 4, maxLength: 60 });
const style = fc.record({
  separator: fc.constantFrom(',', ', ', ';', '\t', '|', ' ', '   '),
  decimalComma: fc.boolean(),
  exponent: fc.constantFrom('', 'e', 'E', 'D'),
  quoted: fc.boolean(),
  trailingSeparator: fc.boolean(),
  top: fc.constantFrom('', 'Wind tunnel run\n\n', '# 3 microphones, 2 used\n'),
  lineEnd: fc.constantFrom('\n', '\r', '\r\n'),
  ended: fc.boolean(),
  encoding: fc.constantFrom(...ENCODING_NAMES),
});
type Style = typeof style extends fc.Arbitrary<infer Chosen> ? Chosen : never;

function write(rows: number[][], style: Style): Uint8Array {
  const spell = (number: number) => {
    const text = style.exponent
      ? number.toExponential(8).replace('e', style.exponent)
      : number.toFixed(4);
    const commaIsFree = style.quoted || !style.separator.includes(',');
    return style.decimalComma && commaIsFree ? text.replace('.', ',') : text;
  };
  const lines = [
    ['Time (s)', 'p (Pa)', 'T (°C)'],
    ...rows.map((row, frame) => [frame / 1000, ...row].map(spell)),
  ].map((cells) => {
    const written = cells.map((cell) => (style.quoted ? `"${cell}"` : cell));
    return written.join(style.separator) + (style.trailingSeparator ? style.separator : '');
  });
  const text = style.top + lines.join('\n') + (style.ended ? '\n' : '');
  return encode(text.replaceAll('\n', style.lineEnd), style.encoding);
}

describe('a table', () => {
  it('gives the same numbers in any spelling, cut into any pieces', async () => {
    await fc.assert(
      fc.property(signal, style, fc.integer({ min: 5, max: 900 }), async (rows, how, size) => {
        const files = memoryFiles({ 'a.txt': write(rows, how) });
        const [recording] = (await table.scan([...files.values()], files)).recordings;
        const [whole] = recording.pieces;
        const pieces = cutRange(whole.detail, size).map((detail) => ({ ...whole, detail }));

        expect(table.recognises(write(rows, how), 'a.txt')).toBe(true);
        expect(recording.variables).toMatchObject([
          { name: 'p', unit: 'Pa' },
          { name: 'T', unit: '°C' },
        ]);
        expect(await readFrames(table, recording, files, pieces)).toEqual({
          times: rows.map((_, frame) => frame / 1000),
          values: [rows.map((row) => row[0]), rows.map((row) => row[1])],
          notes: '',
        });
      }),
      { numRuns: 600 },
    );
  });

  it('that stops at any byte gives only numbers that were written whole', async () => {
    const pressures = Array.from({ length: 12 }, (_, frame) => 101325.125 + frame);
    const lines = pressures.map((p, frame) => `${frame},${p.toExponential(8)}\n`);
    const text = `t,p\n${lines.join('')}`;
    for (let length = text.indexOf('\n4,'); length <= text.length; length++) {
      const part = text.slice(0, length);
      const { recordings } = await readAll(table, memoryFiles({ 'a.csv': part }));
      expect(recordings[0].values).toEqual([pressures.slice(0, part.match(/e\+5/g)?.length)]);
    }
  });

  it.each([
    'Run 7\ntime (ms);label;p\n0,0;a;1,5\n0,5;b;2,5\n1,0;c;-3,5\n1,5;d;4,5\n',
    '# date time p\n2025-03-04 10:15:00.1 1\n2025-03-04 10:15:00.2 2\n2025-03-04 10:15:00.3 3\n',
    '0.1,1,2\n0.2,3,4\n0.3,5,6\n0.4,7,8\n',
  ])('gives data or an InputError however it is damaged (%#)', async (text) => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...encode('\n,; "#-1', 'utf-8')));
    const changes = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 5 });
    await fc.assert(
      fc.property(fc.nat(2 * text.length), changes, async (length, edits) => {
        const files = memoryFiles({ 'a.csv': damage(text, length, edits) });
        try {
          for (const { times, values, variables } of (await readAll(table, files)).recordings) {
            expect(values.length).toBe(times.length > 0 ? variables.length : 0);
          }
        } catch (error) {
          if (!isInputError(error)) throw error;
        }
      }),
      { numRuns: 1500 },
    );
  });

  it('of some megabytes is cut into pieces that join up', async () => {
    const frames = 100_000;
    const row = (frame: number) => `${frame},${' '.repeat(36)}${frame % 7}\n`;
    const text = `t,p\n${Array.from({ length: frames }, (_, frame) => row(frame)).join('')}`;
    const [{ pieces, times, values }] = (await readAll(table, memoryFiles({ a: text }))).recordings;
    expect([pieces.length, times.length]).toEqual([Math.ceil(text.length / 2 ** 21), frames]);
    expect(pieces.length).toBeGreaterThan(1);
    expect(times.every((time, frame) => time === frame && values[0][frame] === frame % 7)).toBe(
      true,
    );
  });
});
