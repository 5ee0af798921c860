import { SPACE } from '../text/ascii';
import { decode } from '../text/encoding';
import { quoted } from '../text/lines';
import { POINT, scanNumber } from '../text/number';
import type { Fault } from './cells';

export type Reals = Float32Array | Float64Array;

export interface NumberType {
  bytes: number;
  isInteger: boolean;
  /** Converts aligned little-endian values. */
  view(buffer: ArrayBufferLike): Reals;
}

type IntegerArray = new (buffer: ArrayBufferLike) => ArrayLike<number>;

function integers(bytes: number, View: IntegerArray): NumberType {
  return { bytes, isInteger: true, view: (buffer) => new Float64Array(new View(buffer)) };
}

function longIntegers(HighWords: IntegerArray): NumberType {
  function view(buffer: ArrayBufferLike): Reals {
    const low = new Uint32Array(buffer);
    const high = new HighWords(buffer);
    const values = new Float64Array(low.length / 2);
    for (let i = 0; i < values.length; i++) values[i] = high[2 * i + 1] * 2 ** 32 + low[2 * i];
    return values;
  }
  return { bytes: 8, isInteger: true, view };
}

/** By their names in XML files, in lower case. */
export const NUMBER_TYPES = new Map<string, NumberType>([
  ['int8', integers(1, Int8Array)],
  ['uint8', integers(1, Uint8Array)],
  ['int16', integers(2, Int16Array)],
  ['uint16', integers(2, Uint16Array)],
  ['int32', integers(4, Int32Array)],
  ['uint32', integers(4, Uint32Array)],
  ['int64', longIntegers(Int32Array)],
  ['uint64', longIntegers(Uint32Array)],
  ['float32', { bytes: 4, isInteger: false, view: (buffer) => new Float32Array(buffer) }],
  ['float64', { bytes: 8, isInteger: false, view: (buffer) => new Float64Array(buffer) }],
]);

export function binaryNumbers(stored: Uint8Array, type: NumberType, bigEndian: boolean): Reals {
  const bytes = new Uint8Array(stored);
  if (bigEndian) {
    for (let start = 0; start < bytes.length; start += type.bytes) {
      for (let i = 0; i < type.bytes; i++) bytes[start + i] = stored[start + type.bytes - 1 - i];
    }
  }
  return type.view(bytes.buffer);
}

/** How C libraries print what is not a finite number, and Fortran one that overflows its field. */
const NOT_FINITE = /^[-+]?(nan|inf|1\.#|\*+$)/i;
/** Fortran drops the E from an exponent of three digits. */
const BARE_EXPONENT = /^([-+]?\d*\.\d+)([-+]\d{3})$/;
const LONGEST_WORD = 64;

/** Exactly `count` numbers between blanks. */
export function textNumbers(text: Uint8Array, count: number, fault: Fault): Float64Array {
  const tooFew = `There are fewer than the ${count} numbers that there should be.`;
  if (2 * count - 1 > text.length) throw fault(tooFew);
  const values = new Float64Array(count);
  let at = 0;
  for (let index = 0; index < count; index++) {
    while (at < text.length && text[at] <= SPACE) at++;
    if (at === text.length) throw fault(tooFew);
    const start = at;
    at = scanNumber(text, start, POINT, values, index);
    if (at === text.length || text[at] <= SPACE) continue;
    while (text[at] > SPACE) at++;
    const word = decode(text.subarray(start, Math.min(at, start + LONGEST_WORD)));
    if (NOT_FINITE.test(word)) values[index] = NaN;
    else if (BARE_EXPONENT.test(word)) values[index] = Number(word.replace(BARE_EXPONENT, '$1e$2'));
    else throw fault(`${quoted(word)} is not a number.`);
  }
  while (at < text.length && text[at] <= SPACE) at++;
  if (at < text.length) throw fault(`There are more than the ${count} numbers there should be.`);
  return values;
}

export function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}
