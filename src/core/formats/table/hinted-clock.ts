import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import type { Hints } from '../format';
import { quoted } from '../text/lines';
import { findTiming, scaledClock, secondsClock, type Clock, type Timing } from './clock';
import { title, type Column } from './columns';
import { isScaledTime, isTimeUnit } from './names';
import { stampClock, unixClock } from './stamp-clock';
import type { Survey } from './survey';

const LISTED_COLUMNS = 12;

/** The timing that the user's hints ask for. Whatever they leave open is guessed as usual. */
export function chooseTiming(
  path: string,
  columns: Column[],
  table: Survey,
  { timeColumn, timeUnit }: Hints,
  notes: Note[],
): Timing {
  if (timeColumn === undefined && !timeUnit) return findTiming(columns, table, notes);

  const guess = findTiming(columns, table, []);
  const source = timeColumn === undefined ? guess.source : findColumn(path, columns, timeColumn);
  if (!source && timeColumn === undefined) {
    const cause = 'A unit of time was given, but no column was recognised as time.';
    throw fileError(path, cause, `Choose the time column from ${listKeys(columns)}.`);
  }
  // A column headed "time" or "t" is no signal even when overruled, but "T" or an unnamed one may be.
  const overruled = (guess.source ? [guess.source] : []).filter(
    (column) => guess.clock.kind === 'seconds' || isScaledTime(column),
  );
  const otherTimes = [...overruled, ...guess.otherTimes].filter(
    (column) => column !== source && (column.name.length > 1 || column.name === 't'),
  );
  return {
    clock: source ? clockOf(path, source, columns, guess, timeUnit, notes) : { kind: 'none' },
    source,
    counters: guess.counters,
    otherTimes,
    isChosen: timeColumn !== undefined,
    doubt: '',
  };
}

function findColumn(path: string, columns: Column[], wanted: string): Column | undefined {
  if (wanted === '') return undefined;
  const column =
    columns.find(({ key }) => key === wanted) ??
    columns.find(({ key }) => key.toLowerCase() === wanted.toLowerCase());
  if (column) return column;
  const cause = `The table has no column called ${quoted(wanted)}.`;
  throw fileError(path, cause, `Choose the time column from ${listKeys(columns)}.`);
}

function listKeys(columns: Column[]): string {
  const keys = columns.slice(0, LISTED_COLUMNS).map(({ key }) => quoted(key));
  return keys.join(', ') + (columns.length > LISTED_COLUMNS ? '…' : '');
}

function clockOf(
  path: string,
  source: Column,
  columns: Column[],
  guess: Timing,
  unit: string | undefined,
  notes: Note[],
): Clock {
  if (source.kind === 'timestamp') {
    const joined = guess.clock.kind === 'stamps' ? guess.clock.columns : [];
    const parts = joined.includes(source.index) ? joined.map((at) => columns[at]) : [source];
    const clock = stampClock(parts, notes);
    if (clock) return clock;
  }
  if (source.kind !== 'number') {
    const cause = `The time cannot be in ${title(source)}, which holds text.`;
    throw fileError(path, cause, 'Choose a column of numbers or timestamps.');
  }
  if (!unit && isScaledTime(source)) return scaledClock(source, notes);
  // Hertz are never invented: step numbers become time only by being given a unit.
  const counts =
    guess.counters.includes(source) || (source === guess.source && guess.clock.kind === 'steps');
  if (unit ? /^steps?$/i.test(unit) : counts) return { kind: 'steps', column: source.index };
  if (!unit) return unixClock(source, notes) ?? secondsClock(source, notes);
  if (!isTimeUnit(unit)) {
    const cause = `${quoted(unit)} is not a known unit of time.`;
    throw fileError(path, cause, 'Give s, ms, us, ns, min, h, days or steps.');
  }
  // What the user says replaces what the header says.
  source.unit = unit;
  return (
    unixClock(source, notes) ?? { kind: 'seconds', column: source.index, scale: toSI(unit).scale }
  );
}
