import { parseSpelledNumber } from '../../model/spelled-number';
import { findLineEnd, isLineEnd } from '../text/ascii';
import { quoted } from '../text/lines';
import { scanNumber } from '../text/number';
import type { RowParser } from '../text/rows';
import type { LvmLayout } from './recordings';
import { isBlankRow, unescape } from './segments';

/** Reads the first `width` fields, with NaN for an empty one. What follows them is left unread. */
export function rowParser({ separator, mark }: LvmLayout, width: number): RowParser {
  const separatorCode = separator.charCodeAt(0);
  return {
    width,

    scan(bytes, at, out, index) {
      if (isBlankRow(bytes, at, separatorCode)) return -1;
      for (let column = 0; column < width; column++) {
        const end = scanNumber(bytes, at, mark, out, index + column);
        if (end === at) out[index + column] = NaN;
        if (bytes[end] === separatorCode) at = end + 1;
        else if (isLineEnd(bytes[end])) at = end;
        else return -1;
      }
      return findLineEnd(bytes, at);
    },

    parse(line) {
      const fields = line.split(separator).map(unescape);
      if (fields.every((field) => /^\p{Cc}*$/u.test(field))) return null;
      const row: number[] = [];
      for (let column = 0; column < width; column++) {
        const number = parseSpelledNumber(fields[column] ?? '');
        if (number === undefined) {
          return { cause: `${quoted(fields[column])} in column ${column + 1} is not a number.` };
        }
        row.push(number);
      }
      return row;
    },
  };
}
