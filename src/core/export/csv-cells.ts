const DIGITS = 12;
/** As many as a float64 always holds. */
const MOST_DIGITS = 15;

/** Rounded short of the digits that arithmetic disturbs; empty for a missing value. */
export function numberCell(value: number, digits = DIGITS): string {
  if (!Number.isFinite(value)) return '';
  const text = value.toPrecision(digits);
  // Going through a number again drops trailing zeros, but takes twice as long.
  return text.endsWith('0') || text.includes('e') ? String(Number(text)) : text;
}

/** The time of a frame, with more digits where a late start needs them to tell frames apart. */
export function timeCell(start: number, step: number, frame: number): string {
  const time = start + frame * step;
  const size = Math.abs(time);
  if (size === 0) return '0';
  const wanted = Math.max(DIGITS, Math.ceil(Math.log10(size / step)) + 3);
  // On the way up from a negative start, the sum cancels leading digits and exposes its rounding.
  const cancelled = Math.max(0, Math.ceil(Math.log10(Math.abs(start) / size)));
  const digits = Math.min(wanted, cancelled > 0 ? DIGITS + 1 - cancelled : MOST_DIGITS);
  return digits < 1 ? '0' : numberCell(time, digits);
}

/** A name from a file. An apostrophe keeps a spreadsheet from running it as a formula. */
export function textCell(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
