import { DAMAGE_REMEDY } from '../binary-cursor';
import { CR, isLineEnd, LF } from '../text/ascii';
import { decode, unitAt, unitSize } from '../text/encoding';
import { lineError, quoted, type Line, type TextFile } from '../text/lines';
import { findDelimiter, measureBinary, measureText, type Extent } from './extent';
import { HEADER_LINES, numbersOn, parseHeader, type FunctionHeader } from './header';
import { otherThanSignal, type UnitSystem } from './quantity';

export interface TimeRecord extends Extent {
  header: FunctionHeader;
  system: UnitSystem | undefined;
}

export interface Contents {
  records: TimeRecord[];
  /** What each function holds that is not a signal over time. */
  otherFunctions: string[];
  /** The numbers of the datasets that are neither functions nor units. */
  otherDatasets: Set<string>;
  /** The file ends within a record's header. */
  isCut: boolean;
}

const HEADER_BYTES = 2 ** 13;
const MOST_DATASETS = 20_000;

/** Walks through a file's datasets, and finds where the values of its time records lie. */
export async function listDatasets(text: TextFile): Promise<Contents> {
  const contents: Contents = {
    records: [],
    otherFunctions: [],
    otherDatasets: new Set(),
    isCut: false,
  };
  let system: UnitSystem | undefined;
  for (let at = 0, count = 0; at < text.file.size; count++) {
    if (count === MOST_DATASETS) {
      const cause = `The file exceeds the limit of ${MOST_DATASETS} datasets.`;
      throw await lineError(text, at, cause, 'Export fewer records.');
    }
    const lines = await linesFrom(text, at);
    const opening = lines.findIndex((line) => !/^[\s\p{Cc}]*(-1\s*)?$/u.test(line.text));
    if (opening < 0 || !lines[opening].ended) break;
    const [first, ...body] = lines.slice(opening);
    const [, number, binary, rest] = /^\s*(\d+)(b?)(\s.*)?$/i.exec(first.text) ?? [];
    if (!number) {
      const cause = `${quoted(first.text)} should be the number of a dataset.`;
      throw await lineError(text, first.offset, cause, DAMAGE_REMEDY);
    }
    const fields = numbersOn(rest ?? '');

    if (number === '58') {
      if (body.length <= HEADER_LINES) return { ...contents, isCut: true };
      const header = parseHeader(body.map((line) => line.text));
      if ('cause' in header) {
        throw await lineError(text, body[header.line].offset, header.cause, DAMAGE_REMEDY);
      }
      const start = body[HEADER_LINES].offset;
      const other = otherThanSignal(header);
      if (!other) {
        const extent = await (binary
          ? measureBinary(text, header, start, fields)
          : measureText(text, header, start));
        contents.records.push({ ...extent, header, system });
        at = extent.next;
        continue;
      }
      contents.otherFunctions.push(other);
    } else if (number === '164' || number === '156') {
      const [length, force] = numbersOn(body[1]?.text ?? '');
      if (!(length > 0 && force > 0)) {
        const cause = 'The dataset of units lacks its factors for length and force.';
        throw await lineError(text, first.offset, cause, DAMAGE_REMEDY);
      }
      system = { length, force };
    } else contents.otherDatasets.add(number);

    const [, , headerLines, bytes] = fields;
    at =
      binary && body[headerLines] && Number.isInteger(bytes) && bytes >= 0
        ? body[headerLines].offset + bytes
        : await findDelimiter(text, body[0].offset);
  }
  return contents;
}

/** Lines from `start` on, blank ones too, since a header's lines are known by their order. */
async function linesFrom({ file, encoding }: TextFile, start: number): Promise<Line[]> {
  const bytes = await file.read(start, start + HEADER_BYTES);
  const size = unitSize(encoding);
  const lines: Line[] = [];
  let from = 0;
  const add = (end: number, ended: boolean): void => {
    lines.push({ text: decode(bytes.subarray(from, end), encoding), offset: start + from, ended });
  };
  for (let at = 0; at + size <= bytes.length; at += size) {
    const unit = unitAt(bytes, at, encoding);
    if (!isLineEnd(unit)) continue;
    add(at, true);
    if (unit === CR && unitAt(bytes, at + size, encoding) === LF) at += size;
    from = at + size;
  }
  add(bytes.length, false);
  return lines;
}
