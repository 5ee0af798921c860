import { DAMAGE_REMEDY } from '../binary-cursor';
import { findLineEnd, isLineEnd, SPACE } from '../text/ascii';
import { readBlocks, type ByteRange } from '../text/blocks';
import { decode } from '../text/encoding';
import { lineError, quoted, type TextFile } from '../text/lines';
import { POINT, scanNumber } from '../text/number';

/** A header's lines by their first field in lower case: "delta_x", or "x_value" for the names. */
export type Header = Map<string, string[]>;

/** Consecutive rows. */
interface Rows extends ByteRange {
  count: number;
}

/** A header and the rows under it. */
export interface Segment {
  /** With what earlier headers said, where this one is silent. */
  header: Header;
  offset: number;
  runs: Rows[];
  /** The first column of the first two rows; NaN where it is empty. */
  firstX: number[];
  /** The first column comes back to its first value, so it counts within each write only. */
  restarts: boolean;
}

export interface Outline {
  separator: string;
  /** The code of the decimal mark in the rows, which may not be the one in the headers. */
  mark: number;
  segments: Segment[];
}

const COMMA = 0x2c;
const RUN_BYTES = 2 ** 22;
const BLOCK_BYTES = 2 ** 18;
const MOST_SEGMENTS = 200_000;
const MOST_KEYS = 200;
/** Text between rows is a header only if it starts like one. */
const SEGMENT_KEY =
  /^(labview measurement|channels|notes|test_\w+|uut_\S+|samples|x_value|\*\*\*.*)$/;

/** Finds the headers and counts the rows, since a row with no X column is timed by its number. */
export async function outline(text: TextFile): Promise<Outline> {
  const head = decode(await text.file.read(0, 2048), text.encoding);
  const separator = /^"?(?:Separator|Writer_Version)"? *([\t,;|])/im.exec(head)?.[1] ?? '\t';
  const separatorCode = separator.charCodeAt(0);
  const segments: Segment[] = [];
  const x = new Float64Array(1);
  let mark: number | undefined = separator === ',' ? POINT : undefined;
  let header: Header = new Map();
  let segment: Segment | undefined;
  let run: Rows | undefined;
  let isSpecial = false;

  const whole = { start: 0, end: text.file.size };
  for await (const { bytes, offsetOf } of readBlocks(text, whole, BLOCK_BYTES)) {
    if (run && offsetOf(0) - run.start >= RUN_BYTES) {
      run.end = offsetOf(0);
      run = undefined;
    }
    for (let at = 0, end: number; at < bytes.length; at = end + 1) {
      end = findLineEnd(bytes, at);
      if (isBlankRow(bytes, at, separatorCode)) continue;

      if (!isSpecial && startsRow(bytes, at, separatorCode)) {
        if (!segment) {
          segment = { header, offset: offsetOf(at), runs: [], firstX: [], restarts: false };
          if (segments.push(segment) > MOST_SEGMENTS) {
            const cause = `The file exceeds the limit of ${MOST_SEGMENTS} segments.`;
            throw await lineError(text, offsetOf(at), cause, 'Write it with one header only.');
          }
        }
        if (!run) segment.runs.push((run = { start: offsetOf(at), end: whole.end, count: 0 }));
        run.count++;
        mark ??= markOf(bytes.subarray(at, end));
        if (scanNumber(bytes, at, mark ?? POINT, x, 0) === at) x[0] = NaN;
        if (x[0] === segment.firstX[0]) segment.restarts = true;
        if (segment.firstX.length < 2) segment.firstX.push(x[0]);
        continue;
      }

      const line = decode(bytes.subarray(at, end));
      const fields = line.split(separator).map(unescape);
      const key = fields[0].toLowerCase();
      if (run) run.end = offsetOf(at);
      run = undefined;
      if (isSpecial || key === '***start_special***') {
        isSpecial = key !== '***end_special***';
        continue;
      }
      if (segment) {
        const isLast = offsetOf(end) >= whole.end;
        if (!SEGMENT_KEY.test(key) && !header.has(key) && !isLast) {
          const cause = `${quoted(line)} is neither a row of numbers nor the start of a header.`;
          throw await lineError(text, offsetOf(at), cause, DAMAGE_REMEDY);
        }
        header = new Map(header);
        segment = undefined;
      }
      if (header.size < MOST_KEYS) header.set(key, fields);
    }
  }
  return { separator, mark: mark ?? POINT, segments };
}

export function isBlankRow(bytes: Uint8Array, at: number, separator: number): boolean {
  while (bytes[at] === separator || (bytes[at] <= SPACE && !isLineEnd(bytes[at]))) at++;
  return isLineEnd(bytes[at]);
}

function startsRow(bytes: Uint8Array, at: number, separator: number): boolean {
  while (bytes[at] === SPACE || bytes[at] === 0x22) at++;
  // From "+" to "9" are the signs, the decimal marks and the digits.
  if (bytes[at] === separator || (bytes[at] >= 0x2b && bytes[at] <= 0x39)) return true;
  return /^(nan|inf)\b/i.test(decode(bytes.subarray(at, at + 4)));
}

function markOf(row: Uint8Array): number | undefined {
  return row.find(
    (byte, at) => (byte === POINT || byte === COMMA) && row[at + 1] >= 0x30 && row[at + 1] <= 0x39,
  );
}

/** LabVIEW writes a separator or line end within text as a backslash and its hexadecimal code. */
export function unescape(field: string): string {
  return field
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\(2C|5C|09|0A|0D)/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}
