import { parseSpelledNumber } from '../../model/spelled-number';
import type { FileSet } from '../source';
import { CR, findLineEnd, LF, SPACE } from '../text/ascii';
import { readBlocks, type Block } from '../text/blocks';
import { decode } from '../text/encoding';
import { lineError, quoted, type TextFile } from '../text/lines';
import { POINT, scanNumber } from '../text/number';
import { reopen } from '../text/open';
import { EXPORT_AGAIN } from './records';
import { MOST_VALUES, type Body } from './zone';

/** Takes numbers. Without `values` they are not decoded, and only their text goes into `digest`. */
export interface Sink {
  values?: Float64Array;
  digest: number;
}

const [PLAIN, GAP, SIGN, STAR] = [0, 1, 2, 3];
const COMMA = 0x2c;
const HASH = 0x23;
const LONGEST_NUMBER = 64;
const DIGEST_PRIME = 0x01000193;
/** Fortran's fixed fields touch when a negative number fills one. */
const TOUCHING = /^[-+]?\d*\.\d+(?:[ed][-+]\d+)?(?=-\d*\.)/i;

function byteKinds(gaps: string): Uint8Array {
  const kinds = new Uint8Array(256).fill(GAP, 0, SPACE + 1);
  for (const gap of gaps) kinds[gap.charCodeAt(0)] = GAP;
  kinds[0x2b] = kinds[0x2d] = SIGN;
  kinds[0x2a] = STAR;
  return kinds;
}

const KINDS = { point: byteKinds(',;'), comma: byteKinds(';') };

export function textOf({ path, encoding }: Body, files: FileSet): TextFile {
  return { file: reopen(files, path), encoding };
}

/** The numbers of a zone, however they are spread over lines, with "3*0.5" spelled out. */
export class NumberStream {
  private readonly blocks: AsyncGenerator<Block>;
  private readonly kinds: Uint8Array;
  private readonly mark: number;
  private block: Block = { bytes: new Uint8Array(), offsetOf: () => 0 };
  private at = 0;
  private repeats = 0;
  private value = 0;
  private valueDigest = 0;
  private fault?: string;

  /** With `byLine`, a row must not run over a line end, as it would after a number was lost. */
  constructor(
    private readonly text: TextFile,
    body: Body,
    private readonly byLine = false,
  ) {
    this.blocks = readBlocks(text, body.range);
    this.kinds = body.hasDecimalCommas ? KINDS.comma : KINDS.point;
    this.mark = body.hasDecimalCommas ? COMMA : POINT;
  }

  /** Deals `rows` numbers to each sink, one each in turn. Returns how many there were in all. */
  async deal(sinks: Sink[], rows: number): Promise<number> {
    const total = rows * sinks.length;
    let done = 0;
    for (;;) {
      done = this.dealBlock(sinks, done, total);
      if (this.fault) throw await this.error(this.fault);
      if (done === total) return done;
      const next = await this.blocks.next();
      if (next.done) return done;
      this.block = next.value;
      this.at = 0;
    }
  }

  /** How many numbers are left, as far as the limit. */
  countRest(): Promise<number> {
    return this.deal([{ digest: 0 }], MOST_VALUES);
  }

  private error(cause: string): Promise<Error> {
    return lineError(this.text, this.block.offsetOf(this.at), cause, EXPORT_AGAIN);
  }

  private dealBlock(sinks: Sink[], done: number, total: number): number {
    const { kinds, mark, byLine } = this;
    const { bytes } = this.block;
    let { at } = this;
    let column = done % sinks.length;
    let row = Math.floor(done / sinks.length);
    while (done < total) {
      const sink = sinks[column];
      const { values } = sink;
      if (this.repeats > 0) {
        const count = sinks.length === 1 ? Math.min(this.repeats, total - done) : 1;
        values?.fill(this.value, row, row + count);
        if (!values) sink.digest = Math.imul(sink.digest + count, DIGEST_PRIME) ^ this.valueDigest;
        this.repeats -= count;
        done += count - 1;
        row += count - 1;
      } else {
        const previous = at;
        while (at < bytes.length && (kinds[bytes[at]] === GAP || bytes[at] === HASH)) {
          at = bytes[at] === HASH ? findLineEnd(bytes, at) : at + 1;
        }
        if (at === bytes.length) break;
        if (byLine && column > 0 && endsLine(bytes, previous, at)) {
          this.fault = `The row has ${column} of its ${sinks.length} numbers.`;
          at = previous;
          break;
        }
        const end = values ? scanNumber(bytes, at, mark, values, row) : this.skip(at, sink);
        if (end === at || kinds[bytes[end]] !== GAP) {
          at = this.readUnusual(at);
          if (this.fault) break;
          continue;
        }
        at = end;
      }
      done++;
      if (++column === sinks.length) {
        column = 0;
        row++;
      }
    }
    this.at = at;
    return done;
  }

  /** Stops early at a star, or at a sign that neither leads the number nor its exponent. */
  private skip(start: number, sink: Sink): number {
    const { kinds } = this;
    const { bytes } = this.block;
    let digest = sink.digest + 1;
    let at = start;
    for (; ; at++) {
      const kind = kinds[bytes[at]];
      if (kind !== PLAIN && !(kind === SIGN && (at === start || bytes[at - 1] > 0x40))) break;
      digest = Math.imul(digest ^ bytes[at], DIGEST_PRIME);
    }
    sink.digest = digest;
    return at;
  }

  /** Reads a repeat or an odd spelling into `value` and `repeats`, and returns where it ends. */
  private readUnusual(start: number): number {
    const { bytes } = this.block;
    let end = start;
    const goesOn = (): boolean => this.kinds[bytes[end]] !== GAP;
    while (goesOn() && end < start + LONGEST_NUMBER) end++;
    const word = decode(bytes.subarray(start, end));
    const touching = TOUCHING.exec(word)?.[0];
    const [, times = '1', number = touching ?? word] = /^(\d+)\*([^*]+)$/.exec(word) ?? [];
    const value = parseSpelledNumber(number);
    if (value === undefined || Number(times) < 1 || (!touching && goesOn())) {
      this.fault = `${quoted(word)} is not a number.`;
      return start;
    }
    this.value = value;
    const [low, high] = new Int32Array(Float64Array.of(value).buffer);
    this.valueDigest = Math.imul(high, DIGEST_PRIME) ^ low;
    this.repeats = Number(times);
    return touching ? start + touching.length : end;
  }
}

function endsLine(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bytes[at] === LF || bytes[at] === CR) return true;
  return false;
}
