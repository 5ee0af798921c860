// Tables whose columns are points rather than variables.

import { fileError } from '../../model/input-error';
import type { LoosePoints } from '../../model/points';
import { isPressureName, PASCAL } from '../../model/pressure';
import { parseSpelledNumber } from '../../model/spelled-number';
import type { RecordedVariable } from '../format';
import { fileName } from '../source';
import type { Line } from '../text/lines';
import type { Column } from './columns';

/** Which variable at which point each column of values is. */
export interface Arrangement {
  points: LoosePoints;
  variables: RecordedVariable[];
  /** For each variable, its column at each point. */
  columns: Column[][];
}

const SATURNE_PROBE = /^(.*?)\s*\[([^\]]+)\]$/;
const SATURNE_FILE = /probes_(.+?)\.(?:csv|dat)$/i;
const SATURNE_TITLE = /^#\s*Time varying values for:\s*(.+?)\s*$/;
const OBSERVER = /^(.+)_pFluct$/i;
const CFOAM_AXIS = /^\s*"?!\s*([xyz])[\s,;"]+([-+.\d].*)$/i;

/** Many variables at one point, unless the header is one that a solver gives to probes. */
export function arrange(path: string, preamble: Line[], columns: Column[]): Arrangement {
  return (
    cfoamTransducer(path, preamble, columns) ??
    saturneProbes(path, preamble, columns) ??
    libAcousticsObservers(columns) ?? {
      points: { count: 1 },
      variables: columns.map(({ key, unit }) => ({ name: key, unit, components: 1 })),
      columns: columns.map((column) => [column]),
    }
  );
}

/** "! x", "! y" and "! z" list the points. The names then repeat: "Pres Pres dPdt dPdt". */
function cfoamTransducer(
  path: string,
  preamble: Line[],
  columns: Column[],
): Arrangement | undefined {
  const axes = new Map<string, number[]>();
  for (const { text } of preamble) {
    const [, axis, numbers] = CFOAM_AXIS.exec(text) ?? [];
    if (axis) axes.set(axis.toLowerCase(), numbersIn(numbers, /[\s;"]+|,(?=\s|[-+]?\d+\.|$)/));
  }
  const [x, y, z] = ['x', 'y', 'z'].map((axis) => axes.get(axis));
  if (!x || !y || !z) return undefined;

  const stem = ({ name }: Column): string => name.replace(/[ _]?\d+$/, '') || 'Pres';
  const names = [...new Set(columns.map(stem))];
  const groups = names.map((name) => columns.filter((column) => stem(column) === name));
  // The header gives a position for each point, or else for each column.
  const positionsOf = (group: Column[]): number[] =>
    group.flatMap((column, point) => {
      const at = x.length === columns.length ? columns.indexOf(column) : point;
      return [x[at], y[at], z[at]];
    });
  const positions = positionsOf(groups[0]);
  const fits =
    [x, y, z].every((axis) => axis.length === x.length) &&
    [groups[0].length, columns.length].includes(x.length) &&
    positions.every(Number.isFinite) &&
    groups.every((group) => positionsOf(group).join() === positions.join());
  if (!fits) {
    const cause = `The "! x", "! y" and "! z" lines do not give a position for each of the ${columns.length} columns of values.`;
    throw fileError(path, cause, 'Restore the header that CFOAM wrote.');
  }
  const unitOf = (name: string): string =>
    /^dp.*dt$/i.test(name) ? 'Pa/s' : pascalIfPressure(name);
  return {
    points: { count: groups[0].length, positions: Float64Array.from(positions) },
    variables: names.map((name, at) => ({
      name,
      unit: groups[at][0].unit || unitOf(name),
      components: 1,
    })),
    columns: groups,
  };
}

/** A file for each variable, with columns headed "1 [x; y; z]", or in later versions only "1". */
function saturneProbes(path: string, preamble: Line[], columns: Column[]): Arrangement | undefined {
  const headings = columns.map(({ name }) => SATURNE_PROBE.exec(name));
  const places = headings.map((heading) => numbersIn(heading?.[2] ?? '', /;\s*|,\s+/));
  const isPlaced = places.every((place) => place.length === 3 && place.every(Number.isFinite));
  const stated =
    preamble.map(({ text }) => SATURNE_TITLE.exec(text)?.[1]).find(Boolean) ??
    SATURNE_FILE.exec(fileName(path))?.[1];
  const isNumbered = columns.every(({ name }, at) => name === String(at + 1));
  if (!isPlaced && !(stated && isNumbered)) return undefined;

  const name = stated ?? fileName(path).replace(/(?<=.)\.[a-z]{2,4}$/i, '');
  const unit = /^Velocity/i.test(name) ? 'm/s' : pascalIfPressure(name);
  return {
    points: {
      count: columns.length,
      names: columns.map((column, at) => headings[at]?.[1] ?? column.name),
      ...(isPlaced && { positions: Float64Array.from(places.flat()) }),
    },
    variables: [{ name, unit: columns[0].unit || unit, components: 1 }],
    columns: [columns],
  };
}

/** libAcoustics applies the reference density itself, so its pressures are never kinematic. */
function libAcousticsObservers(columns: Column[]): Arrangement | undefined {
  const names = columns.flatMap(({ name, unit }) => (unit ? [] : (OBSERVER.exec(name)?.[1] ?? [])));
  if (names.length < columns.length) return undefined;
  return {
    points: { count: columns.length, names },
    variables: [{ name: 'pFluct', unit: PASCAL, components: 1 }],
    columns: [columns],
  };
}

function pascalIfPressure(name: string): string {
  return isPressureName(name) ? PASCAL : '';
}

function numbersIn(text: string, separator: RegExp): number[] {
  const words = text.trim().split(separator).filter(Boolean);
  return words.map((word) => parseSpelledNumber(word) ?? NaN);
}
