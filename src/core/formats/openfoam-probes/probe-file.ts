import { fileError } from '../../model/input-error';
import type { SourceFile } from '../source';
import type { ByteRange } from '../text/blocks';
import { lineError, openText, readLastLines, readLines } from '../text/lines';
import type { Line, TextFile } from '../text/lines';
import { endsCut, isRow, spacedRowParser, splitRow } from '../text/spaced-rows';
import { parseHeader, type ProbeHeader } from './header';

/** One field's file from one run of the solver, known by its header and its two ends. */
export interface ProbeFile extends ProbeHeader {
  text: TextFile;
  components: number;
  /** Its whole rows. */
  rows: ByteRange;
  rowBytes: number;
  firstTimes: number[];
  /** The time of each of the last few rows, and where that row ends. Empty if there are no rows. */
  lastRows: { time: number; end: number }[];
  lastLineCut: boolean;
}

const COMPONENTS = [1, 3, 6, 9];
const LAST_ROWS = 12;

export function timeOf(line: Line): number {
  return Number(/\S+/.exec(line.text)?.[0]);
}

export async function openProbeFile(file: SourceFile): Promise<ProbeFile> {
  const text = await openText(file);
  const head = await readLines(text, 0, (lines) => lines.filter(isRow).length >= 2);
  const header = parseHeader(head);
  const probes = (header?.positions.length ?? 0) / 3;
  if (
    !header ||
    header.positions.some(Number.isNaN) ||
    header.columns.some((probe, index) => probe >= probes || probe <= header.columns[index - 1])
  ) {
    const cause = 'The header does not give a position for each probe in its list of columns.';
    throw fileError(file.path, cause, 'Restore the "# Probe" lines that OpenFOAM wrote.');
  }

  const firstRows = head.filter(isRow).slice(0, 2);
  const start = firstRows[0]?.offset ?? file.size;
  const words = splitRow(firstRows[0]?.text ?? '');
  const components = (words.length - 1) / header.columns.length;
  if (firstRows[0]?.ended && !COMPONENTS.includes(components)) {
    const cause = `The row's ${words.length - 1} values do not fit ${header.columns.length} probes.`;
    throw await lineError(text, start, cause, 'Correct or delete that line.');
  }

  const tail = (await readLastLines(text, start, LAST_ROWS)).filter(isRow);
  const cut = endsCut(tail, spacedRowParser(words.length)) ? tail.pop() : undefined;
  const end = cut?.offset ?? file.size;
  return {
    ...header,
    text,
    components,
    rows: { start, end },
    rowBytes: (firstRows[1]?.offset ?? end) - start,
    firstTimes: firstRows.filter((line) => line.offset < end).map(timeOf),
    lastRows: tail
      .map((line, index) => ({ time: timeOf(line), end: tail[index + 1]?.offset ?? end }))
      .slice(-LAST_ROWS),
    lastLineCut: cut !== undefined,
  };
}
