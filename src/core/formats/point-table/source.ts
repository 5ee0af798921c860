// One file of a table of points: how to parse it, and what it says of itself.

import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import type { RecordedVariable } from '../format';
import type { SourceFile } from '../source';
import { refuseDressedNumbers } from '../table/beginning';
import type { Column } from '../table/columns';
import { isScaledTime, isTimeUnit } from '../table/names';
import { tableRowParser, type TableLayout } from '../table/row-parser';
import { scaledTimeNote } from '../table/scaled-time';
import { HEAD_BYTES, quoted, readLastLines } from '../text/lines';
import { isFault } from '../text/rows';
import { isPixels } from './roles';
import { samplePoints, type Sample } from './sample';
import { groupVariables } from './variables';

/** A parsed row holds the columns of numbers from slot 1 on. Slot 0 stands for "none". */
export const NO_SLOT = 0;

/** All that reading a file needs. Each has its own, as columns may be in another order. */
export interface Source {
  path: string;
  table: TableLayout;
  /** Where the first row starts, in bytes. */
  start: number;
  axes: { slot: number; metres: number }[];
  time: { slot: number; perSecond: number };
  flags: { slot: number; validWhen: 'positive' | 'zero' }[];
  zeroIsInvalid: boolean;
  /** For each variable by name, the slot of each component. */
  slots: Map<string, number[]>;
}

export interface OpenedSource {
  source: Source;
  variables: RecordedVariable[];
  notes: Note[];
  /** How many points the header promises. */
  count: number | undefined;
  field: string | undefined;
  /** What its time column holds, if it has one: the first time, and whether there are others. */
  timing: { isSteps: boolean; isScaled: boolean; first: number; isLong: boolean } | undefined;
}

export async function openSource(file: SourceFile): Promise<OpenedSource> {
  const sample = samplePoints(await file.read(0, HEAD_BYTES), file.path);
  if (!sample) throw fileError(file.path, 'The file has changed.', 'Open the data again.');
  const { encoding, table, dialect, columns, roles } = sample;
  await refuseDressedNumbers(table, { file, encoding });
  const timeUnit = roles.time?.unit;
  if (timeUnit && !roles.isSteps && !isTimeUnit(timeUnit)) {
    const cause = `${quoted(timeUnit)} is not a known unit of time.`;
    throw fileError(file.path, cause, 'Give the unit as in "time (s)" or "time (ms)".');
  }

  const numbers = columns.filter(({ kind }) => kind === 'number');
  const slotOf = (column?: Column): number => (column ? numbers.indexOf(column) + 1 : NO_SLOT);
  const variables = groupVariables(roles.values, roles.axes);
  const source: Source = {
    path: file.path,
    table: {
      encoding,
      separator: table.separator,
      columns: columns.map((c) => ({ name: c.name, mark: c.mark, slot: slotOf(c) || -1 })),
      clock: { kind: 'none' },
      points: 1,
      preamble: table.preamble.map((line) => line.text.trim()),
    },
    start: table.lines[0].offset,
    axes: roles.axes.map((axis) => ({ slot: slotOf(axis), metres: toSI(axis?.unit ?? '').scale })),
    time: { slot: slotOf(roles.time), perSecond: perSecond(roles.time) },
    flags: roles.flags.map(({ column, validWhen }) => ({ slot: slotOf(column), validWhen })),
    zeroIsInvalid: dialect.zeroIsInvalid ?? false,
    slots: new Map(variables.map((variable) => [variable.name, variable.columns.map(slotOf)])),
  };
  return {
    source,
    variables: variables.map(({ name, unit, components }) => ({ name, unit, components })),
    notes: [...sample.notes, ...columnNotes(sample)],
    count: dialect.count,
    field: dialect.field,
    timing: roles.time && {
      isSteps: roles.isSteps,
      isScaled: isScaledTime(roles.time),
      first: roles.time.values[0] / source.time.perSecond,
      isLong: await endsAtAnotherTime(file, source, roles.time.values[0]),
    },
  };
}

/** Dividing by 1000 gives the same number as "0.009" does; multiplying by 0.001 does not. */
function perSecond(time: Column | undefined): number {
  const { scale } = toSI(time?.unit || (time && /^m?s/.test(time.name) ? time.name : ''));
  return scale < 1 ? Math.round(1 / scale) : 1 / scale;
}

async function endsAtAnotherTime(
  file: SourceFile,
  source: Source,
  first: number,
): Promise<boolean> {
  const parser = tableRowParser(source.table);
  const lines = await readLastLines({ file, encoding: source.table.encoding }, source.start, 2);
  const times = lines.flatMap(({ text, ended }) => {
    const row = ended ? parser.parse(text) : null;
    return row && !isFault(row) ? [row[source.time.slot]] : [];
  });
  return times.some((time) => time !== first);
}

function columnNotes({ dialect, columns, roles }: Sample): Note[] {
  const notes: Note[] = [];
  const add = (kind: Note['kind'], text: string): void => void notes.push({ kind, text });
  if (dialect.isGuessed) {
    const names = columns.map(({ name }) => name).join(', ');
    add('assumed', `With no header, the columns were taken as ${names}. Add one to say otherwise.`);
  }
  const units = roles.axes.flatMap((axis) => (axis ? [axis.unit] : []));
  const converted = units.find((unit) => toSI(unit).scale !== 1);
  if (units.some(isPixels)) {
    add(
      'caution',
      'Positions are in pixels, not metres: every length and area shown is in pixels.',
    );
  } else if (units.includes('') && roles.flags.some(({ validWhen }) => validWhen === 'zero')) {
    add('caution', 'The files state no units. Positions were taken as metres, but may be pixels.');
  } else if (units.includes('')) {
    add('assumed', 'The coordinates have no unit, so they were taken as metres.');
  }
  if (converted) add('repaired', `The coordinates were converted from ${converted} to m.`);
  if (roles.time && !roles.isSteps && !roles.time.unit && perSecond(roles.time) === 1) {
    add('assumed', `${quoted(roles.time.name)} has no unit, so it was taken as seconds.`);
  }
  if (roles.time && isScaledTime(roles.time)) notes.push(scaledTimeNote(roles.time.name));
  for (const { name } of columns.filter((column) => column.kind !== 'number' && column.name)) {
    add('skipped', `Column ${quoted(name)} does not hold numbers, and was passed over.`);
  }
  return notes;
}
