export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;

/** CR and LF each end a line, so CRLF leaves an empty one, which readers pass over. */
export function isLineEnd(unit: number): boolean {
  return unit === LF || unit === CR;
}

/** The index of the first line end at or after `at`. There must be one. */
export function findLineEnd(bytes: Uint8Array, at: number): number {
  while (!isLineEnd(bytes[at])) at++;
  return at;
}
