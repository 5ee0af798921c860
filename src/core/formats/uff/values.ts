import { fileError } from '../../model/input-error';
import { parseSpelledNumber } from '../../model/spelled-number';
import { DAMAGE_REMEDY } from '../binary-cursor';
import { findLineEnd, isLineEnd, SPACE } from '../text/ascii';
import { readBlocks } from '../text/blocks';
import { decode } from '../text/encoding';
import { lineError, quoted, type TextFile } from '../text/lines';
import { POINT, scanNumber } from '../text/number';
import { viewOf } from '../views';
import type { FunctionHeader } from './header';

/** How a record's numbers are written. */
export interface Coding extends Pick<FunctionHeader, 'isDouble' | 'isEven'> {
  /** For dataset 58b. An uneven abscissa takes `timeBytes`; an even one none. */
  binary?: { littleEndian: boolean; timeBytes: number };
}

/** Where some samples lie. In text, `skip` numbers of the first line come before them. */
export interface Span {
  start: number;
  end: number;
  skip: number;
}

const BLOCK_BYTES = 2 ** 18;
const MOST_PER_LINE = 1024;

export const numbersPerSample = ({ isEven }: Coding): number => (isEven ? 1 : 2);

/** Whether the line at `at` is the "-1" that opens and closes each dataset. */
export function isDelimiter(bytes: Uint8Array, at: number): boolean {
  const isBlank = (): boolean => bytes[at] <= SPACE && !isLineEnd(bytes[at]);
  const start = at;
  while (isBlank()) at++;
  // Further to the right, it is a value in a field of its own.
  if (at - start > 5 || bytes[at++] !== 0x2d || bytes[at++] !== 0x31) return false;
  while (isBlank()) at++;
  return isLineEnd(bytes[at]);
}

/** Parses one line of values at a time. */
export class ValueLine {
  readonly numbers = new Float64Array(MOST_PER_LINE);
  /** -1 if the line is not made of numbers. */
  count = 0;

  constructor(private readonly coding: Coding) {}

  /** Returns the index of the line's end. */
  parse(bytes: Uint8Array, start: number): number {
    this.count = 0;
    for (let at = start; this.count < MOST_PER_LINE;) {
      while (bytes[at] === SPACE) at++;
      if (isLineEnd(bytes[at])) return at;
      const end = scanNumber(bytes, at, POINT, this.numbers, this.count++);
      const hasExponent = (bytes[end - 4] | 0x20) === 0x65;
      if (end === at || (bytes[end] > SPACE && !(bytes[end] === 0x2d && hasExponent))) break;
      at = end;
    }
    const end = findLineEnd(bytes, start);
    const line = decode(bytes.subarray(start, end)).trimEnd();
    const numbers = [line.split(/\s+/).filter(Boolean), this.fixedFields(line)]
      .map((fields) => fields.map((field) => parseSpelledNumber(field)))
      .find((all): all is number[] => all.length <= MOST_PER_LINE && !all.includes(undefined));
    this.numbers.set(numbers ?? []);
    this.count = numbers?.length ?? -1;
    return end;
  }

  /** Numbers that fill their fields touch, and then only the columns part them. */
  private fixedFields(line: string): string[] {
    const { isDouble, isEven } = this.coding;
    const widths = isDouble ? (isEven ? [20] : [13, 20]) : [13];
    const fields: string[] = [];
    for (let at = 0; at < line.length;) {
      const end = at + widths[fields.length % widths.length];
      fields.push(line.slice(at, end).trim());
      at = end;
    }
    return fields;
  }
}

export function notNumbers(text: TextFile, offset: number, line: Uint8Array): Promise<Error> {
  const cause = `${quoted(decode(line))} should be a line of numbers.`;
  return lineError(text, offset, cause, DAMAGE_REMEDY);
}

/** The values of a span, each after its time if the abscissa is uneven. */
export async function readSpan(
  text: TextFile,
  coding: Coding,
  span: Span,
  samples: number,
): Promise<Float64Array> {
  const numbers = new Float64Array(samples * numbersPerSample(coding));
  const count = coding.binary
    ? decodeBinary(await text.file.read(span.start, span.end), coding, coding.binary, numbers)
    : await parseText(text, coding, span, numbers);
  if (count < numbers.length) {
    throw fileError(text.file.path, 'The file has changed.', 'Open it again.');
  }
  return numbers;
}

async function parseText(
  text: TextFile,
  coding: Coding,
  span: Span,
  numbers: Float64Array,
): Promise<number> {
  const line = new ValueLine(coding);
  let count = -span.skip;
  for await (const { bytes } of readBlocks(text, span, BLOCK_BYTES)) {
    for (let at = 0; at < bytes.length && count < numbers.length; at++) {
      at = line.parse(bytes, at);
      for (let i = 0; i < line.count && count < numbers.length; i++, count++) {
        if (count >= 0) numbers[count] = line.numbers[i];
      }
    }
  }
  return count;
}

function decodeBinary(
  bytes: Uint8Array,
  { isDouble }: Coding,
  { littleEndian, timeBytes }: NonNullable<Coding['binary']>,
  numbers: Float64Array,
): number {
  const view = viewOf(bytes);
  const real = (at: number, size: number): number =>
    size === 8 ? view.getFloat64(at, littleEndian) : view.getFloat32(at, littleEndian);
  const valueBytes = isDouble ? 8 : 4;
  const stride = timeBytes + valueBytes;
  let count = 0;
  for (let at = 0; at + stride <= bytes.length && count < numbers.length; at += stride) {
    if (timeBytes > 0) numbers[count++] = real(at, timeBytes);
    numbers[count++] = real(at + timeBytes, valueBytes);
  }
  return count;
}
