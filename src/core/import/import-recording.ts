import type { Piece, Recording } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { formatCount } from '../model/format-number';
import { fileError } from '../model/input-error';
import { distinctNotes } from '../model/note';
import type { Note } from '../model/note';
import { clamp } from '../model/numbers';
import { pointCount } from '../model/points';
import { withFramesKept } from '../model/suggestions';
import { chooseBlockWidth, chooseRunLength, signalEncoding } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { finishMotion, planMotion } from './motion';
import type { Narrowing } from './narrow-task';
import { retime } from './retime';
import type { Target } from './run-writer';
import type { Found } from './scan-task';
import { sentinelNotes } from './sentinels';
import { frameEstimate } from './summary';
import type { ReadChoice } from './summary';
import type { TimePlan } from './time-repair';
import { interpretVariable } from './variables';

/** Enough tasks to share the work and show progress, but not so many that tiles become slivers. */
const TASKS_WANTED = 32;
const FEWEST_FRAMES_PER_TASK = 16;

/** Reads a recording across the pool, and gives it SI units and an even time axis. */
export function importRecording(
  job: Job,
  { format, recording, geometry, narrowing }: Found & { narrowing?: Narrowing },
  handles: Map<string, FileHandle>,
  choice: ReadChoice,
): Promise<Dataset> {
  return fillGroup(job.storage, 'dataset', async (group) => {
    const { name, points, layout, clock, references, uncalibrated, table } = recording;
    const path = recording.pieces[0]?.paths[0];
    const about = { name, group, format, path, points, geometry, references, uncalibrated, table };
    const count = pointCount(points);
    if (count === 0) throw nothingToRead(name);
    if (recording.variables.length === 0) {
      if (!points.mesh) throw nothingToRead(name);
      return {
        ...about,
        variables: [],
        time: { frames: 0, start: 0, step: null },
        notes: recording.notes,
      };
    }

    const pieces = choosePieces(recording, choice);
    const wanted = recording.variables.map(
      (variable) => choice.variables?.includes(variable.name) ?? true,
    );
    const frames = frameEstimate({ ...recording, pieces });
    const channels = recording.variables.reduce(
      (sum, { components }, at) => sum + (wanted[at] ? components : 0),
      0,
    );
    const blockWidth = chooseBlockWidth(count, frames);
    const encoding = signalEncoding(channels * frames * count, Boolean(points.mesh));
    const shape = { group, points: count, blockWidth, encoding };
    const { variables, targets, notes } = planTargets(recording, wanted, shape);

    const { mesh } = points;
    const evenStep = choice.frames ? undefined : recording.evenStep;
    const planned = mesh && planMotion(group, mesh, frames);

    const runLength = chooseRunLength(blockWidth, count * channels);
    const share = clamp(frames / TASKS_WANTED, FEWEST_FRAMES_PER_TASK, runLength);
    const results = await job.all(
      'readPieces',
      batchPieces(pieces, share).map((batch, index) => {
        const paths = new Set(batch.flatMap((piece) => piece.paths));
        const needed = [...paths].flatMap((path) => handles.get(path) ?? []);
        return {
          format,
          layout,
          pieces: batch,
          handles: needed,
          wanted,
          targets,
          motion: planned,
          narrowing,
          runPrefix: String(index),
          runLength,
          isEven: evenStep !== undefined,
        };
      }),
    );
    const runs = results.flatMap((result) => result.runs);
    if (runs.length === 0) throw nothingToRead(name);
    for (const { matrix } of targets) matrix.runs = runs;
    const moving = mesh && planned && (await finishMotion(job, planned, mesh, results));

    const times = results.flatMap((result) => result.times);
    const written = runs.reduce((sum, run) => sum + run.rows, 0);
    const plan: TimePlan | Pick<TimePlan, 'axis' | 'stretches' | 'notes'> = evenStep
      ? { axis: { frames: written, start: times[0][0], step: evenStep }, notes: [] }
      : await job.run('planTime', { times, clock, stretch: choice.stretch });
    if (plan.axis.frames === 0) throw nothingToRead(name);
    const sentinels = results.flatMap((result) => result.sentinels);
    const dataset: Dataset = {
      ...about,
      suggested: choice.frames
        ? withFramesKept(recording.suggested, { ...choice.frames, frames: plan.axis.frames })
        : recording.suggested,
      variables,
      time: plan.axis,
      stretches: plan.stretches,
      motion: moving?.motion,
      notes: distinctNotes([
        ...recording.notes,
        ...notes,
        ...choiceNotes(recording, pieces, wanted, choice),
        ...results.flatMap((result) => result.notes),
        ...sentinelNotes(sentinels, recording.variables),
        ...(moving?.notes ?? []),
        ...plan.notes,
      ]),
    };
    if (!('rows' in plan)) return dataset;
    const asWritten =
      plan.rows.length === written && plan.rows.every((row, frame) => row === frame);
    return asWritten && !plan.unevenTimes ? dataset : retime(job, dataset, plan);
  });
}

/** A matrix for each component of each wanted variable, and how its values get there. */
function planTargets(
  recording: Recording,
  wanted: boolean[],
  shape: Omit<Matrix, 'name' | 'runs'>,
): { variables: Variable[]; targets: Target[]; notes: Note[] } {
  const variables: Variable[] = [];
  const targets: Target[] = [];
  const notes: Note[] = [];
  let channel = 0;
  recording.variables.forEach((recorded, index) => {
    const first = channel;
    channel += recorded.components;
    if (!wanted[index]) return;
    const { scale, offset, notes: made, ...variable } = interpretVariable(recorded, recording);
    const own = Array.from({ length: recorded.components }, (_, component): Target => {
      const source = first + component;
      return { source, scale, offset, matrix: { ...shape, name: String(source), runs: [] } };
    });
    variables.push({ ...variable, components: own.map(({ matrix }) => matrix) });
    targets.push(...own);
    notes.push(...made);
  });
  return { variables, targets, notes };
}

function choosePieces({ pieces }: Recording, { frames }: ReadChoice): Piece[] {
  if (!frames) return pieces;
  return pieces
    .slice(frames.first, frames.last + 1)
    .filter((_, index) => index % frames.skip === 0);
}

function choiceNotes(
  recording: Recording,
  pieces: Piece[],
  wanted: boolean[],
  { frames }: ReadChoice,
): Note[] {
  const notes: Note[] = [];
  const unread = recording.variables.filter((_, index) => !wanted[index]).map(({ name }) => name);
  if (unread.length > 0) notes.push({ kind: 'skipped', text: `Not read: ${unread.join(', ')}.` });
  if (pieces.length < recording.pieces.length) {
    const text = `${formatCount(pieces.length)} of ${formatCount(recording.pieces.length, 'frame')} were read.`;
    notes.push({ kind: 'skipped', text });
  }
  if (frames && frames.skip > 1) {
    const text =
      'Frames were skipped, which aliases whatever lies above the new Nyquist frequency.';
    notes.push({ kind: 'caution', text });
  }
  return notes;
}

function batchPieces(pieces: Piece[], framesPerBatch: number): Piece[][] {
  const batches: Piece[][] = [];
  let frames = Infinity;
  for (const piece of pieces) {
    if (frames >= framesPerBatch) {
      batches.push([]);
      frames = 0;
    }
    batches[batches.length - 1].push(piece);
    frames += piece.frames;
  }
  return batches;
}

function nothingToRead(name: string): Error {
  return fileError(name, 'It holds no values.', 'Check that the solver has written some frames.');
}
