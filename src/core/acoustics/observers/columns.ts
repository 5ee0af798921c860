// Which cells of a list of observers hold x, y, z and the name.

import { toSI } from '../../model/units';
import { isNumber, lineError } from './rows';
import type { Row } from './rows';

export interface Columns {
  width: number;
  /** For x, y and z: the cell and the metres in its unit. A list for 2D lacks one. */
  axes: ({ cell: number; metres: number } | undefined)[];
  name?: number;
}

const WORD =
  '(?:coord(?:inate)?s?|pos(?:ition)?|loc(?:ation)?|points?|obs(?:erver)?|mic|cent(?:re|er))';
const AXIS = new RegExp(
  `^(?:${WORD}[\\s_.:-]*)?([xyz])(?:[\\s_.-]*${WORD})?(?:(?:\\s+in\\s+(?=\\S)|[\\s_/,]+|(?=[[(]))(.+))?$`,
  'i',
);
const NAME = /name|label|^(observer|listener|receiver|mic(rophone)?|probe)s?$/i;

const INDEX = /^(|#|i|n|id|idx|index|n[or]\.?|num(ber)?|point|channel)$|[\s_](id|no|number)$/i;

function axisOf(heading: string): { axis: number; unit: string } | undefined {
  const paraView = /^points[:_]([012])$/i.exec(heading);
  if (paraView) return { axis: Number(paraView[1]), unit: '' };
  const match = AXIS.exec(heading);
  return match ? { axis: 'xyz'.indexOf(match[1].toLowerCase()), unit: match[2] ?? '' } : undefined;
}

export function isHeader({ cells }: Row): boolean {
  return cells.filter(axisOf).length >= 2 && !cells.some(isNumber);
}

export function isLength(unit: string): boolean {
  return toSI(unit).unit === 'm';
}

/** `units` is a row of units under the header, and `first` the first observer. */
export function namedColumns(header: Row, units: Row | undefined, first: Row): Columns {
  const headings = [...header.cells];
  // A spreadsheet's index column has no heading.
  if (headings[0] === '' && first.cells.length < headings.length) headings.shift();
  const unitCells = units?.cells.filter(Boolean) ?? [];
  const axes: Columns['axes'] = [undefined, undefined, undefined];
  const found = headings.flatMap((heading, cell) => {
    const named = axisOf(heading);
    return named ? [{ ...named, cell, heading }] : [];
  });
  found.forEach(({ axis, unit, cell, heading }, order) => {
    if (axes[axis]) throw lineError(header.line, `two columns give ${'xyz'[axis]}. Remove one.`);
    const below = unitCells.length === found.length ? unitCells[order] : units?.cells[cell];
    const written = unit || below || '';
    if (written && !isLength(written)) {
      throw lineError(header.line, `the unit of "${heading}" is not a length, such as m or mm.`);
    }
    axes[axis] = { cell, metres: written ? toSI(written).scale : NaN };
  });
  const given = axes.filter((axis) => axis !== undefined);
  const unstated = given.filter(({ metres }) => Number.isNaN(metres));
  if (unstated.length > 0 && given.some(({ metres }) => metres > 0 && metres !== 1)) {
    throw lineError(header.line, 'only some of x, y and z have a unit. Give each its own.');
  }
  for (const axis of unstated) axis.metres = 1;

  const others = [...headings.keys()].filter((cell) => !found.some((axis) => axis.cell === cell));
  const stray = others.find(
    (cell) =>
      isNumber(first.cells[cell] ?? '') &&
      !INDEX.test(headings[cell]) &&
      !NAME.test(headings[cell]),
  );
  if (found.length === 2 && stray !== undefined) {
    throw lineError(header.line, `"${headings[stray]}" may be a coordinate. Call it x, y or z.`);
  }
  const name =
    others.find((cell) => NAME.test(headings[cell])) ??
    others.find((cell) => first.cells[cell] && !isNumber(first.cells[cell]));
  return { width: headings.length, axes, name };
}

/** Whole numbers that count up from 0 or 1. */
function countsUp(rows: Row[]): boolean {
  const first = Number(rows[0].cells[0]);
  return (
    (first === 0 || first === 1) && rows.every(({ cells }, row) => cells[0] === `${first + row}`)
  );
}

/** With no header: two or three numbers, and a name before or after them or an index before. */
export function plainColumns(rows: Row[]): Columns {
  const [{ cells, line }] = rows;
  const all = [...cells.keys()];
  const text = all.filter((cell) => cells[cell] !== '' && !isNumber(cells[cell]));
  const numbers = all.filter((cell) => !text.includes(cell));
  const [name] = text;
  const isNamePlain =
    name === undefined ||
    (text.length === 1 &&
      (name === 0 || name === 1 || name === cells.length - 1) &&
      // A mistyped number, or a unit, must not pass for a name and shift the columns.
      !rows.some((row) => isNumber(row.cells[name] ?? '')) &&
      !/^[-+(]?\.?\d[^°]*$|^(nan|-?inf|n\/a|-+)$/i.test(cells[name]) &&
      !(name > 0 && (numbers.length < 3 || isLength(cells[name]))));
  if (!isNamePlain) {
    throw lineError(
      line,
      `"${cells[text[text.length - 1]].slice(0, 40)}" is not a number. ${FORM}`,
    );
  }
  if (numbers.length === 4 && numbers[0] === 0 && rows.length > 1 && countsUp(rows))
    numbers.shift();
  if (numbers.length !== 2 && numbers.length !== 3) {
    throw lineError(line, `it has ${numbers.length} numbers, where x, y, z are wanted. ${FORM}`);
  }
  const axes = [0, 1, 2].map((axis) =>
    axis < numbers.length ? { cell: numbers[axis], metres: 1 } : undefined,
  );
  return { width: cells.length, axes, name };
}

const FORM = 'Write "0,0,50" or "Above: 0,0,50", or name the columns in a first line: name,x,y,z.';
