import type { SourceFile } from '../source';
import type { ByteRange } from '../text/blocks';
import { lineError, openText, quoted, readLastLines, readLines } from '../text/lines';
import type { Line, TextFile } from '../text/lines';
import type { RowParser } from '../text/rows';
import { endsCut, isRow, spacedRowParser, splitRow } from '../text/spaced-rows';
import { matchColumns, type Column } from './columns';
import { parseHeader, withoutTitle, type TableHeader } from './header';

/** What a row holds. */
export interface RowShape {
  width: number;
  textSlots: number[];
  /** Where each time has a row for each patch or field: the place of its name, and the names. */
  label?: { slot: number; names: string[] };
}

/** A table from one run of the solver, known by its header and its two ends. */
export interface TableFile extends TableHeader {
  text: TextFile;
  columns: Column[];
  shape: RowShape;
  /** Its whole rows. */
  rows: ByteRange;
  rowBytes: number;
  /** Of the rows at both ends. */
  times: number[];
  lastLineCut: boolean;
}

const LAST_ROWS = 12;

export function tableRowParser({ width, textSlots, label }: RowShape): RowParser {
  const words = new Map<number, (word: string) => number | undefined>();
  for (const slot of textSlots) words.set(slot, () => NaN);
  if (label) words.set(label.slot, (word) => (label.names.includes(word) ? 0 : undefined));
  return spacedRowParser(width, words);
}

/** Undefined for a file that has a header but no whole row yet. */
export async function openTableFile(file: SourceFile): Promise<TableFile | undefined> {
  const text = await openText(file);
  const hasSecondTime = (lines: Line[]): boolean =>
    new Set(withoutTitle(lines).filter(isRow).map(timeOf)).size > 1;
  const head = withoutTitle(await readLines(text, 0, hasSecondTime));
  const header = parseHeader(head);
  const firstRows = head.filter((line) => isRow(line) && line.ended);
  const first = firstRows.at(0);
  if (!first) return undefined;

  const columns = matchColumns(header.headings, first.text);
  if (!columns || columns.every((column) => column.isText)) {
    const cause = `The row ${quoted(first.text)} does not match the names in the "# Time" line.`;
    throw await lineError(text, first.offset, cause, 'Restore the lines that OpenFOAM wrote.');
  }
  const shape = shapeOf(columns, firstRows);
  const tail = (await readLastLines(text, first.offset, LAST_ROWS)).filter(isRow);
  const cut = endsCut(tail, tableRowParser(shape)) ? tail.pop() : undefined;
  const end = cut?.offset ?? file.size;
  return {
    ...header,
    text,
    columns,
    shape,
    rows: { start: first.offset, end },
    rowBytes: (firstRows.at(1)?.offset ?? file.size) - first.offset,
    times: [...firstRows, ...tail].map(timeOf),
    lastLineCut: cut !== undefined,
  };
}

function timeOf(line: Line): number {
  return Number(splitRow(line.text)[0]);
}

function shapeOf(columns: Column[], rows: Line[]): RowShape {
  const width = 1 + columns.reduce((sum, { slots }) => sum + slots.length, 0);
  const textSlots = columns.filter(({ isText }) => isText).map(({ slots }) => slots[0]);
  // yPlus, wallShearStress and fieldMinMax name the patch or field straight after the time.
  if (!columns[0].isText || columns[0].name.endsWith('_solver')) return { width, textSlots };
  const firstFrame = rows.filter((row) => timeOf(row) === timeOf(rows[0]));
  const names = new Set([rows[0], ...firstFrame].map((row) => splitRow(row.text)[1] ?? ''));
  return { width, textSlots, label: { slot: 1, names: [...names] } };
}
