// What particular programs put in place of a plain row of names.

import type { Column } from '../table/columns';
import type { Label } from '../table/names';
import type { Line } from '../text/lines';

export interface Dialect {
  /** In place of any that the table's own header gives. */
  labels?: Label[];
  /** How many points the header promises. */
  count?: number;
  /** The one field of an OpenFOAM raw file, which its name repeats. */
  field?: string;
  /** DaVis writes a vector that it masked or rejected as exactly zero. */
  zeroIsInvalid?: boolean;
  /** The file has no header, so `labels` are a guess. */
  isGuessed?: boolean;
}

const RAW = /^\W*#\s*(\S+)\s+(?:POINT|FACE)_DATA\s+(\d+)\s*$/im;
const DAVIS = /^\W*#DaVis\s.*?([23])D-vector\b(.*)$/im;
const INSIGHT = /VARIABLES\s*=((?:\s*"[^"]*"[\s,]*)+).*\bZONE\b(.*)$/im;
const RAW_SUFFIXES: Record<number, string[] | undefined> = {
  1: [''],
  3: ['_x', '_y', '_z'],
  6: ['_xx', '_xy', '_xz', '_yy', '_yz', '_zz'],
  9: ['_xx', '_xy', '_xz', '_yx', '_yy', '_yz', '_zx', '_zy', '_zz'],
};
const SHORTEST_GRID_LINE = 3;

const labelled = (names: string[], unit = ''): Label[] => names.map((name) => ({ name, unit }));

/** Whether the start of a file has the header of one of these programs. */
export function hasDialectMark(start: string): boolean {
  return RAW.test(start) || DAVIS.test(start) || (/"CHC"/i.test(start) && INSIGHT.test(start));
}

/** What the lines above the rows say, if one of these programs wrote them. */
export function findDialect(preamble: Line[], columns: Column[]): Dialect | undefined {
  const text = preamble.map((line) => line.text).join('\n');
  return openfoamRaw(text, columns) ?? davis(text, columns) ?? insight(text, columns);
}

function openfoamRaw(preamble: string, columns: Column[]): Dialect | undefined {
  const match = RAW.exec(preamble);
  if (!match) return undefined;
  const [, field, count] = match;
  // Older versions head a tensor with its components alone. A field's name never holds a unit.
  const names = RAW_SUFFIXES[columns.length - 3]?.map((suffix) => field + suffix);
  const hasArea = /\b(area|normal)_x\b/i.test(preamble);
  const labels = names && !hasArea ? labelled(['x', 'y', 'z', ...names]) : undefined;
  return { field, count: Number(count), labels };
}

function davis(preamble: string, { length }: Column[]): Dialect | undefined {
  const match = DAVIS.exec(preamble);
  const components = Number(match?.[1]);
  const axes = length - components;
  if (!match || axes < 2 || axes > 3) return undefined;
  // Pairs of a quantity and its unit: x, y, perhaps z, and then the vector.
  const units = (match[2].match(/"[^"]*"/g) ?? [])
    .filter((_, index) => index % 2)
    .map((unit) => unit.replace(/["[\]]/g, ''));
  const labels = [
    ...labelled(['x', 'y', 'z'].slice(0, axes), units[0]),
    ...labelled(['u', 'v', 'w'].slice(0, components), units.at(-1)),
  ];
  return { labels, zeroIsInvalid: true };
}

function insight(preamble: string, { length }: Column[]): Dialect | undefined {
  const match = INSIGHT.exec(preamble);
  const headings = match?.[1].match(/"[^"]*"/g);
  if (!match || headings?.length !== length) return undefined;
  const labels = headings.map((heading) => {
    const [, name, unit] = /^"(\S+) (\S+)"$/.exec(heading) ?? ['', heading.slice(1, -1), ''];
    return { name, unit };
  });
  const sizes = [...match[2].matchAll(/\b[IJK]\s*=\s*(\d+)/gi)].map(([, size]) => Number(size));
  return { labels, count: sizes.length > 0 ? sizes.reduce((a, b) => a * b) : undefined };
}

/** With no header, only a grid in the first two columns shows that the rows are points. */
export function guessDialect(columns: Column[]): Dialect | undefined {
  if (columns.length < 3 || columns.some(({ kind }) => kind !== 'number')) return undefined;
  const [x, y, third, ...rest] = columns.map(({ values }) => values);
  if (!sweeps(x, y) && !sweeps(y, x)) return undefined;

  // A masked edge of a PIV image is constant too, but then so is the second component.
  const isConstant = (values: number[]): boolean => values.every((value) => value === values[0]);
  const isZ = rest.length > 0 && isConstant(third) && !isConstant(rest[0]);
  if (isZ || rest.length === 0 || rest.length > 3) {
    const axes = isZ ? ['x', 'y', 'z'] : ['x', 'y'];
    const labels = labelled(columns.map((_, at) => axes[at] ?? `Column ${at + 1}`));
    return { labels, isGuessed: true };
  }

  // OpenPIV follows the vector with its signal-to-noise ratio, flags and mask, or some of them.
  const extras = rest.slice(1).map((values, at) => {
    if (!values.every((value) => value === 0 || value === 1)) return `Column ${at + 5}`;
    return at === 0 ? 'flags' : 'mask';
  });
  const unit = [...x, ...y].every((value) => Number.isInteger(2 * value)) ? 'pixel' : '';
  return {
    labels: [...labelled(['x', 'y', 'u', 'v'], unit), ...labelled(extras)],
    isGuessed: true,
  };
}

/** Whether `along` runs over one line of a grid, and then again once `across` has stepped on. */
function sweeps(along: number[], across: number[]): boolean {
  const length = across.findIndex((value) => value !== across[0]);
  const second = along.slice(length, 2 * length);
  if (length < SHORTEST_GRID_LINE || second.length < 2 || along[0] === along[1]) return false;
  return second.every((value, at) => value === along[at] && across[length + at] === across[length]);
}
