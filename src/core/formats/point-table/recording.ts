import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Piece, RecordedVariable, Recording } from '../format';
import type { FileSet } from '../source';
import { unitSize } from '../text/encoding';
import { quoted, readLastLines } from '../text/lines';
import { reopen } from '../text/open';
import { connectPoints } from './connect';
import { readFrames, type Frame } from './frames';
import type { Sequence, Step } from './sequences';
import type { OpenedSource, Source } from './source';

export interface PointLayout {
  /** Its first frame numbers the points. Each task reads that again, rather than be sent it. */
  reference: Source;
  variables: RecordedVariable[];
  /** Whether the files end with no line end even when they are whole. */
  endsBare: boolean;
}

export interface PointStep {
  time: number | undefined;
  sources: Source[];
  /** Only the last frame of all can be one that a solver is still writing. */
  isLast: boolean;
}

export async function toRecording(
  sequence: Sequence,
  files: FileSet,
): Promise<Recording<PointLayout, PointStep>> {
  const [first] = sequence.steps[0].opened;
  const notes = [...first.notes];
  if (sequence.unfinished) {
    const text = `The last frame was dropped: not every field has been written beside ${sequence.unfinished.opened[0].source.path}.`;
    notes.push({ kind: 'skipped', text });
  }
  const steps = checkSteps(sequence.steps, notes);
  const reference = first.source;
  const text = { file: reopen(files, reference.path), encoding: reference.table.encoding };
  const lastLine = (await readLastLines(text, reference.start, 1)).at(-1);
  const endsBare = steps.length > 1 && lastLine?.ended === false;
  const variables = variablesOf(steps[0]);
  const layout = { reference, variables, endsBare };

  const { count, positions } = await readReference(layout, files);
  if (count === 0 || count !== (first.count ?? count)) {
    const promise = first.count === undefined ? '' : `, but its header gives ${first.count}`;
    const cause = `The file has ${formatCount(count, 'point')}${promise}.`;
    throw fileError(reference.path, cause, 'It may be cut short: remove it, or export it again.');
  }
  const rowBytes = ((lastLine?.text.length ?? 0) + 1) * unitSize(text.encoding);
  const pieces = steps.map(({ time, opened }, index): Piece<PointStep> => {
    const sources = opened.map(({ source }) => source);
    const rows = reopen(files, sources[0].path).size / rowBytes;
    return {
      paths: [...new Set([...sources, reference].map(({ path }) => path))],
      frames: opened[0].timing?.isLong ? Math.ceil(rows / count) : 1,
      detail: { time, sources, isLast: index === steps.length - 1 },
    };
  });
  const { name, clock } = sequence;
  const mesh = connectPoints(positions, name, notes);
  return { name, points: { mesh, location: 'node' }, variables, clock, notes, layout, pieces };
}

export async function readReference(layout: PointLayout, files: FileSet): Promise<Frame> {
  const frames = readFrames(layout.reference, files, layout.endsBare, () => {});
  return (await frames.next()).value as Frame;
}

export function changingCountError(
  path: string,
  count: number,
  firstPath: string,
  first: number,
): Error {
  return fileError(
    path,
    `The number of points changes over time: ${formatCount(count)} here, but ${formatCount(first)} at the start of ${firstPath}. That happens on an iso-surface, with an adaptive mesh, or when a file is cut short.`,
    'Spectra need the same points in every frame: sample a fixed surface, or open one frame alone.',
  );
}

/** Each field of an OpenFOAM surface repeats the areas, which count once. */
function variablesOf({ opened }: Step): RecordedVariable[] {
  const all = opened.flatMap(({ variables }) => variables);
  return all.filter((variable, at) => all.findIndex(({ name }) => name === variable.name) === at);
}

/** Refuses what the heads of the files already show to be no series, before any is read. */
function checkSteps(steps: Step[], notes: Note[]): Step[] {
  const firsts = steps[0].opened;
  const spell = ({ name, unit, components }: RecordedVariable): string =>
    `${name}\n${unit}\n${components}`;
  const lacking = ({ variables }: OpenedSource, field: number): RecordedVariable | undefined => {
    const own = new Set(variables.map(spell));
    return firsts[field].variables.find((variable) => !own.has(spell(variable)));
  };

  for (const [index, { opened }] of steps.entries()) {
    for (const [field, file] of opened.entries()) {
      const { count, source } = firsts[field];
      if (file.count !== undefined && count !== undefined && file.count !== count) {
        throw changingCountError(file.source.path, file.count, source.path, count);
      }
      const lacked = lacking(file, field);
      if (!lacked) continue;
      const cause = `It lacks ${quoted(lacked.name)} as ${source.path} has it, or gives another unit.`;
      if (index < steps.length - 1) {
        throw fileError(file.source.path, cause, 'Export the same columns in every frame.');
      }
      notes.push({ kind: 'skipped', text: `${file.source.path} was dropped. ${cause}` });
      return steps.slice(0, -1);
    }
  }
  return steps;
}
