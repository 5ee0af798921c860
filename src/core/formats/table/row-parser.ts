import { isMissing, parseSpelledNumber, type DecimalMark } from '../../model/spelled-number';
import { isLineEnd, SPACE, TAB } from '../text/ascii';
import type { Encoding } from '../text/encoding';
import { quoted } from '../text/lines';
import { scanNumber } from '../text/number';
import type { Fault, RowParser } from '../text/rows';
import { startsTouching } from '../text/touching';
import { filledWidth, isComment, isDecoration, splitCells, type Separator } from './cells';
import type { Clock } from './clock';
import { title } from './columns';
import { elapsed } from './stamp-clock';

export interface TableLayout {
  encoding: Encoding;
  separator: Separator;
  /** Every column. `slot` is its place in a parsed row, or -1 if it is not read as a number. */
  columns: { name: string; slot: number; mark: DecimalMark | undefined }[];
  clock: Clock;
  /** Slots follow the variables, and within each variable the points. */
  points: number;
  /** The lines above the first row, which a restarted solver writes again. */
  preamble: string[];
}

const QUOTE = 0x22;

/** Parses rows into their time, as written, and then each variable. */
export function tableRowParser(layout: TableLayout): RowParser {
  const width = 1 + layout.columns.filter((column) => column.slot > 0).length;
  const needsText = layout.clock.kind === 'stamps';
  return {
    width,
    scan: needsText ? () => -1 : plainRowScanner(layout),
    parse: (line) => parseRow(line, layout, width),
  };
}

function plainRowScanner({ separator, columns }: TableLayout): RowParser['scan'] {
  const slots = Int32Array.from(columns, (column) => column.slot);
  // Between commas, a decimal comma is in quotes, and so is left to the thorough way.
  const scannedMark = (mark: DecimalMark | undefined): string =>
    mark === separator ? '\0' : (mark ?? '.');
  const marks = Uint8Array.from(columns, ({ mark }) => scannedMark(mark).charCodeAt(0));
  const between = separator.charCodeAt(0);
  const isSpaced = between === SPACE;
  const isPadding = new Uint8Array(256);
  isPadding[SPACE] = isPadding[between === TAB ? SPACE : TAB] = 1;

  return (bytes, at, out, index) => {
    for (let column = 0; column < slots.length; column++) {
      if (column > 0) {
        if (bytes[at] === between || (isSpaced && bytes[at] === TAB)) at++;
        else if (!isSpaced || !startsTouching(bytes, at)) return -1;
      }
      while (isPadding[bytes[at]]) at++;
      const start = at;
      if (slots[column] >= 0) {
        at = scanNumber(bytes, at, marks[column], out, index + slots[column]);
        if (at === start) return -1;
      } else {
        // A line that starts with anything but a letter or digit may be a comment.
        if (column === 0 && bytes[at] < 0x30) return -1;
        while (bytes[at] !== between && bytes[at] >= SPACE && bytes[at] !== QUOTE) at++;
        // The row is a cell short if an unread one has swallowed a number that touches it.
        if (at === start && isSpaced) return -1;
      }
      if (!isSpaced) while (isPadding[bytes[at]]) at++;
    }
    while (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === between) at++;
    return isLineEnd(bytes[at]) ? at : -1;
  };
}

function parseRow(line: string, layout: TableLayout, width: number): number[] | Fault | null {
  if (isComment(line)) return findReordering(line, layout.preamble);
  if (isDecoration(line) || layout.preamble.includes(line.trim())) return null;

  const { columns, clock } = layout;
  const cells = splitCells(line, layout.separator);
  const lastRead = columns.findLastIndex((column) => column.slot >= 0);
  // Only a closing remark, in aligned text, may run on over several cells.
  const mayRunOn = layout.separator === ' ' && lastRead < columns.length - 1;
  if (cells.length <= lastRead || (filledWidth(cells) > columns.length && !mayRunOn)) {
    const count = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
    return { cause: `The row ${quoted(line)} has ${count}, where others have ${columns.length}.` };
  }

  const row = new Array<number>(width).fill(NaN);
  for (let index = 0; index <= lastRead; index++) {
    const { name, slot, mark } = columns[index];
    if (slot < 0) continue;
    const value = parseSpelledNumber(cells[index], mark);
    if (value === undefined) {
      return { cause: `${quoted(cells[index])} in ${title({ name, index })} is not a number.` };
    }
    row[slot] = value;
  }

  if (clock.kind === 'stamps') {
    const parts = clock.columns.map((column) => cells[column] ?? '');
    const time = parts.some(isMissing) ? NaN : elapsed(parts.join(' '), clock);
    if (time === undefined) return { cause: `${quoted(parts.join(' '))} is not a timestamp.` };
    row[0] = time;
  }
  return row;
}

/** A commented header that comes again in another order would swap the variables unnoticed. */
function findReordering(comment: string, preamble: string[]): Fault | null {
  const words = (line: string): string[] => line.match(/[^\s,;|]+/g) ?? [];
  const again = words(comment);
  const isReordered = preamble
    .map(words)
    .some(
      (first) => first.join() !== again.join() && first.sort().join() === again.toSorted().join(),
    );
  return isReordered
    ? { cause: `The header ${quoted(comment)} changes the columns' order.` }
    : null;
}
