/** In two parts, as one float64 resolves only a quarter of a microsecond at today's dates. */
export interface Instant {
  /** Since 1970, or since midnight where there is no date. */
  seconds: number;
  fraction: number;
}

export type DateOrder = 'day-first' | 'month-first';

export const DAY = 86400;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

const CLOCK =
  /(?:^|[T\s_,]\s?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([AP]M)?\s?(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)\.?[- ]([a-z]{3})[a-z]*\.?[- ](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4})$/i;
/** Seconds since 1970, or thousandths, millionths or billionths of them, between 2001 and 2065. */
const UNIX_TIME = /^([12]\d{9})(?:[.,](\d+)|(\d{3}|\d{6}|\d{9}))?$/;

/** A date, a time of day, or both. A stamp with no zone is read as UTC, whatever the computer's. */
export function parseTimestamp(text: string, order: DateOrder): Instant | undefined {
  const clock = CLOCK.exec(text);
  const date = clock ? text.slice(0, clock.index) : text;
  const midnight = clock && !date ? 0 : parseDate(date, order);
  if (midnight === undefined) return undefined;
  if (!clock) return { seconds: midnight, fraction: 0 };

  const [, hour, minute, second = 0, decimals = 0, half, zoneSign, zoneHour = 0, zoneMinute = 0] =
    clock;
  if (+hour > 24 || +minute > 59 || +second > 60) return undefined;
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const zone = (zoneSign === '-' ? -60 : 60) * (+zoneHour * 60 + +zoneMinute);
  return {
    seconds: midnight + hours * 3600 + +minute * 60 + +second - zone,
    fraction: Number(`0.${decimals}`),
  };
}

export function parseUnixTime(text: string): Instant | undefined {
  const match = UNIX_TIME.exec(text);
  if (!match) return undefined;
  return { seconds: Number(match[1]), fraction: Number(`0.${match[2] ?? match[3] ?? 0}`) };
}

export function isTimestamp(text: string): boolean {
  return Boolean(parseTimestamp(text, 'day-first') ?? parseTimestamp(text, 'month-first'));
}

export function hasClock(text: string): boolean {
  return CLOCK.test(text);
}

export function isClockAlone(text: string): boolean {
  return CLOCK.exec(text)?.index === 0;
}

export function secondsBetween(from: Instant, to: Instant): number {
  return to.seconds - from.seconds + (to.fraction - from.fraction);
}

function parseDate(text: string, order: DateOrder): number | undefined {
  const monthOf = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;
  let match = YEAR_FIRST.exec(text);
  if (match) return midnightOf(+match[1], +match[3], +match[4]);
  match = YEAR_LAST.exec(text);
  if (match) {
    const [day, month] = order === 'day-first' ? [match[1], match[3]] : [match[3], match[1]];
    return midnightOf(+match[4], +month, +day);
  }
  match = DAY_AND_NAME.exec(text);
  if (match) return midnightOf(+match[3], monthOf(match[2]), +match[1]);
  match = NAME_AND_DAY.exec(text);
  return match ? midnightOf(+match[3], monthOf(match[1]), +match[2]) : undefined;
}

function midnightOf(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  return Date.UTC(year < 100 ? 2000 + year : year, month - 1, day) / 1000;
}
