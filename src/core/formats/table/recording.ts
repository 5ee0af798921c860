import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Hints, Recording } from '../format';
import { fileName, type PassedOver, type SourceFile } from '../source';
import { cutRange, type ByteRange } from '../text/blocks';
import { HEAD_BYTES, openText, readLastLines, readLines } from '../text/lines';
import type { Line, TextFile } from '../text/lines';
import { headerNotes, refuseDressedNumbers } from './beginning';
import { holdsData, isRow } from './body';
import { splitCells } from './cells';
import type { Timing } from './clock';
import { describeColumns, isPadding, title, type Column } from './columns';
import { findEnding } from './ending';
import { chooseTiming } from './hinted-clock';
import { explainNonSignal } from './not-signals';
import { toPreview } from './preview';
import { arrange, type Arrangement } from './probes';
import { findRefusal } from './refusals';
import type { TableLayout } from './row-parser';
import { survey, type Survey } from './survey';

const FIRST_LINES = 20;
const LAST_LINES = 40;
const REPEATED_LINES = 100;

/** Works out what a table holds from the lines at its two ends. */
export async function openTable(
  file: SourceFile,
  hints: Hints,
): Promise<Recording<TableLayout, ByteRange> | PassedOver> {
  const text = await openText(file);
  const enough = (lines: Line[]): boolean => lines.filter(holdsData).length >= FIRST_LINES;
  const table = survey(await readLines(text, 0, enough, HEAD_BYTES));
  if (!table) {
    const remedy = 'Export it again, or wait for the solver to write some time steps.';
    throw fileError(file.path, 'The table has no rows of numbers.', remedy);
  }
  await refuseDressedNumbers(table, text);
  const notes = await headerNotes(table, text);
  const headerDoubt = notes.at(0)?.text ?? '';
  const start = table.lines[0].offset;
  const tail = await readLastLines(text, start, LAST_LINES);
  const columns = describeColumns(table, sampleRows(table, tail), notes);

  const timing = chooseTiming(file.path, columns, table, hints, notes);
  const nonSignal = explainNonSignal(file.path, columns, timing);
  if (nonSignal) return nonSignal;
  const refusal = findRefusal(columns, timing);
  if (refusal) throw fileError(file.path, refusal.cause, refusal.remedy);
  const variables = pickVariables(columns, timing, notes);
  if (variables.length === 0) {
    const cause = 'The table has no column of numbers besides its time or steps.';
    throw fileError(file.path, cause, 'Export it again with the signal included.');
  }

  const doubt = timing.isChosen ? '' : timing.doubt || headerDoubt;
  const arrangement = arrange(file.path, table.preamble, variables);
  const layout = toLayout(text, table, columns, arrangement, timing);
  const end = findEnding(tail, layout, notes)?.offset ?? file.size;
  const rowBytes = ((table.lines.at(-1)?.offset ?? start) - start) / (table.lines.length - 1);
  return {
    name: fileName(file.path).replace(/(?<=.)\.[a-z]{2,4}$/i, ''),
    points: arrangement.points,
    variables: arrangement.variables,
    clock: ['seconds', 'stamps'].includes(timing.clock.kind) ? 'seconds' : 'steps',
    notes,
    layout,
    table: toPreview(columns, variables, timing, doubt),
    pieces: cutRange({ start, end }).map((range) => ({
      paths: [file.path],
      frames: Math.round((range.end - range.start) / rowBytes) || 1,
      detail: range,
    })),
  };
}

/** The cells of the sound rows at both ends. A last line with no line end counts only if alone. */
function sampleRows({ lines, separator, kinds }: Survey, tail: Line[]): string[][] {
  const seen = lines[lines.length - 1].offset;
  return [...lines, ...tail.filter((line) => line.offset > seen && holdsData(line))]
    .filter((line, index) => line.ended || index < 2)
    .map((line) => splitCells(line.text, separator))
    .filter((cells) => isRow(cells, kinds));
}

function pickVariables(columns: Column[], timing: Timing, notes: Note[]): Column[] {
  const { clock, source, counters, otherTimes } = timing;
  const rest = columns.filter(
    (column) =>
      column !== source &&
      !counters.includes(column) &&
      !isPadding(column) &&
      !(clock.kind === 'stamps' && clock.columns.includes(column.index)),
  );
  const skip = (skipped: Column[], what: string): void => {
    if (skipped.length === 0) return;
    notes.push({
      kind: 'skipped',
      text: `Passed over ${what} in ${skipped.map(title).join(', ')}.`,
    });
  };
  const numbers = rest.filter((column) => column.kind === 'number');
  skip(
    rest.filter((column) => column.kind !== 'number'),
    'the text',
  );
  skip(
    numbers.filter((column) => otherTimes.includes(column)),
    'the wall-clock time, step size or repeated time',
  );
  return numbers.filter((column) => !otherTimes.includes(column));
}

function toLayout(
  { encoding }: TextFile,
  { separator, preamble }: Survey,
  columns: Column[],
  arrangement: Arrangement,
  { clock }: Timing,
): TableLayout {
  const slots = new Map(
    arrangement.columns.flat().map((column, index) => [column.index, index + 1]),
  );
  if ('column' in clock) slots.set(clock.column, 0);
  return {
    encoding,
    separator,
    columns: columns.map(({ name, mark, index }) => ({ name, mark, slot: slots.get(index) ?? -1 })),
    clock,
    points: arrangement.points.count,
    preamble: preamble.slice(-REPEATED_LINES).map((line) => line.text.trim()),
  };
}
