import type { References } from '../../model/dataset';
import { inTimeFolder } from '../openfoam-probes/folders';
import type { Line } from '../text/lines';
import { isRow } from '../text/spaced-rows';

/** The name over one column, or over the several of a vector or tensor. */
export interface Heading {
  name: string;
  /** Where the header itself shows three components. Otherwise only the rows tell. */
  isVector: boolean;
}

export interface TableHeader {
  /** The first comment, such as "Force coefficients". */
  title: string;
  /** Those after "Time". */
  headings: Heading[];
  references: References;
}

const NAMES = /^\s*#\s*Time\s+(\S.*)$/i;
/** "forces(pressure viscous porous)", or in early versions "local moment(pressure, viscous)". */
const PARTS = /(local ?)?(force|moment)s?\s?[([]((?:pressure|viscous|porous|[, ])+)[)\]]/gi;
const KNOWN_COMMENT =
  /^\s*#\s*(Forces?|Moments?|Force coefficients|Residuals|Solver information|Field minima and maxima|Wall shear stress|y\+ \(\)|(Region type|Selection|Faces|Cells|CofR|magUInf)\s*:.*)\s*$/i;
const REFERENCES = { magUInf: 'speed', lRef: 'length', rhoInf: 'density' } as const;

/** The lines less any title that someone has typed above the names. */
export function withoutTitle(lines: Line[]): Line[] {
  const end = lines.findIndex(({ text }) => NAMES.test(text) || /^\s*[-+.\d]/.test(text));
  return lines.filter((line, index) => index >= end || !isRow(line));
}

function commentsOf(lines: Line[]): string[] {
  const end = lines.findIndex(isRow);
  return lines.slice(0, end < 0 ? undefined : end).map((line) => line.text);
}

/** Whether a file is a function object's, rather than any table with a commented header. */
export function isFunctionObject(lines: Line[], path: string): boolean {
  const comments = commentsOf(lines);
  const names = NAMES.exec(comments.findLast((comment) => NAMES.test(comment)) ?? '')?.[1];
  const row = lines.find(isRow)?.text ?? '';
  // OpenFOAM writes no units, commas or quotes. A table with them has been through other hands.
  if (!names || /[,;|"]/.test(row) || /^[([]\S{1,4}[)\]]|^step\b/i.test(names)) return false;
  if (comments.some((comment) => KNOWN_COMMENT.test(comment)) || /\s\(/.test(row)) return true;
  if (/\s[([]\S+[)\]]/.test(names)) return false;
  return names.search(PARTS) >= 0 || (inTimeFolder(path) && path.endsWith('.dat'));
}

export function parseHeader(lines: Line[]): TableHeader {
  const comments = commentsOf(lines);
  const names = NAMES.exec(comments.findLast((comment) => NAMES.test(comment)) ?? '')?.[1] ?? '';
  const references: References = {};
  for (const [key, reference] of Object.entries(REFERENCES)) {
    const stated = new RegExp(String.raw`^\s*#\s*${key}\s*:\s*(\S+)`, 'im').exec(
      comments.join('\n'),
    );
    const value = Number(stated?.[1]);
    if (value > 0 && Number.isFinite(value)) references[reference] = value;
  }
  const title = (comments[0] ?? '').replace('#', '').trim();
  return { title, headings: parseHeadings(names), references };
}

function parseHeadings(names: string): Heading[] {
  const words = names
    .replace(PARTS, spellOutParts)
    .replace(/\b(total|pressure|viscous|porous)_[xyz]\b/gi, (name) => name.toLowerCase())
    .replace(/(^|\s)\(([^()]*)\)/g, '$1$2')
    .match(/(?:[^\s(]|\((?:[^()]|\([^()]*\))*\))+/g);
  const headings: Heading[] = [];
  for (let at = 0; words && at < words.length; at++) {
    const stem = /^(.+)_x$/.exec(words[at])?.[1];
    const isVector = words[at + 1] === `${stem}_y` && words[at + 2] === `${stem}_z`;
    headings.push({ name: stem && isVector ? stem : words[at], isVector });
    if (isVector) at += 2;
  }
  return headings;
}

/** "forces(pressure viscous)" as the other fork would name its six columns. */
function spellOutParts(
  _: string,
  local: string | undefined,
  quantity: string,
  parts: string,
): string {
  const stem = `${local ? 'local_' : ''}${quantity.toLowerCase()}`;
  const columns = (parts.toLowerCase().match(/\w+/g) ?? []).flatMap((part) =>
    ['x', 'y', 'z'].map((axis) => `${stem}_${part}_${axis}`),
  );
  return ` ${columns.join(' ')} `;
}
