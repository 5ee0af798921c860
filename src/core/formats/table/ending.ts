import type { Note } from '../../model/note';
import { judgeLastNumber } from '../text/cut-number';
import { quoted, type Line } from '../text/lines';
import { isFault } from '../text/rows';
import { splitCells } from './cells';
import { tableRowParser, type TableLayout } from './row-parser';

/** More lines than this that are not rows are damage, rather than a footer. */
const FOOTER_LINES = 5;

/**
 * Finds the first of a table's last `lines` to leave out: a footer, or a row that a running solver
 * has not finished. Undefined if the rows run to the end.
 */
export function findEnding(lines: Line[], layout: TableLayout, notes: Note[]): Line | undefined {
  const parser = tableRowParser(layout);
  const content = lines.filter((line) => parser.parse(line.text) !== null);
  const rows = content.filter((line) => !isFault(parser.parse(line.text)));
  const last = rows.at(-1);
  if (!last) return undefined;

  const footer = content.slice(content.indexOf(last) + 1);
  if (footer.length > FOOTER_LINES) return undefined;
  if (footer.length > 1) {
    const text = `The last ${footer.length} lines, from ${quoted(footer[0].text)}, are not whole rows and were dropped.`;
    notes.push({ kind: 'skipped', text });
    return footer[0];
  }

  const verdict = footer.length > 0 ? 'cut' : judgeLastRow(rows, layout);
  const line = footer[0] ?? last;
  if (verdict === 'cut') {
    const text = `The last line, ${quoted(line.text)}, was dropped: it is not a whole row, as happens while a solver is still writing.`;
    notes.push({ kind: 'skipped', text });
    return line;
  }
  if (verdict === 'unsure') {
    const text = `The last line, ${quoted(line.text)}, has no line end, but was taken as complete.`;
    notes.push({ kind: 'assumed', text });
  }
  return undefined;
}

function judgeLastRow(rows: Line[], layout: TableLayout): 'whole' | 'cut' | 'unsure' {
  const { columns, separator, clock } = layout;
  const column = columns.length - 1;
  const isStamp = clock.kind === 'stamps' && clock.columns.includes(column);
  if (columns[column].slot < 0 && !isStamp) return 'whole';

  const earlier = rows.map((row) => splitCells(row.text, separator)[column] ?? '');
  const cell = earlier.pop() ?? '';
  if (!cell) return earlier.length > 0 && earlier.every(Boolean) ? 'cut' : 'whole';
  const { ended, text } = rows[rows.length - 1];
  if (ended || !text.endsWith(cell)) return 'whole';
  if (isStamp) return earlier.every((stamp) => stamp.length > cell.length) ? 'cut' : 'whole';
  const numbers = earlier.filter((other) => /\d/.test(other));
  return /\d/.test(cell) || cell === '-' ? judgeLastNumber(cell, numbers) : 'whole';
}
