// From the text of a list of observers to rows of cells.

import { InputError } from '../../model/input-error';
import { parseSpelledNumber, SHEET_ERROR } from '../../model/spelled-number';

export interface Row {
  line: number;
  /** What stood before a colon. */
  label?: string;
  cells: string[];
  /** The mark between them, if it is one that spreadsheets use. */
  separator?: string;
  /** It was a comment, which counts only if it names the columns. */
  comment: boolean;
}

export function lineError(line: number, message: string): InputError {
  return new InputError(`Line ${line}: ${message}`);
}

export function isNumber(cell: string): boolean {
  return Number.isFinite(parseSpelledNumber(cell));
}

const COMMENT = /^(#|\/\/|%|!)+\s*/;
const TRAILING_COMMENT = /\s(#(?!\d)|\/\/|!).*|(?<=[\d)])(#|\/\/|!).*/;
/** An accountant's minus sign, which must not be dropped like the brackets of a vector. */
const BRACKETED_NUMBER = /\([\d.]+\)/g;
const LABEL = /^([^:,;\t]+):(?!\d\d:)\s*/;
/** Stand in for the separators within quotes and units, from the private use area. */
const HIDDEN = ' \t,;:#/!()';
const FIRST_STAND_IN = 0xe000;

function hide(text: string): string {
  return text.replace(/[ \t,;:#/!()]/g, (character) =>
    String.fromCharCode(FIRST_STAND_IN + HIDDEN.indexOf(character)),
  );
}

function reveal(text: string): string {
  return text
    .replace(/[\ue000-\ue009]/g, (standIn) => HIDDEN[standIn.charCodeAt(0) - FIRST_STAND_IN])
    .trim();
}

function protect(line: string): string {
  return line
    .replace(BRACKETED_NUMBER, hide)
    .replace(/"((?:[^"]|"")*)"|(?<![^\s,;])'([^']*)'(?![^\s,;:])/g, (_, double, single) =>
      hide(single ?? double.replaceAll('""', '"')),
    )
    .replace(/(?<=[^\s,;]) *(\[[^\d\][]{1,12}\]|\([^\d()]{1,12}\))/g, (unit) =>
      /\bx\b.*\by\b/i.test(unit) ? unit : hide(unit),
    );
}

/** Semicolons part the cells of a spreadsheet's row, but whole observers in a typed list. */
function splitObservers(line: string): string[] {
  const groups = line.match(/[^()]*\([^()]*\d[^()]*\)/g);
  if (groups && groups.length > 1 && /^[\s;,)]*$/.test(line.slice(groups.join('').length))) {
    return groups.map((group) => group.replace(/^[\s;,]+/, ''));
  }
  const parts = line.split(';').filter((part) => part.trim() !== '');
  const isWhole = (part: string): boolean =>
    /[:(]/.test(part) ||
    (!isNumber(part.trim()) && part.split(/[\s,]+/).filter(isNumber).length > 1);
  return parts.some(isWhole) && !parts.some((part) => isNumber(part.trim())) ? parts : [line];
}

function splitCells(text: string): string[] {
  const bare = text.replace(/[()[\]{}]/g, (bracket, at: number) =>
    // Those of a unit stay.
    /^\[[^\d\]]*\]|^\]/.test(text.slice(at)) && /\[[^\d\]]*\]/.test(text) ? bracket : ' ',
  );
  const trimmed = bare.replace(/^ +|[\s,;]+$/g, '');
  if (trimmed.includes(';')) return trimmed.split(';');
  const words = trimmed.trim().split(/\s+/);
  // "1,5 2,5 0" has decimal commas; "1, 5" and "Mic 1,0,5" have none.
  const hasDecimalCommas = words.filter(isNumber).length > 1 && !/,\s|\s,|,[^\s,]*,/.test(trimmed);
  if (trimmed.includes(',') && !hasDecimalCommas) {
    if (!trimmed.includes('\t') || /,\t/.test(trimmed)) return trimmed.split(',');
  }
  const tabbed = trimmed.trim().split(/\s*\t\s*/);
  const isAligned = tabbed.some((cell) => cell.split(/ +/).filter(isNumber).length > 1);
  if (tabbed.length === 1 || isAligned) return words;
  // An empty cell between tabs may be a missing value, so it is kept unless tabs merely align.
  return trimmed.trim().split('\t');
}

export function splitRows(text: string): Row[] {
  const lines = text
    .replace(/^\ufeff/, '')
    .replace(/\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\r\n]/g, ''))
    .split(/\r\n?|\n/);
  return lines.flatMap((written, index) => {
    // Also drops the end-of-file marks of DOS.
    const trimmed = written.replace(/\p{Cc}+$/u, '').trim();
    if (/^(sep=.?|```\w*|[-=\s|+]+)$/i.test(trimmed)) return [];
    const error = SHEET_ERROR.exec(trimmed);
    if (error) throw lineError(index + 1, `"${error[0]}" is not a number.`);
    const comment = COMMENT.test(trimmed);
    const content = protect(trimmed.replace(COMMENT, '')).replace(TRAILING_COMMENT, '');
    return splitObservers(content).flatMap((part) => {
      const label = LABEL.exec(part.trim());
      const cells = splitCells(part.trim().slice(label?.[0].length ?? 0)).map(reveal);
      if (!label && cells.every((cell) => cell === '')) return [];
      const separator = [';', '\t'].find((mark) => part.includes(mark));
      return [
        { line: index + 1, label: label ? reveal(label[1]) : undefined, cells, separator, comment },
      ];
    });
  });
}
