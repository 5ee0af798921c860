export type DecimalMark = '.' | ',';

const MISSING =
  /^(|-+|[–—?]|\*+|[-+]?([qs]?nan(\(\w*\))?|inf(inity)?|∞|1[.,]#(ind|inf|qnan|snan)\d*)|n\/?a|n\.a\.|null|none|#(n\/a|nv|div\/0!|value!|wert!|num!|zahl!|ref!|name\?|null!|#+))$/i;

/** What a spreadsheet writes for a failed formula, in English or German. It would pass for a comment. */
export const SHEET_ERROR = /#(DIV\/0!|N\/A|NV\b|VALUE!|WERT!|REF!|BEZUG!|NUM!|ZAHL!|NULL!|NAME\?)/;

const PLAIN = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const DECIMAL = /^[-+]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[ed][-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Fortran leaves out the E to make room for a three-digit exponent. */
const BARE_EXPONENT = /^([-+]?\d?\.\d+)([-+]\d{3})$/;

/** Full-width digits, no-break spaces and typographic minus signs become their plain forms. */
function plainCharacters(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize('NFKC').replace(/[−–]/g, '-');
}

/** Whether `text` stands for "no number": empty, NaN, infinite, or a spreadsheet's error. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Whether `text`, like "1,234", is a number with either three decimals or thousands. */
export function isAmbiguous(text: string): boolean {
  return AMBIGUOUS.test(plainCharacters(text));
}

/** The decimal mark that the number `text` proves to be in use, if it proves one. */
export function provenMark(text: string): DecimalMark | undefined {
  const plain = plainCharacters(text);
  const marks = plain.match(/[.,]/g);
  if (!marks || AMBIGUOUS.test(plain)) return undefined;
  const last = marks[marks.length - 1] as DecimalMark;
  if (marks.length === 1 || marks[0] !== last) return last;
  return last === '.' ? ',' : '.';
}

/**
 * A number however it is spelled, NaN if it is missing, and undefined if `text` is something else.
 * `mark` settles only the ambiguous "1,234"; without it, those are decimals.
 */
export function parseSpelledNumber(text: string, mark?: DecimalMark): number | undefined {
  if (mark !== ',' && PLAIN.test(text)) return Number(text);
  if (MISSING.test(text)) return NaN;
  const plain = plainCharacters(text).replace(BARE_EXPONENT, '$1e$2');
  const thousands = mark !== undefined && !plain.includes(mark) && AMBIGUOUS.test(plain);
  if (!thousands && DECIMAL.test(plain)) return Number(plain.replace(',', '.').replace(/d/i, 'e'));
  const group = GROUPED.exec(plain)?.[1];
  return group ? Number(plain.replaceAll(group, '').replace(',', '.')) : undefined;
}
