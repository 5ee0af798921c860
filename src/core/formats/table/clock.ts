import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import { quoted } from '../text/lines';
import { isComment } from './cells';
import { isConstant, isCopy, isWhole, rises, risesEvenly, title, type Column } from './columns';
import { isScaledTime, isTimeUnit, mayBeTemperature, means } from './names';
import { scaledTimeNote } from './scaled-time';
import { stampClock, unixClock, type StampClock } from './stamp-clock';
import type { Survey } from './survey';

/** Where each row's time comes from. */
export type Clock =
  | { kind: 'seconds'; column: number; scale: number }
  | { kind: 'steps'; column: number }
  | { kind: 'none' }
  | StampClock;

export interface Timing {
  clock: Clock;
  /** The column that `clock` reads. */
  source: Column | undefined;
  /** Columns of step numbers, wall-clock time and further times: none of them is a variable. */
  counters: Column[];
  otherTimes: Column[];
  /** Whether the user named the column, or said that there is none. */
  isChosen: boolean;
  /** Why the choice deserves a look, or ''. */
  doubt: string;
}

/** Finds the time by name, or else step numbers, or else by how the first column rises. */
export function findTiming(columns: Column[], table: Survey, notes: Note[]): Timing {
  const counters = columns.filter((column) => isCounter(column, table.header !== undefined));
  const solverSteps = counters.filter(({ name }) => !means(name, 'counter'));
  const wallClocks = columns.filter((column) => isWallClock(column, solverSteps));
  const numbers = columns.filter((c) => c.kind === 'number' && !wallClocks.includes(c));
  const scaledTimes = numbers.filter(holdsScaledTime);
  const times = [
    ...numbers.filter(({ name }) => means(name, 'simulatedTime')),
    ...numbers.filter(isTime),
  ].filter((column) => !isScaledTime(column));
  const stepSizes = numbers.filter((c) => means(c.name, 'stepSize') && !counters.includes(c));
  const stampColumns = columns.filter((c) => c.kind === 'timestamp' && !wallClocks.includes(c));
  const timing = (clock: Clock, source?: Column, doubt = ''): Timing => ({
    clock,
    source,
    counters,
    otherTimes: [...wallClocks, ...times, ...scaledTimes, ...stepSizes].filter(
      (column) => column !== source,
    ),
    isChosen: false,
    doubt,
  });

  // A steady run may still write a time, which stays at zero.
  const isSteady = solverSteps.some(rises) && times.every(isConstant) && times[0]?.values[0] === 0;
  const time = isSteady ? undefined : (times.find(rises) ?? times.at(0));
  if (time) {
    const clock = unixClock(time, notes) ?? secondsClock(time, notes);
    return timing(clock, time, doubtAbout(time, [...times, ...stampColumns]));
  }

  const stamps = stampClock(stampColumns, notes);
  if (stamps) return timing(stamps, columns[stamps.columns[stamps.columns.length - 1]]);

  const scaled =
    scaledTimes.find(rises) ?? (solverSteps.some(rises) ? undefined : scaledTimes.at(0));
  if (scaled) return timing(scaledClock(scaled, notes), scaled);

  const step =
    solverSteps.find((column) => means(column.name, 'step') && rises(column)) ??
    counters.find((column) => !means(column.name, 'innerIteration') && rises(column)) ??
    solverSteps.find(risesEvenly);
  const first = columns.find((column) => column !== step && column.cells.some(Boolean));
  const isUnnamed = !table.header || isComment(table.header.line.text) || !first?.name;
  if (first && isUnnamed && mayBeTime(first, numbers) && !(step && isWhole(first))) {
    const what = isWhole(first) ? 'step numbers' : 'time in seconds';
    const text = `The first column rises evenly, so it was taken as ${what}. A header such as "time (ms)" would say otherwise.`;
    notes.push({ kind: 'assumed', text });
    if (isWhole(first)) return timing({ kind: 'steps', column: first.index }, first, text);
    return timing({ kind: 'seconds', column: first.index, scale: 1 }, first, text);
  }
  if (step) {
    if (means(step.name, 'iteration', 'innerIteration') && risesEvenly(step)) {
      const text = `The rows count iterations in ${title(step)}, as in a steady run. Iterations are not time, so a spectrum of them has no frequencies.`;
      notes.push({ kind: 'caution', text });
    }
    return timing({ kind: 'steps', column: step.index }, step);
  }

  const text = 'No column was recognised as time, so the rows were taken as evenly spaced frames.';
  notes.push({ kind: 'assumed', text });
  return timing({ kind: 'none' }, undefined, text);
}

