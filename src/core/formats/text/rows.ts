import { findLineEnd, isLineEnd } from './ascii';
import { readBlocks, type ByteRange } from './blocks';
import { decode } from './encoding';
import { lineError, type TextFile } from './lines';

/** What is wrong with a line, as a sentence. */
export interface Fault {
  cause: string;
}

/** Turns lines into rows of `width` numbers. */
export interface RowParser {
  width: number;
  /**
   * The quick way, for a line of plain numbers at `bytes[at]`: writes them from `out[index]` on and
   * returns the index of the line's end. Returns -1 to leave the line to `parse`.
   */
  scan(bytes: Uint8Array, at: number, out: Float64Array, index: number): number;
  /** The thorough way, for any line. Null for one that holds no data, such as a comment. */
  parse(line: string): number[] | Fault | null;
}

export function isFault(parsed: number[] | Fault | null): parsed is Fault {
  return parsed !== null && 'cause' in parsed;
}

/** Streams the rows of `range` in batches, row after row. Each batch overwrites the one before. */
export async function* readRows(
  text: TextFile,
  range: ByteRange,
  parser: RowParser,
): AsyncGenerator<Float64Array> {
  const batch = { values: new Float64Array(parser.width), length: 0 };
  for await (const block of readBlocks(text, range)) {
    const fault = fillBatch(batch, block.bytes, parser);
    if (fault) {
      const remedy = 'Correct or delete that line, or export the file again.';
      throw await lineError(text, block.offsetOf(fault.at), fault.cause, remedy);
    }
    if (batch.length > 0) yield batch.values.subarray(0, batch.length);
  }
}

function fillBatch(
  batch: { values: Float64Array; length: number },
  bytes: Uint8Array,
  parser: RowParser,
): (Fault & { at: number }) | undefined {
  batch.length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (isLineEnd(bytes[at])) continue;
    if (batch.length === batch.values.length) {
      const grown = new Float64Array(2 * batch.length);
      grown.set(batch.values);
      batch.values = grown;
    }
    let end = parser.scan(bytes, at, batch.values, batch.length);
    if (end >= 0) batch.length += parser.width;
    else {
      end = findLineEnd(bytes, at);
      const row = parser.parse(decode(bytes.subarray(at, end)));
      if (isFault(row)) return { ...row, at };
      if (row) {
        batch.values.set(row, batch.length);
        batch.length += parser.width;
      }
    }
    at = end;
  }
  return undefined;
}
