import { fileError, type InputError } from '../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../binary-cursor';
import { decode } from '../text/encoding';
import { asKeyword, type Cursor, quoted } from './cursor';

const [NEWLINE, SPACE, PLUS, MINUS, POINT, ZERO] = [...'\n +-.0'].map((c) => c.charCodeAt(0));
const [LOWER_D, LOWER_E, LOWER_CASE_BIT] = [0x64, 0x65, 0x20];

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export class AsciiCursor implements Cursor {
  private position = 0;
  private itemStart = 0;

  /** `origin` is where `bytes` begin in the file, so that errors give the true place. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
    private readonly origin = 0,
  ) {}

  description(): string {
    if (this.position >= this.bytes.length) throw this.cutShort('a line of text');
    this.itemStart = this.position;
    const newline = this.bytes.indexOf(NEWLINE, this.position);
    this.position = newline < 0 ? this.bytes.length : newline + 1;
    return this.excerpt(this.itemStart, this.position);
  }

  keyword(): string {
    return this.skipBlanks() ? asKeyword(this.description()) : '';
  }

  partNumber(): number {
    const [number] = this.integers(1);
    // The part's description is the whole of the next line, even if that is blank.
    if (this.position < this.bytes.length) this.description();
    return number;
  }

  integers(count: number): Int32Array {
    this.expect(count);
    const values = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const value = this.number();
      values[i] = value;
      if (values[i] !== value) throw this.error(`${value} is not a valid count or index.`);
    }
    return values;
  }

  /** Doubles, since text may hold more digits than float32 does. */
  reals(count: number): Float64Array {
    this.expect(count);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.number();
    return values;
  }

  skip(count: number): void {
    for (let i = 0; i < count; i++) this.number();
  }

  error(cause: string, remedy = DAMAGE_REMEDY): InputError {
    return fileError(this.path, cause, remedy, this.place());
  }

  private expect(count: number): void {
    // All but the last number take at least a digit and a separator.
    if (2 * count - 1 > this.bytes.length - this.position) throw this.cutShort(`${count} numbers`);
  }

  /** False at the end of the bytes. */
  private skipBlanks(): boolean {
    while (this.position < this.bytes.length && this.bytes[this.position] <= SPACE) this.position++;
    return this.position < this.bytes.length;
  }

  /** Stops where the number does, since fixed-width fields may touch: "-1.0e+00-2.0e+00". */
  private number(): number {
    if (!this.skipBlanks()) throw this.cutShort('more numbers');
    const { bytes } = this;
    let at = (this.itemStart = this.position);
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;

    const digitsStart = at;
    let mantissa = 0;
    let power = 0;
    while (isDigit(bytes[at])) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
    if (bytes[at] === POINT) {
      for (at++; isDigit(bytes[at]); power--) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
    }
    if (!isDigit(bytes[digitsStart]) && power === 0) return this.notFinite();
    const digitsEnd = (this.position = at);

    const exponent = this.exponent();
    power += exponent;
    if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(power) >= POWERS_OF_TEN.length) {
      return sign * Number(`${this.excerpt(digitsStart, digitsEnd)}e${exponent}`);
    }
    return sign * (power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power]);
  }

  private exponent(): number {
    const { bytes } = this;
    let at = this.position;
    const letter = bytes[at] | LOWER_CASE_BIT;
    if (letter === LOWER_E || letter === LOWER_D) at++;
    else if (!this.atBareExponent()) return 0;

    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    if (!isDigit(bytes[at])) throw this.error('A number has lost its exponent.');
    let exponent = 0;
    // A digit before a point begins the next field: "1.00000e+0002.00000e+000".
    while (isDigit(bytes[at]) && bytes[at + 1] !== POINT) {
      exponent = 10 * exponent + (bytes[at++] - ZERO);
    }
    this.position = at;
    return sign * exponent;
  }

  /** Fortran drops the letter from an exponent of three digits: "0.12345-100". */
  private atBareExponent(): boolean {
    const next = this.bytes[this.position];
    if (next !== MINUS && next !== PLUS) return false;
    return /^.\d{3}(\s|$)/.test(this.excerpt(this.position, this.position + 5));
  }

  private notFinite(): number {
    const [text] = this.excerpt(this.position, this.position + 40).split(/\s/);
    const word = /^[+-]?(nan(\(\w*\))?|inf(inity)?)/i.exec(text);
    if (!word) throw this.error(`Expected a number, but found ${quoted(text)}.`);
    this.position += word[0].length;
    return NaN;
  }

  private excerpt(start: number, end: number): string {
    const longest = 1024;
    return decode(this.bytes.subarray(start, Math.min(end, start + longest))).trim();
  }

  private cutShort(expected: string): InputError {
    const cause = `The file is cut short or damaged: ${expected} should follow.`;
    return new CutShortError(this.path, this.place(), cause);
  }

  private place(): string {
    // Lines cannot be counted without the start of the file.
    if (this.origin > 0) return `byte ${this.origin + this.itemStart}`;
    let line = 1;
    for (let at = 0; at < this.itemStart; at++) if (this.bytes[at] === NEWLINE) line++;
    return `line ${line}`;
  }
}
