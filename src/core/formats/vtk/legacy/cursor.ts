import { fileError } from '../../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../../binary-cursor';
import { CR, isLineEnd, LF, SPACE } from '../../text/ascii';
import { decode } from '../../text/encoding';
import { quoted } from '../../text/lines';
import { isCount } from '../numbers';

const LONGEST_WORD = 1024;

/** Reads through a legacy file, in which lines of keywords lie between runs of text or binary. */
export class LegacyCursor {
  binary = false;
  private position = 0;
  private itemStart = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
  ) {}

  /** Makes errors that are placed at the item last read, whenever they are thrown. */
  faultHere(): (cause: string, remedy?: string) => Error {
    const start = this.itemStart;
    return (cause, remedy = DAMAGE_REMEDY) =>
      fileError(this.path, cause, remedy, this.place(start));
  }

  /** A word that runs into the end of the file is only the start of what was meant. */
  error(cause: string): Error {
    return this.position < this.bytes.length ? this.faultHere()(cause) : this.cutShort();
  }

  cutShort(sign = 'more should follow'): CutShortError {
    const cause = `The file is cut short or damaged: ${sign}.`;
    return new CutShortError(this.path, this.place(this.itemStart), cause);
  }

  /** The next word, or '' at the end of the file. */
  word(): string {
    const { bytes } = this;
    while (this.position < bytes.length && bytes[this.position] <= SPACE) this.position++;
    const start = (this.itemStart = this.position);
    while (this.position - start < LONGEST_WORD && bytes[this.position] > SPACE) this.position++;
    return decode(bytes.subarray(start, this.position));
  }

  keyword(): string {
    return this.word().toUpperCase();
  }

  /** Takes the next word only if it is `keyword`. */
  accept(keyword: string): boolean {
    const { position, itemStart } = this;
    if (this.keyword() === keyword) return true;
    this.position = position;
    this.itemStart = itemStart;
    return false;
  }

  number(): number {
    const word = this.word();
    const value = word ? Number(word.replace(/d/i, 'e')) : NaN;
    if (!Number.isFinite(value)) throw this.error(`${quoted(word)} is not a number.`);
    return value;
  }

  numbers(length: number): number[] {
    return Array.from({ length }, () => this.number());
  }

  count(): number {
    const value = this.number();
    if (!isCount(value)) throw this.error(`${value} is not a count.`);
    return value;
  }

  /** Trimmed, and leaving the line end unread. */
  restOfLine(): string {
    const start = this.position;
    while (!this.atEnd && !isLineEnd(this.bytes[this.position])) this.position++;
    return decode(this.bytes.subarray(start, Math.min(this.position, start + LONGEST_WORD))).trim();
  }

  /** The rest of the line, and on to the start of the next. */
  line(): string {
    if (this.atEnd) throw this.cutShort();
    const text = this.restOfLine();
    if (this.bytes[this.position] === CR && this.bytes[this.position + 1] === LF) this.position++;
    if (!this.atEnd) this.position++;
    return text;
  }

  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (length > this.bytes.length - this.position) throw this.cutShort();
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** Steps over `count` words without parsing them. */
  takeWords(count: number): Uint8Array {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.position;
    for (let word = 0; word < count; word++) {
      while (at < length && bytes[at] <= SPACE) at++;
      if (at === length) throw this.cutShort();
      while (at < length && bytes[at] > SPACE) at++;
    }
    return this.take(at - this.position);
  }

  private place(offset: number): string {
    if (this.binary) return `byte ${offset}`;
    let line = 1;
    for (let at = 0; at < offset; at++) if (this.bytes[at] === LF) line++;
    return `line ${line}`;
  }
}
