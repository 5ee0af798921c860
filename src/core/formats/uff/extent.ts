import { formatCount } from '../../model/format-number';
import { DAMAGE_REMEDY } from '../binary-cursor';
import { findLineEnd, isLineEnd } from '../text/ascii';
import { readBlocks } from '../text/blocks';
import { unitSize } from '../text/encoding';
import { lineError, type TextFile } from '../text/lines';
import type { FunctionHeader } from './header';
import { isDelimiter, notNumbers, numbersPerSample, ValueLine } from './values';
import type { Coding, Span } from './values';

/** Records follow one another, so a piece takes this many samples from each. */
export const SPAN_SAMPLES = 2 ** 14;
const BLOCK_BYTES = 2 ** 17;

/** Where a record's values lie. */
export interface Extent {
  coding: Coding;
  /** Fewer than the header states only if the file ends first. */
  samples: number;
  spans: Span[];
  /** Where the next dataset is to be looked for. */
  next: number;
}

/** Where the next delimiter line starts, or the file's size. */
export async function findDelimiter(text: TextFile, start: number): Promise<number> {
  const end = text.file.size;
  for await (const { bytes, offsetOf } of readBlocks(text, { start, end }, BLOCK_BYTES)) {
    for (let at = 0; at < bytes.length; at = findLineEnd(bytes, at) + 1) {
      if (isDelimiter(bytes, at)) return offsetOf(at);
    }
  }
  return end;
}

/** Counts the numbers of a text record, since writers do not all keep to the stated columns. */
export async function measureText(
  text: TextFile,
  header: FunctionHeader,
  start: number,
): Promise<Extent> {
  const coding = { isDouble: header.isDouble, isEven: header.isEven };
  const perSample = numbersPerSample(coding);
  const line = new ValueLine(coding);
  const next = await findDelimiter(text, start);
  const isCut = next === text.file.size;
  const spans: Span[] = [];
  let count = 0;
  let lastCount = 0;
  let faulty: { offset: number; line: Uint8Array } | undefined;
  for await (const { bytes, offsetOf } of readBlocks(text, { start, end: next }, BLOCK_BYTES)) {
    for (let at = 0; at < bytes.length; at++) {
      if (isLineEnd(bytes[at])) continue;
      if (faulty) throw await notNumbers(text, faulty.offset, faulty.line);
      const end = line.parse(bytes, at);
      if (line.count < 0) faulty = { offset: offsetOf(at), line: bytes.subarray(at, end) };
      const skip = spans.length * SPAN_SAMPLES * perSample - count;
      if (skip < line.count) {
        // The line may hold the end of one span and the start of the next.
        if (spans.length > 0) spans[spans.length - 1].end = offsetOf(at) + unitSize(text.encoding);
        spans.push({ start: offsetOf(at), end: next, skip });
      }
      if (line.count !== 0) lastCount = Math.max(0, line.count);
      count += Math.max(0, line.count);
      at = end;
    }
  }
  if (faulty && !isCut) throw await notNumbers(text, faulty.offset, faulty.line);

  const stated = header.samples * perSample;
  // The last line may be padded to its full width; at the end of the file it may be cut anywhere.
  const isWhole = count >= stated && count - lastCount <= stated;
  if (!isWhole && !(isCut && count < stated)) {
    const cause = `The record states ${formatCount(stated, 'number')}, but holds ${formatCount(count)}.`;
    throw await lineError(text, start, cause, DAMAGE_REMEDY);
  }
  const [lastByte] = await text.file.read(text.file.size - 1, text.file.size);
  const doubtful = isCut && !faulty && !isLineEnd(lastByte) ? 1 : 0;
  const samples = Math.min(header.samples, Math.floor(Math.max(0, count - doubtful) / perSample));
  return { coding, samples, spans, next };
}

/** `fields` follow "58b": byte order, floating-point format, header lines, and bytes of values. */
export async function measureBinary(
  text: TextFile,
  { isDouble, isEven, samples: stated }: FunctionHeader,
  start: number,
  [order, floats, , bytes]: number[],
): Promise<Extent> {
  if (floats !== 2 || (order !== 1 && order !== 2)) {
    const cause = 'The binary numbers are not marked as IEEE 754 in a known byte order.';
    throw await lineError(text, start, cause, 'Export the record as text (dataset 58).');
  }
  const valueBytes = isDouble ? 8 : 4;
  // An uneven abscissa should be single precision, but some writers give it the values' own.
  const timeBytes = isEven ? 0 : bytes === 16 * stated && isDouble ? 8 : 4;
  const stride = timeBytes + valueBytes;
  const length = stated * stride;
  const isCut = start + length > text.file.size;
  // Writers get the count of bytes wrong, so it is the delimiter that confirms the length.
  const after = String.fromCharCode(...(await text.file.read(start + length, start + length + 16)));
  if (bytes !== length && (isCut || !/^\s*(-1|$)/.test(after))) {
    const cause = `The record states ${formatCount(stated, 'sample')}, which do not make its ${formatCount(bytes ?? 0, 'byte')}.`;
    throw await lineError(text, start, cause, DAMAGE_REMEDY);
  }

  const samples = isCut ? Math.floor((text.file.size - start) / stride) : stated;
  const edge = (span: number): number => start + Math.min(samples, span * SPAN_SAMPLES) * stride;
  const spans = Array.from({ length: Math.ceil(samples / SPAN_SAMPLES) }, (_, span) => ({
    start: edge(span),
    end: edge(span + 1),
    skip: 0,
  }));
  const coding = { isDouble, isEven, binary: { littleEndian: order === 1, timeBytes } };
  return { coding, samples, spans, next: start + length };
}
