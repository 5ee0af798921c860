// Well-formed tables that run over something other than time.

import { toSI } from '../../model/units';
import { inTimeFolder } from '../openfoam-probes/folders';
import type { PassedOver } from '../source';
import { quoted } from '../text/lines';
import type { Timing } from './clock';
import { rises, title, type Column } from './columns';
import { isScaledTime, means } from './names';

const SHORTEST_GRID_LINE = 3;
/** Angles of attack, advance ratios and places along a chord or blade, with or without a unit. */
const SWEPT =
  /^(alpha|aoa|angle of attack|collective|J|r|radius|station|r_over_R|r\/R|x\/c)(_(deg|rad|m))?$/i;

/** Says what a table is instead of a signal, unless the user has pointed out its time. */
export function explainNonSignal(
  path: string,
  columns: Column[],
  timing: Timing,
): PassedOver | undefined {
  const { clock, source, isChosen } = timing;
  if (isChosen && source) return undefined;

  const isNamedTime =
    source?.name && (clock.kind === 'seconds' || clock.kind === 'stamps' || isScaledTime(source));
  const first = columns.find((c) => c.kind === 'number' && !timing.counters.includes(c));
  if (first && isFrequency(first) && (first === source || !isNamedTime)) {
    const reason = `The table is a spectrum, not a signal: its ${title(first)} is frequency. Open the time history that it was calculated from.`;
    return { path, reason, known: true };
  }
  const hasNamedAxis = isNamedTime || means(source?.name ?? '', 'step', 'iteration');
  if (!hasNamedAxis && (hasCoordinates(columns) || isGrid(columns))) {
    const reason =
      'The table lists points in space (it has coordinates, and no time). Export a history with one row for each time step, or use EnSight or VTK for fields.';
    return { path, reason, known: false };
  }
  if (!hasNamedAxis && first && isSampledLine(path, first)) {
    const reason =
      'The table gives values along a line at one time, as OpenFOAM samples a set. For histories, use probes, or sample with "setFormat csv" and "axis xyz".';
    return { path, reason, known: false };
  }
  if (clock.kind === 'none' && first && columns.length > 1 && SWEPT.test(first.name)) {
    const reason = `The table gives values against ${quoted(first.name)}, not over time. Open a history, or say which column is the time.`;
    return { path, reason, known: false };
  }
  return undefined;
}

function isFrequency(column: Column): boolean {
  const named = column.unit ? toSI(column.unit).unit === 'Hz' : means(column.name, 'frequency');
  return named && rises(column);
}

/** A raw set has no header, and the distance in its first column rises just as time would. */
function isSampledLine(path: string, { name }: Column): boolean {
  if (!inTimeFolder(path)) return false;
  return name ? /^([xyz]|distance)$/.test(name) : path.endsWith('.xy');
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
