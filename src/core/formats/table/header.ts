import { isUnit } from '../../model/units';
import type { Line } from '../text/lines';
import { isValue, kindOf, type Body } from './body';
import { filledWidth, isComment, isDecoration, splitCells, withoutCommentMark } from './cells';
import { isTimeUnit, namesAxis, type Label } from './names';
import { bareNames, labelOf, saturneHeader } from './solver-names';

export interface Header {
  line: Line;
  /** One for each column. */
  labels: Label[];
}

interface Headings {
  line: Line;
  cells: string[];
}

/** How far above the first row the names may be. */
const SEARCHED_LINES = 12;
/** Excel's separator hint, a Markdown fence, and the zone line of SU2's Tecplot form. */
const NO_NAMES = /^"?sep=|^```|^ZONE\s+T\s*=/i;

/** The lines above the first row that could be a header, nearest last. */
export function headerCandidates({ preamble }: Body): Line[] {
  return joinQuotedBreaks(preamble)
    .filter(({ text }) => !isDecoration(withoutCommentMark(text)) && !NO_NAMES.test(text))
    .slice(-SEARCHED_LINES);
}

/** A spreadsheet writes a heading that was typed on two lines as two lines in one pair of quotes. */
function joinQuotedBreaks(lines: Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const isOpen =
      last && /(^|[,;\t])"[^"]*$/.test(last.text) && last.text.split('"').length % 2 === 0;
    if (isOpen) joined[joined.length - 1] = { ...last, text: `${last.text} ${line.text}` };
    else joined.push(line);
  }
  return joined;
}

/** The names of the columns, with the units from their own row if there is one. */
export function findHeader(body: Body): Header | undefined {
  const listed = saturneHeader(body.preamble);
  if (listed?.labels.length === body.kinds.length) return listed;

  const candidates = headerCandidates(body);
  const fitting = candidates.flatMap((line): Headings[] => {
    const cells = fitHeadings(line, body);
    return cells ? [{ line, cells }] : [];
  });
  const nearest = fitting.at(-1);
  if (!nearest) return undefined;

  // Further up, "# time step 0.001" is a remark rather than three names.
  const named = fitting.findLast(
    (headings) =>
      headings.cells.some(namesAxis) &&
      (headings === nearest || !headings.cells.some((cell) => isValue(kindOf(cell)))),
  );
  const above = fitting.at(-2);
  const names = named ?? (above && isUnitsRow(nearest.cells, above.cells) ? above : nearest);
  const isLastWord = (line: Line): boolean => line.offset <= nearest.line.offset;
  if (!named && !candidates.every((line) => isLastWord(line) || isComment(line.text))) {
    return undefined;
  }

  const units = findUnitsRow(fitting, names);
  const labels = body.kinds.map((_, column) => {
    const label = labelOf(names.cells[column] ?? '', names.line.text);
    return label.unit ? label : { ...label, ...unitIn(units?.cells[column] ?? '') };
  });
  return { line: names.line, labels };
}

function findUnitsRow(fitting: Headings[], names: Headings): Headings | undefined {
  const at = fitting.indexOf(names);
  const below = fitting.slice(at + 1).find(({ cells }) => isUnitsRow(cells, names.cells));
  // FDS puts the units first. Titles stand there too, so only the time's unit is proof.
  const above = fitting[at - 1] as Headings | undefined;
  return below ?? (above && givesTimeUnit(above.cells, names.cells) ? above : undefined);
}

/** Every way to cut a line into headings, the likeliest first. */
export function splitHeadings(line: Line, { separator }: Body): string[][] {
  const text = bareNames(withoutCommentMark(line.text));
  const words = text.match(/"[^"]*"|[^\s"([]*(?:\([^)]*\)|\[[^\]]*\])\S*|\S+/g) ?? [];
  const byWords = words.map((word) => splitCells(word, '\t')[0]);
  const withUnits = byWords.join('\n').replace(/\n(?=[([])|\n\/\n/g, joinUnit);
  const aligned = [
    splitCells(text.trim().replace(/\s{2,}|\t/g, '\t'), '\t'),
    withUnits.split('\n'),
    byWords,
  ];
  if (separator === ' ') return [...aligned, splitCells(text, ',')];
  const cells = splitCells(text, separator);
  return cells.length > 1 && separator !== '\t' ? [cells] : [cells, ...aligned];
}

function joinUnit(gap: string): string {
  return gap.includes('/') ? '/' : ' ';
}

/** A line's headings, if it has one for each column that holds values. */
function fitHeadings(line: Line, body: Body): string[] | undefined {
  const { kinds, separator } = body;
  const needed = kinds.findLastIndex(isValue) + 1;
  const ways = splitHeadings(line, body);
  const fit = ways.find((cells) => cells.length >= needed && filledWidth(cells) <= kinds.length);
  if (fit) return fit;

  // Between blanks, "2025-03-04 10:15:00" is two cells under one heading.
  const date = kinds.findIndex((kind, at) => kind === 'timestamp' && kinds[at + 1] === kind);
  if (separator !== ' ' || date < 0) return undefined;
  return ways.find((cells) => cells.length === kinds.length - 1)?.toSpliced(date, 0, 'date');
}

function unitIn(cell: string): Omit<Label, 'name'> {
  const unit = cell
    .replace(/^[([](.*)[)\]]$/, '$1')
    .replace(/\p{Cc}/gu, '')
    .trim();
  return /^[-1]$/.test(unit) ? { unit: '', isUnitless: true } : { unit };
}

function givesTimeUnit(cells: string[], names: string[]): boolean {
  return cells.some((cell, column) => isTimeUnit(cell) && namesAxis(names[column] ?? ''));
}

function isUnitsRow(cells: string[], names: string[]): boolean {
  if (givesTimeUnit(cells, names)) return true;
  const filled = cells.filter((cell) => cell !== '');
  const units = filled.filter((cell) => isUnit(cell) || /^[([].*[)\]]$|^-$/.test(cell));
  // Under a row that names the time, one unit is enough; elsewhere "U, V" could be names.
  return names.some(namesAxis) ? units.length > 0 : 2 * units.length > filled.length;
}
