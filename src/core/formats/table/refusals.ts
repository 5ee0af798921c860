import { toSI } from '../../model/units';
import { quoted } from '../text/lines';
import type { Timing } from './clock';
import { isCopy, isWhole, rises, steps, title, type Column } from './columns';
import { isTimeUnit, means } from './names';
import { describeNonSignal } from './not-signals';

/** Why a well-formed table is no signal over time, and what to do about it. */
export interface Refusal {
  cause: string;
  remedy: string;
}

/** Spreadsheets count days from 1900; these are the years 1982 to 2064. */
const SERIAL_DATES = { first: 30000, last: 60000 };
const SHORTEST_GRID_LINE = 3;

export function findRefusal(columns: Column[], timing: Timing): Refusal | undefined {
  const { clock, source, isChosen } = timing;
  const otherAxis = isChosen && source ? undefined : refuseOtherAxis(columns, timing);
  if (otherAxis) return otherAxis;
  return source && clock.kind === 'seconds' ? refuseTime(source, columns, timing) : undefined;
}

function refuseOtherAxis(columns: Column[], timing: Timing): Refusal | undefined {
  const { clock, source } = timing;
  const isNamedTime = source?.name && (clock.kind === 'seconds' || clock.kind === 'stamps');
  const first = columns.find((c) => c.kind === 'number' && !timing.counters.includes(c));
  if (first && isFrequency(first) && (first === source || !isNamedTime)) {
    return {
      cause: `The table is a spectrum, not a signal: its ${title(first)} is frequency.`,
      remedy: 'Open the time history that it was calculated from.',
    };
  }
  const hasNamedAxis = isNamedTime || means(source?.name ?? '', 'step', 'iteration');
  if (!hasNamedAxis && (hasCoordinates(columns) || isGrid(columns))) {
    return {
      cause: 'The table lists points in space (it has coordinates, and no time).',
      remedy: 'Export a history with one row for each time step, or use EnSight or VTK for fields.',
    };
  }
  const description = describeNonSignal(columns);
  if (!description) return undefined;
  return {
    cause: `The table ${description}.`,
    remedy: 'Open a history with one row for each time step, or say which column is the time.',
  };
}

function refuseTime(time: Column, columns: Column[], timing: Timing): Refusal | undefined {
  const unitRemedy = 'Give the unit in the header, as in "time (s)" or "time (ms)".';
  if (time.unit && !isTimeUnit(time.unit)) {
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

function isFrequency(column: Column): boolean {
  const named = column.unit ? toSI(column.unit).unit === 'Hz' : means(column.name, 'frequency');
  return named && rises(column);
}

function hasCoordinates(columns: Column[]): boolean {
  // An accelerometer's columns are called x, y and z too, but are not lengths.
  const isLength = (unit: string): boolean =>
    toSI(unit).unit === 'm' || /^(|px|pixels?)$/.test(unit);
  return columns.filter(({ name, unit }) => means(name, 'coordinate') && isLength(unit)).length > 1;
}

/** Whether one of the first two columns sweeps a line again and again while the other steps on. */
function isGrid([a, b, ...values]: Column[]): boolean {
  const sweeps = (along: number[], across: number[]): boolean => {
    const length = across.findIndex((value) => value !== across[0]);
    if (length < SHORTEST_GRID_LINE || along[0] === along[1]) return false;
    return along
      .slice(0, length)
      .every(
        (value, row) => value === along[length + row] && across[length + row] === across[length],
      );
  };
  return values.length > 0 && (sweeps(a.values, b.values) || sweeps(b.values, a.values));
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
