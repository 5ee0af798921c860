import { splitTouching } from '../text/touching';

/** ' ' stands for any run of blanks and tabs. */
export type Separator = ',' | ';' | '\t' | '|' | ' ';

const COMMENT = /^\s*("?#+|%+|!|\/\/|```)/;
/** "#N/A" and its kin start a row of data, not a comment. */
const SPREADSHEET_ERROR = /^\s*"?#(N\/A|NV\b|[A-Z/0]+[!?])/;
/** A rule, a row of bare separators, or the end-of-file mark of DOS. */
const DECORATION = /^(?:[\s,;|"\p{Cc}]*|[\s,;|:+]*[-=_]{3}[-=_\s,;|:+]*)$/u;

export function isComment(line: string): boolean {
  return COMMENT.test(line) && !SPREADSHEET_ERROR.test(line);
}

export function withoutCommentMark(line: string): string {
  return isComment(line) ? line.replace(COMMENT, (mark) => (mark.includes('"') ? '"' : '')) : line;
}

export function isDecoration(line: string): boolean {
  return DECORATION.test(line);
}

/** The cells of a line, trimmed and out of their quotes. */
export function splitCells(line: string, separator: Separator): string[] {
  if (separator === ' ') {
    return (line.match(/"[^"]*"|[^ \t]+/g) ?? []).flatMap(splitTouching).map(unquote);
  }
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());

  const cells: string[] = [];
  let start = 0;
  let inQuotes = false;
  let isQuotedCell = false;
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') {
      // A quote inside a bare cell is an inch mark, and protects nothing.
      isQuotedCell ||= !line.slice(start, at).trim();
      inQuotes = isQuotedCell && !inQuotes;
    } else if (at === line.length || (line[at] === separator && !inQuotes)) {
      cells.push(unquote(line.slice(start, at).trim()));
      start = at + 1;
      isQuotedCell = false;
    }
  }
  return cells;
}

function unquote(cell: string): string {
  const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
  return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}

/** How many cells there are up to the last that is not empty. */
export function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
