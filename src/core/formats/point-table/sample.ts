// Whether the first lines of a file are a table of points, and of what kind.

import type { Note } from '../../model/note';
import { fileName } from '../source';
import { holdsData, isRow } from '../table/body';
import { isComment, splitCells } from '../table/cells';
import { describeColumns, type Column } from '../table/columns';
import { looksLikeTable, survey, type Survey } from '../table/survey';
import { decode, detectEncoding, isText, type Encoding } from '../text/encoding';
import { HEAD_BYTES, splitLines, type Line } from '../text/lines';
import { splitTouching } from '../text/touching';
import { findDialect, guessDialect, hasDialectMark, type Dialect } from './dialects';
import { findRoles, withPixelUnit, type Roles } from './roles';

export interface Sample {
  encoding: Encoding;
  table: Survey;
  dialect: Dialect;
  columns: Column[];
  roles: Roles;
  notes: Note[];
}

/** Enough for a header and some rows, and little enough to look at in thousands of files. */
const GLANCE_BYTES = 2 ** 12;
const GLANCE_ROWS = 8;
/** Finding the separator and the header is the costly part, and needs only a few rows. */
const SURVEYED_LINES = 20;
const NAMES_AXIS =
  /(?<![a-z])([xyz])(?![a-z])|points[:_ ]?\d|[xyz](coord|pos)|(coord|pos)\w*[xyz]/gi;

/** Undefined unless a file that starts with `head` is a table of points. */
export function samplePoints(head: Uint8Array, path: string): Sample | undefined {
  if (!isText(head)) return undefined;
  const encoding = detectEncoding(head);
  const linesOf = (bytes: number): Line[] =>
    splitLines(head.subarray(0, bytes), encoding).filter((l) => l.ended || head.length < bytes);
  const glance = linesOf(GLANCE_BYTES);
  const bytes = glance.filter(holdsData).length > GLANCE_ROWS ? GLANCE_BYTES : HEAD_BYTES;
  const start = decode(head.subarray(0, bytes), encoding);
  const isMarked = hasDialectMark(start);
  const hasNames = isMarked || (start.match(NAMES_AXIS)?.length ?? 0) > 1;
  if (!hasNames && !mayBeGrid(glance)) return undefined;

  // With no names, the proof is a second grid line, which may be far down.
  const lines = hasNames && bytes === GLANCE_BYTES ? glance : linesOf(HEAD_BYTES);
  const surveyed =
    lines.filter(({ text }) => /^[\s"+.-]*\d/.test(text)).at(SURVEYED_LINES)?.offset ?? bytes;
  const table = survey(lines.filter((line) => line.offset < surveyed));
  if (!table) return undefined;
  const notes: Note[] = [];
  const rows = lines
    .filter((line) => line.offset >= table.lines[0].offset && holdsData(line))
    .filter((line, index) => line.ended || index < 2)
    .map((line) => splitCells(line.text, table.separator))
    .filter((cells) => isRow(cells, table.kinds));
  const written = describeColumns(table, rows, notes);
  const dialect = isMarked ? findDialect(table.preamble, written) : plainDialect(table, written);
  if (!dialect) return undefined;

  const columns = written.map((column, at) =>
    withPixelUnit({ ...column, ...dialect.labels?.[at] }),
  );
  const roles = findRoles(columns);
  // Tecplot and others list x, y and z over rows of numbers too.
  if (!roles || !(isMarked || looksLikeTable(head.subarray(0, surveyed), fileName(path))))
    return undefined;
  return { encoding, table, dialect, columns, roles, notes };
}

function plainDialect(
  { header, preamble, separator }: Survey,
  columns: Column[],
): Dialect | undefined {
  if (header) return {};
  // Names that do not fit the rows are for the plain table to refuse, not for us to guess past.
  const isTitle = ({ text }: Line): boolean =>
    (text.match(NAMES_AXIS)?.length ?? 0) < 2 &&
    (separator === ' ' ||
      isComment(text) ||
      splitCells(text, separator).filter(Boolean).length < 2);
  return preamble.every(isTitle) ? guessDialect(columns) : undefined;
}

/** Along a line of a grid, neighbouring rows share their first or their second number. */
function mayBeGrid(lines: Line[]): boolean {
  const rows = lines.filter(holdsData).slice(-GLANCE_ROWS);
  return [/[\s;|]+/, /[\s,]+/].some((separator) => {
    const cells = rows.map(({ text }) =>
      text.trim().split(separator, 2).flatMap(splitTouching).slice(0, 2),
    );
    const repeats = cells.filter((row, at) => row.some((cell, c) => cell === cells[at - 1]?.[c]));
    return 2 * repeats.length >= rows.length;
  });
}
