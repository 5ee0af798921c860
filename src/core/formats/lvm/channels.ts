import { parseSpelledNumber } from '../../model/spelled-number';
import { toSI } from '../../model/units';
import { means, parseLabel, uniqueNames } from '../table/names';
import type { Fault } from '../text/rows';
import type { Header } from './segments';

/** What a segment's header says of one channel. */
export interface Channel {
  name: string;
  unit: string;
  column: number;
  /** The column that holds its times, if one does. */
  timeColumn?: number;
  /** In each write, so a segment may hold many times more. NaN where it is not stated. */
  samples: number;
  /** What its axis measures, if not time: "Frequency". */
  otherAxis?: string;
  /** Seconds in the unit of its axis, which is also that of `origin` and `step`. */
  timeScale: number;
  origin: number;
  step: number;
  /** How far rounding may have moved `step`. */
  stepError: number;
  /** When the segment began by the computer's clock, in seconds. NaN where it is not stated. */
  stamp: number;
}

const MOST_CHANNELS = 10_000;
/** LabVIEW's names for units, where they are not the usual ones. */
const UNIT_NAMES: Record<string, string> = { 'deg c': '°C', 'deg f': '°F', pounds: 'lbf' };

export function parseChannels(header: Header): Channel[] | Fault {
  const headings = header.get('x_value') ?? [];
  const named = headings.findLastIndex((name) => name && !/^comment$/i.test(name));
  const xColumns = header.get('x_columns')?.[1]?.toLowerCase() ?? 'one';
  const isMulti = xColumns === 'multi' || headings.lastIndexOf(headings[0]) > 0;
  const stride = isMulti ? 2 : 1;
  const stated = Number(header.get('channels')?.[1]);
  // One heading more than the stated channels is that of the comments, in whatever language.
  const count =
    stated > 0 ? Math.max(stated, Math.ceil((named - 1) / stride)) : Math.ceil(named / stride);
  const widest = Math.max(headings.length, header.get('samples')?.length ?? 0);
  if (!Number.isInteger(count) || count < 1 || (count - 1) * stride + 1 >= widest) {
    return { cause: 'The header above these rows does not list their channels.' };
  }
  if (count > MOST_CHANNELS) {
    return { cause: `${count} channels exceed the limit of ${MOST_CHANNELS}.` };
  }

  const columns = Array.from({ length: count }, (_, index) => 1 + index * stride);
  const labels = columns.map((column) => parseLabel(headings[column] ?? ''));
  const names = uniqueNames(labels.map(({ name }) => name));
  return columns.map((column, index) => {
    const field = (key: string): string => header.get(key)?.[column] ?? '';
    const axisField = (key: string): string => field(key) || (header.get(key)?.[1] ?? '');
    const number = (text: string): number => parseSpelledNumber(text) ?? NaN;
    const unit = field('y_unit_label') || labels[index].unit;
    const axisUnit = toSI(field('x_unit_label'));
    const dimension = axisUnit.unit === 'Hz' ? 'Frequency' : field('x_dimension');
    const isTime =
      !dimension || /^unknown$/i.test(dimension) || means(parseLabel(dimension).name, 'time');
    return {
      name: names[index],
      unit: UNIT_NAMES[unit.toLowerCase()] ?? unit,
      column,
      timeColumn: isMulti ? column - 1 : xColumns === 'no' ? undefined : 0,
      samples: number(field('samples')),
      otherAxis: isTime ? undefined : dimension,
      timeScale: axisUnit.unit === 's' ? axisUnit.scale : 1,
      origin: number(axisField('x0')) || 0,
      step: number(axisField('delta_x')),
      stepError: lastDigit(axisField('delta_x')) / 2,
      stamp: parseStamp(axisField('date'), axisField('time')),
    };
  });
}

function lastDigit(number: string): number {
  const [, decimals = '', exponent = '0'] = /(?:[.,](\d*))?(?:e([-+]?\d+))?$/i.exec(number) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}

function parseStamp(date: string, time: string): number {
  const [year, month, day] = date.split(/\D/).map(Number);
  const [hours, minutes, seconds] = time.replace(',', '.').split(':').map(Number);
  return Date.UTC(year, month - 1, day, hours, minutes) / 1000 + seconds;
}
