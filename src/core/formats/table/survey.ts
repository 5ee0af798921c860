import { decode, detectEncoding, isText } from '../text/encoding';
import { HEAD_BYTES, splitLines, type Line } from '../text/lines';
import { findBody, holdsData, isRow, isValue, type Body } from './body';
import { isComment, splitCells, withoutCommentMark } from './cells';
import { findHeader, type Header } from './header';
import { namesAxis } from './names';

export interface Survey extends Body {
  header: Header | undefined;
  /** Whether lines like "12,5" were taken as one number each, although they could be two. */
  commaInDoubt: boolean;
}

/** Marks of text formats that hold long runs of numbers without being tables over time. */
const OTHER_FORMATS = [
  /^\s*(\{|<[?!a-z]|\[\s*[-[{"\d])/i, // JSON, XML
  /^\s*FoamFile\b|^\($/m, // OpenFOAM dictionaries and lists
  /^#\s*Probe\s+\d+[\s(]+[-+.\d]+\S*\s+\S+\s+\S/m, // OpenFOAM probes
  /^# vtk DataFile/i,
  /^[ \t]*part[ \t]*[\r\n]+\s*\d+[ \t]*$|^node id |^type:\s*ensight/im, // EnSight
  /^[ \t]*(title\s*=.*)?(variables\s*=|zone\b.*=)/im, // Tecplot
  /^#\s*(timestep|index)\s+time\s+\S+\s+\S+\s*$/, // OpenFOAM's stamp beside each EnSight frame
  /^LabVIEW Measurement/,
  /^\s*-1[ \t]*[\r\n]+ {2,}\d{2,4}(b.*|[ \t]*)[\r\n]+.*[a-z]{2}/i, // Universal files
  /^(ply|OFF|\$MeshFormat|solid\b.*\s+facet\b.*)[ \t]*[\r\n]|^NDIME\s*=/, // Meshes
];

/** With many points, the comments of Code_Saturne and CFOAM fill the whole head. */
const LONG_HEADER = /^#\s*Time varying values for:|^!\s*Table\s+!\s*x\s/;

const SNIFFED_BYTES = 8192;
const STRAY_SHARE = 0.2;
const TITLE_LINES = 3;

/** The layout of the table that starts with these lines, if they hold rows of numbers. */
export function survey(lines: Line[]): Survey | undefined {
  // Cut at its blanks, a lone "Time,Mic 1 Monitor" would be a row with a number in it.
  const body = isHeaderAlone(lines) ? undefined : findBody(lines);
  if (!body) return undefined;
  const header = findHeader(body);
  const single = mayBeDecimalCommas(body, header) ? findBody(lines, [' ']) : undefined;
  if (!single) return { ...body, header, commaInDoubt: false };
  return { ...single, header: findHeader(single), commaInDoubt: true };
}

/** Whether a file that starts with `head` is a table, even one that will have to be refused. */
export function looksLikeTable(head: Uint8Array, path: string): boolean {
  if (!isText(head)) return false;
  const encoding = detectEncoding(head);
  const start = decode(head.subarray(0, SNIFFED_BYTES), encoding).replace(/^ï»¿/, '');
  if (OTHER_FORMATS.some((mark) => mark.test(start))) return false;

  if (LONG_HEADER.test(start)) return true;

  const isWhole = head.length < HEAD_BYTES;
  const lines = splitLines(head, encoding).filter((line) => line.ended || isWhole);
  // With thousands of columns, the head may end before the rows begin.
  if (!isWhole && lines.length < TITLE_LINES) return /\.(csv|tsv|txt|dat|out)$/i.test(path);
  const table = survey(lines);
  return table ? isConvincing(table) : isHeaderAlone(lines);
}

/** Logs and prose have numbers too, but few of them, or among words. */
function isConvincing({ separator, kinds, preamble, lines, header }: Survey): boolean {
  const numbers = kinds.filter((kind) => kind === 'number').length;
  const words = kinds.filter((kind) => kind === 'text').length;
  const hasAxis = kinds.some(
    (kind, at) => isValue(kind) && namesAxis(header?.labels[at].name ?? ''),
  );
  if (numbers === 0 && !hasAxis) return false;
  if (words > 0 && separator === ' ' && !(header && (hasAxis || words < numbers))) return false;
  if (words > numbers && !header) return false;

  const titles = new Set(preamble.filter(holdsData).map((line) => line.text.trim()));
  const others = lines.filter((line) => !titles.has(line.text.trim()));
  const rows = others.filter((line) => isRow(splitCells(line.text, separator), kinds)).length;
  if (hasAxis) return 2 * rows >= others.length - 1 && titles.size <= TITLE_LINES * (rows + 1);
  const strays = others.length - rows;
  return rows >= Math.max(2, titles.size - TITLE_LINES) && strays <= Math.ceil(rows * STRAY_SHARE);
}

function isHeaderAlone(lines: Line[]): boolean {
  const last = lines.at(-1);
  if (!last || lines.filter((line) => !isComment(line.text)).length > 1) return false;
  const cells = withoutCommentMark(last.text).split(/[,;\t]/);
  return cells.length > 1 && cells.some((cell) => namesAxis(cell.replaceAll('"', '')));
}

/** "12,5" on every line is one column, unless two names or a count in the first say otherwise. */
function mayBeDecimalCommas({ separator, lines }: Body, header: Header | undefined): boolean {
  if (separator !== ',' || header?.line.text.includes(',')) return false;
  const texts = lines.filter((line) => line.ended).map((line) => line.text);
  if (!texts.every((text) => /^\s*[-+]?\d+(,\d+(e[-+]?\d+)?)?\s*$/i.test(text))) return false;
  const wholes = texts.map((text) => parseInt(text));
  const counts = wholes.every((whole, row) => row === 0 || whole > wholes[row - 1]);
  return !counts || texts.some((text) => /,0\d/.test(text));
}
