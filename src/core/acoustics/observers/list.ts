// A list of observers, typed or as people save it.

import { InputError } from '../../model/input-error';
import { isAmbiguous, parseSpelledNumber, provenMark } from '../../model/spelled-number';
import type { DecimalMark } from '../../model/spelled-number';
import { isHeader, isLength, namedColumns, plainColumns } from './columns';
import type { Columns } from './columns';
import { isNumber, lineError, splitRows } from './rows';
import type { Row } from './rows';

export const MOST_OBSERVERS = 20_000;

export interface ObserverList {
  /** x, y, z of each, in metres. */
  positions: Float64Array;
  /** '' for one that has none. */
  names: string[];
  /** The axis that a list for 2D leaves out, whose coordinates are 0 here. */
  missingAxis?: number;
  /** Its two columns had no headings, so they are whichever two lie in the plane of the flow. */
  unlabelled: boolean;
  /** A number like "1.250" that was read with decimals, though a spreadsheet may have grouped it. */
  doubtful?: string;
}

/** Throws `InputError` with the line at fault. */
export function parseObservers(text: string): ObserverList {
  const all = splitRows(text);
  const start = all.findIndex((row) => !row.comment && row.cells.filter(isNumber).length > 1);
  if (start < 0) {
    throw new InputError(
      `"${text.trim().slice(0, 40)}" holds no positions. Give x,y,z of each observer, such as "0,0,50; 6,8,0", or a file of them.`,
    );
  }
  const above = all.slice(0, start);
  const rows = all.slice(start).filter((row) => !row.comment);
  if (rows.length > MOST_OBSERVERS) {
    throw new InputError(`There are ${rows.length} observers. The most is ${MOST_OBSERVERS}.`);
  }
  checkSummaries(rows);
  const header =
    above.findLast((row) => !row.comment && isHeader(row)) ??
    above.findLast((row) => isHeader(row) && row.cells.length === rows[0].cells.length);
  const units = header && above.slice(above.indexOf(header) + 1).find(isUnitsRow);
  checkPreamble(
    above.filter((row) => row !== header && row !== units),
    rows,
    header,
  );

  const columns = header ? namedColumns(header, units, rows[0]) : plainColumns(rows);
  const { mark, doubtful } = decimalMark(rows, columns);
  const positions = new Float64Array(3 * rows.length);
  rows.forEach((row, index) => positions.set(readPosition(row, columns, mark), 3 * index));
  const missingAxis = columns.axes.indexOf(undefined);
  return {
    positions,
    names: rows.map(({ label, cells }) => label ?? cells[columns.name ?? -1] ?? ''),
    missingAxis: missingAxis < 0 ? undefined : missingAxis,
    unlabelled: !header,
    doubtful,
  };
}

const SUMMARY =
  /^((grand |sub-?)?totals?|totale|sum(me|a)?|somme|gesamt(summe|ergebnis)?|ergebnis|mean|average|mittelwert|moyenne|Σ)\s*:?$/i;

/** A spreadsheet's row of totals has three numbers and a name, just as an observer has. */
function checkSummaries(rows: Row[]): void {
  for (const { line, label = '', cells } of rows.slice(1)) {
    const word = [label, ...cells].find((cell) => SUMMARY.test(cell));
    if (word === undefined) continue;
    throw lineError(
      line,
      `"${word}" looks like a summary of the rows above. Remove it or, if it is an observer, give it another name.`,
    );
  }
}

const OTHER_LENGTH = /^(mm|cm|km|ft|feet|inch(es)?|millimet\w+)$/i;

function isUnitsRow({ cells }: Row): boolean {
  return cells.filter(isLength).length >= 2;
}

/** Above the observers there may be a count and titles, but nothing that would change their meaning. */
function checkPreamble(above: Row[], rows: Row[], header: Row | undefined): void {
  for (const { line, label, cells, comment } of above) {
    const words = [label ?? '', ...cells].join(' ').split(/[\s=,()[\]]+/);
    const unit = words.find(
      (word, at) => OTHER_LENGTH.test(word) && !isNumber(words[at - 1] ?? ''),
    );
    const isStated = header?.cells.some((cell) => unit && cell.includes(unit));
    if (unit && !isStated) {
      throw lineError(line, `it speaks of ${unit}. Put the unit in the header: x [${unit}], ...`);
    }
    if (comment || cells.every((cell) => /^-*$/.test(cell))) continue;
    if (cells.length === 1 && /^\d+$/.test(cells[0])) {
      if (Number(cells[0]) === rows.length) continue;
      throw lineError(line, `it announces ${cells[0]} observers, but ${rows.length} follow.`);
    }
    if (header && line < header.line) continue;
    if (header || cells.some(isNumber) || /^[-+]?\.?\d/.test(cells[0])) {
      throw lineError(line, 'it is not a position. Give x,y,z, or start the line with #.');
    }
    if (cells.length === rows[0].cells.length) {
      throw lineError(line, 'these headings are not understood. Call the columns x, y and z.');
    }
  }
}

/** Settles numbers like "1,250" by the others. A lone point is decimal, unless a sheet may group. */
function decimalMark(rows: Row[], { axes }: Columns): { mark?: DecimalMark; doubtful?: string } {
  const cells = rows.flatMap((row) => axes.map((axis) => (axis && row.cells[axis.cell]) ?? ''));
  const marks = new Set(cells.filter(isNumber).map(provenMark));
  if (marks.has(',') !== marks.has('.')) return { mark: marks.has(',') ? ',' : '.' };
  const { separator } = rows[0];
  const inMillimetres = axes.some((axis) => axis && axis.metres <= 1e-3);
  const pointsMayGroup = separator === ';' || (separator === '\t' && inMillimetres);
  const doubtful = cells.find(
    (cell) => isAmbiguous(cell) && (pointsMayGroup || cell.includes(',')),
  );
  if (doubtful === undefined)
    return separator === '\t' ? { doubtful: cells.find(isAmbiguous) } : {};
  throw lineError(
    rows[Math.floor(cells.indexOf(doubtful) / 3)].line,
    `"${doubtful}" may have decimals or thousands. Write it with no grouping, and with more or fewer than three decimals.`,
  );
}

function readPosition({ line, cells }: Row, columns: Columns, mark?: DecimalMark): number[] {
  const needed = Math.max(...columns.axes.map((axis) => (axis?.cell ?? 0) + 1));
  // Empty cells at the end of a row are gone, which is harmless only if they held text.
  const isShort = cells.length < (columns.name === columns.width - 1 ? needed : columns.width);
  if (isShort || cells.length > columns.width) {
    throw lineError(
      line,
      `it has ${cells.length} values, where ${columns.width} are wanted. Give every observer the same columns, and put a name with blanks in quotes.`,
    );
  }
  return columns.axes.map((axis) => {
    if (!axis) return 0;
    const value = parseSpelledNumber(cells[axis.cell], mark) ?? NaN;
    if (Number.isFinite(value)) return value * axis.metres;
    throw lineError(line, `"${cells[axis.cell].slice(0, 40)}" is not a number.`);
  });
}

/** The text that `parseObservers` reads back. */
export function writeObservers(observers: { name: string; position: number[] }[]): string {
  const quoted = (name: string): string =>
    /^[\p{L}\d][\p{L}\d _.-]*$/u.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  return observers
    .map(({ name, position }) => `${name && `${quoted(name)}: `}${position.join(', ')}`)
    .join('\n');
}
