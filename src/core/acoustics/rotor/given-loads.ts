// Puts the rows of a table of loads onto the blade's stations.

import { SettingError } from '../../analysis/parameter';
import { formatCount, formatNumber } from '../../model/format-number';
import { akima, heldValueAt } from '../../signal/akima';
import { RPM, TURN } from './model';
import type { Loads, Rotor } from './model';
import { DEGREE, lengthsOf } from './tables/columns';
import type { LoadTable } from './tables/load-table';

/** How the blade's table knows each station: by its row, and by its number if it has one. */
interface StationKeys {
  rows: number[];
  numbers?: number[];
}

/** Takes a column to its value at each station. */
type Placement = (column: number[]) => number[];

/** Of the tip radius: two tables may round the same radius differently. */
const RADIUS_SLACK = 1e-3;
/** In radians: 6.283 is a whole turn. */
const AZIMUTH_SLACK = 1e-3;

function refuse(message: string): never {
  throw new SettingError('loads', `Loads: ${message}`);
}

function rowsAtSpeed({ rpm, normal }: LoadTable, { omega }: Rotor): number[] {
  const all = normal.map((_, row) => row);
  if (!rpm) return all;
  const rows = all.filter((row) => Math.abs((rpm[row] * RPM) / omega - 1) < 1e-6);
  if (rows.length > 0) return rows;
  const speeds = [...new Set(rpm)].slice(0, 30).join(', ');
  return refuse(`No rows are for ${formatNumber(omega / RPM, 7)} rpm. Choose from: ${speeds}.`);
}

function byRadius(radii: number[], rows: number[], { stations, tipRadius }: Rotor): Placement {
  const sorted = rows.toSorted((a, b) => radii[a] - radii[b]);
  const x = sorted.map((row) => radii[row]);
  const twice = x.find((radius, at) => radius === x[at - 1]);
  if (twice !== undefined)
    refuse(
      `The radius ${formatNumber(twice)} m comes twice. Tell the rows apart by rpm or azimuth.`,
    );
  const [first, last] = [x[0], x[x.length - 1]];
  const slack = RADIUS_SLACK * tipRadius;
  const outside = stations.find(({ radius }) => radius < first - slack || radius > last + slack);
  if (outside)
    refuse(
      `They run from ${formatNumber(first)} to ${formatNumber(last)} m, and the blade has a station at ${formatNumber(outside.radius)} m. Give loads for the whole blade.`,
    );
  return (column) => {
    const curve = akima(
      x,
      sorted.map((row) => column[row]),
    );
    return stations.map(({ radius }) => heldValueAt(curve, radius));
  };
}

function place(table: LoadTable, rows: number[], rotor: Rotor, keys: StationKeys): Placement {
  const { radius, station } = table;
  if (radius) return byRadius(lengthsOf(radius, rotor.tipRadius), rows, rotor);
  if (rows.length !== keys.rows.length)
    refuse(
      `There are ${formatCount(rows.length, 'row')} for ${formatCount(keys.rows.length, 'station')}. Give one for each, or a column of radius.`,
    );
  let chosen = keys.rows.map((row) => rows[row]);
  if (station) {
    const rowOf = new Map(rows.map((row) => [station[row], row]));
    chosen = keys.rows.map((row) => {
      const number = keys.numbers?.[row] ?? row + (rowOf.has(0) ? 0 : 1);
      return rowOf.get(number) ?? refuse(`Station ${number} has no row. Give it one.`);
    });
  }
  return (column) => chosen.map((row) => column[row]);
}

/** The rows at each azimuth, in rising order over one turn. */
function byAzimuth({ azimuth }: LoadTable, rows: number[]): [number, number[]][] {
  const groups = Map.groupBy(rows, (row) => azimuth?.[row] ?? 0);
  const sorted = [...groups].sort(([a], [b]) => a - b);
  const range = sorted[sorted.length - 1][0] - sorted[0][0];
  if (range > TURN + AZIMUTH_SLACK) refuse('The azimuths cover more than one turn. Give one.');
  if (range > TURN - AZIMUTH_SLACK) return sorted.slice(0, -1);
  const steps = sorted.slice(1).map(([angle], at) => angle - sorted[at][0]);
  if (steps.length > 0 && TURN - range > 2 * steps.reduce((a, b) => Math.max(a, b)))
    refuse(`The azimuths cover only ${formatNumber(range / DEGREE)}°. Give a whole turn.`);
  return sorted;
}

export function placeLoads(table: LoadTable, rotor: Rotor, keys: StationKeys): Loads {
  const groups = byAzimuth(table, rowsAtSpeed(table, rotor));
  const placements = groups.map(([, rows]) => place(table, rows, rotor, keys));
  function spread(column: number[] | undefined, sign = 1): number[][] {
    const around = placements.map((placement) => column && placement(column));
    return rotor.stations.map((_, at) => around.map((values) => sign * (values?.[at] ?? 0)));
  }
  return {
    azimuths: groups.map(([azimuth]) => azimuth),
    normal: spread(table.normal),
    tangential: spread(table.tangential, table.rightHanded ? rotor.sense : 1),
    radial: spread(table.radial),
  };
}
