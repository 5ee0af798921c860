// Splits a small typed or pasted table into named columns of text.

import { InputError } from '../../../model/input-error';
import { isAmbiguous, parseSpelledNumber, SHEET_ERROR } from '../../../model/spelled-number';
import type { DecimalMark } from '../../../model/spelled-number';

export interface Cell {
  line: number;
  text: string;
}

export interface TextTable {
  headings: string[];
  /** `line` is counted from 1. */
  rows: { line: number; cells: string[] }[];
  separator: string;
  mark?: DecimalMark;
  /** A number that the other mark would read otherwise, where the table does not prove its own. */
  doubt?: Cell;
}

export const MIXED_MARKS = 'Its numbers have both points and commas. Use one, as the decimal mark.';

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;
const COMMENT = /^\s*(#|%|!|\/\/)+/;
const RULE = /^[\s\-=_,;]*$/;
const BRACKETED = /^[[(].*[\])]$/;
/** XFOIL and its relatives go on with names that have blanks in them. */
const XFOIL = /^\s*alpha\s+CL\s+CD\s+CDp\s/i;
const MOST_ROWS = 200_000;

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell) || Number.isFinite(parseSpelledNumber(cell));
}

/** `separator` is one character, and a blank stands for any run of them. */
function split(line: string, separator: string): string[] {
  const cells = [''];
  let quoted = false;
  for (const character of separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line) {
    if (character === '"') quoted = !quoted;
    else if (character === separator && !quoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  const trimmed = cells.map((cell) => cell.trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

/** What separates the cells, if this is a row of numbers. Commas come last: they may be decimal. */
function separatorOf(line: string): string | undefined {
  if (COMMENT.test(line)) return undefined;
  return [';', ' ', ','].find((separator) => {
    const cells = split(line, separator);
    const numbers = cells.filter(isNumber).length;
    if (separator === ' ' && cells.some((cell) => /^,|,$/.test(cell))) return false;
    return numbers >= 2 && 2 * numbers > cells.length;
  });
}

/** Among blanks, a unit in brackets belongs to the name before it. */
function splitHeadings(line: string, separator: string): string[] {
  if (separator !== ' ') return split(line, separator);
  const mark = ['\t', ';', ','].find((candidate) => line.trim().includes(candidate));
  if (mark) return split(line, mark).filter(Boolean);
  return split(line.replace(/\s+(?=[[(])/g, ''), ' ');
}

function findHeadings(above: string[], separator: string, width: number): string[] {
  let units: string[] = [];
  for (const written of above.toReversed()) {
    const line = written.replace(COMMENT, '');
    if (RULE.test(line)) continue;
    const cells = split(line, separator);
    if (cells.every(isNumber)) continue;
    if (XFOIL.test(line))
      return Array.from({ length: width }, (_, at) => ['alpha [deg]', 'cl', 'cd'][at] ?? '');
    if (cells.length === width && cells.every((cell) => !cell || BRACKETED.test(cell))) {
      units = cells;
      continue;
    }
    const names = splitHeadings(line, separator);
    if (names.length === width) return names.map((name, at) => `${name} ${units[at] ?? ''}`.trim());
  }
  throw new InputError(
    `No line above the numbers names their ${width} columns. Add one, with a name for each.`,
  );
}

export function splitTable(text: string): TextTable {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  if (lines.length > MOST_ROWS) throw new InputError(`It has more than ${MOST_ROWS} lines.`);
  const failed = lines.findIndex((line) => line.trimStart().search(SHEET_ERROR) === 0);
  if (failed >= 0)
    throw new InputError(`Line ${failed + 1} starts with a spreadsheet's error, not a number.`);
  const first = lines.findIndex(separatorOf);
  if (first < 0)
    throw new InputError('It has no rows of numbers. Give a line of column names, then the rows.');
  const separator = separatorOf(lines[first]) as string;
  const rows = lines
    .map((written, at) => ({ written, line: at + 1 }))
    .slice(first)
    .filter(({ written }) => !RULE.test(written) && !COMMENT.test(written))
    .map(({ written, line }) => ({ line, cells: split(written, separator) }));

  const width = rows[0].cells.length;
  const odd = rows.find(({ cells }) => cells.length !== width);
  if (odd)
    throw new InputError(
      `Line ${odd.line} has ${odd.cells.length} values and line ${first + 1} has ${width}. Give one table, with every cell filled.`,
    );
  // A damaged first row must not pass for a title.
  const above = lines.slice(0, first);
  const before = above.findLastIndex((line) => !RULE.test(line));
  if (before >= 0 && isNumber(split(above[before], separator)[0] ?? ''))
    throw new InputError(`Line ${before + 1} is neither column names nor a full row of numbers.`);
  return { headings: findHeadings(above, separator, width), rows, separator };
}

/** Only a `large` column may have its thousands grouped. */
export function numbersIn(
  { headings, rows, mark }: TextTable,
  column: number,
  large: boolean,
): number[] {
  return rows.map(({ line, cells }) => {
    const cell = cells[column];
    if (!large && mark && isAmbiguous(cell) && !cell.includes(mark))
      throw new InputError(MIXED_MARKS);
    const value = isNumber(cell) ? (parseSpelledNumber(cell, mark) ?? plainValue(cell)) : NaN;
    if (Number.isFinite(value)) return value;
    throw new InputError(`Line ${line} has "${cell}" for ${headings[column]}, not a number.`);
  });
}

/** For a mark with no digits after it, as in Fortran's "1.D0". */
function plainValue(cell: string): number {
  return Number(cell.replace(',', '.').replace(/d/i, 'e'));
}
