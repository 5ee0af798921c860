// From the blade's table to its stations in metres.

import { SettingError } from '../../analysis/parameter';
import { formatNumber } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { Rotor } from './model';
import type { RotorValues } from './parameters';
import type { BladeTable } from './tables/blade-table';
import { lengthsOf } from './tables/columns';

export interface Blade extends Pick<Rotor, 'hubRadius' | 'tipRadius' | 'stations'> {
  /** The table's row for each station. */
  rows: number[];
  notes: Note[];
  /** These bear on the noise alone. */
  elementNotes: Note[];
}

type Values = Pick<RotorValues, 'hubRadius' | 'tipRadius' | 'spanWeights' | 'thicknessRatio'>;

/** The area of a NACA four-digit section, over its chord times its thickness. */
const FULLNESS = 0.685;
/** Relative: a station this near the hub or the tip is on it. */
const ROUNDING = 1e-9;

const metres = (length: number): string => `${formatNumber(length)} m`;

/** Halfway between stations, and closed by these ends. */
export function edgesBetween(radii: number[], inner: number, outer: number): number[] {
  return [inner, ...radii.slice(1).map((radius, at) => (radius + radii[at]) / 2), outer];
}

function areasOf({ area, thickness }: BladeTable, chords: number[], ratio: number): number[] {
  return chords.map((chord, row) => {
    if (area) return area.values[row] * (area.of ? chord ** 2 : 1);
    if (!thickness) return FULLNESS * ratio * chord ** 2;
    return FULLNESS * chord * thickness.values[row] * (thickness.of ? chord : 1);
  });
}

function checkExtent(radii: number[], hubRadius: number, tipRadius: number): void {
  const [first, last] = [radii[0], radii[radii.length - 1]];
  if (last > tipRadius)
    throw new SettingError(
      'tipRadius',
      `The last station, at ${metres(last)}, is beyond the tip. Check both, and the unit in the radius's name, as in "r/R" or "r [mm]".`,
    );
  if (first < hubRadius)
    throw new SettingError(
      'hubRadius',
      `The first station, at ${metres(first)}, is inside the hub.`,
    );
  if (tipRadius === 0) throw new SettingError('blade', 'The blade has no length.');
}

function elementNotes({ area, thickness, weight }: BladeTable, values: Values): Note[] {
  const notes: Note[] = [];
  if (!area && !thickness) {
    const text = `The blade has no column of area or thickness, so its thickness is ${values.thicknessRatio} of its chord. Thickness noise is in proportion to that.`;
    notes.push({ kind: 'assumed', text });
  }
  if (weight && values.spanWeights !== 'table') {
    const text = `The span weights are ${values.spanWeights}, so the column "${weight.heading}" is not used.`;
    notes.push({ kind: 'caution', text });
  }
  return notes;
}

export function buildBlade(table: BladeTable, values: Values): Blade {
  const { spanWeights, thicknessRatio } = values;
  const relative = [table.radius, table.chord, table.weight].find((column) => column?.of);
  if (relative && values.tipRadius === null)
    throw new SettingError('tipRadius', `"${relative.heading}" needs the tip radius. Give it.`);
  const written = lengthsOf(table.radius, values.tipRadius ?? NaN);
  const rows = written.map((_, row) => row).sort((a, b) => written[a] - written[b]);
  const tipRadius = values.tipRadius ?? written[rows[rows.length - 1]];
  const hubRadius = values.hubRadius ?? written[rows[0]];
  const radii = rows.map(
    (row) =>
      [hubRadius, tipRadius].find((end) => Math.abs(written[row] - end) <= ROUNDING * end) ??
      written[row],
  );
  checkExtent(radii, hubRadius, tipRadius);

  const [first, last] = [radii[0], radii[radii.length - 1]];
  const edges =
    spanWeights === 'midpoint'
      ? edgesBetween(radii, hubRadius, tipRadius)
      : edgesBetween(radii, first, last);
  let spans = radii.map((_, at) => edges[at + 1] - edges[at]);
  if (spanWeights === 'table') {
    if (!table.weight) throw new SettingError('spanWeights', 'The blade has no column called dr.');
    const weights = lengthsOf(table.weight, tipRadius);
    spans = rows.map((row) => weights[row]);
  }
  if (spans.every((span) => span === 0))
    throw new SettingError(
      'spanWeights',
      "The stations span no length. Give more of them, or a column dr and the table's weights.",
    );

  const chords = lengthsOf(table.chord, tipRadius);
  const areas = areasOf(table, chords, thicknessRatio);
  const stations = rows.map((row, at) => ({
    radius: radii[at],
    chord: chords[row],
    twist: table.twist?.values[row] ?? 0,
    area: areas[row],
    span: spans[at],
  }));

  const notes: Note[] = [];
  const note = (kind: Note['kind'], text: string): number => notes.push({ kind, text });
  if (values.tipRadius === null)
    note('assumed', `The tip is at the last station, ${metres(last)}.`);
  if (values.hubRadius === null)
    note('assumed', `The hub is at the first station, ${metres(first)}.`);
  if (last < 0.85 * tipRadius && spanWeights !== 'table')
    note(
      'caution',
      `The stations end at ${metres(last)}, well short of the tip. If the radii are fractions of it, call them "r/R".`,
    );
  if (chords.some((chord) => chord > tipRadius))
    note(
      'caution',
      `The chord is longer than the blade. Check the unit of "${table.chord.heading}".`,
    );
  if (stations.some(({ area, chord }) => area > chord ** 2))
    note('caution', "A section's area is more than its chord squared. Check the unit in its name.");
  return { hubRadius, tipRadius, stations, rows, notes, elementNotes: elementNotes(table, values) };
}
