import { InputError } from '../model/input-error';
import { isAmbiguous, provenMark, SHEET_ERROR } from '../model/spelled-number';
import type { Vector } from './spec';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

const DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

/** The start of a Tecplot header, or of a line that continues one. */
const HEADER = /^(title|variables|zone|filetype|datasetauxdata|auxdata)\b|^"|^[a-z]+\s*=/i;

/** A row from a spreadsheet that quotes every cell. */
const QUOTED_NUMBERS = /^"[-+.\d][-+.,;\de"\s]*$/i;

const EXAMPLE =
  'Give x,y,z for each corner, such as "0,0,0; 1,0,0; 0,0,1", or a Tecplot point file.';

/**
 * The corners of a contour: typed as "x,y,z; x,y,z; ...", one to a row, or as a Tecplot file of
 * points. A last corner that repeats the first is dropped.
 */
export function parseContour(text: string): Vector[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const isHeader = (line: string): boolean => HEADER.test(line) && !QUOTED_NUMBERS.test(line);
  const header = lines.filter(isHeader).join('\n');
  const rows = splitRows(lines.filter((line) => !isHeader(line)));
  if (/^x,y,z$/i.test(rows[0]?.join())) rows.shift();

  const corners = header ? tecplotCorners(header, rows) : rows.map(plainCorner);
  const last = corners[corners.length - 1];
  if (corners.length > 1 && corners[0].every((part, axis) => part === last[axis])) corners.pop();
  if (corners.length < 3) {
    throw new InputError(`A contour needs at least 3 corners, not ${corners.length}. ${EXAMPLE}`);
  }
  return corners;
}

function splitRows(lines: string[]): string[][] {
  const failed = lines.find((line) => line.search(SHEET_ERROR) === 0)?.match(SHEET_ERROR);
  if (failed) throw notANumber(failed[0]);
  const bare = lines.map((line) => line.replace(/[#!].*/, '').replaceAll('"', ''));
  const doubtful: string[] = [];
  const rows = bare.flatMap((line) => {
    // Semicolons part a spreadsheet's cells, but whole corners in a typed list.
    const cells = line.split(/[\s;]+/).filter(Boolean);
    const isOneRow =
      cells.length === 3 && cells.every((cell) => !cell.includes(',') || DECIMAL_COMMA.test(cell));
    if (!isOneRow) return line.split(';').map((row) => row.split(/[\s,]+/).filter(Boolean));
    if (/,|;\s*\S/.test(line)) doubtful.push(...cells.filter(isAmbiguous));
    return [cells];
  });
  const has = (mark: string): boolean =>
    rows.some((row) => row.some((cell) => cell.includes(mark)));
  if (has(',') && has('.'))
    throw new InputError(
      'The contour has both points and commas in its numbers. Use one, as the decimal mark.',
    );
  if (doubtful.length > 0 && !rows.flat().some(provenMark))
    throw new InputError(
      `"${doubtful[0]}" in the contour may have decimals or thousands. Write it with no grouping, and with more or fewer than three decimals.`,
    );
  return rows.filter((row) => row.length > 0);
}

function notANumber(word: string): InputError {
  return new InputError(`"${word.slice(0, 40)}" in the contour is not a number. ${EXAMPLE}`);
}

function readNumber(word: string): number {
  const plain = word.replace(',', '.');
  const value = NUMBER.test(plain) ? Number(plain.replace(/d/i, 'e')) : NaN;
  if (Number.isFinite(value)) return value;
  throw notANumber(word);
}

function plainCorner(row: string[], index: number): Vector {
  const [x, y, z] = row.map(readNumber);
  if (row.length === 3) return [x, y, z];
  throw new InputError(
    `Corner ${index + 1} of the contour should have 3 numbers, not ${row.length}. ${EXAMPLE}`,
  );
}

function tecplotCorners(header: string, rows: string[][]): Vector[] {
  if ((header.match(/^zone\b/gim)?.length ?? 0) > 1) {
    throw new InputError('The contour file has several zones. Keep only the one that is wanted.');
  }
  const list = /^variables\s*=(.*(?:\n".*)*)/im.exec(header)?.[1] ?? 'x y z';
  const names = list.match(/"[^"]*"|[^\s,]+/g) ?? [];
  const width = names.length;
  if (width < 3) {
    throw new InputError(`The contour file has fewer than 3 variables. ${EXAMPLE}`);
  }
  const named = ['x', 'y', 'z'].map((axis) =>
    names.findIndex((name) => new RegExp(`^"?(coordinate)?${axis}\\b`, 'i').test(name)),
  );
  const columns = named.includes(-1) ? [0, 1, 2] : named;

  // Tecplot's numbers run on regardless of line ends.
  const numbers = rows.flat().map(readNumber);
  const count = numbers.length / width;
  const stated = /^zone\b[^]*/im
    .exec(header.replace(/"[^"]*"/g, ''))?.[0]
    .match(/\b[ijk]\s*=\s*\d+/gi);
  const expected = stated?.reduce((product, size) => product * Number(size.split('=')[1]), 1);
  if (!Number.isInteger(count) || count !== (expected ?? count)) {
    throw new InputError(
      `The contour file has ${numbers.length} numbers, which is not ${width} for each of ` +
        `its ${expected === undefined ? '' : `${expected} `}points. Check that it is complete.`,
    );
  }
  const inBlocks = /\b(f|datapacking)\s*=\s*block/i.test(header);
  const valueAt = (corner: number, column: number): number =>
    numbers[inBlocks ? column * count + corner : corner * width + column];
  return Array.from(
    { length: count },
    (_, corner) => columns.map((column) => valueAt(corner, column)) as Vector,
  );
}
