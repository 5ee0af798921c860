// The user's corrections to what was read. They change how the stored values are seen, so they
// cost no time and can be taken back.

import { withDerived } from '../derived/attach';
import type { Derived } from '../derived/attach';
import { bandCount } from '../model/band-table';
import type { Dataset, Variable } from '../model/dataset';
import { formatCount, formatNumber, withUnit } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { withFramesKept } from '../model/suggestions';
import { toSI } from '../model/units';
import { sliceRows } from '../store/matrix';

/** What a value of 1 in the files stands for: 1 kPa, say, or a microphone's 20 Pa. */
export interface Calibration {
  factor: number;
  unit: string;
}

interface Adjustments {
  /** By the variable's name. */
  calibrations?: ReadonlyMap<string, Calibration>;
  /** The unit that the positions were written in, if not metres. */
  lengthUnit?: string;
  /** How many frames to leave out at the start. */
  trim?: number;
  /** Vorticity and Q, which follow the other corrections. */
  derived?: Derived;
}

export function adjust(dataset: Dataset, adjustments: Adjustments): Dataset {
  const { calibrations, lengthUnit, trim, derived } = adjustments;
  let adjusted = dataset;
  const has = ({ variables }: Dataset, name: string): boolean =>
    variables.some((variable) => variable.name === name);
  for (const [name, calibration] of calibrations ?? [])
    if (!derived || has(dataset, name)) adjusted = calibrated(adjusted, name, calibration);
  if (lengthUnit && lengthUnit !== 'm') adjusted = rescaled(adjusted, lengthUnit);
  if (derived) {
    adjusted = withDerived(adjusted, derived, toSI(lengthUnit || 'm').scale);
    for (const [name, calibration] of calibrations ?? [])
      if (has(adjusted, name) && !has(dataset, name))
        adjusted = calibrated(adjusted, name, calibration);
  }
  return trim ? trimmed(adjusted, trim) : adjusted;
}

/** What is taken for granted until the user says otherwise. */
export function calibrationAsRead({ writtenUnit, unit }: Variable): Calibration {
  return { factor: 1, unit: writtenUnit || unit };
}

/** Whether frames can be cut off: a result with several bands has them all in one matrix. */
export function canTrim({ bands, time }: Dataset): boolean {
  return bandCount(bands) === 1 && time.frames > 2;
}

function withNote(dataset: Dataset, kind: Note['kind'], text: string): Dataset {
  return { ...dataset, notes: [...dataset.notes, { kind, text }] };
}

function calibrated(dataset: Dataset, name: string, { factor, unit }: Calibration): Dataset {
  const variable = dataset.variables.find((candidate) => candidate.name === name);
  if (!variable) {
    const names = dataset.variables.map((known) => known.name).join(', ');
    throw new InputError(`${dataset.name} has no variable "${name}". Choose from: ${names}.`);
  }
  const before = toSI(calibrationAsRead(variable).unit);
  const after = toSI(unit);
  const scale = (factor * after.scale) / before.scale;
  const offset = after.offset - scale * before.offset;
  const components = variable.components.map((matrix) => ({
    ...matrix,
    conversion: { scale: scale * (matrix.conversion?.scale ?? 1), offset },
  }));
  const changed = { ...variable, unit: after.unit, unitAssumed: false, components };
  const outdated = (note: Note): boolean =>
    note.text.startsWith(`${name} was converted`) || note.text.startsWith(`${name} has no unit`);
  return withNote(
    {
      ...dataset,
      uncalibrated: false,
      variables: dataset.variables.map((other) => (other === variable ? changed : other)),
      notes: dataset.notes.filter((note) => !outdated(note)),
    },
    'assumed',
    `As you set it, 1 in the files is ${withUnit(formatNumber(factor, 9), unit)} of ${name}.`,
  );
}

function rescaled(dataset: Dataset, lengthUnit: string): Dataset {
  const { unit, scale } = toSI(lengthUnit);
  if (unit !== 'm')
    throw new InputError(`"${lengthUnit}" is not a unit of length, such as mm or in.`);
  const text = `As you set it, positions were read in ${lengthUnit}.`;
  return withNote(scaleLengths(dataset, scale), 'assumed', text);
}

export function scaleLengths(dataset: Dataset, scale: number): Dataset {
  const times = (lengths: Float64Array): Float64Array => lengths.map((length) => scale * length);
  const { points, geometry, motion } = dataset;
  const conversion = { scale: scale * (motion?.conversion?.scale ?? 1), offset: 0 };
  return {
    ...dataset,
    points: points.mesh
      ? { ...points, mesh: { ...points.mesh, nodes: times(points.mesh.nodes) } }
      : { ...points, positions: points.positions && times(points.positions) },
    motion: motion && { ...motion, conversion },
    geometry: {
      ...geometry,
      positions: geometry.positions && times(geometry.positions),
      sizes: geometry.sizes.map((size, point) => size * scale ** geometry.dimensions[point]),
    },
  };
}

function trimmed(dataset: Dataset, trim: number): Dataset {
  const { frames, start, step } = dataset.time;
  const kept = { start: trim, end: frames };
  return withNote(
    {
      ...dataset,
      time: { frames: frames - trim, start: start + trim * (step ?? 0), step },
      suggested: withFramesKept(dataset.suggested, { first: trim, skip: 1, frames: frames - trim }),
      motion: dataset.motion && sliceRows(dataset.motion, kept),
      variables: dataset.variables.map((variable) => ({
        ...variable,
        components: variable.components.map((matrix) => sliceRows(matrix, kept)),
      })),
    },
    'skipped',
    `You trimmed ${formatCount(trim, 'frame')} from the start.`,
  );
}
