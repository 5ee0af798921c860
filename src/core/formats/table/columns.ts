import type { Note } from '../../model/note';
import { isAmbiguous, parseSpelledNumber, provenMark } from '../../model/spelled-number';
import type { DecimalMark } from '../../model/spelled-number';
import { quoted } from '../text/lines';
import { kindOf, type CellKind } from './body';
import { means, uniqueNames, type Label } from './names';
import type { Survey } from './survey';

/** A column, with what the rows at the two ends of the file show of it. */
export interface Column extends Label {
  index: number;
  /** Its name made unique, or its number where it has none. */
  key: string;
  kind: CellKind;
  /** Undefined where nothing in the sample shows it. */
  mark: DecimalMark | undefined;
  cells: string[];
  /** NaN for each cell that is not a number. */
  values: number[];
}

/** How to call a column in a message. */
export function title({ name, index }: Pick<Column, 'name' | 'index'>): string {
  return name ? `column ${quoted(name)}` : `column ${index + 1}`;
}

/** Describes the columns from sample rows, less any that only trailing separators make. */
export function describeColumns(table: Survey, rows: string[][], notes: Note[]): Column[] {
  const keys = uniqueNames(table.kinds.map((_, index) => table.header?.labels[index].name ?? ''));
  const columns = table.kinds.map((firstKind, index): Column => {
    const label = table.header?.labels[index] ?? { name: '', unit: '' };
    const cells = rows.map((row) => row[index] ?? '');
    const kind = firstKind === 'missing' ? sparseKind(label.name, cells) : firstKind;
    const mark = kind === 'number' ? columnMark(cells) : undefined;
    return { ...label, index, key: keys[index], kind, mark, cells, values: [] };
  });

  const tableMark = soleMark(columns.map((column) => column.mark));
  let doubt: Note | undefined;
  for (const column of columns.filter(({ kind }) => kind === 'number')) {
    const example = column.mark ? undefined : column.cells.find(isAmbiguous);
    column.mark ??= tableMark ?? (table.separator === ',' ? '.' : undefined);
    column.values = column.cells.map((cell) => parseSpelledNumber(cell, column.mark) ?? NaN);
    const usualMark = tableMark ?? (table.separator === ';' ? undefined : '.');
    if (example && !(usualMark && example.includes(usualMark))) {
      const value = parseSpelledNumber(example, column.mark);
      const text = `${quoted(example)} in ${title(column)} was read as ${value}. If that is wrong, save the table with decimal points and no thousands separators.`;
      doubt ??= { kind: 'assumed', text };
    }
  }
  if (doubt) notes.push(doubt);
  return columns.slice(0, columns.findLastIndex((column) => !isPadding(column)) + 1);
}

/** A column with neither name nor values, as trailing or doubled separators leave. */
export function isPadding({ name, cells }: Column): boolean {
  return !name && cells.every((cell) => cell === '');
}

/** The kind of a column that is empty in most rows. */
function sparseKind(name: string, cells: string[]): CellKind {
  const filled = cells.map(kindOf).find((kind) => kind !== 'missing');
  return filled ?? (means(name, 'remark') ? 'text' : 'number');
}

function columnMark(cells: string[]): DecimalMark | undefined {
  const proven = soleMark(cells.map(provenMark));
  if (proven || !cells.some((cell) => /^[-+]?[1-9]\d{0,2}$/.test(cell))) return proven;
  // No way of printing decimals gives both "900" and "1.000", so the mark there is for thousands.
  const grouped = cells.find((cell) => isAmbiguous(cell) && cell.endsWith('0'));
  if (!grouped) return undefined;
  return grouped.includes('.') ? ',' : '.';
}

function soleMark(marks: (DecimalMark | undefined)[]): DecimalMark | undefined {
  if (marks.includes('.')) return marks.includes(',') ? undefined : '.';
  return marks.includes(',') ? ',' : undefined;
}

/** The differences between neighbouring values, leaving out those that are missing. */
export function steps(values: number[]): number[] {
  const present = values.filter(Number.isFinite);
  return present.slice(1).map((value, row) => value - present[row]);
}

/** Whether nearly every step is the same. Rounding, a restart and the sample's own gap may not be. */
export function risesEvenly({ values }: Column): boolean {
  const all = steps(values).sort((a, b) => a - b);
  const median = all[all.length >> 1];
  const even = all.filter((step) => Math.abs(step - median) <= 0.1 * median);
  return median > 0 && even.length >= 0.9 * all.length;
}

/** Whether the values mostly go up, where they change at all. */
export function rises({ values }: Column): boolean {
  const changes = steps(values).filter((step) => step !== 0);
  const ups = changes.filter((step) => step > 0).length;
  return ups > 0 && ups >= 0.9 * changes.length - 1 && 2 * ups > changes.length;
}

export function isWhole({ kind, values }: Column): boolean {
  return kind === 'number' && values.filter(Number.isFinite).every(Number.isInteger);
}

export function isConstant({ values }: Column): boolean {
  return steps(values).every((step) => step === 0);
}

export function isCopy(a: Column, b: Column): boolean {
  return a.values.every((value, row) => !(Math.abs(value - b.values[row]) > 0));
}
