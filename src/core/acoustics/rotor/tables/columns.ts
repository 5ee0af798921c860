// Finds a table's columns by their names, and converts them by the units in their headings.

import { InputError } from '../../../model/input-error';
import { numbersIn } from './cells';
import type { TextTable } from './cells';

/** A factor to SI, or to a multiple of something that the table does not know. */
interface Unit {
  scale: number;
  of?: 'tip' | 'chord';
  /** Values in it may well run to thousands. */
  large?: boolean;
}

export interface Column extends Pick<Unit, 'of'> {
  heading: string;
  values: number[];
  /** The heading has no unit, so the usual one was taken. */
  bare: boolean;
}

export interface Meaning {
  /** In lower case. The first is the one that messages give. */
  names: string[];
  /** '' is for a heading with no unit. */
  units: Record<string, Unit>;
}

export const DEGREE = Math.PI / 180;

function scales(factors: Record<string, number>, of?: Unit['of']): Record<string, Unit> {
  return Object.fromEntries(Object.entries(factors).map(([name, scale]) => [name, { scale, of }]));
}

function largeScales(factors: Record<string, number>): Record<string, Unit> {
  return Object.fromEntries(
    Object.entries(factors).map(([name, scale]) => [name, { scale, large: true }]),
  );
}

const [INCH, FOOT] = [0.0254, 0.3048];
const METRES = {
  ...scales({ m: 1 }),
  ...largeScales({ cm: 0.01, mm: 0.001 }),
  ...scales({ in: INCH, inch: INCH, ft: FOOT }),
};
const POUND = 4.4482216152605;

export const PLAIN = scales({ '': 1 });
export const RATE = largeScales({ '': 1, rpm: 1, '1/min': 1, 'rev/min': 1 });
export const LENGTH = {
  ...PLAIN,
  ...METRES,
  ...scales({ r: 1, rtip: 1, 'r tip': 1, d: 2 }, 'tip'),
};
export const THICKNESS = {
  ...METRES,
  ...scales({ c: 1, chord: 1, ratio: 1, '%': 0.01, 'c %': 0.01 }, 'chord'),
};
export const AREA = {
  ...scales({ '': 1, m2: 1 }),
  ...largeScales({ cm2: 1e-4, mm2: 1e-6, in2: INCH ** 2 }),
  ...scales({ ft2: FOOT ** 2 }),
  ...scales({ c2: 1, chord2: 1 }, 'chord'),
};
export const ANGLE = scales({
  ...{ '': DEGREE, deg: DEGREE, degree: DEGREE, degrees: DEGREE },
  ...{ rad: 1, radian: 1, radians: 1 },
});
export const LOAD = {
  ...largeScales({ '': 1, 'n/m': 1 }),
  ...scales({ 'kn/m': 1000, 'n/mm': 1000, 'lbf/ft': POUND / FOOT, 'lbf/in': POUND / INCH }),
};

/** "Np_N_per_m" and "NP [N/m]" are both "np n/m". */
function spell(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[[(]\s*[-1]?\s*[\])]|\^|\*\*/g, '')
    .replace(/²/g, '2')
    .replace(/°/g, ' deg')
    .replace(/[\s_,[\]()]+/g, ' ')
    .replace(/ (over|per) | ?\/ ?/g, '/')
    .trim();
}

/** What follows the name in a heading, if it starts with one of these. */
function unitIn(heading: string, names: string[]): string | undefined {
  const spelled = spell(heading);
  const [name] = names
    .filter((known) => spelled.startsWith(known) && /^([ /]|$)/.test(spelled.slice(known.length)))
    .sort((a, b) => b.length - a.length);
  return name === undefined ? undefined : spelled.slice(name.length + 1);
}

/** Every column that could have a meaning. */
export function columnsFor(
  { headings }: TextTable,
  { names, units }: Meaning,
): (Unit & { at: number })[] {
  return headings.flatMap((heading, at) => {
    const unit = unitIn(heading, names);
    return unit !== undefined && Object.hasOwn(units, unit) ? [{ ...units[unit], at }] : [];
  });
}

export function findColumn(table: TextTable, { names, units }: Meaning): Column | undefined {
  const named = table.headings.flatMap((heading, at) => {
    const unit = unitIn(heading, names);
    return unit === undefined ? [] : [{ heading, at, unit }];
  });
  let found = named.filter(({ unit }) => Object.hasOwn(units, unit));
  // Design programs list both r and r/R. A length with its unit needs nothing else to be known.
  const relative = found.filter(({ unit }) => units[unit].of);
  if (found.length === 2 && relative.length === 1) {
    const absolute = found.filter(({ unit }) => unit && !units[unit].of);
    found = absolute.length > 0 ? absolute : relative;
  }
  if (found.length > 1)
    throw new InputError(
      `Both "${found[0].heading}" and "${found[1].heading}" could be the ${names[0]}. Rename or remove one.`,
    );
  if (found.length === 0) {
    if (named.length === 0) return undefined;
    const known = Object.keys(units).filter(Boolean).join(', ') || 'none';
    throw new InputError(
      `The unit of "${named[0].heading}" is not clear. Rename the column, or give one of: ${known}.`,
    );
  }
  const [{ heading, at, unit }] = found;
  const { scale, of, large = false } = units[unit];
  const values = numbersIn(table, at, large).map((value) => value * scale);
  return { heading, of, bare: !unit, values };
}

export function requireColumn(table: TextTable, meaning: Meaning): Column {
  const column = findColumn(table, meaning);
  if (column) return column;
  throw new InputError(
    `No column is called ${meaning.names.join(' or ')}. Its columns are: ${table.headings.join(', ')}.`,
  );
}

/** Angles with no unit are degrees, unless all are within `radians` and so could be either. */
export function checkDegrees(column: Column | undefined, radians: number): void {
  if (!column?.bare || column.values.every((value) => value === 0)) return;
  if (column.values.some((value) => Math.abs(value) > radians * DEGREE)) return;
  const { heading } = column;
  throw new InputError(
    `"${heading}" could be in degrees or radians. Call it "${heading} [deg]" or "${heading} [rad]".`,
  );
}

/** In metres. */
export function lengthsOf({ values, of }: Column, tipRadius: number): number[] {
  return of === 'tip' ? values.map((value) => value * tipRadius) : values;
}
