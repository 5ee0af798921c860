import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import { quoted } from '../text/lines';
import { title, type Column } from './columns';
import { DAY, hasClock, isClockAlone, parseTimestamp, parseUnixTime } from './timestamp';
import { secondsBetween, type DateOrder, type Instant } from './timestamp';

/** Time as seconds since the first row's timestamp. */
export interface StampClock {
  kind: 'stamps';
  /** One column, or one of dates and one of times of day. */
  columns: number[];
  spelling: DateOrder | 'unix';
  origin: Instant;
}

/** With no date, a time of day this many seconds before the first is on the next day. */
const NEXT_DAY = 60;

/** The time of a row, or undefined if `stamp` is not a timestamp. */
export function elapsed(stamp: string, { spelling, origin }: StampClock): number | undefined {
  const instant = spelling === 'unix' ? parseUnixTime(stamp) : parseTimestamp(stamp, spelling);
  if (!instant) return undefined;
  const seconds = secondsBetween(origin, instant);
  if (seconds >= -NEXT_DAY || !isClockAlone(stamp)) return seconds;
  return secondsBetween(origin, { ...instant, seconds: instant.seconds + DAY });
}

/** A clock for a time column that counts from 1970, whose size then gives away its unit. */
export function unixClock(time: Column, notes: Note[]): StampClock | undefined {
  const stamps = time.cells.filter((_, row) => Number.isFinite(time.values[row]));
  const origin = parseUnixTime(stamps[0] ?? '');
  if (!origin || !stamps.every(parseUnixTime)) return undefined;
  // A stated unit must agree: ten digits of microseconds are an instrument's own count.
  const stated = (time.values.find(Number.isFinite) ?? NaN) * toSI(time.unit).scale;
  if (time.unit && Math.abs(stated - origin.seconds) > 2) return undefined;
  const text = `The numbers in ${title(time)} were taken as Unix time, and count from the first row.`;
  notes.push({ kind: 'assumed', text });
  return { kind: 'stamps', columns: [time.index], spelling: 'unix', origin };
}

/** A clock for the first column of timestamps, joined to its dates if those stand apart. */
export function stampClock(columns: Column[], notes: Note[]): StampClock | undefined {
  const example = (column: Column): string => column.cells.find((cell) => /\d/.test(cell)) ?? '';
  const dates = columns.find((column) => !hasClock(example(column)));
  const main = columns.find((column) => hasClock(example(column))) ?? dates;
  if (!main) return undefined;
  const parts = dates && isClockAlone(example(main)) ? [dates, main] : [main];
  const stamps = main.cells
    .map((_, row) => parts.map((part) => part.cells[row]))
    .filter((cells) => cells.every((cell) => /\d/.test(cell)))
    .map((cells) => cells.join(' '));

  // Of two possible orders, the wrong one turns each new day into a new month.
  const readings = (['day-first', 'month-first'] as const)
    .map((order) => ({ order, instants: stamps.flatMap((s) => parseTimestamp(s, order) ?? []) }))
    .filter(({ instants }) => instants.length > 0)
    .map(({ order, instants }) => ({
      order,
      origin: instants[0],
      count: instants.length,
      span: Math.abs(secondsBetween(instants[0], instants[instants.length - 1])),
    }))
    .sort((a, b) => b.count - a.count || a.span - b.span);
  const [best, other] = readings;
  if (!best) return undefined;
  if (other?.count === best.count && other.span !== best.span) {
    const text = `Dates such as ${quoted(stamps[0])} were read ${best.order.replace('-', ' ')}. Write them as year-month-day if that is wrong.`;
    notes.push({ kind: 'assumed', text });
  }
  if (/^\d+:\d+$/.test(stamps[0])) {
    const text = `Times such as ${quoted(stamps[0])} were read as hours and minutes.`;
    notes.push({ kind: 'assumed', text });
  }
  const indices = parts.map((part) => part.index);
  return { kind: 'stamps', columns: indices, spelling: best.order, origin: best.origin };
}
