import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cutRange, readBlocks } from '../../../src/core/formats/text/blocks';
import { judgeLastNumber } from '../../../src/core/formats/text/cut-number';
import { decode } from '../../../src/core/formats/text/encoding';
import { lineError, openText } from '../../../src/core/formats/text/lines';
import { scanNumber } from '../../../src/core/formats/text/number';
import { parseSpelledNumber } from '../../../src/core/model/spelled-number';
import { memoryFile } from '../../support/files';
import { encode, ENCODING_NAMES } from './text-support';

function scan(text: string, mark = '.') {
  const out = Float64Array.of(NaN);
  const end = scanNumber(encode(`${text}\n`, 'utf-8'), 0, mark.charCodeAt(0), out, 0);
  return { value: out[0], end };
}

describe('scanNumber', () => {
  it('gives back any float64 from its shortest or its 17-digit spelling', async () => {
    await fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        for (const text of [String(value), value.toExponential(16)]) {
          expect(scan(text)).toEqual({ value: Number(text), end: text.length });
        }
      }),
      { numRuns: 20_000 },
    );
  });

  it('agrees with Number() on any digits and exponent', async () => {
    const digits = fc.stringMatching(/^[0-9]{1,24}$/, { size: 'max' });
    await fc.assert(
      fc.property(digits, digits, fc.integer({ min: -340, max: 320 }), (whole, part, power) => {
        expect(scan(`${whole}.${part}`).value).toBe(Number(`${whole}.${part}`));
        expect(scan(`-${whole},${part}D${power}`, ',').value).toBe(
          Number(`-${whole}.${part}e${power}`),
        );
      }),
      { numRuns: 20_000 },
    );
  });

  it('agrees with Number() on the short numbers that most tables hold', async () => {
    const text = fc.stringMatching(/^[-+]?[0-9]{1,11}(\.[0-9]{0,13})?(e[-+][0-2][0-9])?$/);
    await fc.assert(
      fc.property(text, (one) => Object.is(scan(one).value, Number(one))),
      { numRuns: 20_000 },
    );
  });

  it('rounds a number that lies midway between two float64, or all but', async () => {
    // Odd numbers of 54 bits lie midway, and stay there when divided by 2^n, which is 5^n / 10^n.
    const odd = fc.bigInt(2n ** 52n, 2n ** 53n - 1n).map((half) => 2n * half + 1n);
    await fc.assert(
      fc.property(odd, fc.nat(20), fc.bigInt(-1n, 1n), (midway, n, nudge) => {
        const text = `${midway * 5n ** BigInt(n) + nudge}e-${n}`;
        return scan(text).value === Number(text);
      }),
      { numRuns: 5000 },
    );
  });

  it.each([
    ['-', NaN, 0],
    ['.', NaN, 0],
    ['e5', NaN, 0],
    ['1e+', 1, 1],
    ['+.5.5', 0.5, 3],
    ['-0', -0, 2],
  ])('stops where "%s" stops being a number', (text, value, end) => {
    expect(scan(text)).toEqual({ value, end });
  });
});

it('cuts a large table into pieces for a whole pool, and leaves a small one whole', () => {
  const pieces = (end: number) => cutRange({ start: 0, end }).length;
  expect([1e6, 1e7, 1e8, 2 ** 30].map(pieces)).toEqual([1, 5, 16, 64]);
});

describe('parseSpelledNumber', () => {
  it.each([
    ['1.234,5', undefined, 1234.5],
    ['1,234,567', ',', 1234567],
    ['1\u00a0234,5', undefined, 1234.5],
    ["1'234.5", undefined, 1234.5],
    ['1,234', '.', 1234],
    ['1,234', ',', 1.234],
    ['1.234', ',', 1234],
    ['0.234', ',', 0.234],
    ['−２.5', undefined, -2.5],
    ['0.15-102', undefined, 0.15e-102],
    ['#DIV/0!', undefined, NaN],
    ['-1.#IND00', undefined, NaN],
    ['*******', undefined, NaN],
    ['12,34,5', undefined, undefined],
    ['0x10', undefined, undefined],
    ['1.5e', undefined, undefined],
  ] as const)('reads "%s" with mark %s as %s', (text, mark, value) => {
    expect(parseSpelledNumber(text, mark)).toBe(value);
  });
});

describe('judgeLastNumber', () => {
  it.each([
    ['2.50', ['1.00', '-12.25', '3.10'], 'whole'],
    ['2.5', ['1.00', '-12.25', '3.10'], 'cut'],
    ['2.5e-0', ['1.0e+00', '1.2e-01', '3.1e+02'], 'cut'],
    ['1013', ['101325', '101324.5', '101326.25'], 'cut'],
    ['3', ['1', '2.5', '2.75'], 'unsure'],
  ])('finds "%s" after %j %s', (last, earlier, verdict) => {
    expect(judgeLastNumber(last, earlier)).toBe(verdict);
  });
});

describe('lines', () => {
  const file = fc.record({
    lines: fc.array(fc.stringMatching(/^[a-z0-9°][a-z0-9° ,]{0,30}$/), { minLength: 1 }),
    lineEnd: fc.constantFrom('\n', '\r', '\r\n'),
    ended: fc.boolean(),
    encoding: fc.constantFrom(...ENCODING_NAMES),
  });
  const size = fc.integer({ min: 1, max: 70 });

  it('come out once each, whatever the encoding and wherever ranges and blocks end', async () => {
    await fc.assert(
      fc.property(file, size, size, async (spec, rangeBytes, blockBytes) => {
        const content = spec.lines.join(spec.lineEnd) + (spec.ended ? spec.lineEnd : '');
        const text = await openText(memoryFile('a', encode(content, spec.encoding)));
        let read = '';
        for (const range of cutRange({ start: 0, end: text.file.size }, rangeBytes)) {
          for await (const block of readBlocks(text, range, blockBytes)) {
            expect(decode(block.bytes)).toMatch(/[\r\n]$/);
            read += decode(block.bytes).replace('ï»¿', '');
          }
        }
        expect(read.split(/[\r\n]+/).filter(Boolean)).toEqual(spec.lines);
      }),
      { numRuns: 300 },
    );
  });

  it('are counted for an error, but far into a file the byte is given', async () => {
    const text = await openText(memoryFile('a.csv', 'a\r\n\r\nb\rc\nd'));
    expect((await lineError(text, 9, 'Cause.', 'Remedy.')).message).toBe(
      'a.csv, line 5: Cause. Remedy.',
    );
    expect((await lineError(text, 3e7, 'Cause.', 'Remedy.')).message).toContain('byte 30000000');
  });
});
