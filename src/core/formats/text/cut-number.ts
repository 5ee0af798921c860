import { parseSpelledNumber } from '../../model/spelled-number';

/** With fewer earlier numbers than this, their lengths and their range prove nothing. */
const PATTERN_ROWS = 3;
const LENGTH_ROWS = 20;

/** The decimals and exponent with every digit and sign made alike: "-12.50e-03" gives ".00e+00". */
function ending(text: string): string {
  return text
    .replace(/^[-+]?\d*/, '')
    .replace(/\d/g, '0')
    .replace('-', '+');
}

/**
 * Judges the number that ends a file with no final line end, by the `earlier` ones in its column.
 * A solver may have stopped in the middle of it, and "1013" of "101325.4" still parses.
 */
export function judgeLastNumber(last: string, earlier: string[]): 'whole' | 'cut' | 'unsure' {
  if (earlier.length < PATTERN_ROWS) return 'unsure';
  const pattern = ending(earlier[0]);
  if (pattern && earlier.every((text) => ending(text) === pattern)) {
    return ending(last).length < pattern.length ? 'cut' : 'whole';
  }

  const length = (text: string): number => text.replace(/^[-+]/, '').length;
  const longer = earlier.filter((text) => length(text) > length(last)).length;
  if (longer === 0) return 'unsure';
  if (longer === earlier.length && longer >= LENGTH_ROWS) return 'cut';

  const values = earlier.map((text) => parseSpelledNumber(text) ?? NaN).filter(Number.isFinite);
  const value = parseSpelledNumber(last) ?? NaN;
  const low = Math.min(...values);
  const high = Math.max(...values);
  return value < low - (high - low) || value > high + (high - low) ? 'cut' : 'unsure';
}