function doubtAbout(time: Column, candidates: Column[]): string {
  const rival = candidates.find(
    (other) => other !== time && (other.kind === 'timestamp' || !isCopy(other, time)),
  );
  if (rival) return `The time was taken from ${title(time)}, but ${title(rival)} could be it too.`;
  const isGuess = time.name === 'T' && !time.unit;
  return isGuess ? `${quoted(time.name)} rises evenly, so it was taken as time.` : '';
}

function isTime(column: Column): boolean {
  const { name, unit, index } = column;
  // A capital T is temperature, unless it behaves as time does.
  if (name === 'T') return unit ? isTimeUnit(unit) : index === 0 && risesEvenly(column);
  if (name === 't') return unit ? isTimeUnit(unit) : index === 0 || rises(column);
  if (means(name, 'time')) return true;
  if (means(name, 'date')) return rises(column) || index === 0;
  return index === 0 && (unit ? isTimeUnit(unit) : means(name, 'seconds')) && rises(column);
}

function holdsScaledTime(column: Column): boolean {
  if (!isScaledTime(column)) return false;
  if (mayBeTemperature(column.name)) return column.index === 0 && risesEvenly(column);
  return column.index === 0 || rises(column);
}

function isCounter(column: Column, hasHeader: boolean): boolean {
  const { name } = column;
  if (!isWhole(column)) return false;
  if (means(name, 'iteration', 'innerIteration')) return true;
  // SU2's Time_Iter stays at zero in a steady run.
  if (means(name, 'step')) return rises(column) || column.values.length < 2 || /iter/i.test(name);
  // pandas leaves its index unnamed.
  const isIndex = name ? means(name, 'counter') : hasHeader && column.index === 0;
  return isIndex && risesEvenly(column);
}

/** Beside a solver's step count, dates and SU2's "Time(min)" tell how long the computer took. */
function isWallClock({ name, unit, kind }: Column, solverSteps: Column[]): boolean {
  if (means(name, 'wallClock')) return true;
  if (solverSteps.length === 0) return false;
  if (kind === 'timestamp' || means(name, 'date') || /^elapsed/i.test(name)) return true;
  const iterates = solverSteps.some((step) => /iter/i.test(step.name));
  return iterates && /^time (min|sec)$/i.test(`${name} ${unit}`);
}

function mayBeTime(first: Column, numbers: Column[]): boolean {
  return (
    numbers.length > 1 && !first.unit && !means(first.name, 'coordinate') && risesEvenly(first)
  );
}

export function scaledClock(time: Column, notes: Note[]): Clock {
  notes.push(scaledTimeNote(time.name));
  return { kind: 'steps', column: time.index };
}

export function secondsClock(time: Column, notes: Note[]): Clock {
  const unit = time.unit || (means(time.name, 'seconds') ? time.name : '');
  // Fluent always writes its flow-time in seconds.
  if (!unit && !/^flow.time$/i.test(time.name)) {
    const text = `The time in ${title(time)} has no unit, so it was taken as seconds.`;
    notes.push({ kind: 'assumed', text });
  }
  return { kind: 'seconds', column: time.index, scale: toSI(unit).scale };
}
