import { decode } from './encoding';

export const POINT = 0x2e;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const LETTER_D = 0x64;
const LETTER_E = 0x65;

/** The first digits are gathered in a 32-bit integer, which is the quickest. */
const LEADING_DIGITS = 9;
/** Any whole number of this many digits is a float64. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
/** Up to this power, splitting a product neither overflows nor underflows. */
const PAIRED_POWER = 250;
/** Well above the relative error of arithmetic in pairs of float64. */
const PAIRED_ERROR = 2 ** -90;

/** Each power of ten as the nearest float64, and what that leaves out. */
const POWERS = Float64Array.from({ length: PAIRED_POWER + 1 }, (_, n) => Number(`1e${n}`));
const POWER_ERRORS = POWERS.map((power, n) => Number(10n ** BigInt(n) - BigInt(power)));

/**
 * Reads the decimal number at `start` into `out[index]`, and returns the index of the byte after
 * it, or `start` if there is none. `mark` is the decimal mark's code; Fortran's D is an exponent.
 * The result is the nearest float64.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  out: Float64Array,
  index: number,
): number {
  // A signal's signs cannot be predicted, so they are dealt with by arithmetic rather than branches.
  const minus = Number(bytes[start] === MINUS);
  const firstDigit = start + (minus | Number(bytes[start] === PLUS));

  // The number is (leading * 10^extraDigits + extra) * 10^power.
  let at = firstDigit;
  let limit = at + LEADING_DIGITS;
  let leading = 0;
  let markAt = -1;
  let digit = bytes[at] - ZERO;
  for (; digit >= 0 && digit <= 9 && at < limit; digit = bytes[++at] - ZERO) {
    leading = (leading * 10 + digit) | 0;
  }
  if (digit + ZERO === mark) {
    markAt = at++;
    limit++;
    for (
      digit = bytes[at] - ZERO;
      digit >= 0 && digit <= 9 && at < limit;
      digit = bytes[++at] - ZERO
    ) {
      leading = (leading * 10 + digit) | 0;
    }
  }
  if (at - firstDigit === (markAt < 0 ? 0 : 1)) return start;

  let extra = 0;
  let extraDigits = 0;
  for (; ; digit = bytes[++at] - ZERO) {
    if (digit >= 0 && digit <= 9) {
      extra = extra * 10 + digit;
      extraDigits++;
    } else if (digit + ZERO === mark && markAt < 0) markAt = at;
    else break;
  }
  let power = markAt < 0 ? 0 : markAt + 1 - at;

  const letter = bytes[at] | LOWER_CASE;
  if (letter === LETTER_E || letter === LETTER_D) {
    const sign = bytes[at + 1];
    const first = sign === MINUS || sign === PLUS ? at + 2 : at + 1;
    let end = first;
    let exponent = 0;
    for (; bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++) {
      exponent = exponent * 10 + bytes[end] - ZERO;
    }
    if (end > first) {
      power += sign === MINUS ? -exponent : exponent;
      at = end;
    }
  }

  let value = NaN;
  if (LEADING_DIGITS + extraDigits <= EXACT_DIGITS && Math.abs(power) <= EXACT_POWER) {
    // Both operands are exact, so the one rounding is the right one.
    const whole = leading * POWERS[extraDigits] + extra;
    value = power < 0 ? whole / POWERS[-power] : whole * POWERS[power];
  } else if (extraDigits <= EXACT_DIGITS && Math.abs(power) <= PAIRED_POWER) {
    value = scaleLong(leading, extra, extraDigits, power);
  }
  if (Number.isNaN(value)) value = parseSlowly(bytes, firstDigit, at);
  out[index] = value * (1 - 2 * minus);
  return at;
}

function parseSlowly(bytes: Uint8Array, start: number, end: number): number {
  return Number(decode(bytes.subarray(start, end)).replace(',', '.').replace(/d/i, 'e'));
}

/**
 * (leading * 10^extraDigits + extra) * 10^power, carried in pairs of float64 (about 100 bits). NaN
 * if it lies too near the middle of two float64 to tell which is the nearer.
 */
function scaleLong(leading: number, extra: number, extraDigits: number, power: number): number {
  const shifted = leading * POWERS[extraDigits];
  const high = shifted + extra;
  const low = shifted - high + extra + productError(leading, POWERS[extraDigits]);
  const scale = POWERS[Math.abs(power)];
  const scaleError = POWER_ERRORS[Math.abs(power)];
  const rough = power >= 0 ? high * scale : high / scale;
  const correction =
    power >= 0
      ? productError(high, scale) + high * scaleError + low * scale
      : (high - rough * scale - productError(rough, scale) + low - rough * scaleError) / scale;
  const doubt = rough * PAIRED_ERROR;
  const value = rough + (correction + doubt);
  return value === rough + (correction - doubt) ? value : NaN;
}

/** What rounding takes from a * b, found by Dekker's splitting into 26-bit halves. */
function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = a * splitter - (a * splitter - a);
  const bHigh = b * splitter - (b * splitter - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
