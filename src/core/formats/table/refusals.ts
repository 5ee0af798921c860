import { quoted } from '../text/lines';
import type { Timing } from './clock';
import { isCopy, isWhole, steps, title, type Column } from './columns';
import { isScaledTime, isTimeUnit, means } from './names';

/** Why a well-formed table cannot be read as one signal over time, and what to do about it. */
interface Refusal {
  cause: string;
  remedy: string;
}

/** Spreadsheets count days from 1900; these are the years 1982 to 2064. */
const SERIAL_DATES = { first: 30000, last: 60000 };

export function findRefusal(columns: Column[], timing: Timing): Refusal | undefined {
  const { clock, source: time } = timing;
  if (!time || (clock.kind !== 'seconds' && !isScaledTime(time))) return undefined;
  const unitRemedy = 'Give the unit in the header, as in "time (s)" or "time (ms)".';
  if (clock.kind === 'seconds' && time.unit && !isTimeUnit(time.unit)) {
    const cause = `The unit ${quoted(time.unit)} of ${title(time)} is not a known unit of time.`;
    return { cause, remedy: unitRemedy };
  }
  const [start] = time.values;
  const isSerial = start > SERIAL_DATES.first && start < SERIAL_DATES.last;
  if (!time.unit && means(time.name, 'date') && isSerial) {
    return {
      cause: `${quoted(time.cells[0])} in ${title(time)} may be a spreadsheet's count of days.`,
      remedy: `Save it as a date and time, or head it "${time.name} (days)" or "${time.name} (s)".`,
    };
  }

  const changes = steps(time.values);
  if (changes.length > 1 && changes.filter((step) => step < 0).length > changes.length / 2) {
    const cause = `The time in ${title(time)} runs backwards.`;
    return { cause, remedy: 'Sort the rows by time, earliest first.' };
  }
  const twin = timing.otherTimes.find(
    (other) => other.name === time.name && other.unit === time.unit && !isCopy(other, time),
  );
  if (twin) {
    const cause = `Columns ${time.index + 1} and ${twin.index + 1} give different times.`;
    return { cause, remedy: 'Save each signal, with its own time, as a file of its own.' };
  }
  const point = columns.find((column) => tellsPointsApart(column, time));
  if (!point) return undefined;
  return {
    cause: `The table has rows for several points at each time, told apart by ${title(point)}.`,
    remedy: 'Rearrange it with one row for each time and one column for each point.',
  };
}

/** Whether a label or coordinate changes wherever time stands still or starts again. */
function tellsPointsApart(column: Column, time: Column): boolean {
  // A column called "mic" may number microphones, but then its numbers come again and again.
  const repeats = 2 * new Set(column.cells).size <= column.cells.length;
  const isLabel =
    column.kind === 'text' || (isWhole(column) && repeats && means(column.name, 'pointId'));
  if (!isLabel && !means(column.name, 'coordinate')) return false;
  const stalls = [...time.values.keys()].filter((row) => time.values[row] <= time.values[row - 1]);
  const changes = stalls.filter((row) => column.cells[row] !== column.cells[row - 1]);
  // One jump back is a restart, unless the column says outright that it names points.
  const fewest = means(column.name, 'pointId') ? 1 : time.values.length / 4;
  return changes.length >= fewest && 3 * changes.length >= stalls.length;
}
