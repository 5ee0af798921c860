import { InputError } from '../../../model/input-error';
import { splitTable } from './cells';
import type { TextTable } from './cells';
import { ANGLE, checkDegrees, findColumn, LENGTH, LOAD, PLAIN, RATE } from './columns';
import type { Column } from './columns';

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
}

export const RADIUS = { names: ['radius', 'r'], units: LENGTH };
export const STATION = { names: ['station', 'element'], units: PLAIN };

const reversed = (column?: Column): number[] | undefined => column?.values.map((value) => -value);

/** Undefined if the table has no columns of loads. */
export function loadsIn(table: TextTable): LoadTable | undefined {
  const load = (...names: string[]): Column | undefined =>
    findColumn(table, { names, units: LOAD });
  const [np, tp] = [
    load('np', 'normal', 'normal load'),
    load('tp', 'tangential', 'tangential load'),
  ];
  const [fn, fc, fr] = [load('fn'), load('fc'), load('fr')];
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
  const azimuth = findColumn(table, { names: ['azimuth', 'psi', 'ψ'], units: ANGLE });
  checkDegrees(azimuth, 6.3);
  return {
    normal,
    tangential,
    rightHanded: Boolean(fc),
    radial: reversed(fr),
    radius: findColumn(table, RADIUS),
    station: findColumn(table, STATION)?.values,
    azimuth: azimuth?.values,
    rpm: findColumn(table, { names: ['rpm'], units: RATE })?.values,
  };
}

export function readLoads(text: string): LoadTable {
  const table = splitTable(text);
  const loads = loadsIn(table);
  if (loads) return loads;
  throw new InputError(
    `It needs columns Np and Tp, on the blade, or fn and fc, on the fluid. Its columns are: ${table.headings.join(', ')}.`,
  );
}
