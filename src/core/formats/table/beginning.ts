import type { Note } from '../../model/note';
import { lineError, quoted, type TextFile } from '../text/lines';
import { isDressedNumber } from './body';
import { isComment, splitCells } from './cells';
import { headerCandidates, splitHeadings } from './header';
import { namesAxis } from './names';
import type { Survey } from './survey';

/** Brackets or units in the first row are the table's style, which no edit of one line will mend. */
export async function refuseDressedNumbers(table: Survey, text: TextFile): Promise<void> {
  const [first] = table.lines;
  const cell = splitCells(first.text, table.separator).find(
    (cell, column) => table.kinds[column] === 'number' && isDressedNumber(cell),
  );
  if (cell === undefined) return;
  const remedy = 'Save the table with no brackets, units or trailing signs in its cells.';
  throw await lineError(text, first.offset, `${quoted(cell)} is not a plain number.`, remedy);
}

/** Refuses names that do not match the rows: any way of pairing them could be the wrong one. */
export async function headerNotes(table: Survey, text: TextFile): Promise<Note[]> {
  const notes: Note[] = [];
  if (table.commaInDoubt) {
    const example = quoted(table.lines[0].text);
    const text = `Lines such as ${example} were read as one number with a decimal comma. If they are two, add a header with two names.`;
    notes.push({ kind: 'assumed', text });
  }
  const above = table.header ? [] : headerCandidates(table).slice(-2);
  const misfit = above.find((line) => {
    const [cells] = splitHeadings(line, table);
    return cells.length > 1 && (isComment(line.text) ? namesAxis(cells[0]) : cells.some(namesAxis));
  });
  if (misfit) {
    const cause = `The header ${quoted(misfit.text)} does not match the rows, which have ${table.kinds.length} cells.`;
    const remedy = 'Give each column one name, and do not use commas both in and between numbers.';
    throw await lineError(text, misfit.offset, cause, remedy);
  }
  if (above.length > 0) {
    const text = `${quoted(above[above.length - 1].text)} does not name each column, and was taken as a title.`;
    notes.push({ kind: 'assumed', text });
  }
  return notes;
}
