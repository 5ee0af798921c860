import type { InputError } from '../../model/input-error';
import { BinaryCursor } from '../binary-cursor';

export type Reals = Float32Array | Float64Array;

/** ASCII and binary files hold the same items in the same order, so one parser reads both. */
export interface Cursor {
  /** A line of free text, which may be blank. */
  description(): string;
  /** The next keyword line in lower case, or '' at the end of the file or time step. */
  keyword(): string;
  partNumber(): number;
  integers(count: number): Int32Array;
  reals(count: number): Reals;
  skip(count: number): void;
  /** An error placed at the item last read. */
  error(cause: string, remedy?: string): InputError;
}

/** Every string in a binary file takes this many bytes. */
export const LINE_BYTES = 80;
export const BEGIN_STEP = 'BEGIN TIME STEP';
export const END_STEP = 'END TIME STEP';

export function asKeyword(line: string): string {
  if (line.startsWith(END_STEP)) return '';
  return line.toLowerCase().replace(/\s+/g, ' ');
}

/** Text from a file, made short and printable for a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/[^ -~]/g, '?')}"`;
}

export function readCount(cursor: Cursor): number {
  const [count] = cursor.integers(1);
  if (count < 0) throw cursor.error(`The count ${count} is negative.`);
  return count;
}

/** Passes the first description line of a file or time step, and the markers before it. */
export function skipTitle(cursor: Cursor): void {
  let line = cursor.description();
  if (/^c binary/i.test(line)) line = cursor.description();
  if (line.startsWith(BEGIN_STEP)) cursor.description();
}

export class CBinaryCursor extends BinaryCursor implements Cursor {
  private knowsByteOrder = false;

  description(): string {
    return this.text(LINE_BYTES);
  }

  keyword(): string {
    if (this.remaining === 0) return '';
    const line = this.text(LINE_BYTES);
    // Taking this for the end would hide a block of zeros left by a failed copy.
    if (!line) throw this.error('A keyword is blank.');
    return asKeyword(line);
  }

  /** Nothing states the byte order, but part numbers are small, so the first one reveals it. */
  partNumber(): number {
    if (this.knowsByteOrder) return this.int32s(1)[0];
    const word = this.take(4);
    const view = new DataView(word.buffer, word.byteOffset, 4);
    this.littleEndian = view.getUint32(0, true) <= view.getUint32(0, false);
    this.knowsByteOrder = true;
    return view.getInt32(0, this.littleEndian);
  }

  integers(count: number): Int32Array {
    return this.int32s(count);
  }

  reals(count: number): Reals {
    return this.float32s(count);
  }

  skip(count: number): void {
    this.take(4 * count);
  }
}
