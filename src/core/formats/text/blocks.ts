import { clamp } from '../../model/numbers';
import { isLineEnd, LF } from './ascii';
import { decode, unitAt, unitSize } from './encoding';
import { lineError, LONGEST_LINE, nextLineStart, type TextFile } from './lines';

/** The lines that start from byte `start` up to `end`. Neither need be at a line's start. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Whole lines in an 8-bit encoding. The last byte is a line end, so scans need no other bound. */
export interface Block {
  bytes: Uint8Array;
  /** Where `bytes[index]` lies in the file. */
  offsetOf(index: number): number;
}

const BLOCK_BYTES = 2 ** 21;
const MOST_PIECE_BYTES = 2 ** 24;
/** Enough to keep every worker busy to the end. */
const PIECES_WANTED = 16;

function pieceBytes(total: number): number {
  return clamp(total / PIECES_WANTED, BLOCK_BYTES, MOST_PIECE_BYTES);
}

/** Equal ranges of at most `bytes` each, which between them hold every line of `range` once. */
export function cutRange({ start, end }: ByteRange, bytes = pieceBytes(end - start)): ByteRange[] {
  const count = Math.ceil((end - start) / bytes);
  const edge = (index: number): number => start + Math.round(((end - start) * index) / count);
  return Array.from({ length: count }, (_, index) => ({
    start: edge(index),
    end: edge(index + 1),
  }));
}

/** Streams the lines of `range`, about `blockBytes` at a time. */
export async function* readBlocks(
  text: TextFile,
  range: ByteRange,
  blockBytes = BLOCK_BYTES,
): AsyncGenerator<Block> {
  const end = await nextLineStart(text, range.end);
  let start = await nextLineStart(text, range.start);
  let length = blockBytes;
  const read = (from: number, bytes: number): Promise<Uint8Array> =>
    text.file.read(from, Math.min(from + bytes, end));
  let ahead: Promise<Uint8Array> | undefined;
  while (start < end) {
    const raw = await (ahead ?? read(start, length));
    const isLast = start + length >= end;
    const whole = isLast ? raw.length : wholeLinesLength(raw, text);
    // The next block is fetched while this one is parsed. A failure counts only if it is awaited.
    ahead = whole > 0 && !isLast ? read(start + whole, blockBytes) : undefined;
    ahead?.catch(() => undefined);
    if (whole > 0) yield toBlock(raw.subarray(0, whole), start, text);
    if (isLast) return;
    if (whole === 0 && length >= LONGEST_LINE) {
      const cause = `The line is longer than ${LONGEST_LINE / 2 ** 20} MB.`;
      throw await lineError(text, start, cause, 'Check that the file is not damaged.');
    }
    start += whole;
    length = whole > 0 ? blockBytes : 2 * length;
  }
}

function wholeLinesLength(raw: Uint8Array, { encoding }: TextFile): number {
  const size = unitSize(encoding);
  let length = raw.length - (raw.length % size);
  while (length > 0 && !isLineEnd(unitAt(raw, length - size, encoding))) length -= size;
  return length;
}

function toBlock(raw: Uint8Array, offset: number, { encoding }: TextFile): Block {
  if (encoding === '8-bit') return { bytes: withLineEnd(raw), offsetOf: (index) => offset + index };
  const units = raw.subarray(0, raw.length - (raw.length % 2));
  const mark = unitAt(raw, 0, encoding) === 0xfeff ? 2 : 0;
  const bytes = withLineEnd(new TextEncoder().encode(decode(units, encoding)));
  return {
    bytes,
    offsetOf: (index) => offset + mark + 2 * decode(bytes.subarray(0, index)).length,
  };
}

function withLineEnd(bytes: Uint8Array): Uint8Array {
  if (isLineEnd(bytes[bytes.length - 1])) return bytes;
  const ended = new Uint8Array(bytes.length + 1);
  ended.set(bytes);
  ended[bytes.length] = LF;
  return ended;
}
