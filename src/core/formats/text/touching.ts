// Fortran's fixed fields touch when a number fills one: "5.0E-03-2.0E+00".

import { parseSpelledNumber } from '../../model/spelled-number';
import { POINT } from './number';

const MINUS = 0x2d;
const ZERO = 0x30;

/**
 * A sign starts a number only if a decimal point follows, since "1.5-100" has a bare exponent and
 * "2025-03" is a date. After a written exponent there is no such doubt, and no need of a sign.
 */
const JOINT =
  /(?<=[\d.*]|nan|infinity)(?=[-+](?:\d+\.|\.\d))|(?<=\.\d*[ed][-+]\d\d)(?=[-+]\d|\d\.\d)/i;

/** The numbers that `word` runs together, or the word alone if it is anything else. */
export function splitTouching(word: string): string[] {
  if (!JOINT.test(word)) return [word];
  const parts = word.split(JOINT);
  return parts.every((part) => parseSpelledNumber(part) !== undefined) ? parts : [word];
}

/** For the quick way: whether a negative number with a decimal point starts at `bytes[at]`. */
export function startsTouching(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== MINUS) return false;
  do at++;
  while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9);
  return bytes[at] === POINT;
}
