import { isMissing, parseSpelledNumber } from '../../model/spelled-number';
import { isUnit } from '../../model/units';
import type { Line } from '../text/lines';
import { filledWidth, isComment, isDecoration, splitCells, type Separator } from './cells';
import { namesAxis } from './names';
import { isTimestamp } from './timestamp';

export type CellKind = 'number' | 'timestamp' | 'text' | 'missing';

/** The rows of a table, as far as its first lines show them. */
export interface Body {
  separator: Separator;
  /** What each column mostly holds. */
  kinds: CellKind[];
  /** The lines above the first row: titles, comments, names and units. */
  preamble: Line[];
  /** The lines from the first row on, less comments. */
  lines: Line[];
}

/** In order of preference, where two explain the rows equally well. */
const SEPARATORS: Separator[] = [';', '\t', '|', ',', ' '];
const SAMPLED_ROWS = 60;
/** Code_Saturne's headings hold "[x; y; z]", which would pass for cells. */
const POSITION = /\[[-+.\de ]+;/i;
const DRESSED_NUMBER = /^\(*[-+]?\d[\d.,]*(?:e[-+]?\d+)?(?:\)*|-|\s?(\D.*))$/i;

export function kindOf(cell: string): CellKind {
  if (isMissing(cell)) return 'missing';
  if (parseSpelledNumber(cell) !== undefined) return 'number';
  if (isTimestamp(cell)) return 'timestamp';
  return isDressedNumber(cell) ? 'number' : 'text';
}

/** "(1.5)", "1.5-" or "1.5 Pa": not text to pass over, but a number in a form that is refused. */
export function isDressedNumber(cell: string): boolean {
  const match = DRESSED_NUMBER.exec(cell);
  if (!match || parseSpelledNumber(cell) !== undefined) return false;
  return match[1] === undefined ? /^\(|[-)]$/.test(cell) : isUnit(match[1]);
}

export function isValue(kind: CellKind): boolean {
  return kind === 'number' || kind === 'timestamp';
}

export function holdsData(line: Line): boolean {
  return !isComment(line.text) && !isDecoration(line.text);
}

/** Finds the separator, the columns and the first row. Undefined if no line is a row of numbers. */
export function findBody(lines: Line[], separators = SEPARATORS): Body | undefined {
  const content = lines.filter(holdsData);
  // The last lines are the furthest from any title, and a line that is cut short is no guide.
  const sample = content
    .filter((line) => /\d/.test(line.text) && (line.ended || content.length <= 2))
    .filter((line) => !POSITION.test(line.text))
    .slice(-SAMPLED_ROWS);
  const [best] = separators
    .filter((separator) => separator === ' ' || sample.some((l) => l.text.includes(separator)))
    .map((separator) => trySeparator(sample, separator))
    .sort((a, b) => b.digits - a.digits);
  if (!best?.digits) return undefined;

  const { separator, rows } = best;
  const kinds = rows[0].map((_, column) => columnKind(rows.map((row) => row[column])));
  let first = content.findIndex((line) => isRow(splitCells(line.text, separator), kinds));
  if (first < 0) return undefined;
  // A damaged first row must be reported as such, not taken for a header or a title.
  while (first > 0 && isDamagedRow(splitCells(content[first - 1].text, separator), first > 1)) {
    first--;
  }
  const preamble = lines.filter((line) => line.offset < content[first].offset);
  return { separator, kinds, preamble, lines: content.slice(first) };
}

/** Whether cells have the width and the kinds of the table's rows. */
export function isRow(cells: string[], kinds: CellKind[]): boolean {
  if (cells.length <= kinds.findLastIndex(isValue)) return false;
  if (filledWidth(cells) > kinds.length && kinds.at(-1) !== 'text') return false;
  const found = cells.map(kindOf);
  return (
    kinds.some((kind, column) => isValue(kind) && kind === found[column]) &&
    kinds.every((kind, column) => !isValue(kind) || [kind, 'missing'].includes(found[column]))
  );
}

/** The right separator leaves the most digits in well-formed values, in rows of one width. */
function trySeparator(
  sample: Line[],
  separator: Separator,
): { separator: Separator; rows: string[][]; digits: number } {
  const byWidth = new Map<number, { rows: string[][]; digits: number }>();
  let best = { rows: [] as string[][], digits: 0 };
  for (const line of sample) {
    const cells = splitCells(line.text, separator);
    const values = cells.filter((cell) => isValue(kindOf(cell)));
    if (values.length === 0) continue;
    const group = byWidth.get(cells.length) ?? { rows: [], digits: 0 };
    byWidth.set(cells.length, group);
    group.rows.push(cells);
    group.digits += values.join('').replace(/\D/g, '').length;
    if (group.digits >= best.digits) best = group;
  }
  return { separator, ...best };
}

function columnKind(cells: string[]): CellKind {
  const kinds = cells.map(kindOf);
  const count = (kind: CellKind): number => kinds.filter((other) => other === kind).length;
  if (count('missing') === cells.length) return 'missing';
  const value = count('timestamp') > count('number') ? 'timestamp' : 'number';
  return count(value) >= count('text') ? value : 'text';
}

function isDamagedRow(cells: string[], hasLineAbove: boolean): boolean {
  const filled = cells.filter((cell) => cell !== '');
  if (filled.some(namesAxis)) return false;
  const kinds = filled.map(kindOf);
  if (kinds.every((kind) => kind === 'missing')) return filled.some((cell) => /\w/.test(cell));
  const values = kinds.filter(isValue);
  // Half numbers at the very top is a title, such as "Run 7".
  return 2 * values.length >= filled.length + (hasLineAbove ? 0 : 1);
}
