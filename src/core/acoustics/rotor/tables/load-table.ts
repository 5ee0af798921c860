import { InputError } from '../../../model/input-error';
import type { TextTable } from './cells';
import { ANGLE, checkDegrees, findColumn, LENGTH, LOAD, PLAIN, RATE } from './columns';
import type { Column } from './columns';
import { doubtText, readTable } from './decimal-mark';

/** Loads for a unit of one blade's span. */
export interface LoadTable {
  /** On the blade, along the thrust. */
  normal: number[];
  /** Against the blade's motion; but see `rightHanded`. */
  tangential: number[];
  /** `tangential` is the force on the fluid, right-handed about the shaft whichever way it turns. */
  rightHanded: boolean;
  /** On the blade, outwards. */
  radial?: number[];
  radius?: Column;
  station?: number[];
  azimuth?: number[];
  rpm?: number[];
  /** A warning about how its numbers were read. */
  doubt?: string;
}

export const RADIUS = { names: ['radius', 'r'], units: LENGTH };
export const STATION = { names: ['station', 'element'], units: PLAIN };

export const LOAD_COLUMNS = {
  np: { names: ['np', 'normal', 'normal load'], units: LOAD },
  tp: { names: ['tp', 'tangential', 'tangential load'], units: LOAD },
  fn: { names: ['fn'], units: LOAD },
  fc: { names: ['fc'], units: LOAD },
  fr: { names: ['fr'], units: LOAD },
  azimuth: { names: ['azimuth', 'psi', 'ψ'], units: ANGLE },
  rpm: { names: ['rpm'], units: RATE },
};

const reversed = (column?: Column): number[] | undefined => column?.values.map((value) => -value);

/** Undefined if the table has no columns of loads. */
export function loadsIn(table: TextTable): LoadTable | undefined {
  const find = (key: keyof typeof LOAD_COLUMNS): Column | undefined =>
    findColumn(table, LOAD_COLUMNS[key]);
  const [np, tp, fn, fc, fr] = [find('np'), find('tp'), find('fn'), find('fc'), find('fr')];
  if ((np || tp) && (fn || fc))
    throw new InputError(
      'It has loads on the blade (Np, Tp) and on the fluid (fn, fc). Keep one pair.',
    );
  const normal = np?.values ?? reversed(fn);
  const tangential = (tp ?? fc)?.values;
  if (!normal && !tangential) return undefined;
  if (!normal || !tangential)
    throw new InputError(
      'It has one load of a pair. Give Np and Tp, on the blade, or fn and fc, on the fluid.',
    );
  const azimuth = find('azimuth');
  checkDegrees(azimuth, 6.3);
  return {
    normal,
    tangential,
    rightHanded: Boolean(fc),
    radial: reversed(fr),
    radius: findColumn(table, RADIUS),
    station: findColumn(table, STATION)?.values,
    azimuth: azimuth?.values,
    rpm: find('rpm')?.values,
  };
}

export function readLoads(text: string): LoadTable {
  const table = readTable(text, [RADIUS, ...Object.values(LOAD_COLUMNS)]);
  const loads = loadsIn(table);
  if (loads) return { ...loads, doubt: doubtText(table) };
  throw new InputError(
    `It needs columns Np and Tp, on the blade, or fn and fc, on the fluid. Its columns are: ${table.headings.join(', ')}.`,
  );
}
