import { parseSpelledNumber } from '../../model/spelled-number';
import { isLineEnd, SPACE, TAB } from './ascii';
import { judgeLastNumber } from './cut-number';
import { quoted, type Line } from './lines';
import { POINT, scanNumber } from './number';
import { isFault, type RowParser } from './rows';
import { splitTouching, startsTouching } from './touching';
import type { Note } from '../../model/note';

const OPEN = 0x28;
const CLOSE = 0x29;

/** By byte. Aligned columns are largely gaps, and one look-up is quicker than four comparisons. */
const GAPS = new Uint8Array(256).map((_, byte) => Number([SPACE, TAB, OPEN, CLOSE].includes(byte)));

function isGap(byte: number): boolean {
  return GAPS[byte] === 1;
}

export function isComment(line: string): boolean {
  return line.trimStart().startsWith('#');
}

export function isRow(line: Line): boolean {
  return !isComment(line.text);
}

/** The words of a row. Parentheses only group components, unless they end a name like "mag(U)". */
export function splitRow(line: string): string[] {
  const words = line.match(/-?nan\(\w*\)|[a-z_][^\s()]*\(\S*\)|[^\s()]+/gi) ?? [];
  return words.flatMap(splitTouching);
}

/**
 * Reads rows of `width` numbers between blanks, of which the first is the time. The columns in
 * `words` hold text, which each turns into a number, or into undefined if it does not belong there.
 */
export function spacedRowParser(
  width: number,
  words = new Map<number, (word: string) => number | undefined>(),
): RowParser {
  const hasWords = words.size > 0;
  return {
    width,

    scan(bytes, at, out, index) {
      if (hasWords) return -1;
      for (let column = 0; column < width; column++) {
        const gap = at;
        while (isGap(bytes[at])) at++;
        if (at === gap && column > 0 && !startsTouching(bytes, at)) return -1;
        const end = scanNumber(bytes, at, POINT, out, index + column);
        if (end === at) return -1;
        at = end;
      }
      while (isGap(bytes[at])) at++;
      return isLineEnd(bytes[at]) ? at : -1;
    },

    parse(line) {
      if (isComment(line) || /^[\s\p{Cc}]*$/u.test(line)) return null;
      const row: number[] = [];
      for (const word of splitRow(line)) {
        const toNumber = words.get(row.length);
        const value = toNumber ? toNumber(word) : parseSpelledNumber(word);
        if (value === undefined || (row.length === 0 && Number.isNaN(value))) {
          const fault = toNumber ? 'is not in the first time step' : 'is not a number';
          return { cause: `${quoted(word)} ${fault}.` };
        }
        row.push(value);
      }
      if (row.length === width) return row;
      return { cause: `The row ${quoted(line)} has ${row.length} numbers instead of ${width}.` };
    },
  };
}

/** Solvers end every line, so a last row with no line end is kept only if it is plainly whole. */
export function endsCut(rows: Line[], parser: RowParser): boolean {
  const last = rows.at(-1);
  if (!last) return false;
  if (isFault(parser.parse(last.text))) return true;
  if (last.ended) return false;
  // A lone row has nothing to show how wide a whole one is.
  if (rows.length === 1) return true;
  if (/[)\s]$/.test(last.text)) return false;
  const numbers = rows.map((row) => splitRow(row.text).at(-1) ?? '');
  return judgeLastNumber(numbers[numbers.length - 1], numbers.slice(0, -1)) !== 'whole';
}

export function cutLineNote(path: string): Note {
  const text = `The last line of ${path} was dropped: it seems cut short, as by a running solver.`;
  return { kind: 'skipped', text };
}
