import { isLineEnd, SPACE, TAB } from '../text/ascii';
import { quoted } from '../text/lines';
import { POINT, scanNumber } from '../text/number';
import type { RowParser } from '../text/rows';
import { parseSpelledNumber } from '../text/spelled-number';
import { isComment } from './header';

const OPEN = 0x28;
const CLOSE = 0x29;

function isGap(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === OPEN || byte === CLOSE;
}

/** The numbers of a row, as written. Parentheses only group components, so they count as blanks. */
export function splitRow(line: string): string[] {
  return line.replaceAll('nan(ind)', 'nan').match(/[^\s()]+/g) ?? [];
}

/** Reads rows of `width` numbers, of which the first is the time. */
export function probeRowParser(width: number): RowParser {
  return {
    width,

    scan(bytes, at, out, index) {
      for (let column = 0; column < width; column++) {
        const gap = at;
        while (isGap(bytes[at])) at++;
        if (at === gap && column > 0) return -1;
        const end = scanNumber(bytes, at, POINT, out, index + column);
        if (end === at) return -1;
        at = end;
      }
      while (isGap(bytes[at])) at++;
      return isLineEnd(bytes[at]) ? at : -1;
    },

    parse(line) {
      if (isComment(line) || !line.trim()) return null;
      const words = splitRow(line);
      const row: number[] = [];
      for (const word of words) {
        const value = parseSpelledNumber(word);
        if (value === undefined || (row.length === 0 && Number.isNaN(value))) {
          return { cause: `${quoted(word)} is not a number.` };
        }
        row.push(value);
      }
      if (row.length === width) return row;
      return { cause: `The row ${quoted(line)} has ${row.length} numbers instead of ${width}.` };
    },
  };
}
