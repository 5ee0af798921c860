// Whether a number like "1.250" has three decimals or a thousands separator.

import { InputError } from '../../../model/input-error';
import { isAmbiguous, parseSpelledNumber, provenMark } from '../../../model/spelled-number';
import type { DecimalMark } from '../../../model/spelled-number';
import { isNumber, MIXED_MARKS, splitTable } from './cells';
import type { Cell, TextTable } from './cells';
import { columnsFor } from './columns';
import type { Meaning } from './columns';

const markIn = ({ text }: Cell): DecimalMark => (text.includes(',') ? ',' : '.');
const isDoubtful = ({ text }: Cell): boolean => isAmbiguous(text);

/** Splits a table, and settles its decimal mark by the columns that have one of `meanings`. */
export function readTable(written: string, meanings: Meaning[]): TextTable {
  const table = splitTable(written);
  const numbers = table.rows
    .flatMap(({ line, cells }) => cells.map((text, column) => ({ line, column, text })))
    .filter(({ text }) => isNumber(text));
  const proven = new Set(numbers.flatMap(({ text }) => provenMark(text) ?? []));
  if (proven.size > 1) throw new InputError(MIXED_MARKS);
  if (proven.size === 1) return { ...table, mark: [...proven][0] };

  const known = meanings.flatMap((meaning) => columnsFor(table, meaning));
  const cellsOf = (at: number): Cell[] => numbers.filter(({ column }) => column === at);
  const large = known.filter((column) => column.large).map(({ at }) => cellsOf(at));
  const small = known.filter((column) => !column.large).flatMap(({ at }) => cellsOf(at));
  // A spreadsheet that writes semicolons has decimal commas, and one that writes commas has points.
  const usual = { ';': ',', ',': '.' }[table.separator];
  // No angle or ratio runs to thousands.
  const decimal = [...small, ...numbers.filter((cell) => markIn(cell) === usual)].find(isDoubtful);
  const isSuspect = (cell: Cell): boolean => table.separator === ';' && markIn(cell) === '.';
  if (decimal && !isSuspect(decimal)) return { ...table, mark: markIn(decimal) };

  const grouped = large.find(passesAThousand)?.find(isDoubtful);
  if (grouped) return { ...table, mark: markIn(grouped) === '.' ? ',' : '.', doubt: grouped };
  const doubt = decimal ?? large.flat().find(isDoubtful);
  if (doubt && isSuspect(doubt)) throw doubtError(doubt);
  if (new Set(large.flat().filter(isDoubtful).map(markIn)).size > 1)
    throw new InputError(MIXED_MARKS);
  return { ...table, mark: doubt && markIn(doubt), doubt };
}

/** Whether "900" stands with "1.000", as no way of printing decimals gives, or in order with "1.125". */
function passesAThousand(cells: Cell[]): boolean {
  const above = cells.filter(({ text }) => /^-?[1-9][.,]\d{3}$/.test(text));
  if (above.length === 0 || !cells.some(({ text }) => /^-?[1-9]\d\d$/.test(text))) return false;
  const whole = cells.map(({ text }) => Number(text.replace(/[.,]/, '')));
  const steps = new Set(whole.slice(1).map((value, at) => Math.sign(value - whole[at])));
  return steps.size === 1 || above.some(({ text }) => text.endsWith('0'));
}

export function doubtError({ line, text }: Cell): InputError {
  return new InputError(
    `Line ${line}: "${text}" may have decimals or thousands. Write it with no grouping, and with more or fewer than three decimals.`,
  );
}

/** The warning for a table that does not prove its mark, if it needs one. */
export function doubtText({ doubt, mark }: TextTable): string | undefined {
  if (!doubt) return undefined;
  return `"${doubt.text}" on line ${doubt.line} was read as ${parseSpelledNumber(doubt.text, mark)}. If that is wrong, write it with no grouping, and with more or fewer than three decimals.`;
}
