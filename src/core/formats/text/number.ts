import { decode } from './encoding';

export const POINT = 0x2e;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const LETTER_D = 0x64;
const LETTER_E = 0x65;

/** Below this, another digit can be appended exactly. */
const EXACT_MANTISSA = 9e14;
const EXACT_POWER = 22;
/** Up to this power, splitting a product neither overflows nor underflows. */
const PAIRED_POWER = 250;
const EXTRA_DIGITS = 15;

/** Each power of ten as the nearest float64, and what that leaves out. */
const POWERS = Float64Array.from({ length: PAIRED_POWER + 1 }, (_, n) => Number(`1e${n}`));
const POWER_ERRORS = POWERS.map((power, n) => Number(10n ** BigInt(n) - BigInt(power)));

/**
 * Reads the decimal number at `start` into `out[index]`, and returns the index of the byte after
 * it, or `start` if there is none. `mark` is the decimal mark's code; Fortran's D is an exponent.
 * The result is the nearest float64, or its neighbour when the text lies all but midway.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  out: Float64Array,
  index: number,
): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;

  // The number is (leading * 10^extraDigits + extra) * 10^power.
  const firstDigit = at;
  let leading = 0;
  let extra = 0;
  let extraDigits = 0;
  let power = 0;
  let markAt = -1;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (leading < EXACT_MANTISSA) leading = leading * 10 + digit;
      else if (extraDigits === EXTRA_DIGITS) power++;
      else {
        extra = extra * 10 + digit;
        extraDigits++;
      }
    } else if (bytes[at] === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - firstDigit === (markAt < 0 ? 0 : 1)) return start;
  if (markAt >= 0) power -= at - markAt - 1;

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

  let value: number;
  if (extraDigits === 0 && Math.abs(power) <= EXACT_POWER) {
    // Both operands are exact, so the one rounding is the right one.
    value = power < 0 ? leading / POWERS[-power] : leading * POWERS[power];
  } else if (Math.abs(power) <= PAIRED_POWER) {
    value = scaleLong(leading, extra, extraDigits, power);
  } else {
    value = Number(decode(bytes.subarray(firstDigit, at)).replace(',', '.').replace(/d/i, 'e'));
  }
  out[index] = negative ? -value : value;
  return at;
}

/** (leading * 10^extraDigits + extra) * 10^power, carried in pairs of float64 (about 100 bits). */
function scaleLong(leading: number, extra: number, extraDigits: number, power: number): number {
  const shifted = leading * POWERS[extraDigits];
  const high = shifted + extra;
  const low = shifted - high + extra + productError(leading, POWERS[extraDigits]);
  const scale = POWERS[Math.abs(power)];
  const scaleError = POWER_ERRORS[Math.abs(power)];
  if (power >= 0) {
    return high * scale + (productError(high, scale) + high * scaleError + low * scale);
  }
  const quotient = high / scale;
  const remainder = high - quotient * scale - productError(quotient, scale);
  return quotient + (remainder + low - quotient * scaleError) / scale;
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
