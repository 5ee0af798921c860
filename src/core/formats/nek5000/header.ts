import { parseSpelledNumber } from '../../model/spelled-number';
import type { Line } from '../text/lines';
import { isRow, splitRow } from '../text/spaced-rows';

/** The top of a history file: how many points there are, then a line for the place of each. */
interface HistoryHeader {
  count: number;
  /** Two or three for each point, as far as the lines go. */
  coordinates: number[][];
  /** The lines below. */
  rows: Line[];
}

/** Fortran's list-directed input ignores whatever follows the count. */
const COUNT = /^\s*([1-9]\d{0,6})\s*(?:[!#a-z].*)?$/i;

export function numbersIn(line: string): number[] {
  const words = splitRow(line.replace(/[!#].*/, '').replaceAll(',', ' '));
  return words.map((word) => parseSpelledNumber(word) ?? NaN);
}

export function parseHeader(lines: Line[]): HistoryHeader | undefined {
  const [first, ...rest] = lines.filter(isRow);
  const count = Number(COUNT.exec(first?.text ?? '')?.[1]);
  if (!count) return undefined;
  const coordinates = rest.slice(0, count).map((line) => numbersIn(line.text));
  return { count, coordinates, rows: rest.slice(count) };
}

export function isPosition(numbers: number[]): boolean {
  return [2, 3].includes(numbers.length) && numbers.every(Number.isFinite);
}

/** Under another name than .his, only Nek5000's own format for the rows, 1pE15.7, is proof. */
export function isHistory(lines: Line[], path: string): boolean {
  const header = parseHeader(lines);
  if (!header || !isPosition(header.coordinates[0] ?? [])) return false;
  if (/\.his$/i.test(path)) return true;
  const firstFrame = header.rows.slice(0, header.count);
  return (
    header.coordinates.every(isPosition) &&
    firstFrame.length > 0 &&
    firstFrame.every(({ text }) => /^( +-?\d\.\d{7}E[-+]\d\d){4,}\s*$/.test(text))
  );
}
