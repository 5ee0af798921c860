// What each column of a table of points is for.

import { toSI } from '../../model/units';
import { isWhole, rises, type Column } from '../table/columns';
import { isScaledTime, isTimeUnit, mayBeTemperature, means } from '../table/names';

export interface Roles {
  /** x, y and z. A table in a plane lacks one. */
  axes: (Column | undefined)[];
  time: Column | undefined;
  /** Whether `time` only counts steps, or is dimensionless. */
  isSteps: boolean;
  flags: Flag[];
  values: Column[];
}

/** A column that says whether a row's values can be trusted. */
interface Flag {
  column: Column;
  validWhen: 'positive' | 'zero';
}

const COORDINATE =
  /^(?:points?|position|pos|coord(?:inate)?s?|centroid|cent(?:er|re)|face|cell|node)?([xyz])(?:coord(?:inate)?|pos(?:ition)?)?$|^(?:points|coordinates)([012])$/;
const PIXEL_SUFFIX = /^(.+?)[\s_(]+(px|pix|pixels?)((?:\/\w+)?)\)?$/i;
const POSITIVE_FLAG = /^(chc|is_?valid|vtkValidPointMask)$/i;
const ZERO_FLAG = /^(flags?|mask)$/i;
const BOOKKEEPING = /^(vtk(Original\w+|GhostType)|(block|process) ?(id|number))$/i;
const REPEATED_SHARE = 0.75;

export function isPixels(unit: string): boolean {
  return /^(px|pix|pixels?)$/i.test(unit);
}

/** Takes pixels, which are no unit elsewhere, out of a name such as "x (px)". */
export function withPixelUnit(column: Column): Column {
  const match = column.unit ? null : PIXEL_SUFFIX.exec(column.name);
  return match ? { ...column, name: match[1], unit: match[2] + match[3] } : column;
}

/** 0, 1 or 2 for a coordinate, else -1. An accelerometer has x, y and z too, but not as lengths. */
function axisOf({ name, unit, kind }: Column): number {
  const match = COORDINATE.exec(name.toLowerCase().replace(/[^\p{L}\d]/gu, ''));
  const isLength = !unit || isPixels(unit) || toSI(unit).unit === 'm';
  if (!match || !isLength || kind !== 'number') return -1;
  return match[1] ? 'xyz'.indexOf(match[1]) : Number(match[2]);
}

/** Undefined unless the rows are points in space, with some value at each. */
export function findRoles(columns: Column[]): Roles | undefined {
  // ParaView's own coordinates go before any array that is called x.
  const preferred = [...columns.filter(({ name }) => /^points/i.test(name)), ...columns];
  const axes = [0, 1, 2].map((axis) => preferred.find((column) => axisOf(column) === axis));
  const given = axes.filter((axis) => axis !== undefined);
  if (given.length < 2) return undefined;
  const places = given[0].values.map((_, row) => given.map(({ values }) => values[row]).join());
  if (new Set(places).size < 2) return undefined;

  const clocks = columns.filter((column) => isClock(column, places));
  if (!clocks.every((clock) => holdsStill(clock, places))) return undefined;
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const seconds = numbers.filter((column) => clocks.includes(column) && !countsSteps(column));
  const time =
    seconds.find(({ name }) => means(name, 'simulatedTime')) ??
    seconds.at(0) ??
    numbers.find((column) => clocks.includes(column));

  // Frames told apart only by a timestamp would run together into one.
  if (!time && clocks.length > 0) return undefined;

  const isPiv = columns.some(({ name }) => /^(velocity )?u$/i.test(name));
  const flags = numbers.flatMap((column): Flag[] => {
    if (POSITIVE_FLAG.test(column.name)) return [{ column, validWhen: 'positive' }];
    return isPiv && ZERO_FLAG.test(column.name) ? [{ column, validWhen: 'zero' }] : [];
  });
  const used = new Set([...clocks, ...flags.map(({ column }) => column)]);
  const values = numbers.filter((c) => !used.has(c) && axisOf(c) < 0 && !isBookkeeping(c));
  if (values.length === 0) return undefined;
  return { axes, time, isSteps: seconds.length === 0, flags, values };
}

function countsSteps(column: Column): boolean {
  const { name, unit } = column;
  if (isScaledTime(column)) return true;
  return !isTimeUnit(unit) && !means(name, 'simulatedTime', 'time', 'seconds');
}

/** Whether a column puts frames in order; or rows, if this is a table over time after all. */
function isClock(column: Column, places: string[]): boolean {
  const { name, unit, index, kind, values } = column;
  if (kind !== 'number') return kind === 'timestamp';
  if (isScaledTime(column)) {
    return mayBeTemperature(name)
      ? index === 0 && rises(column)
      : index === 0 || rises(column) || holdsStill(column, places);
  }
  if (/^t$/i.test(name) && !unit) {
    // T is temperature too, which may well be the same everywhere.
    return index === 0 ? rises(column) || name === 't' : name === 't' && holdsStill(column, places);
  }
  if (means(name, 'time')) return !unit || name.length > 1 || isTimeUnit(unit);
  if (means(name, 'simulatedTime', 'date', 'step', 'iteration')) return true;
  if (/^(frame|samples?|scan|snapshot)\b/i.test(name)) return values.every(Number.isInteger);
  return index === 0 && (['s', 'Hz'].includes(toSI(unit).unit) || means(name, 'seconds'));
}

/** Whether a clock stays the same over each frame's points, and the second frame has the first's. */
function holdsStill({ kind, cells, values }: Column, places: string[]): boolean {
  const rows = places
    .map((place, row) => ({ place, time: kind === 'number' ? values[row] : cells[row] }))
    .filter(({ time }) => !Number.isNaN(time));
  const length = rows.findIndex(({ time }) => time !== rows[0].time);
  if (length < 0) return true;
  const first = new Set(rows.slice(0, length).map(({ place }) => place));
  const second = rows.slice(length, 2 * length).filter(({ time }) => time === rows[length].time);
  // A few strangers are damage, which reading will name.
  const known = second.filter(({ place }) => first.has(place));
  return first.size > 1 && known.length > 1 && known.length >= REPEATED_SHARE * second.length;
}

function isBookkeeping(column: Column): boolean {
  const { name, index } = column;
  if (BOOKKEEPING.test(name) || (!name && column.cells.every((cell) => !cell))) return true;
  // pandas leaves its index unnamed.
  return isWhole(column) && (name ? means(name, 'pointId', 'counter') : index === 0);
}
