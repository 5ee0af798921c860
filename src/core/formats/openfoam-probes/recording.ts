import type { Note } from '../../model/note';
import type { Recording } from '../format';
import { cutLineNote } from '../text/spaced-rows';
import { restartNote } from './folders';
import type { ProbeLayout } from './merge';
import { cutRun, type ProbePiece, type Stretch } from './pieces';
import { commonEnds, type Field, type Run } from './sets';

export type ProbeRecording = Recording<ProbeLayout, Stretch[]>;

/** Probe files state no units. Pressure has none here, as incompressible solvers divide by rho. */
const FIELD_UNITS: [RegExp, string][] = [
  [/^U(rel|Mean|\..+)?$/, 'm/s'],
  [/^rho(Mean|\..+)?$/, 'kg/m³'],
  [/^T(Mean|\..+)?$/, 'K'],
  [/^(k|UPrime2Mean)$/, 'm²/s²'],
  [/^epsilon$/, 'm²/s³'],
  [/^(omega|vorticity)$/, '1/s'],
  [/^(nut|nuTilda)$/, 'm²/s'],
];

const LISTED_PROBES = 8;

export function fieldUnit(field: string): string {
  return FIELD_UNITS.find(([pattern]) => pattern.test(field))?.[1] ?? '';
}

/** One recording of fields that share their probes, runs and times. */
export async function toRecording(name: string, fields: Field[]): Promise<ProbeRecording> {
  const { positions } = fields[0][0].file;
  const notes = [...notFoundNotes(fields.flat()), ...fields.flat().flatMap(runNotes)];
  const pieces: ProbePiece[] = [];
  for (const run of fields[0].keys()) {
    const files = fields.map((field) => field[run].file);
    const ends = commonEnds(files) ?? [];
    for (const file of files.filter(({ rows }, index) => ends[index] < rows.end)) {
      const text = `${file.text.file.path} runs a little past the other fields; its extra rows were dropped.`;
      notes.push({ kind: 'skipped', text });
    }
    pieces.push(...(await cutRun(files, ends)));
  }

  const variables = fields.map(([{ original, file }]) => ({
    name: original,
    unit: fieldUnit(original),
    components: file.components,
  }));
  const probes = positions.length / 3;
  return {
    name,
    points: { count: probes, positions: Float64Array.from(positions) },
    variables,
    clock: 'seconds',
    notes,
    layout: { probes, components: variables.map((variable) => variable.components) },
    pieces,
  };
}

function runNotes({ file, original, renamed }: Run): Note[] {
  const { path } = file.text.file;
  const notes: Note[] = [];
  if (renamed) notes.push(restartNote(path, original));
  if (file.lastLineCut) notes.push(cutLineNote(path));
  return notes;
}

function notFoundNotes(runs: Run[]): Note[] {
  const probes = [...new Set(runs.flatMap((run) => run.file.notFound))].sort((a, b) => a - b);
  if (probes.length === 0) return [];
  const more = probes.length > LISTED_PROBES ? ` and ${probes.length - LISTED_PROBES} more` : '';
  const subject =
    probes.length === 1
      ? `Probe ${probes[0]} lies`
      : `Probes ${probes.slice(0, LISTED_PROBES).join(', ')}${more} lie`;
  return [{ kind: 'skipped', text: `${subject} outside the mesh ("Not Found"), with no values.` }];
}
