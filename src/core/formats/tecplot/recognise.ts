import { decode, detectEncoding, isText } from '../text/encoding';

const OPENING = /^\s*(title|filetype|variables|zone|text|geometry|datasetauxdata)\b/i;
const VARIABLES = /(?:^|["\s])variables\s*(?:=\s*[^\s[{]|")/i;
const ZONE = /^[ \t]*zone[\s,]+(?:t|i|n|f|nodes|zonetype|datapacking|strandid|solutiontime)\s*=/im;

/** The start of a file without its comments, if it opens with a Tecplot keyword. */
function headerOf(head: Uint8Array): string {
  if (!isText(head)) return '';
  const text = decode(head, detectEncoding(head)).replace(/^(ï»¿)?[ \t]*#.*$|^ï»¿/gm, '');
  return OPENING.test(text) ? text : '';
}

export function isTecplot(head: Uint8Array): boolean {
  const header = headerOf(head);
  return VARIABLES.test(header) || ZONE.test(header);
}

/** "grid" or "solution" for the two halves of a dataset that is written in separate files. */
export function fileTypeOf(head: Uint8Array): string | undefined {
  return /\bfiletype\s*=\s*"?(\w+)/i.exec(headerOf(head))?.[1].toLowerCase();
}
